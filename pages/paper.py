"""The paper, result by result."""

import streamlit as st

from ui.components import canvas
from ui.panels.paper import existence, formal, hardness, presenting, statements, theorem, utility
from ui.shell import bar, entry

entry.ensure()
SECTIONS = {
    "Four notions": ("Four ways to envy", existence.notions, statements.NOTIONS),
    "EF fails": ("Envy-freeness can be too much to ask", existence.ef_fails, (statements.EF, statements.PEF)),
    "No PEF": ("Even Pareto envy can be unavoidable", existence.no_pef, statements.NO_PEF),
    "Tutte sets": ("PEF for doubles and mutual friends: find a Tutte set", theorem.tutte_sets, statements.TUTTE_SETS),
    "Four cases": ("PEF for doubles and mutual friends: settle A and L", theorem.cases, statements.FOUR_CASES),
    "Hardness": ("In general, deciding is NP-complete", hardness.reductions, statements.HARDNESS),
    "EF guarantee": ("EF gives everyone nearly a fair share", utility.ef_guarantee, statements.EF_GUARANTEE),
    "PEF guarantee": ("When PEF gives a good room or good company", utility.pef_guarantee, statements.PEF_GUARANTEE),
    "In between": ("Even doubles cannot promise sPEF or wEF", existence.in_between, statements.IN_BETWEEN),
}

section = st.pills(
    "Section",
    SECTIONS,
    default="Four notions",
    required=True,
    key="section",
    label_visibility="collapsed",
    wrap=False,
    bind="query-params",
    persist_state="session",
)
title, show, stated = SECTIONS[section]
with st.container(horizontal=True, vertical_alignment="center", key="bar"):
    st.header(title, anchor=False, width="content")
    with st.container(horizontal=True, width="content"):
        formal.show(stated)
        presenting.button()
bar.notices()
canvas.prepare()
with st.container(key="paper"):
    show()
