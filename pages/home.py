"""Home: the problem in one picture, and a way in for each kind of user."""

import streamlit as st

from ui.panels.home import pictures, ways_in
from ui.shell import bar, entry

entry.ensure()
st.title("dormfair: fair rosters, for rooms and for company", anchor=False)
bar.notices()
st.markdown(
    "Students care about their room, and about who shares it. "
    "A roster is **unfair** when taking someone’s bed would give a student both a better room and better company. "
    "With double rooms, and friendships that are mutual and of equal strength, a roster without it always exists. "
    "dormfair shows you why, and looks for the best fair roster for rooms of any size."
)
pictures.show()
ways_in.show()
st.caption(
    "After Gan, Li and Li, *Your College Dorm and Dormmates: Fair Resource Sharing with Externalities*, JAIR, 2023. "
    "All sample names are invented. Nothing you load leaves the computer that runs dormfair."
)
