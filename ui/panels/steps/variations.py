"""“Try it yourself”: the ways in which a learner can vary the run."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.paper.choices import Mistake
from core.paper.decomposition import decompose
from core.paper.matching import SMALL
from core.paper.trace import Run, Trace
from core.pictures.lesson.build import BROKEN_RULES
from ui.browser.variation import Variation
from ui.components import opening
from ui.text import md

_KEEP_EVERY_RULE = "Keep every rule"
_MISTAKES: dict[str, Mistake | None] = {_KEEP_EVERY_RULE: None, **{words: rule for rule, words in BROKEN_RULES.items()}}


def show(usual: Trace, pool: int) -> Variation:
    run = usual.runs[pool]
    visit = opening.steps_visit()
    start = visit.start
    too_large = len(run.pool.friends) > SMALL
    why_not = f"For up to {SMALL} beds." if too_large else None

    def toggle(label: str, is_on: bool) -> bool:
        return st.toggle(label, is_on, f"{label} {visit.key}", why_not, disabled=too_large) and not too_large

    with st.popover("Try it yourself", icon=":material/science:"):
        open_search = toggle("Open up step 1: the search for the matching", start.open_search)
        choosing = toggle("Take the “arbitrary” choices yourself", start.choosing)
        st.session_state.setdefault(_mistake_key(), BROKEN_RULES[start.mistake] if start.mistake else _KEEP_EVERY_RULE)
        mistake = _MISTAKES[st.radio("Break a rule on purpose", _MISTAKES, key=_mistake_key())]
        if mistake and usual.scenario != sample(FIRST):
            st.button("Open an example where it hurts someone", on_click=open_harmful_example, args=(mistake,))
        tutte_set = None
        if st.toggle("Choose your own Tutte set", value=start.tutte_set is not None, key=f"own {visit.key}"):
            default = run.parts.tutte_set if start.tutte_set is None else start.tutte_set
            tutte_set = _own_tutte_set(run, default, f"A {visit.key} {pool}")
    return replace(start, pool=pool, open_search=open_search, choosing=choosing, mistake=mistake, tutte_set=tutte_set)


def break_rule(mistake: Mistake) -> None:
    """A callback."""
    st.session_state[_mistake_key()] = BROKEN_RULES[mistake]


def open_harmful_example(mistake: Mistake) -> None:
    """A callback. In the first sample, each of the broken rules hurts someone."""
    opening.open_in("steps", sample(FIRST), start=Variation(mistake=mistake))


def _mistake_key() -> str:
    return f"mistake {opening.steps_visit().key}"


def _own_tutte_set(run: Run, default: Sequence[int], key: str) -> tuple[int, ...] | None:
    """None if the students chosen are not one."""
    pool = run.pool
    students = range(len(pool.students))
    default = [vertex for vertex in default if vertex in students]
    chosen = st.multiselect("Students in A", students, default, format_func=pool.name, key=key)
    try:
        parts = decompose(pool.friends, chosen)
    except InputError as error:
        st.error(md(f"{error} The run keeps the usual set."))
        return None
    st.success("That is a Tutte set, and the run now uses it.")
    return tuple(parts.tutte_set)
