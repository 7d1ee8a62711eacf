"""Opening an example on another page."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from core.model.scenario import Scenario
from core.solvers.result import Result
from core.workspace.work import Work
from ui.scenes.lesson.model import Line
from ui.shell import cache, navigation, state

_ASKED = "open steps with"


@dataclass(frozen=True)
class StepsStart:
    """How the Step through page should begin."""

    tutte_set: Sequence[int] | None = None
    line: Line | None = None


def open_in(page: str, scenario: Scenario, result: Result | None = None, start: StepsStart | None = None) -> None:
    """A callback: open a copy as a scenario of its own, unless it is open already, and go to a page."""
    if scenario != state.scenario():
        state.open_new(Work(scenario, result))
    elif result:
        state.put_result(result)
    cache.forget("opening", "steps key", "setup")
    st.session_state[_ASKED] = start
    navigation.go(page)


def take_steps_start() -> StepsStart:
    """What the last `open_in` asked for. It is given once."""
    return st.session_state.pop(_ASKED, None) or StepsStart()


def buttons(scenario: Scenario, key: str, result: Result | None = None, start: StepsStart | None = None) -> None:
    can_step = all(room.capacity == 2 for room in scenario.rooms) and not scenario.requests
    pages = ("build", "steps", "envy") if can_step else ("build", "envy")
    with st.container(horizontal=True):
        for page in pages:
            label = f"Open in {navigation.PAGES[page]}"
            st.button(label, f"{key} {page}", on_click=open_in, args=(page, scenario, result, start))
