"""The tab that finds and shrinks scenarios with no fair roster."""

from functools import partial

import streamlit as st

from core.fairness.envy import Envy, Notion
from core.model.scenario import Scenario
from core.pictures import room_selection, roster_picture
from core.reports.standing import headline
from core.solvers.result import Result
from core.workspace.experiments import HUNT, Counterexample, run_hunt, run_shrink
from ui.components import canvas, impossibility, opening, pickers, tables
from ui.panels.experiments import lab_job
from ui.shell import state
from ui.text import md

_MOST_VALUE_COLUMNS = 8
_TABLE_HEIGHT = 250
_PICTURE_HEIGHT = "max(320px, 100vh - 290px)"


def show(is_open: bool) -> None:
    """The form is there even while its tab is closed, so that it keeps its values."""
    _form()
    invitation = Counterexample("Search for a scenario in which no roster is fair, or shrink one that you have.", None)
    found = state.workspace().outcome(HUNT)
    sentence, result = found or invitation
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

        lab_job.button("Search", HUNT, partial(run_hunt, sizes, notion, tries, seed))
        _shrink_button("Shrink the open scenario", state.scenario(), notion)


def _shrink_button(label: str, scenario: Scenario, notion: Notion) -> None:
    lab_job.button(label, HUNT, partial(run_shrink, scenario, notion), "secondary")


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
    impossibility.show(result)
    valued = dict.fromkeys(key for student in scenario.students for key in student.values)
    keys = list(valued)[:_MOST_VALUE_COLUMNS]
    rows = []
    for label, student in zip(scenario.labels, scenario.students, strict=True):
        rows.append([label, *(float(student.values.get(key, 0)) for key in keys)])
    tables.table(["student", *(f"value of {key}" for key in keys)], rows, _TABLE_HEIGHT)
    with st.container(horizontal=True):
        _shrink_button("Shrink it", scenario, result.notion)
        opening.buttons(scenario, "found", result)
