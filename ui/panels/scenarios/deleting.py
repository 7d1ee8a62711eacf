"""The question asked before saved work is deleted."""

import streamlit as st

from ui.shell import state
from ui.text import md


@st.dialog("Delete for good?")
def confirm(work_id: str | None, what: str) -> None:
    """With no id, all of the visitor's work goes."""
    here = state.desk()
    st.write(md(f"This deletes {what}, with its rosters and share links. It cannot be undone."))
    if st.button("Delete for good", type="primary"):
        with state.storing() as store:
            store.delete(here.owner, work_id)
            if work_id in (None, here.id):
                st.session_state.clear()
                st.query_params.clear()
                state.sit_down(here.owner)
        st.rerun()
