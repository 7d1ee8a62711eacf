"""Sweeps and searches share one job, so a visitor runs one at a time."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from core.progress import Progress
from ui.shell import jobs

_JOB = "lab"


def button(
    label: str, work: Callable[[Progress], object], keep_as: str, look: Literal["primary", "secondary"] = "primary"
) -> None:
    """What `work` returns is kept in the session state."""

    def keep(outcome: object) -> None:
        st.session_state[keep_as] = outcome

    st.button(label, type=look, on_click=jobs.start, args=(_JOB, work, keep), disabled=jobs.running(_JOB))
