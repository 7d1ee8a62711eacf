"""Choosing the two rosters to compare."""

from collections.abc import Callable

import streamlit as st

from core.errors import InputError
from core.rosters.roster import Roster
from core.words import shortened
from core.workspace.history import work_at
from core.workspace.moments import Moment
from core.workspace.solves import beds_to_keep
from core.workspace.store import short_id
from core.workspace.work import Work
from core.workspace.workspace import Workspace
from ui.components import baselines
from ui.shell import bar, cache, navigation, solving, state
from ui.text import local_time, md, told_apart

# The sources of a roster, besides the ids of saved scenarios.
_OPEN = "open"
_PUBLISHED = "published"
_LOTTERY = "lottery"
_PAPER = "paper"
_AT = "at "  # before the id of a moment in the open scenario's history
_LONGEST_CHANGE = 60


def start_from(moment: Moment) -> None:
    """From a callback, before the page opens."""
    work_id = state.workspace().id
    st.session_state[f"Before {work_id}"], st.session_state[f"After {work_id}"] = _AT + moment.id, _OPEN


def choose() -> tuple[Roster | None, Roster | None]:
    """Before and after. A side that has no roster says why."""
    sources = _sources(state.workspace())
    left, right = st.columns(2, gap="medium")
    with left:
        before = _side("Before", sources, start=1)
    with right:
        after = _side("After", sources, start=0)
    return before, after


def _side(side: str, sources: dict[str, str], start: int) -> Roster | None:
    workspace = state.workspace()
    key = f"{side} {workspace.id}"
    if st.session_state.get(key) not in sources:
        st.session_state[key] = list(sources)[start]
    source = st.selectbox(side, list(sources), format_func=sources.__getitem__, key=key)
    if moment := next((one for one in workspace.work.moments if _AT + one.id == source), None):
        result = cache.memo(f"{side} moment", (source,), lambda: work_at(moment)).result
        return result.roster if result else None
    if source == _OPEN:
        return _solved(workspace.work, None, side)
    if source == _PUBLISHED:
        return workspace.work.published
    if source == _PAPER:
        return _computed(side, lambda: baselines.trace(workspace.scenario).roster)
    if source == _LOTTERY:
        return _computed(side, lambda: baselines.lottery(workspace.scenario))
    if work := workspace.load(source):
        return _solved(work, source, side)
    bar.show_new_notices()
    return None


def _sources(workspace: Workspace) -> dict[str, str]:
    sources = {_OPEN: f"{workspace.scenario.name} (open)"}
    if workspace.work.published:
        sources[_PUBLISHED] = "The open scenario’s published roster"
    sources |= {entry.id: entry.name for entry in workspace.entries() if entry.id != workspace.id}
    sources[_LOTTERY] = "A lottery for the open scenario"
    sources[_PAPER] = "Algorithm 1 for the open scenario"
    for moment in reversed(workspace.work.moments[:-1]):
        when = local_time(moment.when, st.context.timezone_offset)
        sources[_AT + moment.id] = f"{when}: {shortened(moment.text, _LONGEST_CHANGE)}"
    return told_apart(sources, lambda source: short_id(source.removeprefix(_AT)))


def _computed(side: str, compute: Callable[[], Roster]) -> Roster | None:
    """Whoever has the same room in it as in the open work has the same bed too."""
    try:
        roster, work = compute(), state.workspace().work
    except InputError as error:
        st.warning(md(error))
        return None
    inputs = (roster, work.result, work.published)
    return cache.memo(f"{side} with beds", inputs, lambda: roster.keeping_beds(*beds_to_keep(work)))


def _solved(work: Work, work_id: str | None, side: str) -> Roster | None:
    """Offers to solve it, if its roster is missing or stale."""
    if not work.result or work.is_stale:
        why = "Its roster is out of date: the scenario has changed since." if work.result else "It has no roster yet."
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(why)
            if work.published:
                st.page_link(navigation.page("assign"), label="Repair it on Assign")
                return work.result.roster if work.result else None
            st.button(
                "Solve it now",
                f"solve {side}",
                on_click=solving.start_as_chosen,
                args=(work_id,),
                disabled=solving.busy(),
            )
    return work.result.roster if work.result else None
