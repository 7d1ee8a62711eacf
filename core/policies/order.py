"""Policies on who goes first. A priority that is stated on a student herself replaces that of any set."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from .. import limits
from ..model.numbers import Number, exact, shown
from ..model.scenario import Scenario, Student
from ..text.cells import number, says_nothing
from ..words import listed
from .policy import Policy, as_subject, each_student
from .selection import Selection

LAST_STAGE = 2


class _OfOrder(Policy, frozen=True):
    family = "Priority and waiting"
    can_forbid = False


class Priority(_OfOrder, frozen=True, tag="priority"):
    students: Selection
    level: Decimal

    def __post_init__(self) -> None:
        exact(self.level, signed=True)

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        level = exact(self.level, signed=True)
        return _with_priorities(so_far, stated, dict.fromkeys(self.students.among(so_far, "students"), level))

    def statement(self, scenario: Scenario) -> str:
        return f"Priority {shown(self.level)} goes to {self.students.words(scenario, 'students')}."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        chosen = self.students.among(scenario, "students")
        if others := [one.id for one in scenario.expanded.students if one.id in chosen and one.priority != self.level]:
            yield f"A higher priority, or their own, still holds for {scenario.in_words(others)}."


class PriorityByTag(_OfOrder, frozen=True, tag="priority by tag"):
    """A tag holds points, or a turn such as a lottery number."""

    tag: str
    first: Literal["higher", "lower"]

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        amounts = self._amounts(stated.whole)
        if self.first == "lower":
            last = max(amounts.values(), default=0)
            amounts = {student: min(last + 1 - turn, Decimal(limits.VALUE)) for student, turn in amounts.items()}
        return _with_priorities(so_far, stated, {one: exact(amount, signed=True) for one, amount in amounts.items()})

    def statement(self, scenario: Scenario) -> str:
        return f"Those with a {self.first} {scenario.tag_label(self.tag)} go first."

    def doubts(self, scenario: Scenario) -> Iterator[str]:
        amounts = self._amounts(scenario)
        unread = {one.tags.get(self.tag, "") for one in scenario.students if one.id not in amounts}
        if unclear := sorted(f"“{answer}”" for answer in unread if not says_nothing(answer)):
            yield f"No number can be read from {listed(unclear)}, so those students have no priority."
        if own := [one.id for one in scenario.students if one.priority and one.id in amounts]:
            yield f"A priority of their own replaces this for {scenario.in_words(own)}."

    def _amounts(self, scenario: Scenario) -> dict[str, Decimal]:
        read = ((student.id, number(student.tags.get(self.tag, ""))) for student in scenario.students)
        return {student: amount for student, amount in read if amount is not None and abs(amount) <= limits.VALUE}


class Latecomers(_OfOrder, frozen=True, tag="latecomers"):
    """They keep their order among themselves. Of two such policies, those of the later go last."""

    students: Selection

    @property
    def stage(self) -> int:
        return LAST_STAGE

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        late = self.students.among(so_far, "students")
        lowest = min((one.priority for one in so_far.students if one.id not in late), default=0)
        highest_late = max((one.priority for one in so_far.students if one.id in late), default=0)
        drop = max(0, highest_late - lowest + 1)
        return each_student(so_far, late, lambda one: replace(one, priority=max(one.priority - drop, -limits.VALUE)))

    def statement(self, scenario: Scenario) -> str:
        return f"{as_subject(self.students, scenario)} came late, and so will go behind everyone else."


def _with_priorities(so_far: Scenario, stated: Scenario, levels: Mapping[str, Number]) -> Scenario:
    """One who is in several sets keeps the highest."""

    def raised(student: Student) -> Student:
        level = levels[student.id]
        return replace(student, priority=max(student.priority, level) if student.priority else level)

    with_their_own = {student.id for student in stated.students if student.priority}
    return each_student(so_far, levels.keys() - with_their_own, raised)
