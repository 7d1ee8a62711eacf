"""The rules in force, and a way to add one."""

from typing import get_args

import streamlit as st

from core.model.scenario import Scenario
from core.policies.policy import Family, Policy
from core.rules.kinds import Ruling, rulings
from core.words import counted
from ui.components import tables
from ui.panels.policies import card, dialog
from ui.shell import cache, state

_RULES_ON_A_PAGE = 8
_ALL = "All"
_SEARCH = "Search the rules"


def show() -> None:
    scenario = state.scenario()
    in_force = cache.memo("rules in force", (scenario,), lambda: rulings(scenario))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Add a rule", type="primary", icon=":material/add:", on_click=dialog.start)
        numbers = _filtered(scenario, in_force) if len(in_force) > _RULES_ON_A_PAGE else list(range(len(in_force)))
        st.caption(f"{counted(len(in_force), 'rule')} in force", width="content")
    st.caption("A policy binds whoever fits it: now, after an update from newer files, and in next year’s intake.")
    if not in_force:
        st.info("No rules are in force, so any student may have any room and any roommate.")
    elif not numbers:
        st.info("No rule matches.")
    cards = st.container(gap="xsmall")
    page = tables.pager(len(numbers), _RULES_ON_A_PAGE, "rules page", "Rules")
    with cards:
        for position in page:
            card.show(scenario, in_force[numbers[position]], numbers[position])
    dialog.show_if_open()


def _filtered(scenario: Scenario, in_force: list[Ruling]) -> list[int]:
    """The positions of those that the visitor asks to see."""
    families = [family for family in get_args(Family) if any(ruling.family == family for ruling in in_force)]
    family = st.pills("Show", [_ALL, *families], default=_ALL, required=True, wrap=True, label_visibility="collapsed")
    typed = st.text_input(_SEARCH, placeholder=_SEARCH, label_visibility="collapsed", width=240).strip().casefold()
    numbers = [number for number, ruling in enumerate(in_force) if family in (_ALL, ruling.family)]
    if not typed:
        return numbers
    texts = cache.memo("rules as text", (scenario,), lambda: [_searchable(scenario, ruling) for ruling in in_force])
    return [number for number in numbers if typed in texts[number]]


def _searchable(scenario: Scenario, ruling: Ruling) -> str:
    """Return its statement, with the names that a long list leaves out."""
    kind, clause = ruling
    ids = clause.named("students") if isinstance(clause, Policy) else []
    ids += [student.id for student in kind(scenario).holders_of(clause)] if kind.holder == "students" else []
    return "\n".join([ruling.statement(scenario), *(scenario.in_words([one]) for one in ids)]).casefold()
