"""The button that starts a sweep or a search. A visitor runs one of them at a time."""

from collections.abc import Callable
from typing import Literal, TypeVar

import streamlit as st

from core.progress import Progress
from core.workspace.experiments import HUNT, SWEEP
from core.workspace.jobs import Kind
from ui.shell import state

T = TypeVar("T")


def button(
    label: str, kind: Kind[T], run: Callable[[Progress], T | None], look: Literal["primary", "secondary"] = "primary"
) -> None:
    workspace = state.workspace()
    st.button(label, type=look, on_click=workspace.start, args=(kind, run), disabled=workspace.is_running(SWEEP, HUNT))
