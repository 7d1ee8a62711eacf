"""The tab that finds and shrinks scenarios with no fair roster."""

from typing import NamedTuple

import streamlit as st

from core.fairness.envy import Envy, Notion
from core.lab.counterexamples import hunt, shrink
from core.model.scenario import Scenario
from core.progress import Progress
from core.reports.standing import headline
from core.solvers.result import Result
from core.solvers.solve import solve
from ui.components import canvas, opening, pickers, tables
from ui.panels.experiments import lab_job
from ui.scenes import room_selection, roster_picture
from ui.shell import state
from ui.text import md

_OUTCOME = "hunt"
_MOST_VALUE_COLUMNS = 8
_TABLE_HEIGHT = 250
_PICTURE_HEIGHT = "max(320px, 100vh - 290px)"


class _Outcome(NamedTuple):
    sentence: str
    result: Result | None = None  # the counterexample's least unfair roster


def show(is_open: bool) -> None:
    """The form is there even while its tab is closed, so that it keeps its values."""
    _form()
    invitation = _Outcome("Search for a scenario in which no roster is fair, or shrink one that you have.")
    sentence, result = st.session_state.get(_OUTCOME, invitation)
    if not result:
        st.info(sentence)
    elif is_open:
        left, right = st.columns([3, 2], gap="medium")
        with left:
            _picture(result)
        with right:
            st.success(sentence)
            _details(result)


def _form() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        notion = pickers.notion("hunt notion")
        sizes = pickers.room_sizes("The size of each room", "3, 3", "hunt sizes")
        tries = st.number_input("Scenarios to try", min_value=10, max_value=100_000, value=3_000, step=1_000)
        seed = st.number_input("Seed", min_value=0, key="hunt seed")

        def search(progress: Progress) -> _Outcome:
            hunted = hunt(sizes, notion, tries, seed, progress=progress)
            return _outcome(hunted.sentence(), hunted.found, notion)

        lab_job.button("Search", search, _OUTCOME)
        _shrink_button("Shrink the open scenario", state.scenario(), notion)


def _shrink_button(label: str, scenario: Scenario, notion: Notion) -> None:
    def work(progress: Progress) -> _Outcome:
        shrunk = shrink(scenario, notion, progress=progress)
        return _outcome(shrunk.sentence(), shrunk.scenario, notion)

    lab_job.button(label, work, _OUTCOME, "secondary")


def _outcome(sentence: str, scenario: Scenario | None, notion: Notion) -> _Outcome:
    if scenario is None:
        return _Outcome(sentence)
    return _Outcome(sentence, solve(scenario, method="exact", notion=notion))


def _picture(result: Result) -> None:
    roster = result.roster
    first_page = room_selection.pages(roster, range(len(roster.members)))[0]
    scene = roster_picture.scene(Envy(roster), result.notion, first_page)
    canvas.prepare()
    canvas.rooms("counterexample", scene, _PICTURE_HEIGHT)
    st.caption(scene.note)


def _details(result: Result) -> None:
    scenario = result.roster.scenario
    st.write(md(headline(result)))
    valued = dict.fromkeys(key for student in scenario.students for key in student.values)
    keys = list(valued)[:_MOST_VALUE_COLUMNS]
    rows = []
    for label, student in zip(scenario.labels, scenario.students, strict=True):
        rows.append([label, *(float(student.values.get(key, 0)) for key in keys)])
    tables.table(["student", *(f"value of {key}" for key in keys)], rows, _TABLE_HEIGHT)
    with st.container(horizontal=True):
        _shrink_button("Shrink it", scenario, result.notion)
        opening.buttons(scenario, "found", result)
