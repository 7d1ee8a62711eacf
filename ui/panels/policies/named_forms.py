"""Forms for the rules that name students. Each returns a clause."""

import streamlit as st

from core.model.scenario import Scenario
from ui.panels.policies import student_fields

Ids = tuple[str, ...]


def pin(scenario: Scenario, old: Ids | None) -> Ids | None:
    student = student_fields.one(scenario, "Pin", old[0] if old else None)
    index = scenario.room_index[old[1]] if old else None
    room = st.selectbox("to room", list(scenario.room_index), index, placeholder="Type a room")
    return (student, room) if student and room else None


def separation(scenario: Scenario, old: Ids | None) -> Ids | None:
    first = student_fields.one(scenario, "Separate", old[0] if old else None)
    second = student_fields.one(scenario, "from", old[1] if old else None)
    return (first, second) if first and second else None


def group(scenario: Scenario, old: Ids | None) -> Ids | None:
    members = student_fields.several(scenario, "These students share one room", old or ())
    st.caption("Choose two or more. If beds run out, they wait together.")
    return tuple(members) if len(members) > 1 else None
