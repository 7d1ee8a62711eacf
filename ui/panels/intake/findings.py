"""The scenario that the files make: its size, a preview, and the button that accepts it."""

import streamlit as st

from core.intake.report import Intake
from core.model.scenario import Scenario, Student
from core.words import counted, listed
from core.workspace.work import Work
from ui.components import tables
from ui.panels.intake.draft import Draft, replace_draft
from ui.shell import navigation, state
from ui.text import md

_MOST_ERRORS = 6
_MOST_VALUES = 6


def summary(intake: Intake) -> None:
    st.subheader("Check and import", anchor=False)
    scenario = intake.scenario
    if scenario is None:
        errors = "\n".join(f"- {md(error)}" for error in intake.errors[:_MOST_ERRORS])
        st.error(f"Nothing can be imported yet.\n\n{errors}")
        return
    sizes = [
        counted(len(scenario.students), "student"),
        counted(len(scenario.rooms), "room"),
        counted(scenario.beds, "bed"),
        counted(len(scenario.requests), "request"),
    ]
    if scenario.friends:
        sizes.append(counted(len(scenario.friends), "friendship"))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.success(f"Found {listed(sizes)}.")
        st.button("Import as a new scenario", type="primary", on_click=_accept, args=(scenario,))


def preview(scenario: Scenario | None) -> None:
    if scenario is None:
        return
    asked: dict[str, list[str]] = {student.id: [] for student in scenario.students}
    for request in scenario.requests:
        asked[request.a].append(scenario.labels[scenario.student_index[request.b]])
    students = [(one.id, one.name, _best_values(one), "; ".join(asked[one.id])) for one in scenario.students]
    rooms = [(room.id, room.capacity, room.type) for room in scenario.rooms]
    tables.table(("id", "name", "best room values", "asks for"), students, height=250)
    tables.table(("room", "beds", "type"), rooms, height=200)


def _best_values(student: Student) -> str:
    best_first = sorted(student.values, key=student.values.__getitem__, reverse=True)
    return "; ".join(f"{key}: {student.values[key]}" for key in best_first[:_MOST_VALUES])


def _accept(scenario: Scenario) -> None:
    state.workspace().open_new(Work(scenario))
    replace_draft(Draft())
    navigation.go("assign")
