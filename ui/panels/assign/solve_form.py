"""The buttons that solve, repair and publish, and their options."""

from functools import partial
from typing import TypedDict

import streamlit as st

from core.fairness.envy import Notion
from core.solvers.solve import TIME_LIMIT
from core.workspace.work import Work
from ui.components import beds, editing, pickers, publishing
from ui.shell import solving, state

_AIMS = {
    "welfare": "Best for all together",
    "fairest": "Least envy",
    "priority": "Higher priority first",
    "worst-off": "The worst-off student first",
}
_ABOUT_AIMS = (
    "Every aim first seeks a fair roster. **Best for all together** then seeks the greatest welfare, less any "
    "friction. Before that, **Least envy** seeks the fewest who could gain by a swap at no loss, which also "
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


def show(work: Work) -> Options:
    """Once a roster is published, repair leads, and solving afresh is among the further options."""
    is_blocked = solving.busy() or beds.are_short(work.scenario)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        actions = st.container(horizontal=True, width="content")
        before_popover = st.container(horizontal=True, width="content")
        more = st.popover("More options")
    with more if work.published else before_popover:
        editing.friend_weight()
        aim = _aim()
    with more:
        options, method = _further()
        allow_envy = bool(work.result) and st.checkbox(
            "In a repair, move only those who must move, even if that is less fair"
        )
    solving.remember(**options, aim=aim)
    solve = partial(solving.start, **options, aim=aim, method=method)
    repair = partial(solving.start_repair, **options, allow_envy=allow_envy)
    with actions:
        if work.published:
            about = "Moves as few students as it can, keeps your moves by hand, and gives free beds to those who wait"
            st.button("Repair the published roster", type="primary", on_click=repair, disabled=is_blocked, help=about)
            more.button(
                "Solve again from nothing", on_click=solve, disabled=is_blocked, help="It asks before it moves anyone"
            )
        else:
            st.button("Find the best fair roster", type="primary", on_click=solve, disabled=is_blocked)
            if work.is_stale:
                st.button("Repair this roster", on_click=repair, disabled=is_blocked)
        publishing.button(work)
    return options


def _aim() -> str:
    if "aim" not in st.session_state and (result := state.workspace().work.result):
        st.session_state["aim"] = result.aim
    return st.selectbox(
        "Aim", _AIMS, format_func=_AIMS.__getitem__, key="aim", help=_ABOUT_AIMS, width=240, persist_state="session"
    )


def _further() -> tuple[Options, str]:
    notion = pickers.notion("assign notion")
    method = st.selectbox("Method", _METHODS, format_func=_METHODS.__getitem__, key="method", persist_state="session")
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
    return Options(notion=notion, time_limit=seconds, seed=seed), method
