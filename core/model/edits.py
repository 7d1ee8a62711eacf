"""Changes to a scenario. Each returns a new one, and mends whatever referred to the part that changed."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

from .scenario import OneWay, Room, Scenario, Student, Tie


def without_students(scenario: Scenario, gone: Collection[str]) -> Scenario:
    return with_people(scenario, [student for student in scenario.students if student.id not in gone])


def with_people(scenario: Scenario, students: Iterable[Student], renamed: Mapping[str, str] | None = None) -> Scenario:
    """Replace all students. Ties, rules and places follow `renamed` ids, and go with those who are gone."""
    people = tuple(students)
    now = {student.id: student.id for student in people} | dict(renamed or {})

    def kept(ties: tuple[Tie, ...]) -> tuple[Tie, ...]:
        return tuple(Tie(now[a], now[b], strength) for a, b, strength in ties if a in now and b in now)

    pins = {now[student]: room for student, room in scenario.rules.pins.items() if student in now}
    apart = tuple((now[a], now[b]) for a, b in scenario.rules.apart if a in now and b in now)
    return replace(
        scenario,
        students=people,
        friends=kept(scenario.friends),
        requests=kept(scenario.requests),
        rules=replace(scenario.rules, pins=pins, apart=apart),
        layout={now[student]: place for student, place in scenario.layout.items() if student in now},
    )


def with_student(scenario: Scenario, changed: Student) -> Scenario:
    return replace(scenario, students=tuple(changed if s.id == changed.id else s for s in scenario.students))


def with_rooms(scenario: Scenario, rooms: Iterable[Room], renamed: Mapping[str, str] | None = None) -> Scenario:
    """Replace all rooms. Pins and values follow `renamed` ids and types; pins to rooms that are gone are lifted."""
    places, renamed = tuple(rooms), renamed or {}
    ids = {room.id for room in places}
    keys = ids | {room.type for room in places}
    gone = {key for room in scenario.rooms for key in (room.id, room.type)} - keys
    students = scenario.students
    if gone or renamed:
        students = tuple(
            replace(
                s,
                values={renamed[key]: value for key, value in s.values.items() if key in renamed}
                | {key: value for key, value in s.values.items() if key not in gone},
            )
            for s in students
        )
    pins = {s: now for s, room in scenario.rules.pins.items() if (now := renamed.get(room, room)) in ids}
    return replace(scenario, rooms=places, students=students, rules=replace(scenario.rules, pins=pins))


def with_enough_rooms(scenario: Scenario) -> Scenario:
    """Add double rooms until everyone has a bed."""
    ids = (new for k in count(len(scenario.rooms) + 1) if (new := f"Room {k}") not in scenario.room_index)
    extra = (Room(next(ids), 2) for _ in range((len(scenario.students) - scenario.beds + 1) // 2))
    return replace(scenario, rooms=(*scenario.rooms, *extra))


def resized(scenario: Scenario, rooms: Collection[str], capacity: int) -> Scenario:
    return replace(scenario, rooms=tuple(replace(r, capacity=capacity) if r.id in rooms else r for r in scenario.rooms))


def with_friendship(scenario: Scenario, a: str, b: str) -> Scenario:
    if a == b or any({tie.a, tie.b} == {a, b} for tie in scenario.friends):
        return scenario
    return replace(scenario, friends=(*scenario.friends, Tie(a, b)))


def without_tie(scenario: Scenario, a: str, b: str) -> Scenario:
    """Neither friends, nor a request either way."""
    friends, requests = (
        tuple(t for t in ties if {t.a, t.b} != {a, b}) for ties in (scenario.friends, scenario.requests)
    )
    return replace(scenario, friends=friends, requests=requests)


def with_pins(scenario: Scenario, pins: Mapping[str, str]) -> Scenario:
    return replace(scenario, rules=replace(scenario.rules, pins=dict(pins)))


def rule_changes(scenario: Scenario) -> dict[str, Callable[[], Scenario]]:
    """The one-step changes of rule that this scenario allows, in words."""
    rules = scenario.rules

    def with_rules(**changed: Any) -> Callable[[], Scenario]:
        return partial(replace, scenario, rules=replace(rules, **changed))

    found = {f"drop the same-{t} rule": with_rules(same=tuple(x for x in rules.same if x != t)) for t in rules.same}
    for tag in dict.fromkeys(tag for student in scenario.students for tag in student.tags if tag not in rules.same):
        found[f"roommates must have the same {tag}"] = with_rules(same=(*rules.same, tag))
    if rules.pins:
        found["lift all pins"] = with_rules(pins={})
    if rules.apart:
        found["drop the keep-apart pairs"] = with_rules(apart=())
    if any(room.requires for room in scenario.rooms):
        found["open every room to everyone"] = lambda: with_rooms(
            scenario, (replace(r, requires={}) for r in scenario.rooms)
        )
    if any(student.requires for student in scenario.students):
        found["drop what students require of rooms"] = lambda: with_people(
            scenario, (replace(s, requires={}) for s in scenario.students)
        )
    ways: dict[OneWay, str] = {"ignore": "ignore one-way requests", "count": "count one-way requests for the asker"}
    for way, words in (ways | {"mutual": "count one-way requests for both"}).items():
        if way != scenario.one_way and scenario.requests:
            found[words] = partial(replace, scenario, one_way=way)
    return found
