"""The integer program over friend groups and room classes. It proves far larger cases than the model of rooms can.

It forbids only the envy that one group alone is sure to cause, and only counts beds by class. Every fair roster
is therefore one of its solutions, and its bound holds. Its own solution is packed into rooms and audited.
"""

from typing import NamedTuple

import numpy as np

from ..fairness.envy import WANTS
from ..model.roster import Roster
from . import engine
from .engine import Literal, total
from .groups import Groups
from .relaxation import Relaxation
from .task import Task

COLUMNS_PER_SECOND = 1_200  # of effort


class Column(NamedTuple):
    members: tuple[int, ...]
    room_class: int
    room: int  # any room of the class
    used: Literal


def pack_groups(task: Task, groups: Groups, hint: Relaxation, effort: float) -> None:
    instance, model = task.scenario.instance, engine.Model()
    to_beat = -1 if task.envious else sum(task.best.utilities)
    hopeful = np.isfinite(groups.worth) & (hint.regret <= hint.bound * (1 + 1e-9) + 1e-6 - to_beat - 1)
    if not groups.whole.all() or hopeful.sum() > COLUMNS_PER_SECOND * task.effort:
        return
    columns = [
        Column(groups.members[group], room_class, instance.room_classes[room_class][0], model.new_bool_var(""))
        for group, room_class in np.argwhere(hopeful).tolist()
    ]
    of_student: list[list[Column]] = [[] for _ in range(instance.n)]
    of_class: list[list[Column]] = [[] for _ in groups.rooms]
    for column in columns:
        of_class[column.room_class].append(column)
        for student in column.members:
            of_student[student].append(column)
    for own in of_student:
        model.add_exactly_one(column.used for column in own)
    for held, capacity, rooms in zip(of_class, groups.capacity.tolist(), groups.rooms.tolist(), strict=True):
        for block in range(1, min(capacity, groups.size[-1]) + 1):
            model.add(total([len(c.members) // block * c.used for c in held]) <= rooms * (capacity // block))
    if task.insist and not (instance.pins or instance.apart or instance.same):  # else a rule might excuse the envy
        for student in range(instance.n):
            if task.out_of_time():
                return
            _forbid_envy(task, model, student, of_student)
    welfare = total([int(worth) * column.used for worth, column in zip(groups.worth[hopeful], columns, strict=True)])
    model.add(welfare > to_beat)
    model.maximize(welfare)

    answer = engine.run(model, task, effort, linearization_level=2, cp_model_probing_level=0, symmetry_level=0)
    if answer.found:
        task.tighten(round(answer.solver.best_objective_bound))
        if roster := _packed(task, [column for column in columns if answer.solver.value(column.used)]):
            task.offer(roster)
    elif answer.proved and task.envious:
        task.impossible = True
    elif answer.proved:
        task.tighten(to_beat)


def _forbid_envy(task: Task, model: engine.Model, student: int, of_student: list[list[Column]]) -> None:
    """Between rooms of one gate, `requires` rules allow every swap."""
    instance, wants = task.scenario.instance, WANTS[task.notion]
    likes, own = instance.likes[student], of_student[student]
    has = [(instance.gate[c.room], instance.value(student, c.room), instance.company(student, c.members)) for c in own]

    def wanting(gate: int, value: int, company: int) -> list[Literal]:
        return [c.used for c, (g, v, e) in zip(own, has, strict=True) if g == gate and wants(value - v, company - e)]

    if task.notion != "pef":
        for rooms in instance.room_classes:
            model.add_bool_and(~used for used in wanting(instance.gate[rooms[0]], instance.value(student, rooms[0]), 0))
    for friend in likes:
        offers: dict[tuple[int, int, int], list[Literal]] = {}
        for members, _, room, used in of_student[friend]:
            if student not in members:
                felt = [likes.get(other, 0) for other in members]
                lost = max(felt) if task.notion == "wef" else min(felt) * (len(members) == instance.capacity[room])
                offers.setdefault((instance.gate[room], instance.value(student, room), sum(felt) - lost), []).append(
                    used
                )
        for gate, value, company in offers:
            as_good = [u for (g, v, e), us in offers.items() if g == gate and v >= value and e >= company for u in us]
            # Her columns that hold this friend exclude all his others, so they join the clique or are already in it.
            if envious := wanting(gate, value, company):
                together = (c.used for c in own if friend in c.members)
                model.add_at_most_one({u.index: u for u in (*as_good, *envious, *together)}.values())


def _packed(task: Task, columns: list[Column]) -> Roster | None:
    """Largest group first, each into the first room of its class that can take it."""
    instance = task.scenario.instance
    living: dict[int, list[int]] = {room: [] for room in range(len(instance.capacity))}
    room_of = [0] * instance.n
    for members, room_class, _, _ in sorted(columns, key=lambda column: -len(column.members)):
        for room in instance.room_classes[room_class]:
            if len(living[room]) + len(members) <= instance.capacity[room] and instance.may_share(
                [*living[room], *members]
            ):
                break
        else:
            return None
        living[room] += members
        for student in members:
            room_of[student] = room
    return Roster(task.scenario, tuple(room_of))
