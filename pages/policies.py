"""Policies: every rule in force, as the office said it."""

import streamlit as st

from ui.components import beds
from ui.panels.policies import rules
from ui.shell import bar, entry

entry.ensure()

bar.show("Policies")
rules.show()
with st.bottom:
    beds.offer_more()
