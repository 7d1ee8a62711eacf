"""All the rules of one scenario, as quick questions about students and rooms by position."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING

from ..model.classes import grouped, numbered, one_of_each
from .apart import Apart
from .kinds import KINDS
from .pins import Pins
from .rule import AccessRule, MateRule

if TYPE_CHECKING:
    from ..model.scenario import Scenario


class Rulebook:
    """Pins and keep-apart pairs name individuals, and are held as lists. Every other rule sees only classes.

    Access rules cannot tell apart the students of one `student_access` class, or the rooms of one `room_access` class.
    Mate rules cannot tell apart the students of one `mate_class`.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._students, self._rooms = scenario.students, scenario.rooms
        self.in_use = [rule for rule in (kind(scenario) for kind in KINDS) if rule.is_used()]
        self.access_rules = [rule for rule in self.in_use if isinstance(rule, AccessRule)]
        self.mate_rules = [rule for rule in self.in_use if isinstance(rule, MateRule)]

        self.pins = Pins(scenario).positions()
        self.avoided = Apart(scenario).avoided
        self.student_access = _classes(
            [map(rule.student_traits, self._students) for rule in self.access_rules], len(self._students)
        )
        self.room_access = _classes(
            [map(rule.room_traits, self._rooms) for rule in self.access_rules], len(self._rooms)
        )
        self.mate_class = _classes([map(rule.traits, self._students) for rule in self.mate_rules], len(self._students))
        self._admitted: dict[tuple[int, int], bool] = {}

    def allows(self, room: int, members: Collection[int]) -> bool:
        """Whether these students may live in this room together. Capacity is not checked."""
        if not self.in_use:
            return True
        return all(self.may_take(student, room) for student in members) and self.may_share(members)

    def may_take(self, student: int, room: int) -> bool:
        """Whether she may live there, company aside."""
        return self.pins.get(student, room) == room and self.admits(student, room)

    def admits(self, student: int, room: int) -> bool:
        """Whether the access rules let her live there, pins aside."""
        classes = (self.student_access[student], self.room_access[room])
        if classes not in self._admitted:
            person, place = self._students[student], self._rooms[room]
            self._admitted[classes] = all(rule.admits(person, place) for rule in self.access_rules)
        return self._admitted[classes]

    def may_share(self, members: Collection[int]) -> bool:
        """Whether these students may live together, the room aside."""
        avoided = self.avoided
        if avoided and any(student in avoided and not avoided[student].isdisjoint(members) for student in members):
            return False
        if not self.mate_rules:
            return True
        compatible, seen = self.compatible, set[int]()
        for student in members:
            own = self.mate_class[student]
            if not seen <= compatible[own]:
                return False
            seen.add(own)
        return True

    @cached_property
    def compatible(self) -> list[set[int]]:
        """For each mate class, the classes that it may share with. It need not be among them."""
        examples = [self._students[student] for student in one_of_each(self.mate_class)]
        compatible: list[set[int]] = [set() for _ in examples]
        for first, example in enumerate(examples):
            others: Iterable[int] = range(first, len(examples))
            for rule in self.mate_rules:
                others = [second for second in others if rule.compatible(example, examples[second])]
            for second in others:
                compatible[first].add(second)
                compatible[second].add(first)
        return compatible

    def incompatible_pair(self, students: Collection[int]) -> tuple[int, int] | None:
        """Two of these whom a mate rule parts."""
        alike = grouped(students, (self.mate_class[student] for student in students))
        examples = [student for group in alike.values() for student in group[:2]]
        for first, second in combinations(examples, 2):
            if self.mate_class[second] not in self.compatible[self.mate_class[first]]:
                return first, second
        return None

    def traits(self, student: int) -> Hashable:
        """Equal for students whom no rule can tell apart."""
        named = student if student in self.avoided else None
        return (self.student_access[student], self.mate_class[student], self.pins.get(student), named)

    def room_traits(self, room: int) -> Hashable:
        """Equal for rooms that no rule can tell apart."""
        named = room if room in self._pinned_rooms else None
        return (self.room_access[room], named)

    @cached_property
    def _pinned_rooms(self) -> set[int]:
        return set(self.pins.values())

    @property
    def is_access_only(self) -> bool:
        """Whether the rules allow every swap between two rooms of one access class."""
        return len(self.in_use) == len(self.access_rules)


def _classes(traits_by_rule: list[Iterable[Hashable]], count: int) -> list[int]:
    return numbered(zip(*traits_by_rule, strict=True)) if traits_by_rule else [0] * count
