"""Uploading a roster, which may be older than the scenario."""

import streamlit as st

from core.files.roster_file import read_older_roster
from ui.shell import state


def uploader(key: str, *, as_published: bool) -> None:
    def upload() -> None:
        if not (file := st.session_state[key]):
            return
        with state.refusals():
            roster, mismatches = read_older_roster(state.scenario(), file.name, file.getvalue())
            if as_published:
                state.workspace().publish(roster)
            else:
                state.workspace().put_roster(roster, "uploaded")
            if mismatches:
                state.say(" ".join(["The roster was matched to those who remain.", *mismatches]), "warning")

    st.file_uploader("A roster: a table with the columns student and room", key=key, on_change=upload)
