"""The tag columns of the tables of students and rooms."""

from collections.abc import Sequence
from typing import Literal

import streamlit as st
from streamlit.column_config import TextColumn

from core.model.scenario import Room, Student, Tags
from ui.panels.build.table_editor import Cells, Columns
from ui.shell import cache, state

Side = Literal["students", "rooms"]
TABLE_HEIGHT = 400  # it leaves room for the field beneath
_PREFIX = "tag "
_HINTS = {"students": "gender, year, wing…", "rooms": "floor, accessible…"}


def columns(side: Side, members: Sequence[Student] | Sequence[Room]) -> Columns:
    """A column stays when its last cell is cleared."""
    known = cache.memo(f"{side} tags", (state.desk().id,), list[str])
    in_use = [tag for member in members for tag in member.tags]
    added = st.session_state.get(f"new {side} tags", [])
    known[:] = dict.fromkeys([*known, *in_use, *added])
    return {_PREFIX + tag: TextColumn(tag) for tag in known}


def to_cells(tags: Tags) -> Cells:
    return {_PREFIX + tag: value for tag, value in tags.items()}


def from_cells(cells: Cells) -> Tags:
    return {key.removeprefix(_PREFIX): value for key, value in cells.items() if key.startswith(_PREFIX) and value}


def new_column_field(side: Side) -> None:
    key = f"tag for {side}"

    def add() -> None:
        if tag := st.session_state[key].strip():
            st.session_state.setdefault(f"new {side} tags", []).append(tag)
        st.session_state[key] = ""

    st.text_input("Add a tag column, for rules to use", key=key, placeholder=_HINTS[side], on_change=add, width=320)
