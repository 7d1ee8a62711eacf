"""The tab “To check”: names that nearly match, and then every other message, by cause and the worst first."""

from collections.abc import Sequence

import streamlit as st

from core.intake.codes import Code
from core.intake.report import Intake, Problem
from core.words import shortened
from ui.components import tables
from ui.shell import draft
from ui.text import md

_ICONS = {"error": ":material/error:", "warning": ":material/warning:", "note": ":material/info:"}
_SHOWN_ABOVE = (Code.RULE_NOT_APPLIED, Code.TOO_FEW_BEDS)
_NAMES_ON_A_PAGE = 5
_MOST_IN_A_LIST = 8
_TABLE_HEIGHT = 280
_LONGEST_CANDIDATE = 50


def show(intake: Intake) -> None:
    _near_misses([problem for problem in intake.problems if problem.candidates])
    for group in intake.grouped():
        messages = [problem for problem in group if not problem.candidates]
        if not messages or messages[0].code in _SHOWN_ABOVE or messages[0].level == "error":
            continue
        first = messages[0]
        if len(messages) == 1:
            st.markdown(f"{_ICONS[first.level]} {md(first)}")
            continue
        with st.expander(f"{first.code.value} ({len(messages):,})", icon=_ICONS[first.level]):
            if len(messages) <= _MOST_IN_A_LIST:
                st.markdown("\n".join(f"- {md(problem)}" for problem in messages))
            else:
                tables.table(("what", "where"), ((problem.text, problem.place) for problem in messages), _TABLE_HEIGHT)


def _near_misses(problems: Sequence[Problem]) -> None:
    def accept(choices: dict[str, str]) -> None:
        draft.answer(accepted={**draft.current().recipe.accepted, **choices})

    clear_cut = {problem.ticket: problem.candidates[0][0] for problem in problems if problem.is_clear_cut}
    if len(clear_cut) > 1:
        about = (
            "Only one slip of the fingers, or a student who asks for the asker in return. "
            "Any other could be someone who has left."
        )
        st.button(
            f"Accept the {len(clear_cut):,} that are plainly slips", on_click=accept, args=(clear_cut,), help=about
        )
    for position in tables.pager(len(problems), _NAMES_ON_A_PAGE, "near misses", "Names"):
        problem = problems[position]
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"{md(problem.text)}  \n:small[{md(problem.place)}]", width="stretch")
            for value, name in problem.candidates:
                label = md(f"Use {shortened(name, _LONGEST_CANDIDATE)}")
                st.button(label, f"use {position} {value}", on_click=accept, args=({problem.ticket: value},))
