"""Policies on who lives where."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from msgspec import structs

from ..model.scenario import MOST_NAMES, Room, Scenario, Student
from ..model.tags import tag_counts, unmet
from ..text import vocabulary as v
from ..text.cells import key
from ..text.genders import OPEN_TO_ALL, gender_of
from ..words import counted, listed
from .policy import Policy, as_subject, each_room, each_student, narrowed, without_answer
from .selection import Condition, Ids, Selection, as_one_condition, tagged

GIVING_WAY = 1  # the stage of a policy that excuses those whom the others keep out of its rooms


class Placement(Policy, frozen=True, tag="placement"):
    """Some students must live in some rooms, or only they may, or both."""

    students: Selection
    rooms: Selection
    must: bool = True
    only: bool = False
    shares: bool = False  # a room that is already kept for other values of the same tag is kept for these too
    gives_way: bool = False  # one whose other needs rule out all these rooms need not live in them

    @property
    def stage(self) -> int:
        return GIVING_WAY if self.gives_way else 0

    @property
    def ends_with_its_students(self) -> bool:
        """Rooms that were kept for them stay kept, until the office says otherwise."""
        return not self.only

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        bound = self.students.among(so_far, "students") - self.excused(so_far)
        if self.only:
            so_far, theirs = as_one_condition(so_far, "students", self.students)
            so_far = each_room(so_far, self.rooms.among(so_far, "rooms"), lambda room: self._kept(room, theirs))
        if self.must and bound:
            so_far, wanted = as_one_condition(so_far, "rooms", self.rooms)
            so_far = each_student(so_far, bound, lambda one: replace(one, requires=narrowed(one.requires, wanted)))
        return so_far

    def excused(self, scenario: Scenario) -> Ids:
        """Return those of its students who give way, in a scenario that is expanded at least as far as this policy."""
        if not self.gives_way:
            return frozenset()
        chosen, room_ids = self.students.among(scenario, "students"), self.rooms.among(scenario, "rooms")
        rooms = [room for room in scenario.rooms if room.id in room_ids]
        students = (one for one in scenario.students if one.id in chosen)
        return frozenset(one.id for one in students if all(unmet(one, room) or unmet(room, one) for room in rooms))

    def statement(self, scenario: Scenario) -> str:
        who, rooms = as_subject(self.students, scenario), self.rooms.words(scenario, "rooms")
        if not self.must:
            return f"Only {self.students.words(scenario, 'students')} may live in {rooms}."
        return f"{who} get {rooms}, and only they do." if self.only else f"{who} must live in {rooms}."

    def for_one(self, scenario: Scenario, student: Student) -> str:
        is_bound = self.must and student.id in self.students.among(scenario, "students")
        if not is_bound or student.id in self.excused(scenario.expanded):
            return ""
        return f"By policy, must live in {self.rooms.words(scenario, 'rooms')}"

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        rooms = self.rooms.among(scenario, "rooms")
        chosen = len(self.students.among(scenario, "students"))
        beds = sum(room.capacity for room in scenario.rooms if room.id in rooms)
        if self.must and chosen > beds:
            yield f"These rooms are too few: {_shortfall(beds, chosen)}."
        others, beds_left = len(scenario.students) - chosen, scenario.beds - beds
        if self.only and beds > chosen and others > beds_left:
            yield f"The others would be short of beds: {_shortfall(beds_left, others)}."
        as_expanded = (room for room in scenario.expanded.rooms if room.id in rooms)
        if shut := [room.id for room in as_expanded if not all(room.requires.values())]:
            yield f"Nobody could live in {listed(shut, MOST_NAMES)}: no student meets this rule and the earlier one."
        if excused := self.excused(scenario.expanded):
            yield f"None of these rooms suits the other needs of {scenario.in_words(excused)}, who may live elsewhere."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        if not self.only:
            return
        rooms = self.rooms.among(scenario, "rooms")
        beds = sum(room.capacity for room in scenario.rooms if room.id in rooms)
        if (spare := beds - len(self.students.among(scenario, "students"))) > 0:
            yield f"At least {counted(spare, 'bed')} in these rooms would stay empty."
        if (test := self.students.only_condition) and (silent := without_answer(scenario, test.tag)):
            label = scenario.tag_label(test.tag)
            yield f"With no answer for {label}, {scenario.in_words(silent)} may not live in these rooms."

    def already_kept(self, scenario: Scenario) -> list[Room]:
        """Return those of its rooms that are kept for other values of the same tag."""
        test, rooms = self.students.only_condition, self.rooms.among(scenario, "rooms")
        if test is None:
            return []
        chosen = (room for room in scenario.expanded.rooms if room.id in rooms)
        return [room for room in chosen if set(room.requires.get(test.tag, test.values)) != set(test.values)]

    def _kept(self, room: Room, theirs: Condition) -> Room:
        if not self.shares:
            return replace(room, requires=narrowed(room.requires, theirs))
        either = dict.fromkeys([*room.requires.get(theirs.tag, ()), *theirs.values])
        return replace(room, requires={**room.requires, theirs.tag: tuple(either)})


class Exclusion(Policy, frozen=True, tag="exclusion"):
    """Some students are never given some rooms."""

    students: Selection
    rooms: Selection

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        elsewhere = structs.replace(self.rooms, all_but=not self.rooms.all_but)
        return Placement(self.students, elsewhere).applied_to(so_far, stated)

    def statement(self, scenario: Scenario) -> str:
        return f"{as_subject(self.students, scenario)} must never be given {self.rooms.words(scenario, 'rooms')}."

    def for_one(self, scenario: Scenario, student: Student) -> str:
        is_bound = student.id in self.students.among(scenario, "students")
        return f"By policy, is never given {self.rooms.words(scenario, 'rooms')}" if is_bound else ""


class Designation(Policy, frozen=True, tag="designation"):
    """A room that is marked for a gender, a wing or a year takes only such students."""

    room_tag: str
    tag: str

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        answers = sorted(tag_counts(so_far.students).get(self.tag, ()))

        @cache
        def admitted(mark: str) -> Condition:
            wanted = set(map(_meaning, [mark, *re.split("[/;,]", mark)]))
            return Condition(self.tag, tuple(one for one in answers if _meaning(one) in wanted) or (mark,))

        def designated(room: Room) -> Room:
            return replace(room, requires=narrowed(room.requires, admitted(room.tags[self.room_tag])))

        marks = {room.id: room.tags[self.room_tag] for room in so_far.rooms if self.room_tag in room.tags}
        marked = {room for room, mark in marks.items() if not v.is_only(v.plain(mark), OPEN_TO_ALL)}
        return each_room(so_far, marked, designated)

    def statement(self, scenario: Scenario) -> str:
        return f"A room that is marked for one {scenario.tag_label(self.tag)} takes only such students."


class Communities(Policy, frozen=True, tag="communities"):
    """Those whose answer is the mark of some rooms live in those rooms."""

    tag: str
    room_tag: str

    @property
    def stage(self) -> int:
        return GIVING_WAY

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        for placement in self.placements(so_far):
            so_far = placement.applied_to(so_far, stated)
        return so_far

    def placements(self, scenario: Scenario) -> Iterator[Placement]:
        """Yield one for each community that has both members and rooms."""
        marks = tag_counts(scenario.rooms).get(self.room_tag, ())
        for answer in sorted({one.casefold(): one for one in tag_counts(scenario.students).get(self.tag, ())}.values()):
            if own := [mark for mark in marks if key(mark) == key(answer)]:
                yield Placement(tagged(self.tag, [answer]), tagged(self.room_tag, own), gives_way=True)

    def statement(self, scenario: Scenario) -> str:
        return f"Students live in the rooms of their {scenario.tag_label(self.tag)}, where it has any."

    def for_one(self, scenario: Scenario, student: Student) -> str:
        return "".join(placement.for_one(scenario, student) for placement in self.placements(scenario))

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        for placement in self.placements(scenario):
            yield from (f"{placement.statement(scenario)} {warning}" for warning in placement.warnings(scenario))


def _meaning(mark: str) -> str:
    return gender_of(mark) or key(mark)


def _shortfall(beds: int, students: int) -> str:
    return f"{counted(beds, 'bed')} for {counted(students, 'student')}, {students - beds:,} short"
