"""Envy: who envies whom in the current roster, and what a swap would change."""

import streamlit as st

from ui.components import beds, guarantees, tabs
from ui.panels.envy import extremes, hand, matrix, one_student, picture, swap_tables, verdict
from ui.shell import bar, entry, state

entry.ensure()
controls = bar.show("Envy")
beds.require()
with controls:
    hand.start_menu()

work = state.workspace().work
envy = verdict.judged(work)
if not envy.roster.scenario.students:
    st.info("Nobody has a bed in this roster. Add students or rooms, then start from a new one above.")
    st.stop()
tally = verdict.show(work, envy)

left, right = st.columns([3, 2], gap="medium")
with right:
    selected = one_student.show(tally)
with left:
    picture.show(tally, selected)

tabs.show(
    "envy tab",
    {
        "Most envious, most envied": lambda: extremes.show(tally),
        "Who envies whom": lambda: matrix.show(tally),
        "Every case, with its numbers": lambda: swap_tables.envied(envy, tally.notion, tally.envious),
        "Forbidden only by a rule": lambda: swap_tables.forbidden(envy, tally.notion, selected),
        "Utility guarantees": lambda: guarantees.show(envy.roster, "promises"),
    },
)
