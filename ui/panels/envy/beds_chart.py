"""Every other bed, by the room and the company it would give one student."""

from collections.abc import Sequence

import plotly.graph_objects as go

from core.fairness.audit import bed_name
from core.fairness.envy import WANTS, Envy, Notion, Swap
from core.model.scenario import Scenario
from core.pictures.labels import EMPTY_BED
from core.pictures.palette import COLOURS, tint
from core.words import counted, listed
from ui.components.plotting import Figure
from ui.text import chart_text

Point = tuple[float, float]  # the company's value, and the room's
Range = tuple[float, float]

HEIGHT = 290

_ENVIED = "envied"
_FORBIDDEN = "a rule forbids it"
_NOT_ENVIED = "not envied"
_MARKERS = {
    _ENVIED: {"color": COLOURS["envy"], "symbol": "diamond", "size": 12},
    _FORBIDDEN: {"color": COLOURS["student"], "symbol": "x", "size": 12},
    _NOT_ENVIED: {"color": COLOURS["student"], "symbol": "circle", "size": 12},
}
_OWN_MARKER = {"color": COLOURS["focus"], "symbol": "star", "size": 17}
_PADDING_SHARE = 0.07
_LEAST_PADDING = 0.15
_MOST_NAMED_BEDS = 4
_NAMED = {"mode": "markers+text", "textposition": "middle right", "textfont": {"size": 12}}
_ROOM_FOR_NAMES = 0.55  # of the points' own width
# What the plot holds on a phone.
_LETTERS_ACROSS = 44
_LINES_DOWN = 14
_LETTERS_FOR_MARKER = 2
_FEWEST_LETTERS = 6
_LONGEST_TIP = 110


def chart(envy: Envy, student: int, notion: Notion) -> Figure:
    """Beds that would give her the same are one point. Company has few levels, so it runs across, between the names."""
    roster, scale = envy.roster, envy.instance.scale
    own = (roster.company_values[student] / scale, roster.room_values[student] / scale)
    groups = _beds(envy, student, notion)
    points = [own, *(point for group in groups.values() for point in group)]
    left, right = _padded([company for company, _ in points])
    x_range = (left, right + (right - left) * _ROOM_FOR_NAMES)
    y_range = _padded([room for _, room in points])

    figure = go.Figure(_tempting_region(own, x_range, y_range, notion))
    namer = _Namer(points, x_range, y_range)
    own_name = namer.name(own, ["own bed"])
    for verdict, group in groups.items():
        figure.add_scatter(
            x=[company for company, _ in group],
            y=[room for _, room in group],
            marker=_MARKERS[verdict],
            name=verdict,
            zorder=int(verdict == _ENVIED),  # never hidden beneath another mark
            text=[namer.name(point, _sleepers(roster.scenario, swaps)) for point, swaps in group.items()],
            hovertext=[_tip(roster.scenario, swaps) for swaps in group.values()],
            hoverinfo="text",
            **_NAMED,
        )
    figure.add_scatter(
        x=own[:1], y=own[1:], text=[own_name], marker=_OWN_MARKER, name="own bed", hoverinfo="name", **_NAMED
    )
    return figure.update_layout(
        xaxis={"title": "Company", "range": x_range, "zeroline": False},
        yaxis={"title": "The room’s worth", "range": y_range, "zeroline": False},
    )


class _Namer:
    """Names to the right of the points, each cut to the room it has. Whoever asks first has the first claim."""

    def __init__(self, points: Sequence[Point], x_range: Range, y_range: Range) -> None:
        self.points = points
        self.right = x_range[1]
        self.letter = (x_range[1] - x_range[0]) / _LETTERS_ACROSS
        self.line = (y_range[1] - y_range[0]) / _LINES_DOWN
        self.named: list[Point] = []

    def name(self, point: Point, names: Sequence[str]) -> str:
        x, y = point
        end = min([self.right, *(other for other, level in self.points if other > x and abs(level - y) < self.line)])
        letters = int((end - x) / self.letter) - _LETTERS_FOR_MARKER
        if letters < _FEWEST_LETTERS or any(other == x and abs(level - y) < self.line for other, level in self.named):
            return ""
        self.named.append(point)
        for shown in range(min(len(names), _MOST_NAMED_BEDS), 0, -1):
            more = f" & {len(names) - shown:,} more" if shown < len(names) else ""
            text = ", ".join(names[:shown])
            if len(text + more) <= letters:
                break
        if letters - len(more) < _FEWEST_LETTERS:
            return counted(len(names), "bed")
        return chart_text(text, letters - len(more)) + more


def _sleepers(scenario: Scenario, swaps: Sequence[Swap]) -> list[str]:
    return [EMPTY_BED if swap.other is None else scenario.names[swap.other] for swap in swaps]


def _beds(envy: Envy, student: int, notion: Notion) -> dict[str, dict[Point, list[Swap]]]:
    """By verdict, and then by what they would give her."""
    roster, scale = envy.roster, envy.instance.scale
    v, e = roster.room_values[student], roster.company_values[student]
    groups: dict[str, dict[Point, list[Swap]]] = {verdict: {} for verdict in _MARKERS}
    for room in range(len(roster.members)):
        if room == roster.room_of[student]:
            continue
        envied = envy.in_room(student, room, notion)
        for swap in envy.beds(student, room):
            if swap in envied:
                verdict = _ENVIED
            elif WANTS[notion](swap.dv, swap.de) and not envy.allowed(swap):
                verdict = _FORBIDDEN
            else:
                verdict = _NOT_ENVIED
            point = ((e + swap.de) / scale, (v + swap.dv) / scale)
            groups[verdict].setdefault(point, []).append(swap)
    return groups


def _padded(values: Sequence[float]) -> Range:
    least, most = min(values), max(values)
    padding = max((most - least) * _PADDING_SHARE, _LEAST_PADDING)
    return least - padding, most + padding


def _tempting_region(own: Point, x_range: Range, y_range: Range, notion: Notion) -> Figure:
    """Above and to the right of her bed, for the Pareto notions. Otherwise, above the line of equal totals."""
    x, y = own
    left, right = x_range
    _, top = y_range
    if notion in ("pef", "spef"):
        corners = [(x, y), (right, y), (right, top), (x, top)]
    else:
        total = x + y
        top = max(top, total - left)
        corners = [(left, total - left), (right, total - right), (right, top), (left, top)]
    xs, ys = zip(*corners, corners[0], strict=True)
    return go.Scatter(
        x=xs,
        y=ys,
        fill="toself",
        fillcolor=tint("envy", 0.14),
        mode="none",
        name="tempting",
        hoverinfo="skip",
    )


def _tip(scenario: Scenario, swaps: Sequence[Swap]) -> str:
    names = listed((bed_name(scenario, swap) for swap in swaps[:_MOST_NAMED_BEDS]), last="or")
    tip = chart_text(names, _LONGEST_TIP)
    if len(swaps) > _MOST_NAMED_BEDS:
        tip += f" and {len(swaps) - _MOST_NAMED_BEDS:,} more"
    return tip
