"""The paper's instance (N, M, v, e, c): a scenario as flat lists of exact integers."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import TYPE_CHECKING

from .. import limits

if TYPE_CHECKING:
    from .numbers import Number
    from .scenario import Room, Scenario, Student


class Instance:
    """Students and rooms are positions in the scenario. Every value is multiplied by `scale`.

    Rooms that every student values alike share a *kind*, so `values[student][kind[room]]` is v.
    `likes[student]` maps each student she values to e > 0.
    `requires` rules see a student only through her `profile` and a room only through its `gate`.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._students, self._rooms = scenario.students, scenario.rooms
        self.n = len(self._students)
        self.capacity = [room.capacity for room in self._rooms]

        strengths = _counted_ties(scenario)
        worth = {s: Fraction(scenario.friend_weight) * Fraction(s) for s in set(strengths.values())}
        typed = {value for student in self._students for value in student.values.values()}
        self.scale = lcm(*(Fraction(number).denominator for number in [*typed, *worth.values()]))

        scaled = {strength: int(number * self.scale) for strength, number in worth.items()}
        self.likes: list[dict[int, int]] = [{} for _ in range(self.n)]
        for (a, b), strength in strengths.items():
            if e := scaled[strength]:
                self.likes[a][b] = e

        named = {key for student in self._students for key in student.values}
        keys = [(r.id if r.id in named else None, r.type if r.type in named else None) for r in self._rooms]
        self.value_class = _numbered(keys)
        self.value_class_count = max(self.value_class, default=-1) + 1
        limits.check(
            self.n * self.value_class_count, limits.VALUE_CELLS, "room values (students × differently valued rooms)"
        )
        self.values = self._value_table(list(dict.fromkeys(keys)), {v: int(Fraction(v) * self.scale) for v in typed})

        index, rules = scenario.student_index, scenario.rules
        self.pins = {index[student]: scenario.room_index[room] for student, room in rules.pins.items()}
        self.apart: dict[int, set[int]] = {}
        for first, second in rules.apart:
            self.apart.setdefault(index[first], set()).add(index[second])
            self.apart.setdefault(index[second], set()).add(index[first])
        # One column for each `same` tag: a code for the student's value, or -1 where she has none.
        self.same = [
            [c - 1 for c in _numbered([None, *(s.tags.get(t) for s in self._students)])[1:]] for t in rules.same
        ]
        self.profile = _standing(self._students, self._rooms)
        self.gate = _standing(self._rooms, self._students)
        self._fits: dict[tuple[int, int], bool] = {}
        required = any(s.requires for s in self._students) or any(r.requires for r in self._rooms)
        self.has_rules = bool(required or self.pins or self.apart or self.same)

    def _value_table(self, keys: list[tuple[str | None, str | None]], scaled: dict[Number, int]) -> list[list[int]]:
        by_id = {room: kind for kind, (room, _) in enumerate(keys) if room is not None}
        by_type: dict[str | None, list[int]] = {}
        for kind, (_, room_type) in enumerate(keys):
            by_type.setdefault(room_type, []).append(kind)
        table = []
        for student in self._students:
            row = [0] * self.value_class_count
            for key, value in student.values.items():
                for kind in by_type.get(key, ()):
                    row[kind] = scaled[value]
            for key in student.values.keys() & by_id.keys():  # a room's own entry beats its type's
                row[by_id[key]] = scaled[student.values[key]]
            table.append(row)
        return table

    def value(self, student: int, room: int) -> int:
        return self.values[student][self.value_class[room]]

    def company(self, student: int, mates: Iterable[int]) -> int:
        likes = self.likes[student]
        return sum(likes.get(mate, 0) for mate in mates)

    def real(self, amount: int) -> Fraction:
        """A scaled amount in the user's units."""
        return Fraction(amount, self.scale)

    def fits(self, student: int, room: int) -> bool:
        """Whether the two meet each other's `requires`."""
        key = (self.profile[student], self.gate[room])
        if key not in self._fits:
            person, place = self._students[student], self._rooms[room]
            self._fits[key] = not unmet(person, place) and not unmet(place, person)
        return self._fits[key]

    def allows(self, room: int, members: Collection[int]) -> bool:
        """Whether the rules let these students live in this room together. Capacity is not checked."""
        return not self.has_rules or (all(self.may_take(i, room) for i in members) and self.may_share(members))

    def may_share(self, members: Collection[int]) -> bool:
        """Whether the rules let these students live together, the room aside."""
        if self.apart and any(i in self.apart and not self.apart[i].isdisjoint(members) for i in members):
            return False
        return all(len({codes[i] for i in members} - {-1}) <= 1 for codes in self.same)

    @cached_property
    def ties(self) -> list[dict[int, int]]:
        """For each student, those tied to her in either direction, with what sharing is worth to the two together."""
        ties = [dict(likes) for likes in self.likes]
        for student, likes in enumerate(self.likes):
            for other, e in likes.items():
                ties[other][student] = ties[other].get(student, 0) + e
        return ties

    @cached_property
    def ceilings(self) -> list[int]:
        """The most that each student could have: her best room and her best company at once."""
        mates = max(self.capacity, default=1) - 1
        return [
            max(row, default=0) + sum(sorted(likes.values(), reverse=True)[:mates])
            for row, likes in zip(self.values, self.likes, strict=True)
        ]

    @cached_property
    def room_classes(self) -> list[list[int]]:
        """Rooms in groups that neither values, sizes nor rules tell apart."""
        pinned = set(self.pins.values())
        classes: dict[Hashable, list[int]] = {}
        for room, traits in enumerate(zip(self.value_class, self.capacity, self.gate, strict=True)):
            classes.setdefault(room if room in pinned else traits, []).append(room)
        return list(classes.values())

    def sort(self, student: int) -> Hashable:
        """Equal for students whom the rules cannot tell apart."""
        personal = student if student in self.apart else None
        return (self.profile[student], self.pins.get(student), personal, *(codes[student] for codes in self.same))

    def may_take(self, student: int, room: int) -> bool:
        """Whether the rules let her live there, company aside."""
        return self.pins.get(student, room) == room and self.fits(student, room)

    @cached_property
    def rooms_by_value_class(self) -> list[list[int]]:
        rooms: list[list[int]] = [[] for _ in range(self.value_class_count)]
        for room, kind in enumerate(self.value_class):
            rooms[kind].append(room)
        return rooms


