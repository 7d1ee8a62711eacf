"""Plotly figures. Axes of names are numbered and then labelled, so that `007` stays text and namesakes stay apart."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice, pairwise
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from core.fairness.audit import bed_name
from core.fairness.envy import WANTS, Envy, Notion, Swap
from core.fairness.figures import choice_ranks
from core.fairness.guarantees import Share
from core.model.roster import Roster
from core.words import listed, ordinal
from ui.palette import COLOURS, tint
from ui.text import chart_text

Figure = Any


def show(figure: Figure, key: str, height: int = 320, **options: Any) -> Any:
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.01, "x": 0, "title": None}
    figure.update_layout(height=height, margin={"l": 8, "r": 8, "t": 28, "b": 8}, legend=legend, dragmode=False)
    return st.plotly_chart(figure, key=key, config={"displayModeBar": False}, **options)


def _names(names: Sequence[str], **more: Any) -> dict[str, Any]:
    return {
        "tickvals": list(range(len(names))),
        "ticktext": [chart_text(n, 18) for n in names],
        "showgrid": False,
        **more,
    }


def heat_map(students: Sequence[str], rooms: Sequence[str], values: Sequence[Sequence[float]]) -> Figure:
    tips = [[f"{chart_text(student, 60)}<br>{chart_text(room, 60)}" for room in rooms] for student in students]
    cells = go.Heatmap(
        z=values,
        hovertext=tips,
        hovertemplate="%{hovertext}: %{z}<extra></extra>",
        texttemplate="%{z}" if len(rooms) <= 14 else None,
        colorscale=[[0, "#F2F7FB"], [1, COLOURS["value"]]],
        colorbar={"title": {"text": "value"}, "thickness": 10},
        zmin=0,
        zmax=max(map(max, values)) or 1,
        xgap=1,
        ygap=1,
    )
    return go.Figure(
        cells, {"xaxis": _names(rooms, side="top"), "yaxis": _names(students, autorange="reversed", zeroline=False)}
    )


def envy_matrix(envy: Envy, notion: Notion, students: Sequence[int]) -> Figure:
    roster, labels = envy.roster, envy.roster.scenario.labels
    rooms = list(dict.fromkeys(roster.room_of[i] for i in students))
    beds = [(roster.room_of[i], i) for i in students]
    columns = {bed: k for k, bed in enumerate([*beds, *((room, None) for room in rooms if roster.has_empty_bed(room))])}
    found = [
        (columns[swap.room, swap.other], row, swap)
        for row, student in enumerate(students)
        for room in rooms
        if room != roster.room_of[student]
        for swap in envy.in_room(student, room, notion)
        if (swap.room, swap.other) in columns
    ]
    marks = go.Scatter(
        x=[x for x, _, _ in found],
        y=[y for _, y, _ in found],
        mode="markers",
        marker={"symbol": "square", "size": 13, "color": COLOURS["envy"]},
        hovertext=[chart_text(f"{labels[s.student]} envies {bed_name(roster.scenario, s)}", 120) for _, _, s in found],
        hoverinfo="text",
    )
    across = [f"(empty) {roster.scenario.rooms[room].id}" if i is None else labels[i] for room, i in columns]
    lines = {"showgrid": True, "zeroline": False}
    x_axis = _names(across, side="top", title="…envies this bed", range=[-0.6, len(columns) - 0.4]) | lines
    y_axis = _names([labels[i] for i in students], title="This student…", range=[len(students) - 0.4, -0.6]) | lines
    return go.Figure(marks, {"xaxis": x_axis, "yaxis": y_axis})


def beds_plot(envy: Envy, student: int, notion: Notion) -> Figure:
    """Every bed she could take. Beds that would give her the same are one point."""
    roster, instance = envy.roster, envy.instance
    home = roster.room_of[student]
    v, e = roster.room_values[student], roster.company_values[student]
    kinds: dict[str, dict[tuple[int, int], list[Swap]]] = {"envied": {}, "a rule forbids it": {}, "not envied": {}}
    for room in (room for room in range(len(instance.capacity)) if room != home):
        envied = envy.in_room(student, room, notion)
        for swap in envy.beds(student, room):
            barred = swap not in envied and WANTS[notion](swap.dv, swap.de) and not envy.allowed(swap)
            kind = "envied" if swap in envied else "a rule forbids it" if barred else "not envied"
            kinds[kind].setdefault((v + swap.dv, e + swap.de), []).append(swap)

    scale = instance.scale
    points = [(v, e), *(point for group in kinds.values() for point in group)]
    (left, right), (low, high) = (
        (min(axis) / scale - pad, max(axis) / scale + pad)
        for axis in zip(*points, strict=True)
        for pad in [max((max(axis) - min(axis)) / scale * 0.14, 0.3)]
    )
    x, y = v / scale, e / scale
    corner = [(x, y), (right, y), (right, high), (x, high)]
    slope = [(left, x + y - left), (right, x + y - right), (right, max(high, x + y - left))]
    xs, ys = zip(*(corner if notion in ("pef", "spef") else slope), strict=True)
    outline = {"color": COLOURS["envy"], "width": 1.5, "dash": "solid" if notion == "spef" else "dot"}
    region = go.Scatter(x=[*xs, xs[0]], y=[*ys, ys[0]], fill="toself", fillcolor=tint("envy", 0.14), line=outline)
    figure = go.Figure(region.update(mode="lines", name="tempting", hoverinfo="skip"))
    looks = {"envied": ("envy", "diamond"), "a rule forbids it": ("student", "x"), "not envied": ("student", "circle")}
    for kind, group in kinds.items():
        tips = [
            chart_text(listed((bed_name(roster.scenario, s) for s in islice(swaps, 2)), last="or"), 110)
            + f" and {len(swaps) - 2:,} more" * (len(swaps) > 2)
            for swaps in group.values()
        ]
        marker = {"color": COLOURS[looks[kind][0]], "symbol": looks[kind][1], "size": 12}
        xs, ys = tuple(a / scale for a, _ in group), tuple(b / scale for _, b in group)
        figure.add_scatter(x=xs, y=ys, mode="markers", marker=marker, name=kind, hovertext=tips, hoverinfo="text")
    own = {"color": COLOURS["focus"], "symbol": "star", "size": 17}
    figure.add_scatter(x=[x], y=[y], mode="markers", marker=own, name="her bed", hoverinfo="name")
    return figure.update_layout(
        xaxis={"title": "Value of the room to her", "range": [left, right], "zeroline": False},
        yaxis={"title": "Company", "range": [low, high], "zeroline": False},
    )


def _paired_bars(names: Sequence[str], counts: Mapping[str, Sequence[int]], title: str) -> Figure:
    """The first roster in colour; the one it is compared with in hatched grey."""
    figure = go.Figure()
    for k, (name, heights) in enumerate(counts.items()):
        marker = {
            "color": COLOURS["student" if k else "value"],
            "pattern": {"shape": "/" if k else "", "solidity": 0.6},
        }
        figure.add_bar(
            x=list(range(len(names))), y=heights, name=chart_text(name, 40), marker=marker, hoverinfo="y+name"
        )
    return figure.update_layout(xaxis=_names(names, title=title), yaxis={"title": "Students"})


def choices_plot(rosters: Mapping[str, Roster]) -> Figure:
    counts = {name: Counter(min(rank, 6) if rank else 7 for rank in choice_ranks(r)) for name, r in rosters.items()}
    ranks = sorted({rank for count in counts.values() for rank in count})
    names = [{6: "6th or lower", 7: "not chosen"}.get(rank, ordinal(rank)) for rank in ranks]
    return _paired_bars(
        names, {name: [c[rank] for rank in ranks] for name, c in counts.items()}, "Which choice of room"
    )


def utilities_plot(rosters: Mapping[str, Roster]) -> Figure:
    utilities = {name: [u / r.scenario.instance.scale for u in r.utilities] for name, r in rosters.items()}
    levels = sorted({u for own in utilities.values() for u in own})
    if len(levels) > 16:
        width = (levels[-1] - levels[0]) / 11.999
        utilities = {
            name: [levels[0] + (u - levels[0]) // width * width for u in own] for name, own in utilities.items()
        }
        names = [f"{levels[0] + k * width:.3g}+" for k in range(12)]
        levels = [levels[0] + k * width for k in range(12)]
    else:
        names = [f"{level:g}" for level in levels]
    counts = {name: [tally[level] for level in levels] for name, own in utilities.items() for tally in [Counter(own)]}
    return _paired_bars(names, counts, "What a student gets: room plus company")


def guarantees_plot(names: Sequence[str], shares: Sequence[Share]) -> Figure:
    figure = go.Figure(
        go.Bar(y=[float(s.utility) for s in shares], name="her utility", marker={"color": tint("value", 0.55)})
    )
    marks = {
        "delta": ("Δ", "diamond-open"),
        "delta_prime": ("Δ′", "line-ew-open"),
        "nearly_delta": ("(1 − 1/n)Δ", "circle"),
    }
    for field, (name, symbol) in marks.items():
        marker = {
            "symbol": symbol,
            "size": 7 if symbol == "circle" else 13,
            "color": COLOURS["focus"],
            "line": {"width": 2 * (symbol != "circle")},
        }
        figure.add_scatter(y=[float(getattr(s, field)) for s in shares], name=name, mode="markers", marker=marker)
    return figure.update_layout(xaxis=_names(names), yaxis={"title": "Room plus company"})


def lines(
    series: Mapping[str, Mapping[float, Sequence[float]]], x_title: str, y_title: str, percent: bool = False
) -> Figure:
    """Each point is (mean, low, high). Series differ by symbol and dash, since other colours have their meanings."""
    figure = go.Figure()
    looks = zip(
        ("circle", "square", "diamond", "x"), ("solid", "dash", "dot", "dashdot"), ("value", "student") * 2, strict=True
    )
    xs = sorted({x for points in series.values() for x in points})
    nudge = min((b - a for a, b in pairwise(xs)), default=1) * 0.035  # so that intervals do not hide each other
    for k, ((name, points), (symbol, dash, tone)) in enumerate(zip(series.items(), looks, strict=False)):
        means = [point[0] for point in points.values()]
        above, below = ([abs(point[end] - point[0]) for point in points.values()] for end in (2, 1))
        figure.add_scatter(
            x=[x + (k - (len(series) - 1) / 2) * nudge * any(above + below) for x in points],
            y=means,
            customdata=list(points),
            name=name,
            mode="lines+markers",
            marker={"symbol": symbol, "size": 9},
            line={"dash": dash, "color": COLOURS[tone]},
            error_y={"array": above, "arrayminus": below, "thickness": 1, "visible": any(above + below)},
            hovertemplate="%{customdata}: %{y}",
        )
    y_axis = {"title": y_title, "tickformat": ".1~%" if percent else None}
    return figure.update_layout(xaxis={"title": x_title, "tickvals": xs}, yaxis=y_axis, showlegend=True)
