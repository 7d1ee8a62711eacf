"""An example that arrives in the address. It is not saved until it is changed, so the address keeps it till then."""

from typing import NamedTuple

import streamlit as st

from core.errors import InputError
from core.files.links import unpacked
from core.workspace.work import Work
from ui.browser.variation import EXAMPLE
from ui.shell import state

_OPENED = "linked example"


class _Opened(NamedTuple):
    text: str
    opening: int  # the workspace's count when it was opened


def follow_link() -> None:
    workspace = state.workspace()
    text = st.query_params.get(EXAMPLE)
    opened: _Opened | None = st.session_state.get(_OPENED)
    if text is not None and (opened is None or text != opened.text):
        try:
            workspace.open_example(Work(unpacked(text)))
            opened = st.session_state[_OPENED] = _Opened(text, workspace.openings)
        except InputError as error:
            state.say(f"The link could not be opened, so this is another scenario. {error}", "error")

    if opened is None or opened.opening != workspace.openings or workspace.id:
        st.query_params.pop(EXAMPLE, None)
    elif text != opened.text:
        st.query_params[EXAMPLE] = opened.text
