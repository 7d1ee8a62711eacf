"""The tab “What each column means”, where the user corrects how a table was read."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from core.intake import rooms, student_columns
from core.intake.table import Table
from core.words import counted
from ui.panels.intake.draft import Draft
from ui.text import md

_ROLES = {"students": "Students", "rooms": "Rooms", "friends": "Requests or friendships", "ignore": "Leave out"}
_CELLS_SAMPLED = 30
_MOST_EXAMPLES = 3


def show(draft: Draft, tables: Sequence[Table]) -> None:
    for table in tables:
        _role(draft, table)
        if table.columns:
            _meanings(draft, table)


def _role(draft: Draft, table: Table) -> None:
    key = f"role {table.name} {draft.key}"

    def on_change() -> None:
        """What its columns meant in the old role is forgotten."""
        answers = draft.answers
        meanings = {(name, index): meaning for (name, index), meaning in answers.meanings.items() if name != table.name}
        draft.answer(roles={**answers.roles, table.name: st.session_state[key]}, meanings=meanings)

    st.session_state[key] = table.role
    label = md(f"{table.name} holds")
    st.selectbox(label, _ROLES, format_func=_ROLES.__getitem__, key=key, width=420, on_change=on_change)


def _meanings(draft: Draft, table: Table) -> None:
    names = rooms.MEANINGS if table.role == "rooms" else student_columns.MEANINGS
    meaning_of = {name: meaning for meaning, name in names.items()}
    rows = [
        (column.heading or column.title, names[column.meaning], _examples(column.cells)) for column in table.columns
    ]
    key = f"columns {table.name} {hash(tuple(rows))}"

    def on_change() -> None:
        meanings = dict(draft.answers.meanings)
        for position, cells in st.session_state[key]["edited_rows"].items():
            meanings[table.name, table.columns[position].index] = meaning_of[cells["Read as"]]
        draft.answer(meanings=meanings)

    st.caption(f"{counted(len(table.row_numbers), 'row')}. Double-click a “Read as” cell to correct it.")
    st.data_editor(
        pd.DataFrame(rows, columns=["Column", "Read as", "For example"]),
        key=key,
        on_change=on_change,
        hide_index=True,
        disabled=["Column", "For example"],
        column_config={"Read as": st.column_config.SelectboxColumn(options=list(meaning_of), required=True)},
    )


def _examples(cells: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(cell for cell in cells[:_CELLS_SAMPLED] if cell))
    return " · ".join(distinct[:_MOST_EXAMPLES])
