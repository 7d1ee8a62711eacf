"""Forms for the rules on who shares with whom."""

import streamlit as st

from core import limits
from core.model.numbers import exact
from core.model.scenario import Habit, Scenario
from core.policies import guesses
from core.policies.roommates import Acceptance, Alike, HabitMatch, OptIn
from ui.panels.build.policies import student_fields

_WEIGHT_STEP = 0.5
_ABOUT_WEIGHT = "In the same points as room values. It guides the choice among fair rosters, and forbids nothing."


def opt_in(scenario: Scenario, old: OptIn | None) -> OptIn | None:
    first_tag = old.tag if old else guesses.tag_about(scenario.students, guesses.GENDER)
    first_set = old.opted_in if old else guesses.set_about(scenario.students, guesses.OPTING_IN)
    tag = student_fields.tag(scenario, "Roommates have the same", first_tag)
    opted_in = student_fields.tag_set(scenario, "Except among students whose", first_set)
    if tag and opted_in and tag == opted_in.tag:
        st.info("Choose the tag that says who opted in, which is not the one that roommates share.")
        return None
    return OptIn.of(scenario, tag, opted_in) if tag and opted_in else None


def with_their_own(scenario: Scenario, old: OptIn | None) -> OptIn | None:
    who = student_fields.who(scenario, old.who if old else None)
    tag = student_fields.tag(scenario, "Share only with students of the same", old.tag if old else None)
    return OptIn(who, tag, None) if who and tag else None


def alike(scenario: Scenario, old: Alike | None) -> Alike | None:
    tag = student_fields.tag(scenario, "Roommates must have the same", old.tag if old else None)
    return Alike(tag) if tag else None


def alike_in_suite(scenario: Scenario, old: Alike | None) -> Alike | None:
    tag = student_fields.tag(scenario, "Everyone in a suite must have the same", old.tag if old else None)
    return Alike(tag, in_suite=True) if tag else None


def acceptance(scenario: Scenario, old: Acceptance | None) -> Acceptance | None:
    who = student_fields.who(scenario, old.who if old else None)
    mates = student_fields.tag_set(scenario, "Accept only roommates whose", old.mates if old else None)
    return Acceptance(who, mates) if who and mates else None


def habit(scenario: Scenario, old: HabitMatch | None) -> HabitMatch | None:
    tag = student_fields.tag(scenario, "Habit", old.habit.tag if old else None)
    if tag is None:
        return None
    first = (
        old.habit if old and old.habit.tag == tag else Habit(tag, guesses.scale(student_fields.answers(scenario)[tag]))
    )
    scale: list[str] = []
    has_order = st.toggle("The answers have an order, such as early to late", bool(first.scale), f"has order {first}")
    if has_order:
        labels = student_fields.answer_labels(scenario, tag, first.scale)
        question = "Pick the answers in order, from one end to the other"
        scale = st.multiselect(question, list(labels), first.scale, labels.__getitem__, select_all=False, wrap=True)
    question = "Points lost for each step apart" if has_order else "Points lost when roommates differ"
    most = float(limits.VALUE)
    weight = st.number_input(question, 0.0, most, float(first.weight), _WEIGHT_STEP, "%g", help=_ABOUT_WEIGHT)
    if has_order and len(scale) <= 1:
        return None
    return HabitMatch(Habit(tag, tuple(scale), exact(weight)))
