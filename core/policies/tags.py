"""Renaming, labelling and removing a tag. Its rules, its habit and its label go where it goes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, TypeVar

from ..errors import InputError
from ..model.scenario import Scenario
from .policy import with_rules, without

Side = Literal["students", "rooms"]
Value = TypeVar("Value")


def tags_of(scenario: Scenario, side: Side) -> list[str]:
    """Those that someone has, and then those that only a rule or a habit names."""
    students, rooms, rules = scenario.students, scenario.rooms, scenario.rules
    if side == "rooms":
        held = [tag for room in rooms for tag in room.tags]
        return list(dict.fromkeys([*held, *(tag for student in students for tag in student.requires)]))
    held = [tag for student in students for tag in student.tags]
    asked = [tag for student in students for tag in student.accepts]
    asked += [tag for room in rooms for tag in (*room.requires, *room.limits)]
    asked += [*rules.same, *rules.same_in_suite, *(habit.tag for habit in scenario.habits)]
    return list(dict.fromkeys(held + asked))


def labelled(scenario: Scenario, tag: str, label: str) -> Scenario:
    """An empty label takes the present one away."""
    others = without(scenario.tag_labels, tag)
    return replace(scenario, tag_labels={**others, tag: label} if label else others)


def renamed(scenario: Scenario, side: Side, old: str, new: str) -> Scenario:
    if new == old:
        return scenario
    if not new:
        raise InputError("A tag needs a name.")
    if new in tags_of(scenario, side):
        raise InputError(f"The {side} already have a tag “{new}”.")
    return _moved(scenario, side, old, new)


def removed(scenario: Scenario, side: Side, tag: str) -> Scenario:
    return _moved(scenario, side, tag, None)


def _moved(scenario: Scenario, side: Side, old: str, new: str | None) -> Scenario:
    def name(tag: str) -> str | None:
        return new if tag == old else tag

    def keys(setting: Mapping[str, Value]) -> dict[str, Value]:
        return {key: value for tag, value in setting.items() if (key := name(tag)) is not None}

    def items(tags: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(keys(dict.fromkeys(tags)))

    # Students and rooms may have a tag of the same name, and then they share its label.
    is_shared = old in tags_of(scenario, "rooms" if side == "students" else "students")
    labels = keys(scenario.tag_labels) | (dict(scenario.tag_labels) if is_shared else {})
    students, rooms = scenario.students, scenario.rooms
    if side == "rooms":
        students = tuple(replace(student, requires=keys(student.requires)) for student in students)
        rooms = tuple(replace(room, tags=keys(room.tags)) for room in rooms)
        return replace(scenario, students=students, rooms=rooms, tag_labels=labels)
    students = tuple(replace(student, tags=keys(student.tags), accepts=keys(student.accepts)) for student in students)
    rooms = tuple(replace(room, requires=keys(room.requires), limits=keys(room.limits)) for room in rooms)
    habits = tuple(habit._replace(tag=tag) for habit in scenario.habits if (tag := name(habit.tag)) is not None)
    moved = replace(scenario, students=students, rooms=rooms, habits=habits, tag_labels=labels)
    return with_rules(moved, same=items(scenario.rules.same), same_in_suite=items(scenario.rules.same_in_suite))
