"""The Letters tab: the template beside one student's letter."""

from dataclasses import replace

import streamlit as st
from msgspec import structs

from core.reports.letters import DETAILS, PARAGRAPHS, TEMPLATE, check_template
from core.workspace.work import Work
from ui.components import letters, pickers
from ui.shell import state

_KEY, _DRAWN_WITH = "letter template", "letter template drawn with"
_HEIGHT = 340


def show(work: Work) -> None:
    if work.is_stale:
        st.markdown(":red[**Repair the roster before you send any of this.**] It describes the roster as it was made.")
    left, right = st.columns(2, gap="medium")
    with left:
        _template(work.scenario.office.letter or TEMPLATE)
    with right:
        written, whole = letters.of(work), work.for_export().roster.scenario.whole
        with_news = [whole.student_index[student] for student in written.news if student in whole.student_index]
        student = whole.students[pickers.student(whole, "asking", "The letter to", with_news)].id
        st.code(written.to(student), language=None, wrap_lines=True)
        st.caption("It reveals nobody else’s answers. The workbook, under Export, holds every letter for mail merge.")


def _template(template: str) -> None:
    """A refused edit stays in the field, to be mended."""
    if _KEY not in st.session_state or st.session_state.get(_DRAWN_WITH) != template:
        st.session_state[_KEY] = st.session_state[_DRAWN_WITH] = template
    st.text_area("Your template", key=_KEY, height=_HEIGHT, on_change=lambda: _keep(st.session_state[_KEY]))
    with st.container(horizontal=True):
        with st.popover("Fields that you can use"):
            st.markdown("\n".join(f"- `{{{name}}}`: {about}" for name, about in PARAGRAPHS.items()))
            st.markdown(", ".join(f"`{{{name}}}`" for name in DETAILS))
            st.caption("Where a given or family name is not known, the whole name stands for it.")
        st.button("Back to the usual letter", on_click=_keep, args=("",), disabled=template == TEMPLATE)


def _keep(template: str) -> None:
    scenario = state.scenario()
    with state.refusals():
        check_template(template)
        own = "" if template == TEMPLATE or not template.strip() else template
        state.workspace().edit(replace(scenario, office=structs.replace(scenario.office, letter=own)))
