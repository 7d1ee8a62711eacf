"""Downloading the open work or its scenario, and opening a file of either kind."""

import streamlit as st

from core.errors import InputError
from core.files.work_archive import ENDING
from core.workspace.work_file import read_work
from ui.shell import state
from ui.shell.downloads import download_scenario, download_work
from ui.text import md

_FILES_TAKEN = "work files taken"
_REFUSAL = "work file refusal"


def downloads() -> None:
    with st.container(horizontal=True):
        download_work(state.workspace().work, "download")
        download_scenario(state.scenario(), "download")
    st.caption(
        "**The whole work** opens on another computer with its rosters and its history, which still holds "
        "the records of students who have withdrawn. **The scenario only** has the students, answers, rooms, "
        "policies and letter, but no roster, published or not, and no history."
    )


def opener() -> None:
    """The file opens as a work of its own. A refusal is shown here, since the top of the page may be out of sight."""
    taken = st.session_state.get(_FILES_TAKEN, 0)
    label = f"Open a whole work ({ENDING}) or a scenario (.json)"
    file = st.file_uploader(label, key=f"work file {taken}")
    if refusal := st.session_state.pop(_REFUSAL, None):
        st.error(md(refusal))
    if file is None:
        return
    try:
        with st.spinner("Checking the file"):
            state.workspace().open_new(read_work(file.getvalue(), lambda warning: state.say(warning, "warning")))
        state.say(f"“{file.name}” is now open.")
    except InputError as error:
        st.session_state[_REFUSAL] = f"“{file.name}” was not opened. {error}"
    finally:
        st.session_state[_FILES_TAKEN] = taken + 1  # a new, empty drop zone
    st.rerun()
