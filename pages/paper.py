"""The paper, result by result."""

import streamlit as st

from ui.components import canvas
from ui.panels.paper import existence, hardness, theorem, utility
from ui.shell import bar, entry

entry.ensure()
SECTIONS = {
    "Four notions": ("Four ways to envy", existence.notions),
    "EF fails": ("Envy-freeness is too much to ask", existence.ef_fails),
    "No PEF": ("Even Pareto envy can be unavoidable", existence.no_pef),
    "Tutte sets": ("With doubles a PEF roster always exists: first find a Tutte set", theorem.tutte_sets),
    "Four cases": ("With doubles a PEF roster always exists: then settle A and L", theorem.cases),
    "Hardness": ("In general, deciding is NP-complete", hardness.reductions),
    "EF guarantee": ("EF gives everyone nearly a fair share", utility.ef_guarantee),
    "PEF guarantee": ("PEF gives everyone a good room or good company", utility.pef_guarantee),
    "In between": ("Nothing in between can be promised", existence.in_between),
}

section = st.pills(
    "Section",
    SECTIONS,
    default="Four notions",
    required=True,
    key="section",
    label_visibility="collapsed",
    persist_state="session",
)
title, show = SECTIONS[section]
with st.container(key="bar"):
    st.header(title, anchor=False)
bar.notices()
canvas.prepare()
show()
