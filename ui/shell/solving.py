"""Callbacks that start a solve from any page."""

from typing import Any

import streamlit as st

from core.workspace import solves
from core.workspace.workspace import SOLVE
from ui.shell import state

_CHOSEN = "solve options"


def remember(**options: Any) -> None:
    """What was chosen on Assign, for the buttons on other pages."""
    st.session_state[_CHOSEN] = options


def start_as_chosen(work_id: str | None = None, **options: Any) -> None:
    """With the options last seen on Assign. Before a visit there, with the aim and notion of the open roster."""
    result = state.workspace().work.result
    of_the_roster = {"aim": result.aim, "notion": result.notion} if result else {}
    start(work_id, **st.session_state.get(_CHOSEN, of_the_roster) | options)


def start(work_id: str | None = None, **options: Any) -> None:
    solves.start_solve(state.workspace(), work_id, **options)


def start_repair(**options: Any) -> None:
    solves.start_repair(state.workspace(), **options)


def busy() -> bool:
    return state.workspace().is_running(SOLVE, solves.TRADE_OFF)
