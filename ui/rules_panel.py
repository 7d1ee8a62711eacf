"""The Rules tab of the Build page."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

import streamlit as st

from core.model.scenario import Room, Rules, Scenario, Student
from core.rules.objections import accepted
from core.words import listed
from ui import editors, state, widgets
from ui.text import md

LIFTING = "To lift one, tick its row and press Delete."  # this line also keeps the grid's toolbar off the form
One = TypeVar("One", Room, Student)


def show() -> None:
    scenario = state.scenario()
    left, middle, right = st.columns(3, gap="medium")
    with left:
        st.subheader("Pins", anchor=False)
        students = dict(zip(scenario.labels, scenario.student_index, strict=True))
        rooms, rules = {room: room for room in scenario.room_index}, scenario.rules
        _pair_form("Pin", students, "to room", rooms, lambda a, b: replace(rules, pins={**rules.pins, a: b}))
        if rules.pins:
            st.caption(LIFTING)
            editors.pins()
        st.subheader("Keep apart", anchor=False)
        _pair_form("Separate", students, "from", students, lambda a, b: replace(rules, apart=(*rules.apart, (a, b))))
        if rules.apart:
            st.caption(LIFTING)
            editors.apart()
    with middle:
        st.subheader("What rooms require", anchor=False)
        _requirements(scenario, "rooms")
    with right:
        st.subheader("What students require", anchor=False)
        _requirements(scenario, "students")
        st.subheader("Roommates alike", anchor=False)
        tags = sorted({tag for student in scenario.students for tag in student.tags} | set(scenario.rules.same))
        st.session_state["same"] = list(scenario.rules.same)
        st.multiselect(
            "Roommates must have the same", tags, key="same", on_change=_set_same, placeholder="Choose a tag"
        )


def _pair_form(
    verb: str, students: dict[str, str], link: str, others: dict[str, str], added: Callable[[str, str], Rules]
) -> None:
    """The two dicts map what is shown to an id."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = students.get(st.selectbox(verb, students, None, key=f"{verb} first", placeholder="Student") or "", "")
        second = others.get(st.selectbox(link, others, None, key=f"{verb} second", placeholder="Choose") or "", "")
        widgets.change(
            "Add", lambda: replace(state.scenario(), rules=added(first, second)), verb, disabled=not (first and second)
        )


def _set_same() -> None:
    scenario = state.scenario()
    state.edit(replace(scenario, rules=replace(scenario.rules, same=tuple(st.session_state["same"]))))


def _requiring(side: tuple[One, ...], who: set[str], tag: str, values: tuple[str, ...] | None) -> tuple[One, ...]:
    """With the requirement set for those named; None lifts it."""

    def changed(one: One) -> One:
        rest = {other: ok for other, ok in one.requires.items() if other != tag}
        return replace(one, requires=rest if values is None else rest | {tag: values})

    return tuple(changed(one) if one.id in who else one for one in side)


def _requirements(scenario: Scenario, side: str) -> None:
    of_rooms = side == "rooms"
    askers, others = (scenario.rooms, scenario.students) if of_rooms else (scenario.students, scenario.rooms)
    names = dict(zip((one.id for one in askers), scenario.room_index if of_rooms else scenario.labels, strict=True))
    other_word = "students" if of_rooms else "rooms"

    def edited(who: set[str], tag: str, values: tuple[str, ...] | None) -> Scenario:
        if of_rooms:
            return replace(scenario, rooms=_requiring(scenario.rooms, who, tag, values))
        return replace(scenario, students=_requiring(scenario.students, who, tag, values))

    existing: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for one in askers:
        for requirement in one.requires.items():
            existing.setdefault(requirement, []).append(one.id)
    for k, ((tag, values), ids) in enumerate(existing.items()):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            who = listed((names[one] for one in ids), most=4)
            st.markdown(md(f"{who}: only {other_word} whose {tag} is {accepted(values)}."), width="stretch")
            widgets.change("Lift", partial(edited, set(ids), tag, None), f"lift {side} {k}")

    tags = sorted({tag for other in others for tag in other.tags})
    if not tags:
        st.caption(f"Give the {other_word} a tag first, on the {other_word.title()} tab.")
        return
    groups = widgets.room_groups(scenario) if of_rooms else {}
    groups |= {name: {one} for one, name in names.items()}
    with st.container(border=True):
        chosen = st.multiselect(f"These {side}", list(groups), key=f"who {side}")
        tag = st.selectbox(f"accept only {other_word} whose tag", tags, key=f"tag {side}")
        options = sorted({other.tags[tag] for other in others if tag in other.tags})
        values = tuple(st.multiselect("is one of", options, key=f"values {side} {tag}"))
        everyone = {one for name in chosen for one in groups[name]}
        widgets.change(
            "Add the rule", lambda: edited(everyone, tag, values), f"add {side}", disabled=not (chosen and values)
        )
