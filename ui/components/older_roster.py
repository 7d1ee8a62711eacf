"""Uploading a roster, which may be older than the scenario."""

from functools import partial

import streamlit as st

from core.errors import InputError
from core.files.roster_file import read_older_roster
from core.office.news import bed_changes, has_same_beds, news, uprooted
from core.rosters.roster import Roster
from core.words import counted
from core.workspace.solves import beds_to_keep
from core.workspace.work import Work
from ui.shell import cache, state
from ui.text import md

_LABEL = "A roster: a table with the columns student and room, and perhaps bed"
_MATCHED = "The roster was matched to those who remain."


def uploader(key: str) -> None:
    """It replaces the roster on screen."""

    def upload() -> None:
        if file := st.session_state[key]:
            with state.refusals():
                roster, mismatches = _read(state.workspace().work, file.name, file.getvalue())
                state.workspace().put_roster(roster, "uploaded")
                if mismatches:
                    state.say(" ".join([_MATCHED, *mismatches]), "warning")

    st.file_uploader(_LABEL, key=key, on_change=upload)


def to_publish(key: str) -> None:
    """It says what the file would replace, and asks."""
    if not (file := st.file_uploader(_LABEL, key=key)):
        return
    work = state.workspace().work
    scenario, published = work.scenario, work.published
    try:
        read = partial(_read, work, file.name, file.getvalue())
        roster, mismatches = cache.memo("older roster", (scenario, published, file.file_id), read)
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
        text = f"It would replace the published roster, and **{moved}** would no longer have the room given there."
        if changes := bed_changes(published, roster):
            text += f" **{counted(len(changes), 'student')}** would have another bed in the same room."
        st.error(text)
    st.button("Make this the published roster", on_click=state.workspace().publish, args=(roster,))


def _read(work: Work, name: str, data: bytes) -> tuple[Roster, list[str]]:
    """Where the file gives no bed, whoever stays in her room keeps the one that she has."""
    roster, mismatches = read_older_roster(work.scenario, name, data)
    return roster.keeping_beds(roster.kept_beds, *beds_to_keep(work)), mismatches
