"""Any roster that keeps the rules, or the proof that there is none. Values and friends play no part."""

from collections.abc import Hashable
from itertools import combinations
from random import Random
from typing import TYPE_CHECKING

from ..errors import InputError
from ..model.instance import Instance
from ..model.roster import Roster
from ..model.scenario import Scenario
from .task import Task

if TYPE_CHECKING:
    from .engine import Literal

Codes = tuple[int, ...]  # a value for each `same` tag, or -1
LEAST_SECONDS = 10.0  # there is no answer at all without a seating, so it gets this long under any time limit


class Undecided(InputError):
    """Time ran out before the rules were either met or proved impossible."""


def seat(scenario: Scenario, task: Task) -> Roster | None:
    instance = scenario.instance
    if not instance.has_rules:
        beds = (room for room, capacity in enumerate(instance.capacity) for _ in range(capacity))
        return Roster(scenario, tuple(room for room, _ in zip(beds, range(instance.n), strict=False)))
    rooms = Random(task.seed).sample(range(len(scenario.rooms)), len(scenario.rooms))
    pinned = set(instance.pins.values())
    classes: dict[Hashable, list[int]] = {}
    for room in rooms:
        classes.setdefault(room if room in pinned else (instance.capacity[room], instance.gate[room]), []).append(room)
    # Counting by class is exact but for keep-apart pairs. Only if those then clash is each room taken singly.
    for grouping in (list(classes.values()), [[room] for room in rooms]):
        shares = _share_out(instance, grouping, task)
        if shares is None:
            return None
        if room_of := _deal(instance, shares):
            return Roster(scenario, tuple(room_of[student] for student in range(instance.n)))
    return Roster(scenario, ())  # only with no students


def _share_out(instance: Instance, classes: list[list[int]], task: Task) -> list[tuple[list[int], list[int]]] | None:
    """Sets of rooms, each with students who fit those rooms and agree on every `same` tag."""
    from . import engine

    model = engine.Model()
    sorts: dict[Hashable, list[int]] = {}
    for student in range(instance.n):
        sorts.setdefault(instance.sort(student), []).append(student)
    waiting = {students[0]: students for students in sorts.values()}
    codes = {first: tuple(column[first] for column in instance.same) for first in waiting}
    signatures = _signatures(set(codes.values()))
    open_to = {code: [s for s in signatures if _merged(code, s) == s] for code in set(codes.values())}
    unpinned = [first for first in waiting if first not in instance.pins]
    pinned_to: dict[int, list[int]] = {}
    for first in waiting.keys() - unpinned:
        pinned_to.setdefault(instance.pins[first], []).append(first)

    placed: dict[int, list[Literal]] = {first: [] for first in waiting}
    cells = []
    for rooms in classes:
        capacity = instance.capacity[rooms[0]]
        counts: dict[Codes, dict[int, Literal]] = {}
        for first in [*unpinned, *pinned_to.get(rooms[0], ())]:
            for signature in open_to[codes[first]] if instance.fits(first, rooms[0]) else ():
                placed[first].append(count := model.new_int_var(0, min(len(waiting[first]), capacity * len(rooms)), ""))
                counts.setdefault(signature, {})[first] = count
        cell = [(model.new_int_var(0, len(rooms), ""), held) for held in counts.values()]
        model.add(engine.total([taken for taken, _ in cell]) <= len(rooms))
        for taken, held in cell:
            model.add(engine.total(list(held.values())) <= capacity * taken)
            for first in held.keys() & instance.apart.keys():
                for other in instance.apart[first]:
                    if other > first and other in held:
                        model.add(held[first] + held[other] <= taken)
        cells.append(cell)
    for first, counted in placed.items():
        model.add(engine.total(counted) == len(waiting[first]))

    answer = engine.run(model, task, seconds=max(task.seconds_left(), LEAST_SECONDS), linearization_level=2)
    if not answer.found and not answer.proved:
        raise Undecided(
            "No roster that keeps every rule was found in the time given. That does not prove there is none: "
            "allow more time, or relax a rule."
        )
    if not answer.found:
        return None
    shares = []
    for rooms, cell in zip(classes, cells, strict=True):
        unused = list(rooms)
        for taken, held in cell:
            students = [
                waiting[first].pop() for first, count in held.items() for _ in range(answer.solver.value(count))
            ]
            shares.append(([unused.pop() for _ in range(answer.solver.value(taken))], students))
    return shares


def _deal(instance: Instance, shares: list[tuple[list[int], list[int]]]) -> dict[int, int] | None:
    """Deal students round the rooms like cards, those with someone to avoid first."""
    room_of: dict[int, int] = {}
    for rooms, students in shares:
        space = {room: instance.capacity[room] for room in rooms}
        for student in sorted(students, key=lambda i: -len(instance.apart.get(i, ()))):
            barred = {room_of.get(other) for other in instance.apart.get(student, ())}
            if (room := next((r for r in space if r not in barred), None)) is None:
                return None
            room_of[student] = room
            if left := space.pop(room) - 1:
                space[room] = left  # to the back of the queue
    return room_of


def _signatures(codes: set[Codes]) -> list[Codes]:
    """The fullest combinations of `same` values that one room could hold."""
    partial = {code for code in codes if -1 in code}
    while new := {m for a, b in combinations(partial, 2) if (m := _merged(a, b))} - codes:
        codes = codes | new
        partial |= {code for code in new if -1 in code}
    covered = {code for code in partial if any(other != code and _merged(code, other) == other for other in codes)}
    return sorted(codes - covered)


def _merged(first: Codes, second: Codes) -> Codes | None:
    if any(0 <= a != b >= 0 for a, b in zip(first, second, strict=True)):
        return None
    return tuple(map(max, first, second))
