"""Forms for the rules on who lives where, and on rooms themselves."""

from dataclasses import replace

import streamlit as st

from core import limits
from core.model.scenario import Scenario
from core.policies import guesses
from core.policies.occupancy import LeastOccupancy, Limit, Suites
from core.policies.placement import Placement, Refusal
from core.policies.room_sets import Choice, Facet
from core.policies.sets import TagSet
from ui.panels.build.policies import room_field, student_fields
from ui.text import told_apart

_USUAL_MINIMUM = 2
_SHARING = {False: "Only students who meet both rules", True: "Students who meet either rule"}
_FROM_A_TAG, _ONE_SUITE = "All at once, from a tag", "One suite"


def assistants(scenario: Scenario, old: None) -> Placement | None:
    return _ready_made(scenario, guesses.ASSISTANT, only=True)


def accessible(scenario: Scenario, old: None) -> Placement | None:
    return _ready_made(scenario, guesses.ACCESSIBLE, only=True)


def community(scenario: Scenario, old: None) -> Placement | None:
    floors: Choice = {facet: () for facet in room_field.facets(scenario) if facet.name in ("building", "floor")}
    return _placement(scenario, None, guesses.set_about(scenario.students, guesses.COMMUNITY), floors)


def placement(scenario: Scenario, old: Placement | None) -> Placement | None:
    return _placement(scenario, old, only=old is not None and old.only)


def _ready_made(scenario: Scenario, topic: str, *, only: bool) -> Placement | None:
    rooms = guesses.set_about(scenario.rooms, topic)
    choice = {Facet(rooms.tag, is_tag=True): rooms.values} if rooms else None
    return _placement(scenario, None, guesses.set_about(scenario.students, topic), choice, only=only)


def _placement(
    scenario: Scenario,
    old: Placement | None,
    first_students: TagSet | None = None,
    first_rooms: Choice | None = None,
    *,
    only: bool = False,
) -> Placement | None:
    who = student_fields.who(scenario, old.who if old else None, first_students)
    rooms = room_field.show(scenario, old.rooms if old else frozenset(), first_rooms)
    with st.container(horizontal=True):
        must = st.checkbox("They must live there", old.must if old else True)
        only = st.checkbox("Nobody else may live there", only)
    if not (who and rooms and (must or only)):
        return None
    if only and not who.basis:
        st.info("Rooms can be kept only for students chosen by tag. Give these students a tag on the Students tab.")
        return None
    policy = Placement(who, rooms, must, only)
    if only and (kept := policy.already_kept(scenario)):
        question = f"An earlier rule keeps {len(kept):,} of these rooms for other answers. Who may live in them?"
        first = list(_SHARING).index(policy.would_shut(scenario))
        return replace(policy, shares=st.radio(question, list(_SHARING), first, _SHARING.__getitem__))
    return policy


def refusal(scenario: Scenario, old: Refusal | None) -> Refusal | None:
    who = student_fields.who(scenario, old.who if old else None)
    rooms = room_field.show(scenario, old.rooms(scenario) if old else frozenset())
    return Refusal.of_rooms(scenario, who, rooms) if who and rooms else None


def minimum(scenario: Scenario, old: LeastOccupancy | None) -> LeastOccupancy | None:
    rooms = room_field.show(scenario, old.rooms if old else frozenset())
    least = st.number_input("Each is empty, or holds at least", 1, limits.BEDS, old.least if old else _USUAL_MINIMUM)
    return LeastOccupancy(rooms, least) if rooms else None


def limit(scenario: Scenario, old: Limit | None) -> Limit | None:
    rooms = room_field.show(scenario, old.rooms if old else frozenset())
    most = st.number_input("Each may hold at most", 0, limits.BEDS, old.most if old else 1)
    tag = student_fields.tag(scenario, "Students whose", old.tag if old else None)
    if tag is None:
        return None
    first = [old.value] if old and old.tag == tag else []
    labels = student_fields.answer_labels(scenario, tag, first)
    index = list(labels).index(first[0]) if first else None
    value = st.selectbox("is", list(labels), index, labels.__getitem__, placeholder="Choose an answer")
    return Limit(rooms, tag, value, most) if rooms and value is not None else None


def suites(scenario: Scenario, old: Suites | None) -> Suites | None:
    tags = [facet.name for facet in room_field.facets(scenario) if facet.is_tag]
    guess = guesses.tag_about(scenario.rooms, guesses.SUITE)
    ways = [_FROM_A_TAG, _ONE_SUITE] if tags else [_ONE_SUITE]
    way = st.segmented_control("Make", ways, default=_FROM_A_TAG if guess and not old else _ONE_SUITE, required=True)
    st.caption("You can also type each room’s suite on the Rooms tab.")
    if way == _FROM_A_TAG:
        labels = told_apart({tag: scenario.tag_label(tag) for tag in tags}, str)
        question = "Rooms of one building form a suite if they have the same"
        tag = st.selectbox(question, tags, tags.index(guess) if guess else None, labels.__getitem__)
        return Suites.by_tag(scenario, tag) if tag else None
    name = st.text_input("Name of the suite", max_chars=limits.TEXT).strip()
    rooms = room_field.show(scenario)
    earlier = dict(old.suite_of) if old else {}
    return Suites(earlier | dict.fromkeys(rooms, name)) if name and rooms else old
