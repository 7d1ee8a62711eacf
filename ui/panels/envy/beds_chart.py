"""Every bed that a student could take, by the room and the company it would give her."""

from collections.abc import Sequence

import plotly.graph_objects as go

from core.fairness.audit import bed_name
from core.fairness.envy import WANTS, Envy, Notion, Swap
from core.model.scenario import Scenario
from core.pictures.palette import COLOURS, tint
from core.words import listed
from ui.components.plotting import Figure
from ui.text import chart_text

Point = tuple[float, float]  # the room's value, and the company's
Range = tuple[float, float]

_ENVIED = "envied"
_FORBIDDEN = "a rule forbids it"
_NOT_ENVIED = "not envied"
_MARKERS = {
    _ENVIED: {"color": COLOURS["envy"], "symbol": "diamond", "size": 12},
    _FORBIDDEN: {"color": COLOURS["student"], "symbol": "x", "size": 12},
    _NOT_ENVIED: {"color": COLOURS["student"], "symbol": "circle", "size": 12},
}
_OWN_MARKER = {"color": COLOURS["focus"], "symbol": "star", "size": 17}
_PADDING_SHARE = 0.14
_LEAST_PADDING = 0.3
_MOST_NAMED_BEDS = 2
_LONGEST_TIP = 110


def beds_chart(envy: Envy, student: int, notion: Notion) -> Figure:
    """Beds that would give her the same are one point."""
    roster, scale = envy.roster, envy.instance.scale
    x, y = roster.room_values[student] / scale, roster.company_values[student] / scale
    groups = _beds(envy, student, notion)
    points = [(x, y), *(point for group in groups.values() for point in group)]
    x_range = _padded([room for room, _ in points])
    y_range = _padded([company for _, company in points])

    figure = go.Figure(_tempting_region((x, y), x_range, y_range, notion))
    for verdict, group in groups.items():
        figure.add_scatter(
            x=[room for room, _ in group],
            y=[company for _, company in group],
            mode="markers",
            marker=_MARKERS[verdict],
            name=verdict,
            hovertext=[_tip(roster.scenario, swaps) for swaps in group.values()],
            hoverinfo="text",
        )
    figure.add_scatter(x=[x], y=[y], mode="markers", marker=_OWN_MARKER, name="her bed", hoverinfo="name")
    return figure.update_layout(
        xaxis={"title": "Value of the room to her", "range": x_range, "zeroline": False},
        yaxis={"title": "Company", "range": y_range, "zeroline": False},
    )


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
            point = ((v + swap.dv) / scale, (e + swap.de) / scale)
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
        corners = [(left, total - left), (right, total - right), (right, max(top, total - left))]
    xs, ys = zip(*corners, corners[0], strict=True)
    return go.Scatter(
        x=xs,
        y=ys,
        fill="toself",
        fillcolor=tint("envy", 0.14),
        line={"color": COLOURS["envy"], "width": 1.5, "dash": "solid" if notion == "spef" else "dot"},
        mode="lines",
        name="tempting",
        hoverinfo="skip",
    )


def _tip(scenario: Scenario, swaps: Sequence[Swap]) -> str:
    names = listed((bed_name(scenario, swap) for swap in swaps[:_MOST_NAMED_BEDS]), last="or")
    tip = chart_text(names, _LONGEST_TIP)
    if len(swaps) > _MOST_NAMED_BEDS:
        tip += f" and {len(swaps) - _MOST_NAMED_BEDS:,} more"
    return tip
