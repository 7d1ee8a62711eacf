"""Policies on rooms themselves: how few they may hold, how many of a kind, and which form a suite."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from ..model.scenario import Room, Scenario
from ..words import counted
from . import room_sets
from .policy import Policy, Reach, each_room, holders, without
from .sets import Census, Ids, TagSet, students

_BUILDING = "building"


@dataclass(frozen=True)
class LeastOccupancy(Policy):
    family = "Rooms"

    rooms: Ids
    least: int

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        minimums = holders((room.minimum, room.id) for room in census.scenario.rooms if room.minimum)
        return (cls(rooms, least) for least, rooms in minimums.items())

    def added_to(self, scenario: Scenario) -> Scenario:
        return each_room(scenario, self.rooms, lambda room: replace(room, minimum=max(room.minimum, self.least)))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return each_room(scenario, self.rooms, lambda room: replace(room, minimum=0))

    def sentence(self, scenario: Scenario) -> str:
        return f"In {room_sets.words(scenario, self.rooms)}: at least {students(self.least)} to a room, or nobody."

    def reach(self, scenario: Scenario) -> Reach:
        return _reach_of(scenario, self.rooms)

    def warnings(self, before: Scenario) -> Iterator[str]:
        if small := frozenset(room.id for room in before.rooms if room.capacity < self.least) & self.rooms:
            yield f"With fewer than {self.least} beds, {room_sets.words(before, small)} would have to stay empty."

    def notes(self, before: Scenario) -> Iterator[str]:
        if stricter := frozenset(room.id for room in before.rooms if room.minimum > self.least) & self.rooms:
            yield f"A higher minimum still holds in {room_sets.words(before, stricter)}."


@dataclass(frozen=True)
class Limit(Policy):
    family = "Rooms"

    rooms: Ids
    tag: str
    value: str
    most: int

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        limits = holders(
            ((tag, value, most), room.id)
            for room in census.scenario.rooms
            for tag, by_value in room.limits.items()
            for value, most in by_value.items()
        )
        return (cls(rooms, *limit) for limit, rooms in limits.items())

    def added_to(self, scenario: Scenario) -> Scenario:
        def limited(room: Room) -> Room:
            by_value = {**room.limits.get(self.tag, {}), self.value: min(self.most, self._earlier(room))}
            return replace(room, limits={**room.limits, self.tag: by_value})

        return each_room(scenario, self.rooms, limited)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        def freed(room: Room) -> Room:
            others = without(room.limits[self.tag], self.value)
            return replace(room, limits={**room.limits, self.tag: others} if others else without(room.limits, self.tag))

        return each_room(scenario, self.rooms, freed)

    def sentence(self, scenario: Scenario) -> str:
        amount = f"at most {students(self.most)}" if self.most else "no students"
        return f"In {room_sets.words(scenario, self.rooms)}: {amount} {self._such.words(scenario)} to a room."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self._such.among(scenario.students)), len(self.rooms))

    def warnings(self, before: Scenario) -> Iterator[str]:
        rooms = self.added_to(before).rooms
        places = sum(min(room.capacity, room.limits.get(self.tag, {}).get(self.value, room.capacity)) for room in rooms)
        if places < min(before.beds, such := self.reach(before).students):
            yield f"That leaves {counted(places, 'bed')} for {students(such)} {self._such.words(before)}."

    def notes(self, before: Scenario) -> Iterator[str]:
        if stricter := frozenset(room.id for room in before.rooms if self._earlier(room) < self.most) & self.rooms:
            yield f"A lower limit still holds in {room_sets.words(before, stricter)}."

    @property
    def _such(self) -> TagSet:
        return TagSet(self.tag, (self.value,))

    def _earlier(self, room: Room) -> int:
        return room.limits.get(self.tag, {}).get(self.value, self.most)


@dataclass(frozen=True)
class Suites(Policy):
    family = "Rooms"

    suite_of: Mapping[str, str]  # by room id

    @classmethod
    def by_tag(cls, scenario: Scenario, tag: str) -> Self:
        """Suite 1A of one building is not suite 1A of the next."""

        def name(room: Room) -> str:
            building = room.tags.get(_BUILDING, "") if tag != _BUILDING else ""
            return f"{building} {room.tags[tag]}".strip()

        return cls({room.id: name(room) for room in scenario.rooms if tag in room.tags})

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        if suite_of := {room.id: room.suite for room in census.scenario.rooms if room.suite is not None}:
            yield cls(suite_of)

    def added_to(self, scenario: Scenario) -> Scenario:
        return each_room(scenario, self.suite_of, lambda room: replace(room, suite=self.suite_of[room.id]))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return each_room(scenario, self.suite_of, lambda room: replace(room, suite=None))

    def sentence(self, scenario: Scenario) -> str:
        suites = counted(len(set(self.suite_of.values())), "suite")
        return f"{counted(len(self.suite_of), 'room is', 'rooms are')} grouped into {suites}."

    def reach(self, scenario: Scenario) -> Reach:
        return _reach_of(scenario, frozenset(self.suite_of))

    def notes(self, before: Scenario) -> Iterator[str]:
        if not before.rules.same_in_suite:
            yield "Suites change nothing until you add a rule that everyone in a suite is alike."


def _reach_of(scenario: Scenario, rooms: Ids) -> Reach:
    """A rule on rooms alone touches as many students as could live in them."""
    return Reach(min(len(scenario.students), room_sets.beds(scenario, rooms)), len(rooms))
