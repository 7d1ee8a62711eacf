"""Algorithm 1 on the open scenario, with nothing changed by the learner."""

import streamlit as st

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.model.scenario import Scenario
from core.paper.trace import Trace
from ui.browser.variation import NOTHING_TO_DO, pool_names
from ui.components import baselines, opening
from ui.shell import navigation
from ui.text import md

_MOST_REASONS = 10


def require(scenario: Scenario) -> Trace:
    """Ends the page, saying why, if there is nothing to step through."""
    try:
        usual = baselines.trace(scenario)
    except InputError as error:
        _outside_the_theorem(error)
        st.stop()
    if not usual.runs:
        st.info(NOTHING_TO_DO)
        st.stop()
    return usual


def pick_pool(usual: Trace) -> int:
    """The position of its run in the trace."""
    if waiting := usual.roster.waiting:
        st.caption(f"Without the {len(waiting):,} on the waiting list", width="content")
    if len(usual.runs) == 1:
        return 0
    names = pool_names(usual)
    first = min(opening.steps_visit().start.pool, len(names) - 1)
    return st.selectbox("Pool", range(len(names)), first, names.__getitem__, label_visibility="collapsed", width=220)


def _outside_the_theorem(error: InputError) -> None:
    reasons = "\n".join(f"- {md(problem)}" for problem in error.problems[:_MOST_REASONS])
    st.warning(f"This scenario is outside the paper’s theorem.\n\n{reasons}")
    with st.container(horizontal=True):
        st.button("Find its best fair roster on Assign", type="primary", on_click=navigation.go, args=("assign",))
        st.button("Step through the sample instead", on_click=opening.open_in, args=("steps", sample(FIRST)))
