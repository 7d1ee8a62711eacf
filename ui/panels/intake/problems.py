"""The tab “To check”: names that nearly match, and then every other message."""

from collections.abc import Sequence

import streamlit as st

from core.intake.report import Problem
from core.words import shortened
from ui.components import tables
from ui.panels.intake.draft import Draft
from ui.text import md

_ICONS = {"error": ":material/error:", "warning": ":material/warning:", "note": ":material/info:"}  # gravest first
_NAMES_ON_A_PAGE = 8
_MESSAGES_ON_A_PAGE = 12
_LONGEST_CANDIDATE = 50


def show(draft: Draft, problems: Sequence[Problem]) -> None:
    _near_misses(draft, [problem for problem in problems if problem.candidates])
    messages = [problem for problem in problems if not problem.candidates]
    messages.sort(key=lambda problem: list(_ICONS).index(problem.level))
    for position in tables.pager(len(messages), _MESSAGES_ON_A_PAGE, "problems", "Messages"):
        problem = messages[position]
        st.markdown(f"{_ICONS[problem.level]} {md(problem)}")


def _near_misses(draft: Draft, problems: Sequence[Problem]) -> None:
    def accept(choices: dict[str, str]) -> None:
        draft.answer(accepted={**draft.answers.accepted, **choices})

    clear_cut = {problem.ticket: problem.candidates[0][0] for problem in problems if len(problem.candidates) == 1}
    if len(clear_cut) > 1:
        st.button(f"Accept all {len(clear_cut)} that have one likely match", on_click=accept, args=(clear_cut,))
    for position in tables.pager(len(problems), _NAMES_ON_A_PAGE, "near misses", "Names"):
        problem = problems[position]
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"{md(problem.text)}  \n:small[{md(problem.place)}]", width="stretch")
            for value, name in problem.candidates:
                label = md(f"Use {shortened(name, _LONGEST_CANDIDATE)}")
                st.button(label, f"use {position} {value}", on_click=accept, args=({problem.ticket: value},))
