"""The run as the learner has varied it: its player and its exports."""

import json
from dataclasses import dataclass, field
from secrets import token_hex
from typing import NamedTuple

import streamlit as st

from core.paper.algorithm import run
from core.paper.choices import Choices
from core.paper.trace import Trace
from core.pictures.lesson.build import lesson
from core.pictures.lesson.model import Lesson
from ui.browser.events import TakeOption
from ui.browser.offline import lesson_file
from ui.components import canvas, opening
from ui.panels.steps.variations import Variation
from ui.shell import cache, navigation, state
from ui.text import file_name

_SETUP = "steps setup"
_HEIGHT = "calc(100vh - 122px)"


@dataclass
class Setup:
    """The arbitrary choices that the learner has taken. The player keeps its place for as long as this lasts."""

    run: tuple[object, ...]  # what tells this run from any other
    name: str = field(default_factory=lambda: token_hex(4))
    answers: dict[int, int] = field(default_factory=dict)

    def choose(self, choice: TakeOption) -> None:
        """Later choices depended on this one, so they go back to the sensible ones."""
        self.answers = {decision: option for decision, option in self.answers.items() if decision < choice.decision}
        self.answers[choice.decision] = choice.option

    def answer(self, decision: int, options: int) -> int:
        return min(self.answers.get(decision, 0), options - 1)


class Played(NamedTuple):
    trace: Trace
    lesson: Lesson
    setup: Setup


def play(usual: Trace, variation: Variation) -> Played:
    setup = _setup(variation)
    return cache.memo("lesson", (setup.name, variation, dict(setup.answers)), lambda: _play(usual, variation, setup))


def _setup(variation: Variation) -> Setup:
    """A new one for another visit, pool, Tutte set or level of detail."""
    this_run = (opening.steps_visit().key, variation.pool, variation.tutte_set, variation.open_search)
    setup: Setup | None = st.session_state.get(_SETUP)
    if setup is None or setup.run != this_run:
        setup = Setup(this_run)
        st.session_state[_SETUP] = setup
    return setup


def _play(usual: Trace, variation: Variation, setup: Setup) -> Played:
    runs = list(usual.runs)
    if variation.choosing or variation.mistake or variation.tutte_set is not None:
        choices = Choices(setup.answer) if variation.choosing else None
        runs[variation.pool] = run(runs[variation.pool].pool, variation.tutte_set, choices, variation.mistake)
    trace = Trace(usual.scenario, runs)
    taught = lesson(
        trace,
        runs[variation.pool],
        name=setup.name,
        start_at=variation.start_at,
        open_search=variation.open_search,
        mistake=variation.mistake,
    )
    return Played(trace, taught, setup)


def exports(played: Played) -> None:
    name = played.trace.scenario.name
    with st.popover("Export", icon=":material/download:"):
        st.download_button(
            "Lesson that plays offline (HTML)",
            lambda: lesson_file(name, played.lesson),
            file_name(name, ".html"),
            "text/html",
        )
        st.download_button(
            "Trace (JSON)", lambda: json.dumps(played.trace.to_document(), indent=1), file_name(name, "-trace.json")
        )
        if st.button("See this roster on the Envy page"):
            state.workspace().put_roster(played.trace.roster, "paper")
            st.switch_page(navigation.page("envy"))


def player(played: Played) -> None:
    canvas.prepare()
    canvas.player("player", played.lesson, _HEIGHT, played.setup.choose)
