"""Every other bed, by the room and the company it would give one student."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from core.fairness.audit import bed_name
from core.fairness.envy import WANTS, Envy, Notion, Swap
from core.model.numbers import PLACES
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
_NAMED = {"mode": "markers+text", "textfont": {"size": 12}}
_ROOM_FOR_NAMES = 1.2  # on each side, as a share of the points' own width
_MOST_TICKS = 6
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
    margin = (right - left) * _ROOM_FOR_NAMES
    x_range = (left - margin, right + margin * bool(groups[_ENVIED]))
    y_range = _padded([room for _, room in points])
    shade = _shade(own, points, notion)

    figure = go.Figure(_shaded(shade, x_range, y_range) if shade else None)
    namer = _Namer(points, x_range, y_range, shade)
    as_good = groups[_NOT_ENVIED].pop(own, [])  # they would lie beneath her own
    own_name = namer.name(own, ["own bed", *_sleepers(roster.scenario, as_good)], is_envied=False)
    for verdict, group in groups.items():
        is_envied = verdict == _ENVIED
        figure.add_scatter(
            x=[company for company, _ in group],
            y=[room for _, room in group],
            marker=_MARKERS[verdict],
            name=verdict,
            zorder=int(is_envied),  # never hidden beneath another mark
            text=[namer.name(point, _sleepers(roster.scenario, swaps), is_envied) for point, swaps in group.items()],
            textposition="middle right" if is_envied else "middle left",
            hovertext=[_tip(roster.scenario, swaps) for swaps in group.values()],
            hoverinfo="text",
            **_NAMED,
        )
    figure.add_scatter(
        x=own[:1],
        y=own[1:],
        text=[own_name],
        textposition="middle left",
        marker=_OWN_MARKER,
        name="own bed",
        hovertext=[f"own bed, and no better or worse: {_tip(roster.scenario, as_good)}" if as_good else "own bed"],
        hoverinfo="text",
        **_NAMED,
    )
    levels = sorted({company for company, _ in points})
    ticks = levels if len(levels) <= _MOST_TICKS else None
    return figure.update_layout(
        xaxis={"title": "Company", "range": x_range, "zeroline": False, "tickvals": ticks},
        yaxis={"title": "The room’s worth", "range": y_range, "zeroline": False},
    )


class _Shade(NamedTuple):
    """What would tempt her: at least as much as `corner`, on both counts or else in total."""

    corner: Point
    is_by_total: bool

    def holds(self, x: float, y: float) -> bool:
        least_x, least_y = self.corner
        return x + y >= least_x + least_y if self.is_by_total else x >= least_x and y >= least_y


def _shade(own: Point, points: Sequence[Point], notion: Notion) -> _Shade | None:
    """Where a tie is no envy, it starts halfway to the next better bed. Weak envy is of whole rooms, and has none."""
    x, y = own
    match notion:
        case "pef":
            xs, ys = zip(*points, strict=True)
            return _Shade((x + _half_step(x, xs), y + _half_step(y, ys)), is_by_total=False)
        case "ef":
            return _Shade((x, y + _half_step(x + y, map(sum, points))), is_by_total=True)
        case "spef":
            return _Shade(own, is_by_total=False)
        case "wef":
            return None


def _half_step(level: float, levels: Iterable[float]) -> float:
    steps = (round(other - level, PLACES) for other in levels)
    return min((step for step in steps if step > 0), default=_LEAST_PADDING) / 2


class _Namer:
    """Names beside the points, each cut to the room it has. Whoever asks first has the first claim.

    Those that are envied go to the right, into the shade. The others go to the left, and never touch it.
    """

    def __init__(self, points: Sequence[Point], x_range: Range, y_range: Range, shade: _Shade | None) -> None:
        self.x_range = x_range
        self.shade = shade
        self.letter = (x_range[1] - x_range[0]) / _LETTERS_ACROSS
        self.line = (y_range[1] - y_range[0]) / _LINES_DOWN
        self.obstacles = list(points)  # and the far end of each name
        self.named: list[tuple[Range, float]] = []

    def name(self, point: Point, names: Sequence[str], is_envied: bool) -> str:
        x, y = point
        if not is_envied and self.shade and self.shade.holds(x - self.letter / 4, y + self.line / 2):
            return ""
        way = 1 if is_envied else -1
        stops = [*self.x_range, *(other for other, level in self.obstacles if abs(level - y) < self.line)]
        width = min(distance for stop in stops if (distance := (stop - x) * way) > 0)
        text, letters = _fitted(names, int(width / self.letter) - _LETTERS_FOR_MARKER)
        end = x + way * (letters + _LETTERS_FOR_MARKER) * self.letter
        left, right = sorted((x, end))
        if not text or any(a < right and left < b and abs(level - y) < self.line for (a, b), level in self.named):
            return ""
        self.obstacles.append((end, y))
        self.named.append(((left, right), y))
        return text


def _fitted(names: Sequence[str], letters: int) -> tuple[str, int]:
    """As many of the names as fit, and how many letters they take."""
    if letters < _FEWEST_LETTERS:
        return "", 0
    for shown in range(min(len(names), _MOST_NAMED_BEDS), 0, -1):
        more = f" & {len(names) - shown:,} more" if shown < len(names) else ""
        text = ", ".join(names[:shown])
        if len(text + more) <= letters:
            break
    if letters - len(more) < _FEWEST_LETTERS:
        text, more = counted(len(names), "bed"), ""
    return chart_text(text, letters - len(more)) + more, min(letters, len(text + more))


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


def _shaded(shade: _Shade, x_range: Range, y_range: Range) -> Figure:
    x, y = shade.corner
    left, right = x_range
    _, top = y_range
    if shade.is_by_total:
        total = x + y
        top = max(top, total - left)
        corners = [(left, total - left), (right, total - right), (right, top), (left, top)]
    else:
        corners = [(x, y), (right, y), (right, top), (x, top)]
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
