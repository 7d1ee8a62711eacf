"""The counting model behind a seating: how many students of each class go to each class of rooms."""

from collections.abc import Iterable
from typing import NamedTuple

from ...model.classes import grouped
from ...model.instance import Instance
from ...rules.rulebook import Rulebook
from .. import cp_sat
from ..budget import Budget
from ..cp_sat import Variable, total
from .seating import LEAST_SECONDS, Share, Undecided


class _Part(NamedTuple):
    """The rooms of one class that are given to one circle, and how many students of each class they take."""

    rooms: Variable
    students: dict[int, Variable]  # by the first student of her class


def share_out(instance: Instance, room_classes: list[list[int]], budget: Budget, seed: int) -> list[Share] | None:
    """Every lawful roster gives a solution, so None proves that there is none."""
    counting = _Counting(instance)
    parts = [counting.parts(rooms) for rooms in room_classes]
    counting.place_everyone()
    answer = cp_sat.run(counting.model, budget, seed, seconds=max(budget.seconds_left, LEAST_SECONDS))
    if answer.is_infeasible:
        return None
    if not answer.found:
        raise Undecided(
            "The time ran out before a roster that keeps every rule was found. That does not prove there is none: "
            "allow more time, or relax a rule."
        )
    shares = []
    waiting = {first: list(students) for first, students in counting.alike.items()}
    for rooms, own_parts in zip(room_classes, parts, strict=True):
        unused = list(rooms)
        for part in own_parts:
            share = Share([unused.pop() for _ in range(answer.solver.value(part.rooms))], [])
            for first, count in part.students.items():
                share.students.extend(waiting[first].pop() for _ in range(answer.solver.value(count)))
            shares.append(share)
    return shares


class _Counting:
    """Students whom no rule tells apart are counted together, and the first of them stands for all."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.rules = instance, instance.rules
        self.model = cp_sat.Model()
        students = range(instance.n)
        self.alike = {group[0]: group for group in grouped(students, map(self.rules.traits, students)).values()}
        self.by_pin = grouped(self.alike, map(instance.pins.get, self.alike))
        self.circles_of = _circles(self.rules)
        self.placed: dict[int, list[Variable]] = {first: [] for first in self.alike}

    def parts(self, rooms: list[int]) -> list[_Part]:
        room = rooms[0]
        capacity = self.instance.capacity[room]
        by_circle: dict[int, dict[int, Variable]] = {}
        for first in [*self.by_pin.get(None, ()), *self.by_pin.get(room, ())]:
            if not self.rules.admits(first, room):
                continue
            for circle in self.circles_of[self.rules.mate_class[first]]:
                count = self.model.new_int_var(0, min(len(self.alike[first]), capacity * len(rooms)), "")
                self.placed[first].append(count)
                by_circle.setdefault(circle, {})[first] = count
        parts = [_Part(self.model.new_int_var(0, len(rooms), ""), counts) for counts in by_circle.values()]
        self.model.add(total([part.rooms for part in parts]) <= len(rooms))
        for part in parts:
            self.model.add(total(list(part.students.values())) <= capacity * part.rooms)
            for parted in self._parted(part.students):
                self.model.add(total([part.students[first] for first in parted]) <= part.rooms)
        return parts

    def place_everyone(self) -> None:
        for first, counts in self.placed.items():
            self.model.add(total(counts) == len(self.alike[first]))

    def _parted(self, present: dict[int, Variable]) -> Iterable[list[int]]:
        """Sets of classes within a circle whose students each need a room of their own."""
        rules = self.rules
        for first in present.keys() & rules.avoided.keys():
            yield from ([first, other] for other in rules.avoided[first] if other > first and other in present)
        for mate_class, firsts in grouped(present, (rules.mate_class[first] for first in present)).items():
            if mate_class not in rules.compatible[mate_class]:
                yield firsts


def _circles(rules: Rulebook) -> list[list[int]]:
    """A circle is a largest set of mate classes that may all share. Gives, for each mate class, those that hold it."""
    if len(rules.compatible) == 1:
        return [[0]]
    import networkx as nx

    circles = sorted(map(sorted, nx.find_cliques(nx.Graph(dict(enumerate(map(sorted, rules.compatible)))))))
    circles_of: list[list[int]] = [[] for _ in rules.compatible]
    for number, circle in enumerate(circles):
        for mate_class in circle:
            circles_of[mate_class].append(number)
    return circles_of
