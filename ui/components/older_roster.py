"""Uploading a roster, which may be older than the scenario."""

from functools import partial

import streamlit as st

from core.errors import InputError
from core.files.roster_file import read_older_roster
from core.office.news import has_same_beds, news, uprooted
from core.words import counted
from ui.shell import cache, state
from ui.text import md

_LABEL = "A roster: a table with the columns student and room"
_MATCHED = "The roster was matched to those who remain."


def uploader(key: str) -> None:
    """It replaces the roster on screen."""

    def upload() -> None:
        if file := st.session_state[key]:
            with state.refusals():
                roster, mismatches = read_older_roster(state.scenario(), file.name, file.getvalue())
                state.workspace().put_roster(roster, "uploaded")
                if mismatches:
                    state.say(" ".join([_MATCHED, *mismatches]), "warning")

    st.file_uploader(_LABEL, key=key, on_change=upload)


def to_publish(key: str) -> None:
    """It says what the file would replace, and asks."""
    if not (file := st.file_uploader(_LABEL, key=key)):
        return
    scenario, published = state.scenario(), state.workspace().work.published
    try:
        read = partial(read_older_roster, scenario, file.name, file.getvalue())
        roster, mismatches = cache.memo("older roster", (scenario, file.file_id), read)
    except InputError as error:
        st.error(md(error))
        return
    if mismatches:
        st.warning(md(" ".join([_MATCHED, *mismatches])))
    if published and has_same_beds(published, roster):
        st.success("This is the published roster.")
        return
    if published:
        moved = counted(uprooted(news(published, roster), scenario.student_index), "student")
        st.error(f"It would replace the published roster, and **{moved}** would no longer have the room given there.")
    st.button("Make this the published roster", on_click=state.workspace().publish, args=(roster,))
