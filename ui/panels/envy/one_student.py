"""The selected student: every other bed, those she envies, and what can be done for her."""

import streamlit as st

from core.fairness.audit import as_case, bed_name, described
from core.fairness.envy import Envy, Notion
from core.fairness.tally import Tally
from core.words import counted
from ui.components import pickers, plotting, tables
from ui.panels.envy import beds_chart, hand, picture
from ui.shell import cache
from ui.text import md

_MOST_SENTENCES = 3
_TABLE_HEIGHT = 143


def show(tally: Tally) -> int:
    """Returns the student."""
    envy, notion, roster = tally.envy, tally.notion, tally.envy.roster
    label = "Every bed this student might want"
    hand.turn_to_envy(tally)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        student = pickers.student(roster.scenario, hand.SELECTED, label, tally.envious, on_change=picture.look_at)
        st.toggle("Everyone’s arrows", key=hand.EVERYONE)
    chart = cache.memo("beds", (roster, student, notion), lambda: beds_chart.chart(envy, student, notion))
    plotting.show(chart, "beds", beds_chart.HEIGHT)
    _envied_beds(envy, student, notion)
    hand.swap_form(roster, student)
    hand.pin_buttons(roster, student, notion)
    return student


def _envied_beds(envy: Envy, student: int, notion: Notion) -> None:
    scenario = envy.roster.scenario
    swaps = sorted(envy.swaps(student, notion), key=lambda swap: swap.dv + swap.de, reverse=True)
    if len(swaps) <= _MOST_SENTENCES:
        sentences = [described(scenario, swap) for swap in swaps] or [f"{scenario.labels[student]} envies nobody."]
        st.markdown(md("\n".join(sentences)))
        return
    cases = ((bed_name(scenario, swap), as_case(scenario, swap)) for swap in swaps)
    header = (f"envies {counted(len(swaps), 'bed')}", "gain in room", "gain in company")
    tables.table(
        header, ((bed, float(case.dv), float(case.de)) for bed, case in cases), _TABLE_HEIGHT, always_scrolls=True
    )
