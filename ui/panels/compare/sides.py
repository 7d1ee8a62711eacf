"""Choosing the two rosters to compare."""

from collections.abc import Callable

import streamlit as st

from core.errors import InputError
from core.model.roster import Roster
from core.paper.algorithm import trace
from core.solvers.solve import solve
from core.workspace.store import Entry
from core.workspace.work import Work
from ui.shell import cache, solving, state
from ui.text import md

# The sources of a roster, besides the ids of saved scenarios.
_OPEN = "open"
_PUBLISHED = "published"
_LOTTERY = "lottery"
_PAPER = "paper"


def choose() -> tuple[Roster | None, Roster | None]:
    """Before and after. A side that has no roster says why."""
    others = {entry.id: entry for entry in state.entries() if entry.id != state.desk().id}
    left, right = st.columns(2, gap="medium")
    with left:
        before = _side("Before", others, start=1)
    with right:
        after = _side("After", others, start=0)
    return before, after


def _side(side: str, others: dict[str, Entry], start: int) -> Roster | None:
    here = state.desk()
    scenario = here.work.scenario
    sources = _sources(here.work, others)
    source = st.selectbox(side, list(sources), start, sources.__getitem__, key=f"{side} {here.id}")
    if source == _OPEN:
        return _solved(here.work, None, side)
    if source == _PUBLISHED:
        return here.work.published
    if source == _PAPER:
        return _computed("paper roster", lambda: trace(scenario).roster)
    if source == _LOTTERY:
        return _computed("lottery roster", lambda: solve(scenario, method="lottery").roster)
    work = cache.memo(f"{side} work", (source, others[source].revision), lambda: state.load(source))
    return _solved(work, source, side) if work else None


def _sources(work: Work, others: dict[str, Entry]) -> dict[str, str]:
    sources = {_OPEN: f"{work.scenario.name} (open)"}
    sources |= {entry.id: entry.name for entry in others.values()}
    if work.published:
        sources[_PUBLISHED] = "The open scenario’s published roster"
    sources[_LOTTERY] = "A lottery for the open scenario"
    sources[_PAPER] = "Algorithm 1 for the open scenario"
    return sources


def _computed(name: str, compute: Callable[[], Roster]) -> Roster | None:
    try:
        return cache.memo(name, (state.scenario(),), compute)
    except InputError as error:
        st.warning(md(error))
        return None


def _solved(work: Work, work_id: str | None, side: str) -> Roster | None:
    """Offers to solve it, if its roster is missing or stale."""
    if not work.result or work.is_stale:
        why = "Its roster is stale: the scenario has changed since." if work.result else "It has no roster yet."
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(why)
            arguments = (work.scenario, work_id)
            st.button("Solve it now", f"solve {side}", on_click=solving.start, args=arguments, disabled=solving.busy())
    return work.result.roster if work.result else None
