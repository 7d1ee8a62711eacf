"""The selected student: every bed she could take, and what can be done for her."""

from collections.abc import Sequence

import streamlit as st

from core.fairness.audit import described
from core.fairness.envy import Envy, Notion
from ui.components import pickers, plotting
from ui.panels.envy import hand
from ui.panels.envy.beds_chart import beds_chart
from ui.shell import cache
from ui.text import md

_CHART_HEIGHT = 270


def show(envy: Envy, notion: Notion, envious: Sequence[int]) -> int:
    """Returns the student."""
    roster, scenario = envy.roster, envy.roster.scenario
    student = pickers.student(scenario, hand.SELECTED, "Every bed this student could take (or click her)", envious)
    chart = cache.memo("beds", (roster, student, notion), lambda: beds_chart(envy, student, notion))
    plotting.show(chart, "beds", _CHART_HEIGHT)
    swap = envy.witness(student, notion)
    st.markdown(md(described(scenario, swap) if swap else f"{scenario.labels[student]} envies nobody."))
    hand.swap_form(roster, student)
    hand.pin_buttons(roster, student, notion)
    return student
