"""The question asked before saved work is deleted."""

import streamlit as st

from ui.shell import state
from ui.text import md


@st.dialog("Delete for good?")
def confirm(work_id: str | None, what: str) -> None:
    """With no id, all of the visitor's work goes."""
    st.write(md(f"This deletes {what}, with its rosters and share links. It cannot be undone."))
    if st.button("Delete for good", type="primary"):
        workspace = state.workspace()
        openings = workspace.openings
        workspace.delete(work_id)
        if workspace.openings != openings:
            state.start_afresh(workspace)
        st.rerun()
