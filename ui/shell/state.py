"""This tab's Workspace, kept in Streamlit's session state."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from core.errors import InputError
from core.model.scenario import Scenario
from core.workspace.notices import Level, Notice
from core.workspace.workspace import Workspace

WORKSPACE = "workspace"


def workspace() -> Workspace:
    found: Workspace = st.session_state[WORKSPACE]
    return found


def start_afresh(new: Workspace) -> None:
    """Drop all that the pages remember, since it may describe work that is gone."""
    st.session_state.clear()
    st.session_state[WORKSPACE] = new


def scenario() -> Scenario:
    return workspace().scenario


def say(text: str, level: Level = "toast") -> None:
    workspace().notify(Notice("message", level, text))


@contextmanager
def refusals() -> Iterator[None]:
    """In a callback: bad input changes nothing, and is reported at the top of the page."""
    try:
        yield
    except InputError as error:
        workspace().notify(Notice("refused", "error", str(error)))
