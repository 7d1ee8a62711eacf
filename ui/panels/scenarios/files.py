"""Taking the open work to another computer, or into another year."""

import streamlit as st

from ui.components import work_files
from ui.shell import draft, state


def show() -> None:
    st.subheader("Files, and next year", anchor=False)
    work_files.downloads()
    work_files.opener()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Start next year from this", on_click=_start_next_year)
        st.caption("A new scenario with these policies, rooms and letter, and no students.", width="content")


def _start_next_year() -> None:
    state.workspace().start_next_year()
    draft.start_update()
