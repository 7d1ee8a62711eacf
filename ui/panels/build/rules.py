"""The Rules tab."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import streamlit as st
from streamlit.column_config import SelectboxColumn

from core.model import edits
from core.model.scenario import Scenario
from ui.components import editing
from ui.panels.build import pairs, requirements, table_editor
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state

_LIFTING = "To lift one, tick its row and press Delete."  # this line also keeps the grid's toolbar off the form
_TABLE_HEIGHT = 200


def show() -> None:
    scenario = state.scenario()
    left, middle, right = st.columns(3, gap="medium")
    with left:
        st.subheader("Pins", anchor=False)
        _pins(scenario)
        st.subheader("Keep apart", anchor=False)
        _keep_apart(scenario)
    with middle:
        st.subheader("What rooms require", anchor=False)
        requirements.show(scenario, "rooms")
    with right:
        st.subheader("What students require", anchor=False)
        requirements.show(scenario, "students")
        st.subheader("Roommates alike", anchor=False)
        _roommates_alike(scenario)


def _pins(scenario: Scenario) -> None:
    def with_pin(base: Scenario, student: str, room: str) -> Scenario:
        return edits.with_pins(base, {**base.rules.pins, student: room})

    def rows(base: Scenario) -> list[Cells]:
        return [{"a": pairs.label(base, student), "b": room} for student, room in base.rules.pins.items()]

    def apply(base: Scenario, edited: Edited) -> Scenario:
        ids = pairs.ids_by_label(base)
        return edits.with_pins(base, {ids[cells["a"]]: cells["b"] for cells in pairs.complete(edited)})

    rooms = {room: room for room in scenario.room_index}
    _pair_form("Pin", pairs.ids_by_label(scenario), "to room", rooms, with_pin)
    if scenario.rules.pins:
        st.caption(_LIFTING)
        columns = {
            "a": SelectboxColumn("Student", options=scenario.labels),
            "b": SelectboxColumn("Room", options=list(rooms)),
        }
        table_editor.show("pins", columns, rows, apply, height=_TABLE_HEIGHT)


def _keep_apart(scenario: Scenario) -> None:
    def with_pair(base: Scenario, a: str, b: str) -> Scenario:
        return replace(base, rules=replace(base.rules, apart=(*base.rules.apart, (a, b))))

    def rows(base: Scenario) -> list[Cells]:
        return [{"a": pairs.label(base, a), "b": pairs.label(base, b)} for a, b in base.rules.apart]

    def apply(base: Scenario, edited: Edited) -> Scenario:
        ids = pairs.ids_by_label(base)
        apart = tuple((ids[cells["a"]], ids[cells["b"]]) for cells in pairs.complete(edited))
        return replace(base, rules=replace(base.rules, apart=apart))

    students = pairs.ids_by_label(scenario)
    _pair_form("Separate", students, "from", students, with_pair)
    if scenario.rules.apart:
        st.caption(_LIFTING)
        columns = {
            "a": SelectboxColumn("Student", options=scenario.labels),
            "b": SelectboxColumn("Must not share with", options=scenario.labels),
        }
        table_editor.show("apart", columns, rows, apply, height=_TABLE_HEIGHT)


def _pair_form(
    verb: str,
    students: Mapping[str, str],
    link: str,
    others: Mapping[str, str],
    add: Callable[[Scenario, str, str], Scenario],
) -> None:
    """The two mappings go from what is shown to an id."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = st.selectbox(verb, students, None, key=f"{verb} first", placeholder="Student") or ""
        second = st.selectbox(link, others, None, key=f"{verb} second", placeholder="Choose") or ""
        is_filled = first in students and second in others
        editing.button(
            "Add", lambda: add(state.scenario(), students[first], others[second]), verb, disabled=not is_filled
        )


def _roommates_alike(scenario: Scenario) -> None:
    def on_change() -> None:
        base = state.scenario()
        state.workspace().edit(replace(base, rules=replace(base.rules, same=tuple(st.session_state["same"]))))

    tags = sorted({tag for student in scenario.students for tag in student.tags} | set(scenario.rules.same))
    st.session_state["same"] = list(scenario.rules.same)
    st.multiselect("Roommates must have the same", tags, key="same", on_change=on_change, placeholder="Choose a tag")
