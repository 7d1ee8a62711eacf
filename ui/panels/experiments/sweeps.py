"""The tab that runs a sweep."""

import streamlit as st

from core.errors import InputError
from core.lab.sweep import MOST_STUDENTS, VARIABLES, Setting
from core.progress import Progress
from core.workspace.experiments import SWEEP, Sweep, run_sweep
from ui.components.pickers import SHAPES
from ui.panels.experiments import lab_job, sweep_results
from ui.shell import state

_SUGGESTED_VALUES = {
    "students": "6, 10, 14, 18",
    "capacity": "2, 3, 4, 6",
    "degree": "0.5, 1, 2, 4",
    "agreement": "0, 0.3, 0.6, 1",
}


def show(is_open: bool) -> None:
    """The form is there even while its tab is closed, so that it keeps its values."""
    _form()
    done = state.workspace().outcome(SWEEP)
    if is_open and done:
        if len(done.rows) < done.planned:
            st.warning(f"This sweep was stopped after {len(done.rows):,} of its {done.planned:,} scenarios.")
        sweep_results.show(done.rows, done.variable)
    else:
        st.info(
            "A sweep draws seeded random scenarios, and solves each one for all four notions. You get how often each "
            "can be met, what fairness costs, how the methods compare, and which cases of Algorithm 1 fire."
        )


def _form() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        variable = st.selectbox("Vary", VARIABLES, list(VARIABLES).index("agreement"), VARIABLES.__getitem__, width=230)
        typed = st.text_input("over these values", _SUGGESTED_VALUES[variable], width=200)
        trials = st.number_input("Scenarios for each", min_value=2, max_value=1000, value=15, width=160)
        with st.popover("What stays fixed"):
            base = _fixed_setting()
            seconds = st.number_input("Seconds for each solve", min_value=0.1, max_value=60.0, value=2.0, step=1.0)

        def run(progress: Progress) -> Sweep | None:
            return run_sweep(base, variable, _numbers(typed, variable), trials, seconds, progress)

        lab_job.button("Run the sweep", SWEEP, run)


def _fixed_setting() -> Setting:
    return Setting(
        students=st.number_input(VARIABLES["students"], min_value=2, max_value=MOST_STUDENTS, value=12),
        capacity=st.number_input(VARIABLES["capacity"], min_value=1, max_value=20, value=2),
        degree=st.number_input(VARIABLES["degree"], min_value=0.0, max_value=20.0, value=2.0, step=0.5),
        agreement=st.slider(VARIABLES["agreement"], min_value=0.0, max_value=1.0, value=0.5, step=0.1),
        shape=st.selectbox("Friendships", SHAPES, list(SHAPES).index("random"), SHAPES.__getitem__),
        friend_weight=st.number_input("A friend is worth (rooms are worth 0 to 10)", 0, 100, value=3),
        seed=st.number_input("First seed", min_value=0),
    )


def _numbers(typed: str, variable: str) -> list[float]:
    try:
        return [float(part) for part in typed.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"The values must be numbers, such as {_SUGGESTED_VALUES[variable]}.") from None
