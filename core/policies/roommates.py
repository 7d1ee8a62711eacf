"""Policies on who shares with whom."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from ..model.numbers import shown
from ..model.scenario import Habit, Scenario, Student
from ..words import listed
from .policy import Policy, Reach, StudentPolicy, clauses, each_student, holders, narrowed, with_rules, without
from .room_sets import shared_rooms
from .sets import Census, Ids, TagSet, Who, is_nearly, names

NOT_GIVEN = "(not given)"  # stands for a missing answer, which `accepts` could not otherwise name


@dataclass(frozen=True)
class Alike(Policy):
    """Those in a room, or in a suite, agree on a tag."""

    family = "Roommates"

    tag: str
    in_suite: bool = False

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        rules = census.scenario.rules
        yield from (cls(tag) for tag in dict.fromkeys(rules.same))
        yield from (cls(tag, in_suite=True) for tag in dict.fromkeys(rules.same_in_suite))

    def added_to(self, scenario: Scenario) -> Scenario:
        tags = dict.fromkeys([*getattr(scenario.rules, self._key), self.tag])
        return with_rules(scenario, **{self._key: tuple(tags)})

    def lifted_from(self, scenario: Scenario) -> Scenario:
        tags = (tag for tag in getattr(scenario.rules, self._key) if tag != self.tag)
        return with_rules(scenario, **{self._key: tuple(tags)})

    def sentence(self, scenario: Scenario) -> str:
        who = "Everyone in a suite" if self.in_suite else "Roommates"
        return f"{who} must have the same {scenario.tag_label(self.tag)}."

    def reach(self, scenario: Scenario) -> Reach:
        rooms = sum(room.suite is not None for room in scenario.rooms) if self.in_suite else shared_rooms(scenario)
        return Reach(sum(self.tag in student.tags for student in scenario.students), rooms)

    def warnings(self, before: Scenario) -> Iterator[str]:
        if self.in_suite and all(room.suite is None for room in before.rooms):
            yield "No room is in a suite yet, so this does nothing until you put rooms into suites."

    def notes(self, before: Scenario) -> Iterator[str]:
        if silent := _without_answer(before, self.tag):
            yield f"With no answer for {before.tag_label(self.tag)}, {names(before, silent)} may share with anyone."

    @property
    def _key(self) -> str:
        return "same_in_suite" if self.in_suite else "same"


@dataclass(frozen=True)
class OptIn(StudentPolicy):
    """Rooms are mixed only for those who opted in. `who` are the others: each accepts only their own value."""

    family = "Roommates"

    tag: str
    opted_in: TagSet | None  # None if the students were chosen directly

    @classmethod
    def of(cls, scenario: Scenario, tag: str, opted_in: TagSet) -> Self:
        """One who did not answer has not opted in."""
        return cls(Who.named(scenario.student_index.keys() - opted_in.among(scenario.students)), tag, opted_in)

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        scenario = census.scenario
        everyone = frozenset(scenario.student_index)
        for tag, ids in _keeping_to_their_own(scenario).items():
            opted_in = census.basis(everyone - ids)
            meant = everyone - opted_in.among(scenario.students) if opted_in else everyone
            if opted_in and opted_in.tag != tag and is_nearly(ids, meant):
                yield cls(Who(ids, meant), tag, opted_in)
            else:
                yield cls(census.who(ids), tag, None)

    def added_to(self, scenario: Scenario) -> Scenario:
        def bound(student: Student) -> Student:
            own = student.tags.get(self.tag, NOT_GIVEN)
            accepts = narrowed(student.accepts, TagSet(self.tag, (own,)))
            return replace(student, tags={**student.tags, self.tag: own}, accepts=accepts)

        if self.opted_in:
            scenario = Alike(self.tag).lifted_from(scenario)
        return each_student(scenario, self.who.ids, bound)

    def extended(self, scenario: Scenario) -> Scenario:
        """One whose answer has changed still accepts only the old one, which gives way."""
        missing = self.for_only(self.who.missing)
        extended = missing.added_to(missing.lifted_from(scenario))
        return with_rules(extended, same=scenario.rules.same)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        def freed(student: Student) -> Student:
            tags = without(student.tags, self.tag) if student.tags.get(self.tag) == NOT_GIVEN else student.tags
            return replace(student, tags=tags, accepts=without(student.accepts, self.tag))

        return each_student(scenario, self.who.ids, freed)

    def sentence(self, scenario: Scenario) -> str:
        label = scenario.tag_label(self.tag)
        if self.opted_in:
            return f"Rooms of mixed {label} are only for students {self.opted_in.words(scenario)}."
        return f"{self.who.words(scenario)} may share only with students of the same {label}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.who.ids), shared_rooms(scenario))

    def warnings(self, before: Scenario) -> Iterator[str]:
        yield from _left_alone(before, self.added_to(before), self.tag)

    def notes(self, before: Scenario) -> Iterator[str]:
        label = before.tag_label(self.tag)
        if self.opted_in and self.tag in before.rules.same:
            yield f"Mixed rooms for those who opt in replace the rule that all roommates have the same {label}."
        if self.opted_in and self.tag in before.rules.same_in_suite:
            yield f"Rooms in suites still cannot be mixed, since everyone in a suite must have the same {label}."
        if self.opted_in and (silent := _without_answer(before, self.opted_in.tag)):
            yield f"No answer counts as not opting in: {names(before, silent)}."
        if unknown := _without_answer(before, self.tag) & self.who.ids:
            yield (
                f"With no {label} on record, {names(before, unknown)} will be marked “{NOT_GIVEN}”, "
                "and may share only with others marked so."
            )

    def _meant_for(self, scenario: Scenario) -> str:
        return "who did not opt in" if self.opted_in else super()._meant_for(scenario)


@dataclass(frozen=True)
class Acceptance(StudentPolicy):
    """What some students accept in a roommate."""

    family = "Roommates"

    mates: TagSet

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        scenario = census.scenario
        told_elsewhere = _keeping_to_their_own(scenario)
        wishes = ((clause, student.id) for student in scenario.students for clause in clauses(student.accepts))
        own = ((clause, student) for clause, student in wishes if student not in told_elsewhere.get(clause.tag, ()))
        for mates, ids in holders(own).items():
            yield cls(census.who(ids), mates)

    def added_to(self, scenario: Scenario) -> Scenario:
        return each_student(scenario, self.who.ids, lambda one: replace(one, accepts=narrowed(one.accepts, self.mates)))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        tag = self.mates.tag
        return each_student(scenario, self.who.ids, lambda one: replace(one, accepts=without(one.accepts, tag)))

    def sentence(self, scenario: Scenario) -> str:
        if not self.mates.values:
            label = scenario.tag_label(self.mates.tag)
            return f"{self.who.words(scenario)} may share with nobody, since no answer for {label} is accepted."
        return f"{self.who.words(scenario)} may share only with students {self.mates.words(scenario)}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.who.ids), shared_rooms(scenario))

    def warnings(self, before: Scenario) -> Iterator[str]:
        yield from _left_alone(before, self.added_to(before), self.mates.tag)

    def notes(self, before: Scenario) -> Iterator[str]:
        tag, label = self.mates.tag, before.tag_label(self.mates.tag)
        if earlier := [one.id for one in before.students if one.id in self.who.ids and tag in one.accepts]:
            yield f"An earlier rule on {label} holds as well for {names(before, earlier)}."
        if silent := _without_answer(before, tag):
            yield f"With no answer for {label}, {names(before, silent)} would not be accepted."


@dataclass(frozen=True)
class HabitMatch(Policy):
    """Roommates had better be alike in a habit. It forbids nothing."""

    family = "Roommates"
    can_part = False

    habit: Habit

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        return map(cls, census.scenario.habits)

    def added_to(self, scenario: Scenario) -> Scenario:
        return replace(scenario, habits=(*(old for old in scenario.habits if old.tag != self.habit.tag), self.habit))

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return replace(scenario, habits=tuple(habit for habit in scenario.habits if habit != self.habit))

    def sentence(self, scenario: Scenario) -> str:
        tag, scale, weight, _ = self.habit
        points = f"{shown(weight)} {'point' if weight == 1 else 'points'}"
        cost = f"each step along {' → '.join(scale)}" if scale else "a difference"
        return f"Where possible, match roommates on {scenario.tag_label(tag)}: {cost} costs {points}."

    def reach(self, scenario: Scenario) -> Reach:
        answers = [student.tags[self.habit.tag] for student in scenario.students if self.habit.tag in student.tags]
        counting = sum(answer in self.habit.scale for answer in answers) if self.habit.scale else len(answers)
        return Reach(counting, shared_rooms(scenario))

    def notes(self, before: Scenario) -> Iterator[str]:
        tag, scale, *_ = self.habit
        if any(habit.tag == tag for habit in before.habits):
            yield f"This replaces the present matching on {before.tag_label(tag)}."
        answers = {student.tags[tag] for student in before.students if tag in student.tags}
        if scale and (left_out := sorted(answers.difference(scale))):
            yield f"Answers that are not in the order cost nothing: {listed(left_out)}."
        yield "Mutual friends, and groups kept together, are never charged for their habits."


def _keeping_to_their_own(scenario: Scenario) -> dict[str, Ids]:
    """For a tag, those who accept only their own value. If all of them have one value, it is a plain acceptance."""
    own = holders(
        (tag, student.id)
        for student in scenario.students
        for tag, values in student.accepts.items()
        if values == (student.tags.get(tag),)
    )

    def values_among(tag: str, ids: Ids) -> set[str]:
        return {scenario.students[scenario.student_index[student]].tags[tag] for student in ids}

    return {tag: ids for tag, ids in own.items() if len(values_among(tag, ids)) > 1}


def _without_answer(scenario: Scenario, tag: str) -> Ids:
    return frozenset(student.id for student in scenario.students if tag not in student.tags)


def _left_alone(before: Scenario, after: Scenario, tag: str) -> Iterator[str]:
    """A warning of those whom the change leaves with nobody that they accept."""
    answers = holders((student.tags.get(tag), student.id) for student in after.students)

    def accepts_nobody(student: Student) -> bool:
        return not any(len(answers.get(value, ())) > (value == student.tags.get(tag)) for value in student.accepts[tag])

    changed = (new for old, new in zip(before.students, after.students, strict=True) if old.accepts != new.accepts)
    if alone := [student.id for student in changed if accepts_nobody(student)]:
        yield f"{names(after, alone)} could share with nobody, and would have to live alone."
