"""The paper's instance (N, M, v, e, c): a scenario as flat lists of exact integers."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import lcm
from operator import add, attrgetter

from ..model.classes import grouped
from ..model.numbers import Number
from ..model.scenario import Scenario
from ..rules.rulebook import Rulebook
from .habits import Habits
from .values import ValueClasses


class Instance:
    """Students and rooms are positions in the scenario. Every value is multiplied by `scale`.

    `values[student][value_class[room]]` is v. A row may be sparse, so go through one by way of `value_classes`.
    `likes[student]` maps each student she values to e > 0.
    """

    def __init__(self, scenario: Scenario) -> None:
        scenario = scenario.expanded
        self.n = len(scenario.students)
        self.capacity = [room.capacity for room in scenario.rooms]

        weight = Fraction(scenario.friend_weight)
        strengths = set(map(attrgetter("strength"), scenario.friends + scenario.requests))
        worth = {strength: weight * Fraction(strength) for strength in strengths}
        answers = [student.values for student in scenario.students]
        typed: set[Number] = set(chain.from_iterable(said.values() for said in answers))
        weights = [habit.weight for habit in scenario.habits]
        self.scale = lcm(*(Fraction(number).denominator for number in [*typed, *worth.values(), *weights]))

        scaled_worth = {strength: int(number * self.scale) for strength, number in worth.items()}
        self.likes = counted_ties = _counted_ties(scenario, scaled_worth)
        if 0 in scaled_worth.values():
            self.likes = [{friend: e for friend, e in own.items() if e} for own in counted_ties]
        self.tie_values = set(scaled_worth.values()) - {0}  # every e is among these
        self.may_have_one_way_ties = bool(scenario.requests) and (
            scenario.one_way == "count" or self.likes is not counted_ties
        )

        self.value_classes = scenario.derived(ValueClasses)
        self.value_class = self.value_classes.of_room
        self.value_class_count = len(self.value_classes.keys)
        self.values = self.value_classes.rows(_scaled_answers(answers, typed, self.scale))

        self.habits = Habits(scenario, self.scale, counted_ties)
        self.priority = [student.priority for student in scenario.students]

        self.rules = Rulebook(scenario)
        self.has_rules = bool(self.rules.in_use)
        self.pins = self.rules.pins

    def value(self, student: int, room: int) -> int:
        return self.values[student][self.value_class[room]]

    def company(self, student: int, mates: Iterable[int]) -> int:
        likes = self.likes[student]
        return sum(likes.get(mate, 0) for mate in mates)

    def best_company(self, student: int, beds: int) -> int:
        """The most company that she could have in a room of this size."""
        return sum(sorted(self.likes[student].values(), reverse=True)[: beds - 1])

    def real(self, amount: int) -> Fraction:
        """A scaled amount in the user's units."""
        return Fraction(amount, self.scale)

    def allows(self, room: int, members: Collection[int]) -> bool:
        """Whether these students fit in this room, and the rules let them live there, its suite aside."""
        return len(members) <= self.capacity[room] and self.rules.allows(room, members)

    @cached_property
    def ties(self) -> list[dict[int, int]]:
        """For each student, those tied to her in either direction, with what sharing is worth to the two together."""
        ties = [dict(likes) for likes in self.likes]
        for student, likes in enumerate(self.likes):
            for other, e in likes.items():
                ties[other][student] = ties[other].get(student, 0) + e
        return ties

    @cached_property
    def best_values(self) -> list[int]:
        """Of any room, for each student."""
        return self.value_classes.bests(self.values)

    @cached_property
    def best_utilities(self) -> list[int]:
        """The most that each student could have: her best room and her best company at once."""
        beds = max(self.capacity, default=1)
        if len(self.tie_values) == 1:  # the usual case, which needs no sorting
            (e,) = self.tie_values
            company = [e * min(friends, beds - 1) for friends in map(len, self.likes)]
        else:
            company = [self.best_company(student, beds) for student in range(self.n)]
        return list(map(add, self.best_values, company))

    @cached_property
    def room_classes(self) -> list[list[int]]:
        """Rooms in groups that neither values, sizes nor rules tell apart, their suites aside."""
        rooms = range(len(self.capacity))
        traits = zip(self.value_class, self.capacity, map(self.rules.room_traits, rooms), strict=True)
        return list(grouped(rooms, traits).values())

    @cached_property
    def room_class(self) -> dict[int, int]:
        """Each room's position in `room_classes`."""
        return {room: number for number, rooms in enumerate(self.room_classes) for room in rooms}

    @cached_property
    def rooms_by_value_class(self) -> list[list[int]]:
        return list(grouped(range(len(self.capacity)), self.value_class).values())


def instance_of(scenario: Scenario) -> Instance:
    return scenario.derived(Instance)


def _scaled_answers(answers: list[Mapping[str, Number]], typed: set[Number], scale: int) -> list[Mapping[str, Number]]:
    if scale == 1 and all(type(value) is int for value in typed):
        return answers
    scaled = {value: int(Fraction(value) * scale) for value in typed}
    return [{key: scaled[value] for key, value in said.items()} for said in answers]


def _counted_ties(scenario: Scenario, worth: Mapping[Number, int]) -> list[dict[int, int]]:
    """For each student, the worth of each of her ties that counts, which may be 0."""
    asked: list[dict[int, int]] = [{} for _ in scenario.students]
    for first, second, request in zip(*scenario.request_ends, scenario.requests, strict=True):
        asked[first][second] = worth[request.strength]
    for first, second, tie in zip(*scenario.friend_ends, scenario.friends, strict=True):
        asked[first][second] = asked[second][first] = worth[tie.strength]
    if scenario.one_way != "count":
        for a, b in zip(*scenario.request_ends, strict=True):
            if a in asked[b]:
                continue
            if scenario.one_way == "mutual":
                asked[b][a] = asked[a][b]
            else:
                asked[a].pop(b, None)  # she may have asked twice
    return asked
