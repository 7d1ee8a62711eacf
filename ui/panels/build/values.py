"""The Room values tab. A value's key is a room type or a room id."""

from collections.abc import Sequence
from dataclasses import replace

import plotly.graph_objects as go
import streamlit as st
from streamlit.column_config import TextColumn

from core.model.numbers import Number, plain
from core.model.scenario import Scenario
from core.pictures.palette import COLOURS
from ui.components import plotting, tables
from ui.panels.build import number_cells, table_editor
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state
from ui.text import chart_text

_STUDENTS_ON_A_PAGE = 14
_KEYS_ON_A_PAGE = 20
_MOST_KEYS_WITH_NUMBERS = 14  # narrower cells of the heat map show only their colour
_TABLE_HEIGHT = 528
_MAP_HEADING_HEIGHT = 90
_MAP_ROW_HEIGHT = 30
_LONGEST_TIP = 60
_PALEST = "#F2F7FB"


def show() -> None:
    scenario = state.scenario()
    if not scenario.students or not scenario.rooms:
        st.info("Values need at least one student and one room.")
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        every_room = any(room.type for room in scenario.rooms) and st.toggle("A column for every room")
        all_keys = _keys(scenario, every_room)
        students = tables.pager(len(scenario.students), _STUDENTS_ON_A_PAGE, "value rows", "Students")
        keys = [all_keys[k] for k in tables.pager(len(all_keys), _KEYS_ON_A_PAGE, "value columns", "Rooms")]
        st.caption("Higher is better. A blank is 0, or for a room with a type, that type’s value.")
    left, right = st.columns(2, gap="medium")
    with left:
        _table(students, keys)
    with right:
        height = _MAP_HEADING_HEIGHT + _MAP_ROW_HEIGHT * len(students)
        plotting.show(_heat_map(scenario, students, keys), "heat", height)


def _keys(scenario: Scenario, every_room: bool) -> list[str]:
    """The types and the rooms without one; then the rooms that someone values singly, or all of them."""
    valued = {key for student in scenario.students for key in student.values}
    broad = [room.type or room.id for room in scenario.rooms]
    single = [room.id for room in scenario.rooms if every_room or room.id in valued]
    return list(dict.fromkeys(broad + single))


def _table(students: range, keys: Sequence[str]) -> None:
    def rows(scenario: Scenario) -> list[Cells]:
        table = []
        for i in students:
            values = scenario.students[i].values
            cells = {f"for {key}": number_cells.written(values[key]) for key in keys if key in values}
            table.append({"name": scenario.names[i], **cells})
        return table

    def apply(base: Scenario, edited: Edited) -> Scenario:
        people = list(base.students)
        for i, (_, cells) in zip(students, edited, strict=True):
            typed: dict[str, Number | None] = dict(people[i].values)
            for key in keys:
                typed[key] = number_cells.read(cells.get(f"for {key}"), f"{base.labels[i]}’s value for {key}")
            people[i] = replace(people[i], values={key: value for key, value in typed.items() if value is not None})
        return replace(base, students=tuple(people))

    columns = {"name": TextColumn("Student", disabled=True, pinned=True)}
    columns |= {f"for {key}": number_cells.column(key) for key in keys}
    variant = (students, tuple(keys))
    table_editor.show("values", columns, rows, apply, variant=variant, grows=False, height=_TABLE_HEIGHT)


def _heat_map(scenario: Scenario, students: range, keys: Sequence[str]) -> plotting.Figure:
    type_of = {room.id: room.type for room in scenario.rooms if room.type}

    def worth(student: int, key: str) -> float:
        values = scenario.students[student].values
        if key not in values:
            key = type_of.get(key, key)
        return plain(values.get(key, 0))

    def tip(name: str, key: str) -> str:
        return f"{chart_text(name, _LONGEST_TIP)}<br>{chart_text(key, _LONGEST_TIP)}"

    names = [scenario.names[i] for i in students]
    grid = [[worth(i, key) for key in keys] for i in students]
    cells = go.Heatmap(
        z=grid,
        hovertext=[[tip(name, key) for key in keys] for name in names],
        hovertemplate="%{hovertext}: %{z}<extra></extra>",
        texttemplate="%{z}" if len(keys) <= _MOST_KEYS_WITH_NUMBERS else None,
        colorscale=[[0, _PALEST], [1, COLOURS["value"]]],
        colorbar={"title": {"text": "value"}, "thickness": 10},
        zmin=0,
        zmax=max(map(max, grid)) or 1,
        xgap=1,
        ygap=1,
    )
    across = plotting.axis_of_names(keys, side="top")
    down = plotting.axis_of_names(names, autorange="reversed", zeroline=False)
    return go.Figure(cells, {"xaxis": across, "yaxis": down})
