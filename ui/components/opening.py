"""Opening an example on another page."""

from dataclasses import dataclass, field
from secrets import token_hex

import streamlit as st

from core.model.scenario import Scenario
from core.solvers.result import Result
from core.workspace.work import Work
from ui.browser.variation import Variation
from ui.shell import navigation, state

_STEPS_VISIT = "steps visit"


@dataclass(frozen=True)
class StepsVisit:
    """The Step through page starts over, with new widgets, for each visit."""

    scenario: Scenario
    start: Variation = field(default_factory=Variation)
    key: str = field(default_factory=lambda: token_hex(4))


def open_in(page: str, scenario: Scenario, result: Result | None = None, start: Variation | None = None) -> None:
    """A callback: open a copy as a scenario of its own, unless it is open already, and go to a page."""
    if scenario != state.scenario():
        state.workspace().open_new(Work(scenario, result))
    elif result:
        state.workspace().put_result(result)
    st.session_state[_STEPS_VISIT] = StepsVisit(state.scenario(), start or Variation())
    navigation.go(page)


def steps_visit() -> StepsVisit:
    """It lasts until the scenario changes, or an example is opened. A tab's first begins as the address says."""
    visit: StepsVisit | None = st.session_state.get(_STEPS_VISIT)
    if visit is None or visit.scenario is not state.scenario():
        visit = StepsVisit(state.scenario(), Variation() if visit else Variation.from_query(st.query_params))
        st.session_state[_STEPS_VISIT] = visit
    return visit


def buttons(scenario: Scenario, key: str, result: Result | None = None, start: Variation | None = None) -> None:
    can_step = all(room.capacity == 2 for room in scenario.rooms) and not scenario.requests
    pages = ("build", "steps", "envy") if can_step else ("build", "envy")
    with st.container(horizontal=True):
        for page in pages:
            label = f"Open in {navigation.PAGES[page]}"
            st.button(label, f"{key} {page}", on_click=open_in, args=(page, scenario, result, start))
