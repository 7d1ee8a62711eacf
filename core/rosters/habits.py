"""Friction between roommates whose habits differ. It is worked out for a pair when asked, and never held as a table."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from typing import NamedTuple

from ..model.scenario import Habit, Scenario

NO_ANSWER = -1


class ScaledHabit(NamedTuple):
    """One habit. Two answers cost `weight` for each step between them, up to `most_steps`."""

    weight: int  # scaled
    most_steps: int
    answers: list[int]  # by student


class Habits:
    def __init__(self, scenario: Scenario, scale: int, ties: Sequence[Collection[int]]) -> None:
        """`ties` has, for each student, those of her ties that count."""
        self.questions = [_question(scenario, habit, scale) for habit in scenario.habits if habit.weight]
        self.at_ease = _at_ease(scenario, ties) if self.questions else {}

    def difference(self, first: int, second: int) -> int:
        """Their friction if they were strangers."""
        total = 0
        for weight, most_steps, answers in self.questions:
            if NO_ANSWER not in (answers[first], answers[second]):
                total += weight * min(most_steps, abs(answers[first] - answers[second]))
        return total

    def between(self, first: int, second: int) -> int:
        return 0 if second in self.at_ease.get(first, ()) else self.difference(first, second)

    def among(self, members: Sequence[int]) -> int:
        return sum(self.between(first, second) for first, second in combinations(members, 2))

    def answers(self, student: int) -> tuple[int, ...]:
        return tuple(question.answers[student] for question in self.questions)

    @property
    def most_for_a_pair(self) -> int:
        return sum(question.weight * question.most_steps for question in self.questions)


def _question(scenario: Scenario, habit: Habit, scale: int) -> ScaledHabit:
    given = [student.tags.get(habit.tag) for student in scenario.students]
    choices = habit.scale or [answer for answer in dict.fromkeys(given) if answer is not None]
    position: dict[str | None, int] = {answer: number for number, answer in enumerate(choices)}
    most_steps = len(habit.scale) - 1 if habit.scale else 1
    weight = int(Fraction(habit.weight) * scale)
    return ScaledHabit(weight, most_steps, [position.get(answer, NO_ANSWER) for answer in given])


def _at_ease(scenario: Scenario, ties: Sequence[Collection[int]]) -> dict[int, set[int]]:
    """With whom each student has no friction, whatever their habits: mutual friends, and her group."""
    found = {}
    for student, own in enumerate(ties):
        if mutual := {friend for friend in own if student in ties[friend]}:
            found[student] = mutual
    for group in scenario.rules.together:
        for first, second in permutations(map(scenario.student_index.__getitem__, group), 2):
            found.setdefault(first, set()).add(second)
    return found
