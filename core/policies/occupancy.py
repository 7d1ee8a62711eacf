"""Policies on rooms themselves: how few they may hold, how many of a kind, and which form a suite."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated

from msgspec import Meta

from .. import limits
from ..model.scenario import MOST_NAMES, Room, Scenario
from ..words import counted, listed
from .policy import Policy, as_subject, each_room
from .selection import Selection, as_one_condition, with_mark

Headcount = Annotated[int, Meta(ge=0, le=limits.BEDS)]
_BUILDING = "building"


class LeastOccupancy(Policy, frozen=True, tag="minimum"):
    rooms: Selection
    least: Headcount

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        rooms = self.rooms.among(so_far, "rooms")
        return each_room(so_far, rooms, lambda room: replace(room, minimum=max(room.minimum, self.least)))

    def statement(self, scenario: Scenario) -> str:
        least = counted(self.least, "student")
        return f"In {self.rooms.words(scenario, 'rooms')}: at least {least} to a room, or nobody."

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        rooms = self.rooms.among(scenario, "rooms")
        if small := [room.id for room in scenario.rooms if room.id in rooms and room.capacity < self.least]:
            yield f"With fewer than {self.least} beds, {listed(small, MOST_NAMES)} would have to stay empty."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        rooms = self.rooms.among(scenario, "rooms")
        if stricter := [room.id for room in scenario.expanded.rooms if room.id in rooms and room.minimum > self.least]:
            yield f"A higher minimum still holds in {listed(stricter, MOST_NAMES)}."


class Limit(Policy, frozen=True, tag="limit"):
    rooms: Selection
    students: Selection
    most: Headcount

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        return _with_limits(so_far, self.students, dict.fromkeys(self.rooms.among(so_far, "rooms"), self.most))

    def statement(self, scenario: Scenario) -> str:
        rooms, students = self.rooms.words(scenario, "rooms"), self.students.words(scenario, "students")
        return f"In {rooms}: a room holds {f'at most {self.most}' if self.most else 'none'} of {students}."

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        rooms, such = self.rooms.among(scenario, "rooms"), len(self.students.among(scenario, "students"))
        beds = sum(min(room.capacity, self.most) if room.id in rooms else room.capacity for room in scenario.rooms)
        if beds < min(scenario.beds, such):
            yield f"That leaves {counted(beds, 'bed')} for {counted(such, 'such student')}."


class LowerBunks(Policy, frozen=True, tag="lower bunks"):
    """`room_tag` holds the number of a room's lower bunks. A room without it has no upper ones."""

    students: Selection
    room_tag: str

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        counts = ((room, room.tags.get(self.room_tag, "")) for room in so_far.rooms)
        most = {room.id: int(bunks) for room, bunks in counts if bunks.isdecimal() and int(bunks) < room.capacity}
        return _with_limits(so_far, self.students, most)

    def statement(self, scenario: Scenario) -> str:
        return f"{as_subject(self.students, scenario)} can each have a lower bunk."


class _OfSuites(Policy, frozen=True):
    def notes(self, scenario: Scenario) -> Iterator[str]:
        if not scenario.rules.same_in_suite:
            yield "Suites change nothing until you add a rule that everyone in a suite is alike."


class SuitesByTag(_OfSuites, frozen=True, tag="suites"):
    """The rooms of one building form a suite if they have the same value of a tag."""

    room_tag: str

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        rooms = self.reach(so_far, "rooms")
        return each_room(so_far, rooms, lambda room: replace(room, suite=suite_name(room, self.room_tag)))

    def statement(self, scenario: Scenario) -> str:
        return f"Rooms of one building form a suite if they have the same {scenario.tag_label(self.room_tag)}."


class Suite(_OfSuites, frozen=True, tag="suite"):
    rooms: Selection
    name: str

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        return each_room(so_far, self.reach(so_far, "rooms"), lambda room: replace(room, suite=self.name))

    def statement(self, scenario: Scenario) -> str:
        return f"The suite {self.name} is made of {self.rooms.words(scenario, 'rooms')}."


def suite_name(room: Room, tag: str) -> str:
    """Suite 1A of one building is not suite 1A of the next, so the name holds both."""
    building = room.tags.get(_BUILDING, "") if tag != _BUILDING else ""
    return f"{building} {room.tags[tag]}".strip()


def _with_limits(scenario: Scenario, students: Selection, most_by_room: Mapping[str, int]) -> Scenario:
    scenario, such = as_one_condition(scenario, "students", students)
    if len(such.values) != 1:  # the key `limits` counts each value apart
        scenario, such = with_mark(scenario, "students", students.among(scenario, "students"))
    (value,) = such.values

    def limited(room: Room) -> Room:
        earlier, most = room.limits.get(such.tag, {}), most_by_room[room.id]
        return replace(room, limits={**room.limits, such.tag: {**earlier, value: min(most, earlier.get(value, most))}})

    return each_room(scenario, most_by_room, limited)
