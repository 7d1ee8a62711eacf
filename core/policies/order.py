"""Policies on who goes first.

A priority for a set comes first, and points or a lottery order those of equal priority. A priority that is stated on a
student herself replaces both.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from .. import limits
from ..model.numbers import exact, shown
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
        return _with_priorities(so_far, stated, self.students.among(so_far, "students"))

    def statement(self, scenario: Scenario) -> str:
        return f"Priority {shown(self.level)} goes to {self.students.words(scenario, 'students')}."

    def notes(self, scenario: Scenario) -> Iterator[str]:
        chosen, levels = self.students.among(scenario, "students"), _levels(scenario)
        students = (one for one in scenario.students if one.id in chosen)
        if others := [one.id for one in students if one.priority or levels.get(one.id, self.level) > self.level]:
            yield f"A higher priority, or their own, still holds for {scenario.in_words(others)}."
        if any(isinstance(policy, PriorityByTag) for policy in scenario.policies):
            yield "This comes before points and lottery numbers, which order those of equal priority."


class PriorityByTag(_OfOrder, frozen=True, tag="priority by tag"):
    """A tag holds points, or a turn such as a lottery number."""

    tag: str
    first: Literal["higher", "lower"]

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        return _with_priorities(so_far, stated, self._amounts(so_far))

    def points(self, scenario: Scenario) -> dict[str, Decimal]:
        """Turns are counted back from the last, so that higher goes first."""
        amounts = self._amounts(scenario)
        last = max(amounts.values(), default=0)
        return amounts if self.first == "higher" else {student: last + 1 - turn for student, turn in amounts.items()}

    def last_turn(self, scenario: Scenario) -> Decimal:
        return max(self._amounts(scenario).values(), default=Decimal(0))

    def statement(self, scenario: Scenario) -> str:
        return f"Those with a {self.first} {scenario.tag_label(self.tag)} go first."

    def doubts(self, scenario: Scenario) -> Iterator[str]:
        amounts = self._amounts(scenario)
        unread = {one.tags.get(self.tag, "") for one in scenario.students if one.id not in amounts}
        if unclear := sorted(f"“{answer}”" for answer in unread if not says_nothing(answer)):
            yield f"No number can be read from {listed(unclear)}, so those students have no priority."
        if own := [one.id for one in scenario.students if one.priority and one.id in amounts]:
            yield (
                f"A priority of their own replaces this for {scenario.in_words(own)}. Others have up to "
                f"{shown(max(self.points(scenario).values()))}. To put a student ahead of all, use a policy."
            )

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


def _highest(sets: Iterable[Mapping[str, Decimal]]) -> dict[str, Decimal]:
    found: dict[str, Decimal] = {}
    for amounts in sets:
        found |= {student: max(amount, found.get(student, amount)) for student, amount in amounts.items()}
    return found


def _levels(scenario: Scenario) -> dict[str, Decimal]:
    policies = (policy for policy in scenario.policies if isinstance(policy, Priority))
    return _highest(dict.fromkeys(policy.students.among(scenario, "students"), policy.level) for policy in policies)


def _priorities(scenario: Scenario) -> dict[str, Decimal]:
    """Return one number for each student, in which a step of level outweighs any difference in points."""
    levels = _levels(scenario)
    points = _highest(policy.points(scenario) for policy in scenario.policies if isinstance(policy, PriorityByTag))
    if not points:
        return levels
    amounts, ladder = [Decimal(0), *points.values()], sorted({Decimal(0), *levels.values()})
    span = max(amounts) - min(amounts) + 1
    steps = {level: position - ladder.index(Decimal(0)) for position, level in enumerate(ladder)}
    return points | {student: steps[level] * span + points.get(student, 0) for student, level in levels.items()}


def _with_priorities(so_far: Scenario, stated: Scenario, students: Iterable[str]) -> Scenario:
    priorities, most = stated.whole.derived(_priorities), Decimal(limits.VALUE)

    def ranked(student: Student) -> Student:
        return replace(student, priority=exact(max(-most, min(most, priorities[student.id])), signed=True))

    with_their_own = {student.id for student in stated.students if student.priority}
    return each_student(so_far, (priorities.keys() & students) - with_their_own, ranked)
