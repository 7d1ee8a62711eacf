"""Policies on who goes first: priority, and the waiting list."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

from ..model.numbers import Number, plain, shown
from ..model.scenario import Scenario, Student
from ..rosters.queue import queue
from ..words import counted, shortened
from .policy import Policy, Reach, StudentPolicy, each_student, holders
from .sets import Census, Ids, names, students

QUEUE_HEADER = ("place", "student", "name", "priority", "text drawn", "ticket")


@dataclass(frozen=True)
class Priority(StudentPolicy):
    """A student has one priority. One who is in several sets keeps the highest; a named one gets just what is given."""

    family = "Priority and waiting"
    can_part = False

    level: Number

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        levels = holders((student.priority, student.id) for student in census.scenario.students if student.priority)
        higher: Ids = frozenset()
        for level in sorted(levels, reverse=True):
            yield cls(census.who(levels[level], exempt=higher), level)
            higher |= levels[level]

    def added_to(self, scenario: Scenario) -> Scenario:
        return each_student(
            scenario, self.who.ids, lambda one: one if self._keeps(one) else replace(one, priority=self.level)
        )

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return each_student(scenario, self.who.ids, lambda student: replace(student, priority=0))

    def sentence(self, scenario: Scenario) -> str:
        verb = "has" if len(self.who.ids) == 1 and not self.who.basis else "have"
        return f"{self.who.words(scenario)} {verb} priority {shown(self.level)}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.who.ids), len(scenario.rooms))

    def notes(self, before: Scenario) -> Iterator[str]:
        ranked = [one for one in before.students if one.id in self.who.ids and one.priority not in (0, self.level)]
        if keeping := [student.id for student in ranked if self._keeps(student)]:
            yield f"A higher priority still holds for {names(before, keeping)}."
        if changing := [student.id for student in ranked if not self._keeps(student)]:
            yield f"This replaces the present priority of {names(before, changing)}."

    def _keeps(self, student: Student) -> bool:
        return self.who.basis is not None and student.priority != 0 and student.priority > self.level


@dataclass(frozen=True)
class WaitingList(Policy):
    family = "Priority and waiting"
    can_part = False

    draw: str

    @classmethod
    def starting(cls, scenario: Scenario, today: date) -> Self:
        """With a draw to begin from."""
        return cls(f"{shortened(scenario.name)}, {today.isoformat()}")

    @classmethod
    def found(cls, census: Census) -> Iterator[Self]:
        if census.scenario.draw is not None:
            yield cls(census.scenario.draw)

    def added_to(self, scenario: Scenario) -> Scenario:
        return replace(scenario, draw=self.draw)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return replace(scenario, draw=None)

    def sentence(self, scenario: Scenario) -> str:
        return f"If beds run out, students wait: by priority, and then by the draw “{self.draw}”."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(scenario.students), len(scenario.rooms))

    def notes(self, before: Scenario) -> Iterator[str]:
        if (short := len(before.students) - before.beds) > 0:
            yield f"With {counted(before.beds, 'bed')}, at least {students(short)} will wait."
        if before.draw not in (None, self.draw):
            yield f"This replaces the draw “{before.draw}”, and so changes the queue."


def queue_rows(scenario: Scenario) -> list[tuple[int, str, str, int | float, str, str]]:
    """Under QUEUE_HEADER. Each ticket is the SHA-256 digest of the text drawn, so anyone can check it."""
    drawn_as = {member: min(group) for group in scenario.rules.together for member in group}
    rows = []
    for number, place in enumerate(queue(scenario), 1):
        student = scenario.students[place.student]
        text = f"{scenario.draw}:{drawn_as.get(student.id, student.id)}"
        rows.append((number, student.id, student.name or "", plain(place.priority), text, place.ticket))
    return rows
