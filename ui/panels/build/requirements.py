"""What rooms require of students, or students of rooms."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

import streamlit as st

from core.model.scenario import Room, Scenario, Student
from core.rules.requires import accepted
from core.words import listed
from ui.components import editing
from ui.components.room_groups import groups_and_rooms
from ui.panels.build.tags import Side
from ui.text import md

Asker = TypeVar("Asker", Room, Student)
_OTHER_SIDE: dict[Side, Side] = {"rooms": "students", "students": "rooms"}
_MOST_NAMES = 4


def show(scenario: Scenario, side: Side) -> None:
    if side == "rooms":
        names = {room: room for room in scenario.room_index}
    else:
        names = dict(zip(scenario.student_index, scenario.labels, strict=True))
    _list(scenario, side, names)
    _form(scenario, side, names)


def _members(scenario: Scenario, side: Side) -> tuple[Room, ...] | tuple[Student, ...]:
    return scenario.rooms if side == "rooms" else scenario.students


def _list(scenario: Scenario, side: Side, names: Mapping[str, str]) -> None:
    askers: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for member in _members(scenario, side):
        for requirement in member.requires.items():
            askers.setdefault(requirement, []).append(member.id)
    for number, ((tag, values), ids) in enumerate(askers.items()):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            who = listed((names[asker] for asker in ids), most=_MOST_NAMES)
            st.markdown(md(f"{who}: only {_OTHER_SIDE[side]} whose {tag} is {accepted(values)}."), width="stretch")
            lift = partial(_with_requirement, scenario, side, set(ids), tag, None)
            editing.button("Lift", lift, f"lift {side} {number}")


def _form(scenario: Scenario, side: Side, names: Mapping[str, str]) -> None:
    other_side = _OTHER_SIDE[side]
    others = _members(scenario, other_side)
    tags = sorted({tag for other in others for tag in other.tags})
    if not tags:
        st.caption(f"Give the {other_side} a tag first, on the {other_side.title()} tab.")
        return
    groups = groups_and_rooms(scenario) if side == "rooms" else {name: {asker} for asker, name in names.items()}
    with st.container(border=True):
        chosen = st.multiselect(f"These {side}", list(groups), key=f"who {side}")
        tag = st.selectbox(f"accept only {other_side} whose tag", tags, key=f"tag {side}")
        options = sorted({other.tags[tag] for other in others if tag in other.tags})
        values = tuple(st.multiselect("is one of", options, key=f"values {side} {tag}"))
        askers = {asker for name in chosen for asker in groups[name]}
        add = partial(_with_requirement, scenario, side, askers, tag, values)
        editing.button("Add the rule", add, f"add {side}", disabled=not (chosen and values))


def _with_requirement(
    scenario: Scenario, side: Side, askers: Collection[str], tag: str, values: tuple[str, ...] | None
) -> Scenario:
    """None lifts the requirement."""

    def changed(member: Asker) -> Asker:
        if member.id not in askers:
            return member
        requires = dict(member.requires)
        requires.pop(tag, None)
        if values is not None:
            requires[tag] = values
        return replace(member, requires=requires)

    if side == "rooms":
        return replace(scenario, rooms=tuple(changed(room) for room in scenario.rooms))
    return replace(scenario, students=tuple(changed(student) for student in scenario.students))
