"""The importer's questions: cards for those that block the import, and a way to change the others."""

from collections.abc import Sequence

import streamlit as st

from core.intake.report import Question
from core.words import counted
from ui.components import tables
from ui.shell import draft
from ui.text import md

_OPEN_ON_A_PAGE = 5
_SETTLED_ON_A_PAGE = 12


def show_open(questions: Sequence[Question]) -> None:
    st.warning(
        f"**{counted(len(questions), 'question')} before anything is imported.** A guess here could misread your files."
    )
    for position in tables.pager(len(questions), _OPEN_ON_A_PAGE, "open questions", "Questions"):
        question = questions[position]
        with st.container(border=True, gap="xsmall"):
            st.markdown(f":small[{md(question.place)}]  \n**{md(question.text)}**")
            if question.samples:
                st.markdown(" ".join(["For example:", *(f":gray-background[{md(cell)}]" for cell in question.samples)]))
            with st.container(horizontal=True, gap="xsmall"):
                for option, words in question.options.items():
                    st.button(md(words), f"reply {question.subject} {option}", on_click=_reply, args=(question, option))
                if question.pattern:
                    key = f"reply {question.subject}"
                    st.text_input(
                        "Another answer",
                        key=key,
                        placeholder="Or type it",
                        label_visibility="collapsed",
                        width=130,
                        on_change=_reply_from,
                        args=(question, key),
                    )


def show_settled(questions: Sequence[Question]) -> None:
    """Those about columns are in the table of columns."""
    settled = [question for question in questions if question.answer and question.flag not in ("column", "sheet")]
    if not settled:
        return
    st.markdown("**What was taken as read.** Change any that is wrong.")
    for position in tables.pager(len(settled), _SETTLED_ON_A_PAGE, "settled questions", "Readings"):
        question = settled[position]
        options = {str(question.answer): str(question.answer)} | dict(question.options)
        key = f"settled {question.flag} {question.subject}"
        st.session_state[key] = question.answer
        label = f"{md(question.text)} :small[{md(question.place)}]"
        st.selectbox(
            label, options, format_func=options.__getitem__, key=key, on_change=_reply_from, args=(question, key)
        )


def _reply_from(question: Question, key: str) -> None:
    _reply(question, st.session_state[key].strip())


def _reply(question: Question, answer: str) -> None:
    draft.keep_recipe(draft.current().recipe.replying(question.flag, question.subject, answer))
