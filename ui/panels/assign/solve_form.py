"""The button that starts a solve, and its options."""

from typing import TypedDict

import streamlit as st

from core.fairness.envy import Notion
from core.solvers.solve import TIME_LIMIT
from ui.components import editing, pickers
from ui.shell import solving, state

_AIMS = {
    "welfare": "Best for all together",
    "fairest": "Least envy",
    "priority": "Higher priority first",
    "worst-off": "The worst-off student first",
}
_ABOUT_AIMS = (
    "Every aim first seeks a fair roster. **Best for all together** then seeks the greatest welfare, less any "
    "clashes of habit. Before that, **Least envy** seeks the fewest who could gain by a swap at no loss, which also "
    "protects those who named no friend; and **Higher priority** seeks the fewest who would rather have the bed of "
    "someone of lower priority."
)
_METHODS = {
    "auto": "Automatic",
    "exact": "Exact solver only",
    "search": "Fast search only",
    "paper": "Algorithm 1 of the paper",
    "lottery": "Lottery",
}


class Options(TypedDict):
    """Those that a repair takes too."""

    notion: Notion
    time_limit: float
    seed: int


def show() -> Options:
    first_in_row = st.container(width="content")
    editing.friend_weight()
    if "aim" not in st.session_state and (result := state.workspace().work.result):
        st.session_state["aim"] = result.aim
    aim = st.selectbox(
        "Aim", _AIMS, format_func=_AIMS.__getitem__, key="aim", help=_ABOUT_AIMS, width=240, persist_state="session"
    )
    with st.popover("More options"):
        notion = pickers.notion("assign notion")
        method = st.selectbox(
            "Method", _METHODS, format_func=_METHODS.__getitem__, key="method", persist_state="session"
        )
        seconds = st.number_input(
            "Time limit in seconds",
            min_value=1.0,
            max_value=600.0,
            value=TIME_LIMIT,
            step=5.0,
            format="%g",
            key="seconds",
            persist_state="session",
        )
        repeats = "The same scenario, roster on screen, seed and time limit give the same result."
        seed = st.number_input("Seed", min_value=0, help=repeats, key="seed", persist_state="session")
    options = Options(notion=notion, time_limit=seconds, seed=seed)
    solving.remember(**options, aim=aim)
    first_in_row.button(
        "Find the best fair roster",
        type="primary",
        on_click=solving.start,
        kwargs={**options, "aim": aim, "method": method},
        disabled=solving.busy(),
    )
    return options
