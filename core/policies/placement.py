"""Policies on who lives where."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Self

from ..model.scenario import Room, Scenario, Student
from ..words import counted, listed, shortened
from . import room_sets
from .policy import Reach, StudentPolicy, clauses, each_room, each_student, holders, narrowed, without
from .room_sets import MARK, MARKED
from .sets import MOST_NAMES, Census, Ids, TagSet, Who, is_nearly, names, students, tag_counts

_LONGEST_MARK = 60


@dataclass(frozen=True)
class Placement(StudentPolicy):
    """Some students must live in some rooms, or only they may, or both.

    `must` becomes `requires` on the students. `only` becomes `requires` on the rooms, and needs a set by tag.
    """

    family = "Rooms"

    rooms: Ids
    must: bool = True
    only: bool = False
    shares: bool = False  # whether a room already kept for other values of the tag is kept for those too
    needs: TagSet | None = None  # what the students require of a room, once the policy is in force

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        scenario = census.scenario
        kept = holders((clause, room.id) for room in scenario.rooms for clause in clauses(room.requires))
        needed = holders((clause, one.id) for one in scenario.students for clause in clauses(one.requires))
        rooms_of = {needs: needs.among(scenario.rooms) for needs in needed}
        for basis, rooms in kept.items():
            who = Who.tagged(scenario, basis)
            halves = [needs for needs, ids in needed.items() if rooms_of[needs] == rooms and _is_for(who, needs, ids)]
            if halves:
                yield cls(who._replace(ids=needed.pop(halves[0])), rooms, only=True, needs=halves[0])
            else:
                yield cls(who, rooms, must=False, only=True)
        for needs, ids in needed.items():
            yield cls(census.who(ids), rooms_of[needs], needs=needs)

    def added_to(self, scenario: Scenario) -> Scenario:
        if self.only:
            scenario = each_room(scenario, self.rooms, self._kept)
        if not self.must or not self.who.ids:
            return scenario
        needs = self.needs or self._usable_tag(scenario)
        if needs is None:
            mark = self._new_mark(scenario)
            needs = TagSet(mark, (MARKED,))
            scenario = each_room(scenario, self.rooms, lambda room: replace(room, tags={**room.tags, mark: MARKED}))
        return each_student(scenario, self.who.ids, lambda one: replace(one, requires=narrowed(one.requires, needs)))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        if self.only and (basis := self.who.basis):
            scenario = each_room(scenario, self.rooms, lambda r: replace(r, requires=without(r.requires, basis.tag)))
        if self.needs is None:
            return scenario
        tag = self.needs.tag
        scenario = each_student(scenario, self.who.ids, lambda one: replace(one, requires=without(one.requires, tag)))
        if tag.startswith(MARK) and not any(tag in student.requires for student in scenario.students):
            scenario = each_room(scenario, self.rooms, lambda room: replace(room, tags=without(room.tags, tag)))
        return scenario

    def lifted_for(self, scenario: Scenario, ids: Ids) -> Scenario:
        """The rooms stay kept."""
        return replace(self.for_only(ids), only=False).lifted_from(scenario)

    def sentence(self, scenario: Scenario) -> str:
        who, rooms = self.who.words(scenario), room_sets.words(scenario, self.rooms)
        if not self.must and self.who.basis:
            return f"Only students {self.who.basis.words(scenario)} may live in {rooms}."
        if self.needs and not self.needs.tag.startswith(MARK):
            rooms = f"the rooms {self.needs.words(scenario)}"
        return f"{who} get {rooms}, and only they do." if self.only else f"{who} must live in {rooms}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.who.ids), len(self.rooms))

    def only_binds(self) -> Ids | None:
        return None if self.only else self.who.ids

    def warnings(self, before: Scenario) -> Iterator[str]:
        chosen, beds = len(self.who.ids), room_sets.beds(before, self.rooms)
        if self.must and chosen > beds:
            yield f"These rooms are too few: {counted(beds, 'bed')} for {students(chosen)}, {chosen - beds:,} short."
        others, left = len(before.students) - chosen, before.beds - beds
        if self.only and beds > chosen and others > left:
            shortfall = f"{counted(left, 'bed')} for {students(others)}, {others - left:,} short"
            yield f"The others would be short of beds: {shortfall}."
        if self.only and (shut := [room.id for room in self.already_kept(before) if self._is_shut(room)]):
            yield f"Nobody could live in {listed(shut, MOST_NAMES)}: no student meets this rule and the earlier one."

    def notes(self, before: Scenario) -> Iterator[str]:
        if self.only and (basis := self.who.basis):
            if (spare := room_sets.beds(before, self.rooms) - len(self.who.ids)) > 0:
                yield f"At least {counted(spare, 'bed')} in these rooms would stay empty."
            if silent := [student.id for student in before.students if basis.tag not in student.tags]:
                label = before.tag_label(basis.tag)
                yield f"With no answer for {label}, {names(before, silent)} may not live in these rooms."

    def already_kept(self, scenario: Scenario) -> list[Room]:
        """Those of its rooms that ask for other values of the same tag."""
        if not (basis := self.who.basis):
            return []
        chosen = (room for room in scenario.rooms if room.id in self.rooms)
        return [room for room in chosen if set(room.requires.get(basis.tag, basis.values)) != set(basis.values)]

    def would_shut(self, scenario: Scenario) -> bool:
        """Whether some room would be left with no answer that it accepts."""
        return any(map(self._is_shut, self.already_kept(scenario)))

    def _kept(self, room: Room) -> Room:
        basis = self.who.basis
        if basis is None:
            raise ValueError("Rooms can be kept only for a set by tag.")
        if not self.shares:
            return replace(room, requires=narrowed(room.requires, basis))
        either = dict.fromkeys([*room.requires.get(basis.tag, ()), *basis.values])
        return replace(room, requires={**room.requires, basis.tag: tuple(either)})

    def _is_shut(self, room: Room) -> bool:
        return not all(self._kept(room).requires.values())

    def _usable_tag(self, scenario: Scenario) -> TagSet | None:
        """A tag that picks out just these rooms, and on which this policy would not run into another."""
        inside = tag_counts(room for room in scenario.rooms if room.id in self.rooms)
        for tag in sorted(inside, key=lambda tag: len(inside[tag])):
            needs = TagSet(tag, tuple(sorted(inside[tag])))
            if tag.startswith(MARK) or needs.among(scenario.rooms) != self.rooms:
                continue
            if not any(self._runs_into(student, needs) for student in scenario.students):
                return needs
        return None

    def _runs_into(self, student: Student, needs: TagSet) -> bool:
        """Whether the two policies could no longer be told apart, and so lifted one at a time."""
        if needs.tag not in student.requires:
            return False
        is_the_same = set(student.requires[needs.tag]) == set(needs.values)
        return is_the_same != (student.id in self.who.ids)

    def _new_mark(self, scenario: Scenario) -> str:
        basis = self.who.basis
        whom = f"{scenario.tag_label(basis.tag)}: {', '.join(basis.values)}" if basis else self.who.words(scenario)
        stem = shortened(MARK + whom, _LONGEST_MARK)
        taken = {tag for room in scenario.rooms for tag in room.tags}
        taken |= {tag for student in scenario.students for tag in student.requires}
        return next(mark for mark in chain([stem], (f"{stem} ({n})" for n in count(2))) if mark not in taken)


@dataclass(frozen=True)
class Refusal(StudentPolicy):
    """Some students are never given some rooms."""

    family = "Rooms"

    keys: tuple[str, ...]  # ids and types

    @classmethod
    def of_rooms(cls, scenario: Scenario, who: Who, rooms: Ids) -> Self:
        """A type whose several rooms are all refused is refused as a type, so that later rooms of it are too."""
        by_type = holders((room.type, room.id) for room in scenario.rooms if room.type)
        whole = {kind for kind, ids in by_type.items() if len(ids) > 1 and ids <= rooms}
        whole -= scenario.room_index.keys() - rooms
        keys = (
            room.type if room.type and room.type in whole else room.id for room in scenario.rooms if room.id in rooms
        )
        return cls(who, tuple(dict.fromkeys(keys)))

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        refusers = holders((key, student.id) for student in census.scenario.students for key in student.refuses)
        for ids, keys in holders((ids, key) for key, ids in refusers.items()).items():
            yield cls(census.who(ids), tuple(sorted(keys)))

    def rooms(self, scenario: Scenario) -> Ids:
        keys = set(self.keys)
        return frozenset(room.id for room in scenario.rooms if room.id in keys or room.type in keys)

    def added_to(self, scenario: Scenario) -> Scenario:
        def refusing(student: Student) -> Student:
            return replace(student, refuses=tuple(dict.fromkeys([*student.refuses, *self.keys])))

        return each_student(scenario, self.who.ids, refusing)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        keys = set(self.keys)

        def relenting(student: Student) -> Student:
            return replace(student, refuses=tuple(key for key in student.refuses if key not in keys))

        return each_student(scenario, self.who.ids, relenting)

    def sentence(self, scenario: Scenario) -> str:
        rooms = (key if key in scenario.room_index else f"any room of type {key}" for key in self.keys)
        return f"{self.who.words(scenario)} must never be given {listed(rooms, MOST_NAMES, last='or')}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.who.ids), len(self.rooms(scenario)))


def _is_for(who: Who, needs: TagSet, ids: Ids) -> bool:
    """Whether the students who require some rooms are the set for which those rooms are kept."""
    return is_nearly(ids, who.meant) or (needs.tag.startswith(MARK) and ids <= who.meant)
