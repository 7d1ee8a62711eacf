"""Scenarios: the visitor's saved work, its history, late changes, files, and sharing."""

import streamlit as st

from ui.panels.scenarios import files, history, saved, sharing, what_if
from ui.shell import bar, entry, state

entry.ensure()
bar.show("Scenarios")
entries = state.workspace().entries()
left, right = st.columns(2, gap="large")
with left:
    saved.show(entries)
    history.show(state.workspace().work)
with right:
    what_if.show(state.scenario())
    files.show()
    sharing.show(has_saved_work=bool(entries))
