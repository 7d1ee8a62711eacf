"""Build: draw or type students, friendships, rooms, values and rules."""

import streamlit as st

from core.model.numbers import plain
from ui import charts, drawing, editors, rules_panel, shell, starters, state, widgets

shell.ensure()
with shell.bar("Build"):
    with st.popover("Samples", icon=":material/folder_open:"):
        starters.sample_menu()
    with st.popover("Generate", icon=":material/casino:"):
        starters.generator()
    with st.popover("Files", icon=":material/swap_vert:"):
        starters.files()

scenario = state.scenario()
tabs = st.tabs(["Draw", "Students", "Friendships", "Rooms", "Room values", "Rules"], key="build tab", on_change="rerun")
draw, students, ties, rooms, values, rules = tabs

with draw:
    if draw.open:
        drawing.show()

with students:
    if students.open:
        editors.students()

with ties:
    if ties.open:
        left, right = st.columns([3, 1], gap="medium")
        with left:
            editors.ties()
        with right:
            widgets.friend_weight()
            widgets.one_way()
            st.caption("Add a tie in the last row. To delete one, tick its row at the left and press Delete.")

with rooms:
    if rooms.open:
        editors.rooms()

with values:
    if values.open and scenario.students and scenario.rooms:
        named = {key for student in scenario.students for key in student.values}
        types = {room.id: room.type for room in scenario.rooms}
        keys = list(dict.fromkeys(room.type or room.id for room in scenario.rooms))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            singly = any(types.values()) and st.toggle("A column for every room")
            keys += [room for room in types if (singly or room in named) and room not in keys]
            rows = widgets.pager(len(scenario.students), 14, "value rows", "Students")
            keys = [keys[k] for k in widgets.pager(len(keys), 20, "value columns", "Rooms")]
            st.caption("Higher is better. A blank is 0, or for a room with a type, that type’s value.")
        left, right = st.columns(2, gap="medium")
        with left:
            editors.values(rows, keys)
        with right:
            own = [scenario.students[i].values for i in rows]
            grid = [[plain(v.get(key, v.get(types.get(key) or "", 0))) for key in keys] for v in own]
            charts.show(charts.heat_map([scenario.labels[i] for i in rows], keys, grid), "heat", 90 + 30 * len(rows))
    elif values.open:
        st.info("Values need at least one student and one room.")

with rules:
    if rules.open:
        rules_panel.show()

with st.bottom:
    widgets.offer_beds()
