"""Forms for the rules on who shares with whom."""

import streamlit as st

from core import limits
from core.model.numbers import Number, exact
from core.model.scenario import Habit, Scenario
from core.policies import guesses
from core.policies.roommates import Acceptance, OwnKind
from core.policies.selection import Selection
from core.rules.within import Within
from ui.panels.policies import student_fields

_USUAL_SPREAD = 2.0
_WEIGHT_STEP = 0.5
_ABOUT_WEIGHT = "In the same points as room values. It guides the choice among fair rosters, and forbids nothing."


def opt_in(scenario: Scenario, old: OwnKind | None) -> OwnKind | None:
    first_tag = old.tag if old else guesses.tag_meaning(scenario, "students", "gender")
    first_set = old.students.where[0] if old else guesses.set_about(scenario.students, guesses.OPTING_IN)
    tag = student_fields.tag(scenario, "Roommates have the same", first_tag)
    opted_in = student_fields.condition(scenario, "Except among students whose", first_set)
    if tag and opted_in and tag == opted_in.tag:
        st.info("Choose the tag that says who opted in, which is not the one that roommates share.")
        return None
    return OwnKind(Selection((opted_in,), all_but=True), tag) if tag and opted_in else None


def with_their_own(scenario: Scenario, old: OwnKind | None) -> OwnKind | None:
    who = student_fields.who(scenario, old.students if old else None)
    tag = student_fields.tag(scenario, "Share only with students of the same", old.tag if old else None)
    return OwnKind(who, tag) if who and tag else None


def alike(scenario: Scenario, old: tuple[str] | None) -> tuple[str] | None:
    tag = student_fields.tag(scenario, "Roommates must have the same", old[0] if old else None)
    return (tag,) if tag else None


def alike_in_suite(scenario: Scenario, old: tuple[str] | None) -> tuple[str] | None:
    tag = student_fields.tag(scenario, "Everyone in a suite must have the same", old[0] if old else None)
    if all(room.suite is None for room in scenario.expanded.rooms):
        st.warning("No room is in a suite yet, so this does nothing until you put rooms into suites.")
    return (tag,) if tag else None


def within(scenario: Scenario, old: tuple[str, str] | None) -> tuple[str, str] | None:
    tag = student_fields.tag(
        scenario, "Roommates must be close in", old[0] if old else guesses.tag_about(scenario.students, "age")
    )
    first = float(old[1]) if old else _USUAL_SPREAD
    most = st.number_input("The greatest and the least differ by at most", 0.0, float(limits.VALUE), first, 1.0, "%g")
    return next(iter(Within.split({tag: exact(most)}))) if tag else None


def acceptance(scenario: Scenario, old: Acceptance | None) -> Acceptance | None:
    who = student_fields.who(scenario, old.students if old else None)
    mates = student_fields.who(scenario, old.mates if old else None, "Whom they accept", "Accept only roommates whose")
    return Acceptance(who, mates) if who and mates else None


def mix(scenario: Scenario, old: Habit | None) -> Habit | None:
    tag = student_fields.tag(scenario, "Spread over the rooms", old.tag if old else None)
    weight = _weight("Points lost for each two roommates who are the same", old.weight if old else 1)
    return Habit(tag, weight=weight, mix=True) if tag else None


def _weight(question: str, first: Number) -> Number:
    return exact(
        st.number_input(question, 0.0, float(limits.VALUE), float(first), _WEIGHT_STEP, "%g", help=_ABOUT_WEIGHT)
    )


def habit(scenario: Scenario, old: Habit | None) -> Habit | None:
    tag = student_fields.tag(scenario, "Habit", old.tag if old else None)
    if tag is None:
        return None
    first = old if old and old.tag == tag else Habit(tag, guesses.scale(student_fields.answers(scenario)[tag]))
    scale: list[str] = []
    has_order = st.toggle("The answers have an order, such as early to late", bool(first.scale), f"has order {first}")
    if has_order:
        labels = student_fields.answer_labels(scenario, tag, first.scale)
        question = "Pick the answers in order, from one end to the other"
        scale = st.multiselect(question, list(labels), first.scale, labels.__getitem__, select_all=False, wrap=True)
    weight = _weight(
        "Points lost for each step apart" if has_order else "Points lost when roommates differ", first.weight
    )
    return None if has_order and len(scale) <= 1 else Habit(tag, tuple(scale), weight)
