"""The tag columns of the tables of students and rooms."""

from collections.abc import Sequence

import streamlit as st
from streamlit.column_config import TextColumn

from core.model.forms import Side
from core.model.scenario import Room, Student, Tags
from ui.panels.build.table_editor import Cells, Columns
from ui.shell import state
from ui.text import md

TABLE_HEIGHT = 400  # it leaves room for the field beneath
_PREFIX = "tag "
_KNOWN_TAGS = "tag columns"


def columns(side: Side, members: Sequence[Student] | Sequence[Room]) -> Columns:
    """A column stays when its last cell is cleared."""
    known = known_tags(side)
    in_use = [tag for member in members for tag in member.tags]
    known[:] = dict.fromkeys([*known, *in_use])
    return {_PREFIX + tag: _column(tag) for tag in known}


def _column(tag: str) -> object:
    label = state.scenario().tag_label(tag)
    return TextColumn(label, help=None if label == tag else md(tag))


def known_tags(side: Side) -> list[str]:
    """Those that have had a column while this scenario has been open."""
    opening = state.workspace().openings
    tags_by_table: dict[tuple[int, Side], list[str]] = st.session_state.setdefault(_KNOWN_TAGS, {})
    return tags_by_table.setdefault((opening, side), [])


def to_cells(tags: Tags) -> Cells:
    return {_PREFIX + tag: value for tag, value in tags.items()}


def from_cells(cells: Cells) -> Tags:
    return {key.removeprefix(_PREFIX): value for key, value in cells.items() if key.startswith(_PREFIX) and value}
