"""The parts of the Import page where the user checks and corrects what was read."""

from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import Any

import pandas as pd
import streamlit as st

from core.intake import rooms, student_columns
from core.intake.report import Answers, Intake, Problem, Upload
from core.intake.table import Table
from core.model.numbers import exact, shown
from core.words import counted, shortened
from ui import state, widgets
from ui.text import md

ROLES = {"students": "Students", "rooms": "Rooms", "friends": "Requests or friendships", "ignore": "Leave out"}
ENCODINGS = {
    None: "Best guess",
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
}


@dataclass
class Draft:
    """An import in progress. It outlives page switches, and touches no scenario until it is accepted."""

    uploads: dict[str, Upload] = field(default_factory=dict)
    answers: Answers = field(default_factory=Answers)
    key: str = field(default_factory=lambda: token_hex(4))

    def answer(self, **changes: Any) -> None:
        self.answers = replace(self.answers, **changes)

    def bind(self, name: str) -> dict[str, Any]:
        """Arguments that tie a widget to one of the answers."""
        key = f"{name} {self.key}"
        st.session_state[key] = getattr(self.answers, name)
        return {"key": key, "on_change": lambda: self.answer(**{name: st.session_state[key]})}


def questions(draft: Draft, intake: Intake) -> None:
    answers = draft.answers
    if "numbers" in intake.asks:
        meanings = {"ranks": "Ranks: 1 is best", "scores": "Scores: higher is better"}
        st.radio(
            "What do the numbers mean?", meanings, None, meanings.__getitem__, horizontal=True, **draft.bind("numbers")
        )
    if "one_way" in intake.asks:
        ways = widgets.ONE_WAY
        st.selectbox("Requests that are not returned", ways, format_func=ways.__getitem__, **draft.bind("one_way"))
    if intake.rank_values:

        def set_values() -> None:
            typed = st.session_state["rank values"].replace(";", " ").replace(",", " ").split()
            try:
                draft.answer(rank_values=tuple(exact(float(value)) for value in typed))
            except ValueError:
                state.say("Give numbers of 0 or more for the choices, such as 10, 6, 3.", "error")

        st.session_state["rank values"] = ", ".join(shown(value).replace(",", "") for value in intake.rank_values)
        about = "Points for the 1st choice, the 2nd, and so on. A room she did not choose gets 0."
        st.text_input("What the 1st, 2nd, 3rd… choices are worth", key="rank values", on_change=set_values, help=about)
    if "strengths" in intake.asks:
        st.checkbox("The numbers on ties are strengths", **draft.bind("strengths"))
    if "one_person_per_name" in intake.asks:
        st.checkbox("A repeated name is one student who answered again", **draft.bind("one_person_per_name"))
    if "encoding" in intake.asks:
        st.selectbox(
            "If accents look wrong, the text is", ENCODINGS, format_func=ENCODINGS.__getitem__, **draft.bind("encoding")
        )
    if intake.offers:
        st.markdown("**Rules that your columns suggest.** Only those you tick are applied.")
    for offer in intake.offers:
        toggled = {"rules": answers.rules ^ {offer.key}}
        label = md(offer.text[0].upper() + offer.text[1:])
        st.checkbox(label, offer.applied, f"{offer.key} {draft.key}", on_change=draft.answer, kwargs=toggled)


def near_misses(draft: Draft, problems: list[Problem]) -> None:
    def accept(choices: dict[str, str]) -> None:
        draft.answer(accepted={**draft.answers.accepted, **choices})

    only = {problem.ticket: problem.candidates[0][0] for problem in problems if len(problem.candidates) == 1}
    if len(only) > 1:
        st.button(f"Accept all {len(only)} that have one likely match", on_click=accept, args=(only,))
    for k in widgets.pager(len(problems), 8, "near misses", "Names"):
        problem = problems[k]
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(
                f"{md(problem.text.partition(' Did it mean')[0])}  \n:small[{md(problem.place)}]", width="stretch"
            )
            for value, label in problem.candidates:
                st.button(
                    md(f"Use {shortened(label, 50)}"),
                    f"use {k} {value}",
                    on_click=accept,
                    args=({problem.ticket: value},),
                )


def columns(draft: Draft, table: Table) -> None:
    key = f"role {table.name} {draft.key}"
    st.session_state[key] = table.role
    st.selectbox(
        md(f"{table.name} holds"),
        ROLES,
        format_func=ROLES.__getitem__,
        key=key,
        width=420,
        on_change=lambda: draft.answer(
            roles={**draft.answers.roles, table.name: st.session_state[key]},
            meanings={where: m for where, m in draft.answers.meanings.items() if where[0] != table.name},
        ),
    )
    if not table.columns:
        return
    names = (rooms if table.role == "rooms" else student_columns).MEANINGS
    meaning_of = {name: meaning for meaning, name in names.items()}
    rows = [
        (c.heading or c.title, names[c.meaning], " · ".join([*dict.fromkeys(filter(None, c.cells[:30]))][:3]))
        for c in table.columns
    ]
    grid = f"columns {table.name} {hash(tuple(rows))}"

    def corrected() -> None:
        edited = st.session_state[grid]["edited_rows"].items()
        changes = {(table.name, table.columns[k].index): meaning_of[cells["Read as"]] for k, cells in edited}
        draft.answer(meanings={**draft.answers.meanings, **changes})

    st.caption(f"{counted(len(table.row_numbers), 'row')}. Double-click a “Read as” cell to correct it.")
    st.data_editor(
        pd.DataFrame(rows, columns=["Column", "Read as", "For example"]),
        key=grid,
        on_change=corrected,
        hide_index=True,
        disabled=["Column", "For example"],
        column_config={"Read as": st.column_config.SelectboxColumn(options=list(meaning_of), required=True)},
    )
