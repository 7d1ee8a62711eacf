"""Policies that name students: pins, pairs kept apart and groups kept together."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ..errors import InputError
from ..model.scenario import Scenario
from ..words import listed
from .policy import Policy, Reach, with_rules, without
from .room_sets import shared_rooms
from .sets import Census, names


@dataclass(frozen=True)
class Pin(Policy):
    family = "Named students"

    student: str
    room: str

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        return (cls(student, room) for student, room in census.scenario.rules.pins.items())

    def added_to(self, scenario: Scenario) -> Scenario:
        return with_rules(scenario, pins={**scenario.rules.pins, self.student: self.room})

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return with_rules(scenario, pins=without(scenario.rules.pins, self.student))

    def sentence(self, scenario: Scenario) -> str:
        return f"{names(scenario, [self.student])} is pinned to {self.room}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(1, 1)

    def notes(self, before: Scenario) -> Iterator[str]:
        if (earlier := before.rules.pins.get(self.student, self.room)) != self.room:
            yield f"This replaces their pin to {earlier}."


@dataclass(frozen=True)
class Separation(Policy):
    family = "Named students"

    pair: tuple[str, str]

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        return map(cls, census.scenario.rules.apart)

    def added_to(self, scenario: Scenario) -> Scenario:
        if len(set(self.pair)) == 1:
            raise InputError("Choose two different students.")
        return with_rules(scenario, apart=(*self.lifted_from(scenario).rules.apart, self.pair))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return with_rules(scenario, apart=tuple(pair for pair in scenario.rules.apart if set(pair) != set(self.pair)))

    def sentence(self, scenario: Scenario) -> str:
        return f"{names(scenario, self.pair)} must be kept apart."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.pair), shared_rooms(scenario))


@dataclass(frozen=True)
class Group(Policy):
    family = "Named students"

    members: tuple[str, ...]

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        return map(cls, census.scenario.rules.together)

    def added_to(self, scenario: Scenario) -> Scenario:
        if taken := [member for group in scenario.rules.together for member in group if member in self.members]:
            raise InputError(
                f"A student can be in only one group, and there is already one with {names(scenario, taken)}. "
                "Change that group instead."
            )
        return with_rules(scenario, together=(*scenario.rules.together, self.members))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return with_rules(scenario, together=tuple(group for group in scenario.rules.together if group != self.members))

    def sentence(self, scenario: Scenario) -> str:
        labels = [scenario.labels[scenario.student_index[member]] for member in self.members]
        return f"{listed(labels, len(labels))} must share a room."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.members), sum(room.capacity >= len(self.members) for room in scenario.rooms))
