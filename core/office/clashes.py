"""Roommates whose habits are as far apart as they can be."""

from ..model.scenario import Scenario
from ..rosters.instance import instance_of


class Clashes:
    """Sharp: the two ends of a scale, or different answers to an unordered habit that weighs as much as any.

    A habit to mix makes no clash: to differ on it is the aim, and in a large room some must be alike.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        habits = [habit for habit in scenario.habits if habit.weight and not habit.mix]
        heaviest = max((habit.weight * max(1, len(habit.scale) - 1) for habit in habits), default=0)
        self._habits = [habit for habit in habits if habit.scale[1:] or habit.weight == heaviest]

    def between(self, first: int, second: int) -> list[str]:
        """`smoking (Yes and No)`. Those who asked for each other have none."""
        scenario, found = self._scenario, []
        if second in instance_of(scenario).habits.at_ease.get(first, ()):
            return []
        for tag, scale, *_ in self._habits:
            one, other = scenario.students[first].tags.get(tag), scenario.students[second].tags.get(tag)
            are_apart = {one, other} == {scale[0], scale[-1]} if scale else None not in (one, other) and one != other
            if are_apart:
                found.append(f"{scenario.tag_label(tag)} ({one} and {other})")
        return found
