"""“Try it yourself”: the ways in which a learner can vary the run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.paper.choices import Mistake
from core.paper.decomposition import decompose
from core.paper.matching import SMALL
from core.paper.trace import Run, Trace
from core.pictures.lesson import drawn
from core.pictures.lesson.build import BROKEN_RULES
from ui.browser.variation import Variation
from ui.components import canvas, opening
from ui.shell import cache
from ui.text import md

_KEEP_EVERY_RULE = "Keep every rule"
_MENU_WIDTH = 400  # or a long message would widen it over the picture
_HEIGHT = "clamp(340px, 100vh - 240px, 90vw)"
_MISTAKES: dict[str, Mistake | None] = {_KEEP_EVERY_RULE: None, **{words: rule for rule, words in BROKEN_RULES.items()}}


class WrongSet(NamedTuple):
    """Students who are not a Tutte set."""

    students: tuple[int, ...]
    why_not: str


def show(usual: Trace, pool: int) -> tuple[Variation, WrongSet | None]:
    run = usual.runs[pool]
    visit = opening.steps_visit()
    start = visit.start
    too_large = len(run.pool.friends) > SMALL
    why_not = f"For up to {SMALL} beds." if too_large else None

    def toggle(label: str, is_on: bool) -> bool:
        return st.toggle(label, is_on, f"{label} {visit.key}", why_not, disabled=too_large) and not too_large

    with st.popover("Try it yourself", icon=":material/science:"), st.container(width=_MENU_WIDTH):
        open_search = toggle("Open up step 1: the search for the matching", start.open_search)
        choosing = toggle("Take the “arbitrary” choices yourself", start.choosing)
        st.session_state.setdefault(_mistake_key(), BROKEN_RULES[start.mistake] if start.mistake else _KEEP_EVERY_RULE)
        mistake = _MISTAKES[st.radio("Break a rule on purpose", _MISTAKES, key=_mistake_key())]
        if mistake and usual.scenario != sample(FIRST):
            st.button("Open an example where it hurts someone", on_click=open_harmful_example, args=(mistake,))
        variation = replace(
            start, pool=pool, open_search=open_search, choosing=choosing, mistake=mistake, tutte_set=None
        )
        if not st.toggle("Choose your own Tutte set", value=start.tutte_set is not None, key=f"own {visit.key}"):
            return variation, None
        default = run.parts.tutte_set if start.tutte_set is None else start.tutte_set
        chosen = _own_set(run, default, f"A {visit.key} {pool}")
        try:
            decompose(run.pool.friends, chosen, empty_beds=run.pool.empty_beds)
        except InputError as error:
            st.error(md(error))
            return variation, WrongSet(chosen, str(error))
        st.success("That is a Tutte set, and the run now uses it.")
    return replace(variation, tutte_set=chosen, start_at=start.start_at or "parts"), None


def draw_wrong_set(run: Run, wrong: WrongSet) -> None:
    """In place of the player, so that the words and the picture count the same set."""
    scene = cache.memo("wrong set", (run, wrong), lambda: drawn.without(run, wrong.students))
    clear_of_the_menu, _ = st.columns([2, 1])
    with clear_of_the_menu:
        st.error(md(f"{wrong.why_not} Change your set under Try it yourself."))
        canvas.prepare()
        canvas.rooms("wrong-set", scene, _HEIGHT)


def break_rule(mistake: Mistake) -> None:
    """A callback."""
    st.session_state[_mistake_key()] = BROKEN_RULES[mistake]


def open_harmful_example(mistake: Mistake) -> None:
    """A callback. In the first sample, each of the broken rules hurts someone."""
    opening.open_in("steps", sample(FIRST), start=Variation(mistake=mistake))


def _mistake_key() -> str:
    return f"mistake {opening.steps_visit().key}"


def _own_set(run: Run, default: Sequence[int], key: str) -> tuple[int, ...]:
    students = range(len(run.pool.students))
    default = [vertex for vertex in default if vertex in students]
    return tuple(sorted(st.multiselect("Students in A", students, default, format_func=run.pool.name, key=key)))
