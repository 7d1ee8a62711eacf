"""Forms for the policies on who lives where, and on rooms themselves."""

import streamlit as st
from msgspec import structs

from core import limits
from core.model.scenario import Scenario
from core.policies import guesses
from core.policies.occupancy import LeastOccupancy, Limit, LowerBunks, Suite, SuitesByTag
from core.policies.placement import Communities, Designation, Exclusion, Placement
from core.policies.price import PriceCeiling
from core.policies.selection import Condition, Selection
from core.text import vocabulary
from ui.panels.policies import room_field, student_fields

_USUAL_MINIMUM = 2
_SHARING = {False: "Only students who meet both rules", True: "Students who meet either rule"}
_FROM_A_TAG, _ONE_SUITE = "All at once, from a tag", "One suite"


def assistants(scenario: Scenario, old: None) -> Placement | None:
    return _ready_made(scenario, guesses.ASSISTANT)


def accessible(scenario: Scenario, old: None) -> Placement | None:
    return _ready_made(scenario, vocabulary.ACCESS)


def community(scenario: Scenario, old: None) -> Placement | None:
    floors = tuple(Condition(trait, ()) for trait in ("building", "floor") if trait in room_field.traits(scenario))
    return placement(
        scenario, Placement(_likely(guesses.set_about(scenario.students, guesses.COMMUNITY)), Selection(floors))
    )


def _ready_made(scenario: Scenario, topic: str) -> Placement | None:
    students, rooms = (_likely(guesses.set_about(members, topic)) for members in (scenario.students, scenario.rooms))
    return placement(scenario, Placement(students, rooms, only=True))


def _likely(guess: Condition | None) -> Selection:
    return Selection((guess,) if guess else ())


def placement(scenario: Scenario, old: Placement | None) -> Placement | None:
    old = old or Placement(Selection(), Selection())
    students, rooms = student_fields.who(scenario, old.students), room_field.show(scenario, old.rooms)
    with st.container(horizontal=True):
        must = st.checkbox("They must live there", old.must)
        only = st.checkbox("Nobody else may live there", old.only)
    gives_way = must and st.checkbox("Unless their other needs rule out all these rooms", old.gives_way)
    if not (students and rooms and (must or only)):
        return None
    policy = Placement(students, rooms, must, only, gives_way=gives_way)
    if only and (kept := policy.already_kept(scenario)):
        question = f"An earlier rule keeps {len(kept):,} of these rooms for other answers. Who may live in them?"
        tag, values = structs.astuple(students.where[0])
        would_shut = any(set(room.requires[tag]).isdisjoint(values) for room in kept)
        shares = st.radio(
            question, list(_SHARING), list(_SHARING).index(old.shares or would_shut), _SHARING.__getitem__
        )
        return structs.replace(policy, shares=shares)
    return policy


def exclusion(scenario: Scenario, old: Exclusion | None) -> Exclusion | None:
    students = student_fields.who(scenario, old.students if old else None)
    rooms = room_field.show(scenario, old.rooms if old else None)
    return Exclusion(students, rooms) if students and rooms else None


def price_ceiling(scenario: Scenario, old: PriceCeiling | None) -> PriceCeiling | None:
    ceiling = old.tag if old else guesses.tag_meaning(scenario, "students", "ceiling")
    price = old.room_tag if old else guesses.tag_meaning(scenario, "rooms", "price")
    tag = student_fields.tag(scenario, "The most that a student can pay", ceiling)
    room_tag = room_field.tag(scenario, "The price of a room", price)
    st.caption("Both must be for the same length of time. A student who gave no amount may have any room.")
    return PriceCeiling(tag, room_tag, old.readings if old else ()) if tag and room_tag else None


def designation(scenario: Scenario, old: Designation | None) -> Designation | None:
    room_tag = room_field.tag(scenario, "Rooms are marked by", old.room_tag if old else None)
    tag = student_fields.tag(scenario, "They take only students of the same", old.tag if old else None)
    st.caption("A room with no mark, or one such as Any, Mixed or Dynamic, takes anyone.")
    return Designation(room_tag, tag) if tag and room_tag else None


def communities(scenario: Scenario, old: Communities | None) -> Communities | None:
    tag = student_fields.tag(scenario, "A student’s community", old.tag if old else None)
    room_tag = room_field.tag(scenario, "A room’s community", old.room_tag if old else None)
    return Communities(tag, room_tag) if tag and room_tag else None


def minimum(scenario: Scenario, old: LeastOccupancy | None) -> LeastOccupancy | None:
    rooms = room_field.show(scenario, old.rooms if old else None)
    least = st.number_input("Each is empty, or holds at least", 0, limits.BEDS, old.least if old else _USUAL_MINIMUM)
    return LeastOccupancy(rooms, least) if rooms and least else None


def limit(scenario: Scenario, old: Limit | None) -> Limit | None:
    rooms = room_field.show(scenario, old.rooms if old else None)
    most = st.number_input("Each may hold at most", 0, limits.BEDS, old.most if old else 1)
    students = student_fields.who(scenario, old.students if old else None)
    return Limit(rooms, students, most) if rooms and students else None


def lower_bunks(scenario: Scenario, old: LowerBunks | None) -> LowerBunks | None:
    students = student_fields.who(scenario, old.students if old else None)
    room_tag = room_field.tag(scenario, "The tag that counts a room’s lower bunks", old.room_tag if old else None)
    return LowerBunks(students, room_tag) if students and room_tag else None


def suites(scenario: Scenario, old: SuitesByTag | Suite | None) -> SuitesByTag | Suite | None:
    one = old if isinstance(old, Suite) else None
    guess = old.room_tag if isinstance(old, SuitesByTag) else guesses.tag_about(scenario.rooms, vocabulary.SUITE)
    first_way = _FROM_A_TAG if guess and not one else _ONE_SUITE
    way = st.segmented_control("Make", [_FROM_A_TAG, _ONE_SUITE], default=first_way, required=True)
    st.caption("You can also type each room’s suite on Build, under Rooms.")
    if way == _FROM_A_TAG:
        tag = room_field.tag(scenario, "Rooms of one building form a suite if they have the same", guess)
        return SuitesByTag(tag) if tag else None
    name = st.text_input("Name of the suite", one.name if one else "", limits.TEXT).strip()
    rooms = room_field.show(scenario, one.rooms if one else None)
    return Suite(rooms, name) if name and rooms else None
