"""“Try it yourself”: the ways in which a learner can vary the run."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from core.errors import InputError
from core.paper.choices import Mistake
from core.paper.decomposition import decompose
from core.paper.matching import SMALL
from core.paper.trace import Run, Trace
from core.pictures.lesson.model import Line
from ui.components import opening
from ui.text import md

_MISTAKES: dict[Mistake | None, str] = {
    None: "Keep every rule",
    "give-best": "Give away the spared student’s best rooms",
    "ignore-favourite": "Ignore the shared favourite in Case 4",
}


@dataclass(frozen=True)
class Variation:
    pool: int  # the position of its run in the trace
    start_at: Line | None
    open_search: bool
    choosing: bool  # the learner takes the arbitrary choices
    mistake: Mistake | None
    tutte_set: tuple[int, ...] | None


def show(usual: Trace, pool: int) -> Variation:
    run = usual.runs[pool]
    visit = opening.steps_visit()
    start = visit.start
    too_large = len(run.pool.friends) > SMALL
    why_not = f"For up to {SMALL} beds." if too_large else None

    with st.popover("Try it yourself", icon=":material/science:"):
        open_search = st.toggle("Open up step 1: the search for the matching", disabled=too_large, help=why_not)
        choosing = st.toggle("Take the “arbitrary” choices yourself", disabled=too_large, help=why_not)
        mistake = st.radio("Break a rule on purpose", list(_MISTAKES), format_func=_MISTAKES.__getitem__)
        tutte_set = None
        if st.toggle("Choose your own Tutte set", value=start.tutte_set is not None, key=f"own {visit.key}"):
            default = run.parts.tutte_set if start.tutte_set is None else start.tutte_set
            tutte_set = _own_tutte_set(run, default, f"A {visit.key} {pool}")
    return Variation(pool, start.line, open_search, choosing and not too_large, mistake, tutte_set)


def _own_tutte_set(run: Run, default: Sequence[int], key: str) -> tuple[int, ...] | None:
    """None if the students chosen are not one."""
    pool = run.pool
    chosen = st.multiselect("Students in A", range(len(pool.students)), default, format_func=pool.name, key=key)
    try:
        parts = decompose(pool.friends, chosen)
    except InputError as error:
        st.error(md(f"{error} The run keeps the usual set."))
        return None
    st.success("That is a Tutte set, and the run now uses it.")
    return tuple(parts.tutte_set)
