"""Step through: Algorithm 1, one step at a time."""

import json
from dataclasses import dataclass, field
from secrets import token_hex

import streamlit as st

from core.errors import InputError
from core.paper.algorithm import run, trace
from core.paper.choices import Choices, Mistake
from core.paper.decomposition import decompose
from core.paper.matching import SMALL
from core.paper.trace import Trace
from core.words import counted
from ui import canvas, shell, state, widgets
from ui.lesson import lesson
from ui.text import file_name, md

shell.ensure()
MISTAKES: dict[Mistake | None, str] = {
    None: "Keep every rule",
    "give-best": "Give away the spared student’s best rooms",
    "ignore-favourite": "Ignore the shared favourite in Case 4",
}


@dataclass
class Setup:
    """What the learner has changed. It lasts as long as the scenario does."""

    name: str = field(default_factory=lambda: token_hex(4))
    answers: dict[int, int] = field(default_factory=dict)

    def choose(self, event: canvas.Data) -> None:
        """Later choices depended on this one, so they go back to the sensible ones."""
        earlier = {number: option for number, option in self.answers.items() if number < event["decision"]}
        self.answers = earlier | {event["decision"]: event["option"]}


controls, scenario = shell.bar("Step through"), state.scenario()
widgets.require_beds()
try:
    plain = state.memo("trace", (scenario,), lambda: trace(scenario))
except InputError as error:
    widgets.outside_the_theorem(error)
if not plain.runs:
    st.info("Every student is pinned to a room, so the algorithm has nothing to do.")
    st.stop()

# A page that opens an instance here may ask for a Tutte set, or for the step to start at.
opening = state.memo("opening", (scenario,), lambda: dict(st.session_state.pop("open steps with", {})))
key = state.memo("steps key", (scenario,), lambda: token_hex(4))
number = 0
if len(plain.runs) > 1:
    pools = [f"{counted(len(r.pool.students), 'student')} with {r.pool.name(0)}" for r in plain.runs]
    number = controls.selectbox(
        "Pool", range(len(pools)), format_func=pools.__getitem__, label_visibility="collapsed", width=220
    )
pool, tutte_set = plain.runs[number].pool, None
small = len(pool.friends) <= SMALL

with controls.popover("Try it yourself", icon=":material/science:"):
    too_large = None if small else f"For up to {SMALL} beds."
    open_search = st.toggle("Open up step 1: the search for the matching", disabled=not small, help=too_large)
    choosing = st.toggle("Take the “arbitrary” choices yourself", disabled=not small, help=too_large) and small
    mistake = st.radio("Break a rule on purpose", list(MISTAKES), format_func=MISTAKES.__getitem__)
    if st.toggle("Choose your own Tutte set", "tutte set" in opening, key=f"own {key}"):
        start = opening.get("tutte set", plain.runs[number].parts.tutte_set)
        vertices = range(len(pool.students))
        chosen = st.multiselect("Students in A", vertices, start, format_func=pool.name, key=f"A {key} {number}")
        try:
            tutte_set = tuple(decompose(pool.friends, chosen).tutte_set)
            st.success("That is a Tutte set, and the run now uses it.")
        except InputError as error:
            st.error(md(f"{error} The run keeps the usual set."))

setup = state.memo("setup", (scenario, number, tutte_set, open_search), Setup)


def build() -> tuple[Trace, canvas.Data]:
    runs = list(plain.runs)
    if choosing or mistake or tutte_set is not None:
        choices = Choices(lambda asked, count: min(setup.answers.get(asked, 0), count - 1)) if choosing else None
        runs[number] = run(pool, tutte_set, choices, mistake)
    traced = Trace(scenario, runs)
    data = lesson(traced, runs[number], open_search=open_search, mistake=mistake)
    return traced, data | {"name": setup.name, "version": token_hex(4), "startAt": opening.get("line")}


traced, data = state.memo("lesson", (setup.name, choosing, mistake, dict(setup.answers)), build)
with controls.popover("Export", icon=":material/download:"):
    name = scenario.name
    st.download_button(
        "Lesson that plays offline (HTML)",
        lambda: canvas.lesson_file(name, data),
        file_name(name, ".html"),
        "text/html",
    )
    st.download_button(
        "Trace (JSON)", lambda: json.dumps(traced.to_document(), indent=1), file_name(name, "-trace.json")
    )
    if st.button("See this roster on the Envy page"):
        state.put_roster(traced.roster, "paper")
        st.switch_page(shell.page("envy"))

canvas.prepare()
canvas.show("player", "player", data, "calc(100vh - 122px)", setup.choose)
