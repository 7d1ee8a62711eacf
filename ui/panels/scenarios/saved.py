"""The visitor's saved scenarios."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from core.words import counted, shortened
from core.workspace.store import Entry, short_id
from ui.components import tables
from ui.panels.scenarios import deleting
from ui.shell import recovery, state
from ui.text import local_time, md, told_apart

_ON_A_PAGE = 6
_LONGEST_NAME_SHOWN = 110


def show(entries: Sequence[Entry]) -> None:
    st.subheader("Your scenarios", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.session_state["name"] = state.scenario().name
        st.text_input("Name of the open scenario", key="name", on_change=_rename)
        st.button("Duplicate it", on_click=state.workspace().duplicate)
    if not entries:
        st.caption("The sample is saved here as soon as you change it.")
    names = told_apart({entry.id: shortened(entry.name, _LONGEST_NAME_SHOWN) for entry in entries}, short_id)
    for position in tables.pager(len(entries), _ON_A_PAGE, "saved page", "Scenarios"):
        entry = entries[position]
        _row(entry, names[entry.id])
    if entries:  # with none, the top of the page makes the offer
        recovery.offer()


def _row(entry: Entry, name: str) -> None:
    saved = ":red[not saved yet]" if entry.unsaved else f"saved {local_time(entry.saved, st.context.timezone_offset)}"
    about = f"{counted(entry.students, 'student')} · {saved}"
    is_open = entry.id == state.workspace().id
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        mark = " :green-badge[Published]" if entry.is_published else ""
        st.markdown(f"**{md(name)}**{mark}  \n:small[{about}]", width="stretch")
        label = "Is open" if is_open else "Open"
        st.button(label, f"open {entry.id}", on_click=state.workspace().open, args=(entry.id,), disabled=is_open)
        st.button("Duplicate", f"copy {entry.id}", on_click=state.workspace().duplicate, args=(entry.id,))
        if st.button("Delete", f"delete {entry.id}"):
            deleting.confirm(entry.id, f"“{shortened(entry.name)}”")


def _rename() -> None:
    scenario = state.scenario()
    with state.refusals():
        state.workspace().edit(replace(scenario, name=st.session_state["name"].strip() or scenario.name))
