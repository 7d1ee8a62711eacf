"""Choosing the two rosters to compare."""

from collections.abc import Callable

import streamlit as st

from core.errors import InputError
from core.model.roster import Roster
from core.workspace.store import short_id
from core.workspace.work import Work
from core.workspace.workspace import Workspace
from ui.components import baselines
from ui.shell import bar, solving, state
from ui.text import md, told_apart

# The sources of a roster, besides the ids of saved scenarios.
_OPEN = "open"
_PUBLISHED = "published"
_LOTTERY = "lottery"
_PAPER = "paper"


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
    source = st.selectbox(side, list(sources), start, sources.__getitem__, key=f"{side} {workspace.id}")
    if source == _OPEN:
        return _solved(workspace.work, None, side)
    if source == _PUBLISHED:
        return workspace.work.published
    if source == _PAPER:
        return _computed(lambda: baselines.trace(workspace.scenario).roster)
    if source == _LOTTERY:
        return _computed(lambda: baselines.lottery(workspace.scenario))
    if work := workspace.load(source):
        return _solved(work, source, side)
    bar.show_new_notices()
    return None


def _sources(workspace: Workspace) -> dict[str, str]:
    sources = {_OPEN: f"{workspace.scenario.name} (open)"}
    sources |= {entry.id: entry.name for entry in workspace.entries() if entry.id != workspace.id}
    if workspace.work.published:
        sources[_PUBLISHED] = "The open scenario’s published roster"
    sources[_LOTTERY] = "A lottery for the open scenario"
    sources[_PAPER] = "Algorithm 1 for the open scenario"
    return told_apart(sources, short_id)


def _computed(compute: Callable[[], Roster]) -> Roster | None:
    try:
        return compute()
    except InputError as error:
        st.warning(md(error))
        return None


def _solved(work: Work, work_id: str | None, side: str) -> Roster | None:
    """Offers to solve it, if its roster is missing or stale."""
    if not work.result or work.is_stale:
        why = "Its roster is stale: the scenario has changed since." if work.result else "It has no roster yet."
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(why)
            st.button(
                "Solve it now",
                f"solve {side}",
                on_click=solving.start_as_chosen,
                args=(work_id,),
                disabled=solving.busy(),
            )
    return work.result.roster if work.result else None
