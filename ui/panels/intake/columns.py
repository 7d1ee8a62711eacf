"""The tab “How it was read”: what became of each table, row and column, and the way to correct it."""

import pandas as pd
import streamlit as st

from core.intake import read_back
from core.intake.meanings import MEANINGS
from core.intake.report import Intake, examples
from core.intake.sources import ROLES
from core.intake.table import Column, Confidence, Table
from core.intake.topics import SECRET
from ui.panels.intake import questions
from ui.shell import draft
from ui.text import md

_MOST_UNSCROLLED = 40  # columns
_SURE = {
    Confidence.NOTHING: "By default",
    Confidence.HEADING: "By its heading",
    Confidence.CELLS: "By its cells",
    Confidence.BOTH: "By heading and cells",
    Confidence.CERTAIN: "Certain",
}


def show(intake: Intake) -> None:
    for table in intake.tables:
        _role(table)
        if table.row_numbers:
            st.caption(
                f"{md(read_back.account(table))} Double-click a “Read as” cell to correct it, or to "
                "keep a column that was left out."
            )
        if table.columns:
            _meanings(table)
    questions.show_settled(intake.questions)


def _role(table: Table) -> None:
    key = f"role {table.name}"

    def on_change() -> None:
        draft.keep_recipe(draft.current().recipe.replying("sheet", table.short_name, st.session_state[key]))

    st.session_state[key] = table.role
    st.selectbox(
        md(f"{table.name} holds"), ROLES, format_func=ROLES.__getitem__, key=key, width=420, on_change=on_change
    )


def _meanings(table: Table) -> None:
    names = MEANINGS[table.kind]
    meaning_of = {name: meaning for meaning, name in names.items()}
    rows = [
        (c.name, names.get(c.meaning, names["ignore"]), c.reading.reason, _examples(c), _SURE[c.reading.confidence])
        for c in table.columns
    ]
    key = f"columns {table.name} {hash(tuple(rows))}"

    def on_change() -> None:
        answers = draft.current().recipe
        for position, cells in st.session_state[key]["edited_rows"].items():
            answers = answers.replying("column", table.columns[position].address, meaning_of[cells["Read as"]])
        draft.keep_recipe(answers)

    st.data_editor(
        pd.DataFrame(rows, columns=["Column", "Read as", "Why", "For example", "Evidence"]),
        key=key,
        on_change=on_change,
        hide_index=True,
        height="content" if len(rows) <= _MOST_UNSCROLLED else "auto",
        disabled=["Column", "For example", "Evidence", "Why"],
        column_config={
            "Column": st.column_config.TextColumn(width="medium"),
            "Read as": st.column_config.SelectboxColumn(options=list(meaning_of), required=True),
            "Why": st.column_config.TextColumn(width="large"),
            "For example": st.column_config.TextColumn(width="medium"),
        },
    )


def _examples(column: Column) -> str:
    return "(not shown)" if column.says(SECRET) else " · ".join(examples(column.cells))
