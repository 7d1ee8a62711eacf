"""Rooms: the board, one student's record, and what to look at before publishing."""

import streamlit as st

from ui.components import beds, publishing, tabs
from ui.panels.rooms import board, checklist, moving, record, selection
from ui.shell import bar, entry, navigation, state

entry.ensure()
controls = bar.show("Rooms")
work = state.workspace().work
if work.result is None:
    beds.require()
    st.info("There is no roster to show yet.")
    st.page_link(navigation.page("assign"), label="Make one on Assign", icon=":material/arrow_forward:")
    st.stop()

with controls:
    publishing.button(work)
view = selection.view(work, work.result)
left, right = st.columns([7, 3], gap="small")
with left:
    board.show(view)
with right, st.container(key="beside-board", gap="xsmall"):
    moving.preview(view)
    tabs.show(
        selection.TAB,
        {selection.RECORD: lambda: record.show(view), selection.CHECKS: lambda: checklist.show(view)},
    )