def unmet(asker: Student | Room, asked: Student | Room) -> list[str]:
    """The tags that `asker` requires and `asked` does not satisfy."""
    return [tag for tag, accepted in asker.requires.items() if asked.tags.get(tag) not in accepted]


def _counted_ties(scenario: Scenario) -> dict[tuple[int, int], Number]:
    """The strength of each tie that counts, from the student who feels it."""
    index = scenario.student_index
    asked = {(index[a], index[b]): strength for a, b, strength in scenario.requests}
    for a, b, strength in scenario.friends:
        asked[index[a], index[b]] = asked[index[b], index[a]] = strength
    if scenario.one_way == "count" or not scenario.requests:
        return asked
    if scenario.one_way == "mutual":
        return {(b, a): strength for (a, b), strength in asked.items()} | asked
    return {(a, b): strength for (a, b), strength in asked.items() if (b, a) in asked}


def _standing(side: Sequence[Student] | Sequence[Room], other: Sequence[Student] | Sequence[Room]) -> list[int]:
    """Equal numbers for those of `side` whom `requires` rules cannot tell apart."""
    asked = sorted({tag for asker in other for tag in asker.requires})
    return _numbered((*map(one.tags.get, asked), *one.requires.items()) for one in side)


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    """0, 1, 2… for the distinct keys, in order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
