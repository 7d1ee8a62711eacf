"""Envy: who envies whom in the current roster, and what a swap would change."""

import streamlit as st

from ui.components import beds, guarantees, tabs
from ui.panels.envy import hand, matrix, one_student, picture, swap_tables, verdict
from ui.shell import bar, entry, state

entry.ensure()
controls = bar.show("Envy")
beds.require()
with controls:
    hand.start_menu()

work = state.workspace().work
envy = verdict.judged(work)
if not envy.roster.scenario.students:
    st.info("The last roster was made before there were students. Start from a new one above.")
    st.stop()
notion, envious = verdict.show(work, envy)

left, right = st.columns([3, 2], gap="medium")
with right:
    selected = one_student.show(envy, notion, envious)
with left:
    drawn = picture.show(envy, notion, selected, envious)

tabs.show(
    "envy tab",
    {
        "Who envies whom": lambda: matrix.show(envy, notion, drawn),
        "Every case, with its numbers": lambda: swap_tables.envied(envy, notion, envious),
        "Forbidden only by a rule": lambda: swap_tables.forbidden(envy, notion, selected),
        "Utility guarantees": lambda: guarantees.show(envy.roster, "promises"),
    },
)
