"""The run as the learner has varied it: its player, its address and its exports."""

import json
from dataclasses import dataclass, field, replace
from functools import partial
from secrets import token_hex
from typing import NamedTuple

import streamlit as st

from core.paper.thinning import thinned
from core.paper.trace import Trace
from core.pictures.lesson.model import Lesson
from core.workspace.work import Work
from ui.browser.events import PlayerEvent, TakeOption
from ui.browser.offline import lesson_file
from ui.browser.variation import PARAMETERS, Variation
from ui.components import canvas, opening
from ui.panels.steps import variations
from ui.shell import cache, navigation, state
from ui.shell.downloads import download_button
from ui.text import file_name

_SETUP = "steps setup"
_HEIGHT = "calc(100vh - 122px)"


@dataclass
class Setup:
    """The arbitrary choices that the learner has taken. The player keeps its place for as long as this lasts."""

    visit: str
    run: tuple[object, ...]  # what tells this run from the visit's others
    answers: tuple[tuple[int, int], ...]
    name: str = field(default_factory=lambda: token_hex(4))


class Played(NamedTuple):
    trace: Trace
    lesson: Lesson
    setup: Setup
    variation: Variation


def play(usual: Trace, variation: Variation) -> Played:
    setup = _setup(variation)
    variation = replace(variation, answers=setup.answers)
    trace, lesson = cache.memo("lesson", (setup.name, variation), lambda: variation.played(usual, setup.name))
    return Played(trace, lesson, setup, variation)


def _setup(variation: Variation) -> Setup:
    """A new one for another visit, pool, Tutte set or level of detail. Only a visit's first has answers ready."""
    visit = opening.steps_visit().key
    this_run = (variation.pool, variation.tutte_set, variation.open_search)
    setup: Setup | None = st.session_state.get(_SETUP)
    if setup is None or setup.visit != visit:
        setup = Setup(visit, this_run, variation.answers)
    elif setup.run != this_run:
        setup = Setup(visit, this_run, ())
    st.session_state[_SETUP] = setup
    return setup


def exports(played: Played) -> None:
    name = played.trace.scenario.name
    with st.popover("Export", icon=":material/download:"):
        download_button(
            "Lesson that plays offline (HTML)",
            lambda: lesson_file(name, played.lesson),
            file_name(name, ".html"),
            "text/html",
        )
        download_button(
            "Trace (JSON)", lambda: json.dumps(played.trace.to_document(), indent=1), file_name(name, "-trace.json")
        )
        if st.button("See this roster on the Envy page"):
            state.workspace().put_roster(played.trace.roster, "paper")
            st.switch_page(navigation.page("envy"))
        st.caption("For one picture as SVG or TikZ, use Save beneath it.")


def player(played: Played) -> None:
    _keep_in_address(played.variation.to_query())
    link = played.variation.link(played.trace.scenario)
    canvas.prepare()
    canvas.player("player", played.lesson, _HEIGHT, partial(_handle, played), link)


def _keep_in_address(query: dict[str, str]) -> None:
    """So that a reload gives the same run. The player adds the slide."""
    for name in PARAMETERS:
        if name not in query:
            st.query_params.pop(name, None)
        elif st.query_params.get(name) != query[name]:
            st.query_params[name] = query[name]


def _handle(played: Played, event: PlayerEvent) -> None:
    variation = played.variation
    if isinstance(event, TakeOption):
        played.setup.answers = replace(variation, answers=played.setup.answers).after(event).answers
    elif event.offer == "case4-first":
        variations.break_rule(event.offer)
    elif event.offer == "thin":
        copy = Work(thinned(played.trace.runs[variation.pool].pool)).with_suffix("thinned")
        opening.open_in("steps", copy.scenario, start=Variation(pool=variation.pool, start_at="parts"))
        state.say(f"This is a copy that keeps {len(copy.scenario.friends):,} friendships, picked at random.")
    elif variation.mistake:
        variations.open_harmful_example(variation.mistake)
