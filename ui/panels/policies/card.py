"""One rule in the list of those in force."""

from functools import partial

import streamlit as st

from core.editing.proposals import as_policy
from core.model.forms import SIDES
from core.model.scenario import Scenario
from core.rules.kinds import Ruling
from core.rules.order import WaitingList
from core.rules.policies import Policies
from ui.components import editing
from ui.panels.policies import catalogue, dialog, effects
from ui.shell import cache
from ui.text import md

_PAIRS_WIDTH = 440
_MOST_REMEMBERED = 16  # cards whose parted friends are kept between reruns


def show(scenario: Scenario, ruling: Ruling, number: int) -> None:
    slot = f"parted by rule {number % _MOST_REMEMBERED}"
    parted = cache.memo(slot, (scenario, number), lambda: effects.parting(scenario).by(ruling))
    with st.container(border=True, gap="xsmall", key=f"rule {number}"):
        words, buttons = st.columns([2, 1], vertical_alignment="center", gap="xsmall")
        with words:
            facts = effects.in_brief(scenario, ruling, "Parts", parted)
            st.markdown(md(ruling.statement(scenario)) + (f"  \n:small[{facts}]" if facts else ""))
        with buttons, st.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
            if len(parted) > effects.MOST_PAIRS_INLINE:
                with st.popover("Who is parted"), st.container(width=_PAIRS_WIDTH):
                    effects.pairs_table(scenario, parted)
            change = "See the queue, or change" if ruling.kind is WaitingList else "Change"
            if catalogue.form_for(as_policy(ruling, scenario)):
                st.button(change, f"change {number}", on_click=dialog.start, args=(ruling,))
            editing.button("Remove", partial(ruling.lifted_from, scenario), f"remove {number}")
        if ruling.kind is Policies:
            for doubt in Policies(scenario).doubts(ruling.clause):
                st.markdown(f":orange[:material/warning:] {md(doubt)}")
        elif ruling.kind.holder in SIDES:
            st.caption(f"It is stated on these {ruling.kind.holder} alone. Change can make it a policy.")
