"""Home: the story's first puzzle, and a way in for each kind of user."""

import streamlit as st

from ui.components import canvas
from ui.panels.home import ways_in
from ui.shell import bar, entry, navigation

entry.ensure()
with st.container(key="bar"):
    st.header("Fair rooms, good company", anchor=False)
bar.notices()
canvas.prepare()
canvas.story("first puzzle", "calc(100svh - 124px)", lambda _: navigation.go("learn"))
ways_in.show()
st.markdown(
    "A roster is **unfair** when taking someone’s bed would give a student both a better room and better company. "
    "With double rooms, and friendships that are mutual and of equal strength, a fair one always exists. "
    "dormfair shows you why, and looks for the best fair roster for rooms of any size."
)
st.caption(
    "After Gan, Li and Li, *Your College Dorm and Dormmates: Fair Resource Sharing with Externalities*, JAIR, 2023. "
    "All sample names are invented. Nothing you load leaves the computer that runs dormfair."
)
