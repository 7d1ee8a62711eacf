"""Who envies whom, as a matrix of everyone by every bed."""

from collections.abc import Sequence
from math import ceil

import plotly.graph_objects as go
import streamlit as st

from core.fairness.audit import bed_name
from core.fairness.tally import Tally
from core.model.classes import grouped
from core.pictures import envy_overview
from core.pictures.palette import COLOURS, tint
from core.words import counted
from ui.components import plotting
from ui.shell import cache
from ui.text import chart_text

_MOST_NAMED = 40  # beds
_MOST_CELLS = 100  # along one side. With more beds, a cell holds several.
_HEADING_HEIGHT = 150
_ROW_HEIGHT = 20
_BINNED_HEIGHT = 620
_EDGE = 0.6  # of a row or column, left clear at each end
_LONGEST_TIP = 120
_LONGEST_NAME = 18
_PALEST = 0.35


def show(tally: Tally) -> None:
    if not tally.envious:
        st.write("There is no envy of this kind.")
    elif len(tally.beds) <= _MOST_NAMED:
        plotting.show(_named(tally), "matrix", _HEADING_HEIGHT + _ROW_HEIGHT * len(tally.envy.roster.room_of))
    else:
        size = ceil(len(tally.beds) / _MOST_CELLS)
        st.caption(f"Everyone, in the order of their rooms. A row or a column stands for {counted(size, 'bed')}.")
        plotting.show(cache.memo("matrix", (tally,), lambda: _binned(tally, size)), "matrix", _BINNED_HEIGHT)


def _named(tally: Tally) -> plotting.Figure:
    envy, scenario = tally.envy, tally.envy.roster.scenario
    students = [bed.sleeper for bed in tally.beds if bed.sleeper is not None]
    column_of = {(room, sleeper): column for column, (room, sleeper) in enumerate(tally.beds)}
    xs, ys, tips = [], [], []
    for row, student in enumerate(students):
        for swap in envy.swaps(student, tally.notion):
            xs.append(column_of[swap.room, swap.other])
            ys.append(row)
            tips.append(chart_text(f"{scenario.labels[student]} envies {bed_name(scenario, swap)}", _LONGEST_TIP))

    marker = {"symbol": "square", "size": 13, "color": COLOURS["envy"]}
    marks = go.Scatter(x=xs, y=ys, mode="markers", marker=marker, hovertext=tips, hoverinfo="text")
    beds = [f"(empty) {scenario.rooms[room].id}" if who is None else scenario.names[who] for room, who in tally.beds]
    across = plotting.axis_of_names(beds, side="top", title="…envies this bed", range=[-_EDGE, len(beds) - 1 + _EDGE])
    down = plotting.axis_of_names(
        [scenario.names[i] for i in students], title="This student…", range=[len(students) - 1 + _EDGE, -_EDGE]
    )
    grid = {"showgrid": True, "zeroline": False}
    return go.Figure(marks, {"xaxis": across | grid, "yaxis": down | grid})


def _binned(tally: Tally, size: int) -> plotting.Figure:
    """Each cell counts the pairs of a student and a bed that she envies."""
    scenario = tally.envy.roster.scenario
    groups, *_ = envy_overview.groupings(scenario).values()
    beds_of = grouped(range(len(tally.beds)), (bed.room for bed in tally.beds))
    by_group = [[bed for room in group.rooms for bed in beds_of[room]] for group in groups]
    order = [bed for beds in by_group for bed in beds]
    cell_of = {bed: position // size for position, bed in enumerate(order)}
    row_of = {tally.beds[bed].sleeper: cell for bed, cell in cell_of.items()}

    cells = ceil(len(order) / size)
    counts = [[0] * cells for _ in range(cells)]
    for student, columns in tally.by_label([cell_of[bed] for bed in range(len(order))]):
        for column, count in columns.items():
            counts[row_of[student]][column] += count

    names = [_span(tally, order[start : start + size], start) for start in range(0, len(order), size)]
    heat = go.Heatmap(
        x=names,
        y=names,
        z=[[count or None for count in row] for row in counts],
        zmin=0,
        colorscale=[[0, tint("envy", _PALEST)], [1, tint("envy", 1)]],
        colorbar={"title": "Cases", "thickness": 12},
        hoverongaps=False,
        hovertemplate="From %{y}<br>for %{x}<br>cases of envy: %{z}<extra></extra>",
    )
    ticks = {
        "type": "category",
        "tickvals": [cell_of[beds[0]] for beds in by_group],
        "ticktext": [chart_text(group.name, _LONGEST_NAME) for group in groups],
        "showgrid": True,
    }
    across = ticks | {"side": "top", "title": "…envy beds here"}
    return go.Figure(heat, {"xaxis": across, "yaxis": ticks | {"title": "Students here…", "autorange": "reversed"}})


def _span(tally: Tally, beds: Sequence[int], start: int) -> str:
    rooms = (tally.envy.roster.scenario.rooms[tally.beds[bed].room].id for bed in (beds[0], beds[-1]))
    return f"{' to '.join(chart_text(room, _LONGEST_NAME) for room in dict.fromkeys(rooms))} (bed {start + 1:,} on)"
