"""Forms for the rules that name students."""

import streamlit as st

from core.model.scenario import Scenario
from core.policies.named import Group, Pin, Separation
from ui.panels.build.policies import student_fields


def pin(scenario: Scenario, old: Pin | None) -> Pin | None:
    student = student_fields.one(scenario, "Pin", old.student if old else None)
    index = scenario.room_index[old.room] if old else None
    room = st.selectbox("to room", list(scenario.room_index), index, placeholder="Type a room")
    return Pin(student, room) if student and room else None


def separation(scenario: Scenario, old: Separation | None) -> Separation | None:
    first = student_fields.one(scenario, "Separate", old.pair[0] if old else None)
    second = student_fields.one(scenario, "from", old.pair[1] if old else None)
    return Separation((first, second)) if first and second else None


def group(scenario: Scenario, old: Group | None) -> Group | None:
    members = student_fields.several(scenario, "These students share one room", old.members if old else ())
    st.caption("Choose two or more. If beds run out, they wait together.")
    return Group(tuple(members)) if len(members) > 1 else None
