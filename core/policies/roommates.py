"""Policies on who shares with whom."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from msgspec import structs

from ..model.scenario import Scenario, Student
from .policy import Policy, as_subject, each_student, narrowed, without_answer
from .selection import Condition, Selection, as_one_condition

NOT_GIVEN = "(not given)"  # stands for a missing answer, which `accepts` could not otherwise name


class _OfRoommates(Policy, frozen=True):
    family = "Roommates"
    students: Selection

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        students, bound = scenario.expanded.students, self.students.among(scenario, "students")
        holders = Counter(item for student in students for item in student.tags.items())

        def accepts_someone(student: Student, tag: str) -> bool:
            return any(holders[tag, value] > (value == student.tags.get(tag)) for value in student.accepts[tag])

        demands = ((one, tag) for one in students if one.id in bound for tag in one.accepts)
        if alone := {one.id for one, tag in demands if not accepts_someone(one, tag)}:
            yield f"{scenario.in_words(alone)} could share with nobody, and would have to live alone."


class OwnKind(_OfRoommates, frozen=True, tag="own kind"):
    """Some students share only with those who have their own value of a tag. Often they are all who did not opt in."""

    tag: str

    @property
    def opted_in(self) -> Selection | None:
        """Those whom it leaves free, if it was said that way."""
        is_said_so = self.students.all_but and (self.students.where or self.students.ids)
        return structs.replace(self.students, all_but=False) if is_said_so else None

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        def bound(student: Student) -> Student:
            own = student.tags.get(self.tag, NOT_GIVEN)
            accepts = narrowed(student.accepts, Condition(self.tag, (own,)))
            return replace(student, tags={**student.tags, self.tag: own}, accepts=accepts)

        return each_student(so_far, self.students.among(so_far, "students"), bound)

    def statement(self, scenario: Scenario) -> str:
        label = scenario.tag_label(self.tag)
        if self.opted_in:
            return f"Rooms of mixed {label} are only for {self.opted_in.words(scenario, 'students')}."
        return f"{as_subject(self.students, scenario)} may share only with students of the same {label}."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        label, opted_in = scenario.tag_label(self.tag), self.opted_in
        if opted_in and self.tag in scenario.rules.same_in_suite:
            yield f"Rooms in suites still cannot be mixed, since everyone in a suite must have the same {label}."
        if opted_in and (test := opted_in.only_condition) and (silent := without_answer(scenario, test.tag)):
            yield f"No answer counts as not opting in: {scenario.in_words(silent)}."
        if unknown := without_answer(scenario, self.tag) & self.students.among(scenario, "students"):
            yield f"With no {label} on record, {scenario.in_words(unknown)} may share only with others who have none."


class Acceptance(_OfRoommates, frozen=True, tag="acceptance"):
    """Some students accept only certain others as roommates."""

    mates: Selection

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        so_far, accepted = as_one_condition(so_far, "students", self.mates)
        bound = self.students.among(so_far, "students")
        return each_student(so_far, bound, lambda one: replace(one, accepts=narrowed(one.accepts, accepted)))

    def statement(self, scenario: Scenario) -> str:
        return f"{as_subject(self.students, scenario)} may share only with {self.mates.words(scenario, 'students')}."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        if (test := self.mates.only_condition) and (silent := without_answer(scenario, test.tag)):
            label = scenario.tag_label(test.tag)
            yield f"With no answer for {label}, {scenario.in_words(silent)} would not be accepted."
