"""The warning for a roster that leaves the wrong students waiting."""

import streamlit as st

from core.reports import waiting
from core.solvers.result import Result
from ui.shell import cache
from ui.text import md

_MOST_FAULTS = 3


def warn_of_faults(result: Result) -> None:
    """None is sought where who waits is proved. That covers a repair, which puts published beds first."""
    if result.waiting_proved:
        return
    if faults := cache.memo("queue faults", (result,), lambda: waiting.faults(result.roster)):
        st.error(f"**This roster does not follow the queue.** {md(' '.join(faults[:_MOST_FAULTS]))}")
