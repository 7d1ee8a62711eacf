"""The most envious students, and the most envied beds."""

import streamlit as st

from core.fairness.tally import Tally
from core.words import counted, shortened
from ui.panels.envy import picture
from ui.text import md

_MOST_LISTED = 8


def show(tally: Tally) -> None:
    if not tally.envious:
        st.write("There is no envy of this kind.")
        return
    roster, scenario = tally.envy.roster, tally.envy.roster.scenario
    left, right = st.columns(2, gap="medium")
    with left, st.container(gap=None):
        st.markdown("**Most envious**")
        for student, beds in tally.beds_envied.most_common(_MOST_LISTED):
            who = f"{shortened(scenario.labels[student])}, in {shortened(scenario.rooms[roster.room_of[student]].id)}"
            _row(f"{who}, envies {counted(beds, 'bed')}", f"envious {student}", student)
    with right, st.container(gap=None):
        st.markdown("**Most envied**")
        for bed, students in tally.enviers.most_common(_MOST_LISTED):
            room, sleeper = tally.beds[bed]
            whose = "An empty bed" if sleeper is None else f"{shortened(scenario.labels[sleeper])}’s bed"
            text = f"{whose} in {shortened(scenario.rooms[room].id)}, by {counted(students, 'student')}"
            _row(text, f"envied {bed}", sleeper)
    st.caption("Click one to see them in the picture above.")


def _row(text: str, key: str, student: int | None) -> None:
    st.button(md(text), key, type="tertiary", on_click=picture.look_at, args=(student,), disabled=student is None)
