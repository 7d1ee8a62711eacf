"""Who envies whom, as a matrix of students by beds."""

from collections.abc import Sequence

import plotly.graph_objects as go
import streamlit as st

from core.fairness.audit import bed_name
from core.fairness.envy import Envy, Notion
from core.pictures import room_selection
from core.pictures.palette import COLOURS
from ui.components import plotting
from ui.text import chart_text

_HEADING_HEIGHT = 150
_ROW_HEIGHT = 20
_EDGE = 0.6  # of a row or column, left clear at each end
_LONGEST_TIP = 120


def show(envy: Envy, notion: Notion, students: Sequence[int]) -> None:
    if not students:
        return
    if room_selection.is_crowded(envy.roster):
        st.caption("For the rooms drawn above.")
    plotting.show(_chart(envy, notion, students), "matrix", _HEADING_HEIGHT + _ROW_HEIGHT * len(students))


def _chart(envy: Envy, notion: Notion, students: Sequence[int]) -> plotting.Figure:
    roster, scenario = envy.roster, envy.roster.scenario
    rooms = list(dict.fromkeys(roster.room_of[i] for i in students))
    beds: dict[tuple[int, int | None], str] = {(roster.room_of[i], i): scenario.labels[i] for i in students}
    beds |= {(room, None): f"(empty) {scenario.rooms[room].id}" for room in rooms if roster.has_empty_bed(room)}
    column_of = {bed: column for column, bed in enumerate(beds)}

    xs, ys, tips = [], [], []
    for row, student in enumerate(students):
        other_rooms = (room for room in rooms if room != roster.room_of[student])
        for swap in (swap for room in other_rooms for swap in envy.in_room(student, room, notion)):
            if (swap.room, swap.other) in column_of:
                xs.append(column_of[swap.room, swap.other])
                ys.append(row)
                tips.append(chart_text(f"{scenario.labels[student]} envies {bed_name(scenario, swap)}", _LONGEST_TIP))

    marker = {"symbol": "square", "size": 13, "color": COLOURS["envy"]}
    marks = go.Scatter(x=xs, y=ys, mode="markers", marker=marker, hovertext=tips, hoverinfo="text")
    across = plotting.axis_of_names(
        list(beds.values()), side="top", title="…envies this bed", range=[-_EDGE, len(beds) - 1 + _EDGE]
    )
    down = plotting.axis_of_names(
        [scenario.labels[i] for i in students], title="This student…", range=[len(students) - 1 + _EDGE, -_EDGE]
    )
    grid = {"showgrid": True, "zeroline": False}
    return go.Figure(marks, {"xaxis": across | grid, "yaxis": down | grid})
