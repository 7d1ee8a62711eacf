"""Build: draw or type students, friendships, rooms, values and rules."""

import streamlit as st

from ui.components import beds, tabs
from ui.panels.build import drawing, rooms, starters, students, ties, values
from ui.panels.policies import rules
from ui.shell import bar, entry, state

entry.ensure()
with bar.show("Build"):
    with st.popover("Samples", icon=":material/folder_open:"):
        starters.sample_menu()
    with st.popover("Generate", icon=":material/casino:"):
        starters.generator()
    with st.popover("Files", icon=":material/swap_vert:"):
        starters.files()

tabs.show(
    "build tab",
    {
        "Draw": drawing.show,
        "Students": students.show,
        "Friendships": ties.show,
        "Rooms": rooms.show,
        "Room values": values.show,
        "Rules": rules.show,
    },
)

if st.session_state["build tab"] not in (None, "Draw") or not drawing.can_invent_rooms(state.scenario()):
    with st.bottom:
        beds.offer_more()
