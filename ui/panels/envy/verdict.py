"""Which roster is judged, by which notion, and what is found."""

import streamlit as st

from core.fairness.envy import MEANING, NOTIONS, Envy
from core.fairness.tally import Tally
from core.lab.chance import random_roster
from core.rosters.roster import Roster
from core.words import counted
from core.workspace.work import Work
from ui.components import pickers, queue
from ui.components.broken_rules import broken_rules_sentence
from ui.shell import cache
from ui.text import md

_MOST_BROKEN_RULES = 2
_ORIGINS = {
    "paper": "Algorithm 1’s roster",
    "lottery": "a lottery",
    "random": "a random roster",
    "repair": "a repair",
    "by hand": "your own arrangement",
    "uploaded": "an uploaded roster",
}


def judged(work: Work) -> Envy:
    """The work's roster, carried to the edited scenario where it still fits. With no roster, a random one."""
    scenario = work.scenario
    if work.result:
        made = work.result.roster
        roster = cache.memo("carried", (made, scenario), lambda: made.carried_to(scenario) or made)
    else:
        roster = cache.memo("sample roster", (scenario,), lambda: random_roster(scenario, seed=0))
    return cache.memo("envy", (roster,), lambda: Envy(roster))


def show(work: Work, envy: Envy) -> Tally:
    """Returns the envy by the notion chosen."""
    with st.container(horizontal=True, vertical_alignment="center"):
        notion = st.segmented_control(
            "What counts as envy",
            NOTIONS,
            default=work.result.notion if work.result else "pef",
            required=True,
            format_func=pickers.notion_label,
            label_visibility="collapsed",
        )
        tally = cache.memo(f"tally {notion}", (envy.roster,), lambda: Tally(envy, notion))
        envious = tally.envious
        who = counted(len(envious), "student") if envious else "Nobody"
        waiting = f" It leaves out the {len(envy.roster.waiting):,} with no bed." if envy.roster.waiting else ""
        st.markdown(f"**{who}** could get {MEANING[notion]}. This is {_origin(work)}.{waiting}", width="stretch")
    _warnings(work, envy.roster)
    return tally


def _origin(work: Work) -> str:
    if not work.result:
        return "a random roster, so that there is envy to see"
    return _ORIGINS.get(work.result.method, "the solver’s roster")


def _warnings(work: Work, roster: Roster) -> None:
    with st.container(key="notices-envy"):
        if work.is_stale:
            was_carried = roster.scenario.whole is work.scenario
            how = "It is judged here by the new scenario." if was_carried else "It is shown with the old one."
            st.warning(f"This roster is out of date: the scenario has changed since it was made. {how}")
        if broken := broken_rules_sentence(roster, _MOST_BROKEN_RULES):
            st.warning(md(broken))
        if work.result and not work.is_stale and not work.published:
            queue.warn_of_faults(work.result)
