"""The Rules tab: the rules in force, and a way to add one."""

from typing import get_args

import streamlit as st

from core.model.scenario import Scenario
from core.policies.in_force import in_force
from core.policies.policy import Family, Policy
from core.words import counted
from ui.components import tables
from ui.panels.build.policies import card, dialog
from ui.shell import cache, state

_RULES_ON_A_PAGE = 8
_ALL = "All"
_SEARCH = "Search the rules"


def show() -> None:
    scenario = state.scenario()
    policies = cache.memo("rules in force", (scenario,), lambda: in_force(scenario))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Add a rule", type="primary", icon=":material/add:", on_click=dialog.start)
        numbers = _filtered(scenario, policies) if len(policies) > _RULES_ON_A_PAGE else list(range(len(policies)))
        st.caption(f"{counted(len(policies), 'rule')} in force", width="content")
    if not policies:
        st.info("No rules are in force, so any student may have any room and any roommate.")
    elif not numbers:
        st.info("No rule matches.")
    cards = st.container(gap="xsmall")
    page = tables.pager(len(numbers), _RULES_ON_A_PAGE, "rules page", "Rules")
    with cards:
        for position in page:
            card.show(scenario, policies[numbers[position]], numbers[position])
    dialog.show_if_open()


def _filtered(scenario: Scenario, policies: list[Policy]) -> list[int]:
    """The positions of those that the visitor asks to see."""
    families = [family for family in get_args(Family) if any(policy.family == family for policy in policies)]
    family = st.pills("Show", [_ALL, *families], default=_ALL, required=True, wrap=True, label_visibility="collapsed")
    typed = st.text_input(_SEARCH, placeholder=_SEARCH, label_visibility="collapsed", width=240).strip().casefold()
    numbers = [number for number, policy in enumerate(policies) if family in (_ALL, policy.family)]
    if not typed:
        return numbers
    texts = cache.memo("rules as text", (scenario,), lambda: [policy.searchable(scenario) for policy in policies])
    return [number for number in numbers if typed in texts[number]]
