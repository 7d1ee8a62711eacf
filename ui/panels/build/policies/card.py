"""One rule in the list of those in force."""

from functools import partial

import streamlit as st

from core.model.scenario import Scenario
from core.policies.order import WaitingList
from core.policies.policy import Policy, StudentPolicy
from core.words import counted
from ui.components import editing
from ui.panels.build.policies import dialog, effects
from ui.shell import cache
from ui.text import md

_PAIRS_WIDTH = 440
_MOST_REMEMBERED = 16  # cards whose parted friends are kept between reruns


def show(scenario: Scenario, policy: Policy, number: int) -> None:
    slot = f"parted by rule {number % _MOST_REMEMBERED}"
    parted = cache.memo(slot, (scenario, number), lambda: effects.parting(scenario).by(policy))
    with st.container(border=True, gap="xsmall", key=f"rule {number}"):
        words, buttons = st.columns([2, 1], vertical_alignment="center", gap="xsmall")
        with words:
            facts = f"{effects.reach(scenario, policy)} {effects.pairs_in_words(scenario, 'Parts', parted)}"
            st.markdown(f"{md(policy.sentence(scenario))}  \n:small[{facts}]")
        with buttons, st.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
            if len(parted) > effects.MOST_PAIRS_INLINE:
                with st.popover("Who is parted"), st.container(width=_PAIRS_WIDTH):
                    effects.pairs_table(scenario, parted)
            change = "See the queue, or change" if isinstance(policy, WaitingList) else "Change"
            st.button(change, f"change {number}", on_click=dialog.start, args=(policy,))
            editing.button("Remove", partial(policy.lifted_from, scenario), f"remove {number}")
        if isinstance(policy, StudentPolicy):
            _coverage(scenario, policy, number)


def _coverage(scenario: Scenario, policy: StudentPolicy, number: int) -> None:
    if gap := policy.gap(scenario):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange[:material/warning:] {md(gap)}", width="content")
            label = f"Extend to {len(policy.who.missing):,} more"
            st.button(label, f"extend {number}", on_click=dialog.start_extending, args=(policy,))
    if excess := policy.excess(scenario):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange[:material/warning:] {md(excess)}", width="content")
            label = f"Lift it for {counted(len(policy.who.strays), 'student')}"
            editing.button(label, partial(policy.lifted_for, scenario, policy.who.strays), f"release {number}")
