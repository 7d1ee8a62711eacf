"""The visitor's saved scenarios."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import streamlit as st

from core.words import counted, shortened
from core.workspace.store import Entry
from ui.components import tables
from ui.panels.scenarios import deleting
from ui.shell import state
from ui.text import md

_ON_A_PAGE = 6
_LONGEST_NAME_SHOWN = 110
_LONGEST_NAME_COPIED = 200


def show(entries: Sequence[Entry]) -> None:
    st.subheader("Your scenarios", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.session_state["name"] = state.scenario().name
        st.text_input("Name of the open scenario", key="name", on_change=_rename)
        st.button("Duplicate it", on_click=_duplicate, args=(state.desk().id,))
    if not entries:
        st.caption("The sample is saved here as soon as you change it.")
    for position in tables.pager(len(entries), _ON_A_PAGE, "saved page", "Scenarios"):
        _row(entries[position])


def _row(entry: Entry) -> None:
    when = datetime.fromtimestamp(entry.saved, UTC) - timedelta(minutes=st.context.timezone_offset or 0)
    about = f"{counted(entry.students, 'student')} · saved {when:%d %b %Y, %H:%M}"
    is_open = entry.id == state.desk().id
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(f"**{md(shortened(entry.name, _LONGEST_NAME_SHOWN))}**  \n:small[{about}]", width="stretch")
        label = "Is open" if is_open else "Open"
        st.button(label, f"open {entry.id}", on_click=state.open_saved, args=(entry.id,), disabled=is_open)
        st.button("Duplicate", f"copy {entry.id}", on_click=_duplicate, args=(entry.id,))
        if st.button("Delete", f"delete {entry.id}"):
            deleting.confirm(entry.id, f"“{shortened(entry.name)}”")


def _rename() -> None:
    scenario = state.scenario()
    with state.refusals():
        state.edit(replace(scenario, name=st.session_state["name"].strip() or scenario.name))


def _duplicate(work_id: str | None) -> None:
    state.save()
    work = state.load(work_id) if work_id else state.desk().work
    if work:
        name = f"{work.scenario.name[:_LONGEST_NAME_COPIED]} (copy)"
        state.open_new(replace(work, scenario=replace(work.scenario, name=name)))
