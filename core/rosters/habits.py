"""Friction between roommates, from their habits. It is worked out for a pair when asked, and never held as a table.

It is never negative, so a bound on the score may leave any of it out.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from typing import NamedTuple

from ..model.scenario import Habit, Scenario

NO_ANSWER = -1


class ScaledHabit(NamedTuple):
    """Two answers are up to `most_steps` apart, and cost `weight` for each step by which that misses `ideal_steps`."""

    weight: int  # scaled
    most_steps: int
    ideal_steps: int  # 1 for a habit to mix, and otherwise 0
    answers: list[int]  # by student


class Habits:
    def __init__(self, scenario: Scenario, scale: int, ties: Sequence[Collection[int]]) -> None:
        """`ties` has, for each student, those of her ties that count."""
        self.questions = [_question(scenario, habit, scale) for habit in scenario.habits if habit.weight]
        self.mixed = [question for question in self.questions if question.ideal_steps]
        self.at_ease = _at_ease(scenario, ties) if self.questions else {}

    def as_strangers(self, first: int, second: int) -> int:
        return _friction(self.questions, first, second)

    def between(self, first: int, second: int) -> int:
        """Two who are at ease are spared all but the habits to mix."""
        return _friction(self.mixed if second in self.at_ease.get(first, ()) else self.questions, first, second)

    def among(self, members: Sequence[int]) -> int:
        return sum(self.between(first, second) for first, second in combinations(members, 2))

    def unavoidable(self, capacities: Sequence[int]) -> int:
        """Count the friction that is left when each answer to mix is spread as evenly as the rooms allow.

        The k-th with one answer to enter a room makes k − 1 new pairs, so the cheapest beds give the fewest pairs.
        """
        new_pairs = sorted(earlier for beds in capacities for earlier in range(beds)) if self.mixed else []
        total = 0
        for question in self.mixed:
            counts = Counter(answer for answer in question.answers if answer != NO_ANSWER)
            total += question.weight * sum(sum(new_pairs[:count]) for count in counts.values())
        return total

    def answers(self, student: int) -> tuple[int, ...]:
        return tuple(question.answers[student] for question in self.questions)

    @property
    def most_for_a_pair(self) -> int:
        return sum(question.weight * question.most_steps for question in self.questions)


def _friction(questions: Sequence[ScaledHabit], first: int, second: int) -> int:
    total = 0
    for weight, most_steps, ideal_steps, answers in questions:
        if NO_ANSWER not in (answers[first], answers[second]):
            steps = min(most_steps, abs(answers[first] - answers[second]))
            total += weight * abs(steps - ideal_steps)
    return total


def _question(scenario: Scenario, habit: Habit, scale: int) -> ScaledHabit:
    given = [student.tags.get(habit.tag) for student in scenario.students]
    order = () if habit.mix else habit.scale
    choices = order or [answer for answer in dict.fromkeys(given) if answer is not None]
    position: dict[str | None, int] = {answer: number for number, answer in enumerate(choices)}
    most_steps = len(order) - 1 if order else 1
    weight = int(Fraction(habit.weight) * scale)
    answers = [position.get(answer, NO_ANSWER) for answer in given]
    return ScaledHabit(weight, most_steps, int(habit.mix), answers)


def _at_ease(scenario: Scenario, ties: Sequence[Collection[int]]) -> dict[int, set[int]]:
    """Find, for each student, those with whom a difference costs nothing: her mutual friends and her group."""
    found = {}
    for student, own in enumerate(ties):
        if mutual := {friend for friend in own if student in ties[friend]}:
            found[student] = mutual
    for group in scenario.rules.together:
        for first, second in permutations(map(scenario.student_index.__getitem__, group), 2):
            found.setdefault(first, set()).add(second)
    return found
