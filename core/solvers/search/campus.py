"""A request as the arrays of the compiled search."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from ...fairness.envy import Notion
from ...model.classes import grouped, one_of_each
from ...paper.pools import settled
from ...rosters.instance import Instance, instance_of
from ...rosters.values import SparseRow
from ..request import Request
from .arrays import EF, NO_NOTION, NONE, PEF, SPEF, WEF, Campus, Habits, Ints, Positions, Reals, Rules, State, Values
from .kindred import kindred

_NOTIONS: dict[Notion, int] = {"pef": PEF, "ef": EF, "spef": SPEF, "wef": WEF}


def campus(request: Request) -> Campus:
    instance = instance_of(request.scenario)
    n, likes, ties, habits = instance.n, instance.likes, instance.ties, instance.habits
    capacity = np.minimum(instance.capacity, n)
    pairs = [(student, other) for student in range(n) for other in ties[student]]
    spared = _reals(habits.as_strangers(*pair) - habits.between(*pair) for pair in pairs) if habits.questions else 0
    rank = {priority: number for number, priority in enumerate(sorted(set(instance.priority)))}
    rules = _rules(instance)
    values = _values(instance, rules, set(settled(request.scenario).values()))
    answers = Habits(
        answer=_ints(chain.from_iterable(map(habits.answers, range(n)))).reshape(n, len(habits.questions)),
        weight=_reals(question.weight for question in habits.questions),
        most_steps=_ints(question.most_steps for question in habits.questions),
        ideal_steps=_ints(question.ideal_steps for question in habits.questions),
    )
    return Campus(
        values=values,
        bed_start=_starts(capacity),
        room_of_bed=np.repeat(_positions(range(len(capacity))), capacity),
        tie_start=_starts(map(len, ties)),
        tie_with=_positions(chain.from_iterable(ties)),
        tie_own=_reals(likes[student].get(other, 0) for student, other in pairs),
        tie_both=_reals(ties[student][other] for student, other in pairs) + spared,
        rank=_ints(map(rank.__getitem__, instance.priority)),
        has_rules=instance.has_rules,
        has_suites=bool(instance.rules.suite_of),
        rules=rules,
        has_habits=bool(habits.questions),
        habits=answers,
        kindred=kindred(values.table, answers, rules),
        notion=_NOTIONS[request.notion] if request.counts_envy else NO_NOTION,
        second_notion=NO_NOTION,
        watches_everyone=False,
        floor=0.0,
        published=_ints(request.published_rooms or [NONE] * n),
        staying_bonus=0.0,
    )


def score(campus: Campus, state: State) -> float:
    """Up to a constant: groups are always together, so the friction that they are spared is left out."""
    owner = np.repeat(np.arange(len(state.room)), np.diff(campus.tie_start))
    shared = campus.tie_both[state.room[owner] == state.room[campus.tie_with]].sum() / 2
    staying = campus.staying_bonus * (state.room == campus.published).sum()
    return float(state.value.sum() + shared - state.friction.sum() + staying)


def _values(instance: Instance, rules: Rules, closed_rooms: set[int]) -> Values:
    classes, rooms = instance.value_classes, range(len(instance.capacity))
    table = np.array(list(map(classes.by_column, instance.values)), dtype=float)
    column, columns = _positions(map(classes.column_of, rooms)), table.shape[1]
    lists = [sorted(row.departures().items()) if isinstance(row, SparseRow) else [] for row in instance.values]
    by_column = grouped(rooms, column.tolist())
    shelves = [by_column.get(number, []) for number in range(columns)]
    if classes.is_sparse:
        shelves += instance.rooms_by_value_class
        best = _reals(instance.best_values)
    else:
        open_rooms = [room for room in rooms if room not in closed_rooms]
        offers = np.zeros((rules.admits.shape[1], columns))  # rooms' access class × column
        offers[rules.room_access[open_rooms], column[open_rooms]] = 1
        best = (table * (rules.admits @ offers > 0)[rules.student_access]).max(axis=1)
    return Values(
        table=table,
        column=column,
        has_lists=classes.is_sparse,
        list_start=_starts(map(len, lists)),
        listed_shelf=_positions(columns + value_class for entries in lists for value_class, _ in entries),
        departure=_reals(departure for entries in lists for _, departure in entries),
        shelf=_positions(columns + value_class for value_class in classes.of_room) if classes.is_sparse else column,
        shelf_start=_starts(map(len, shelves)),
        shelved=_positions(chain.from_iterable(shelves)),
        best=best,
    )


def _rules(instance: Instance) -> Rules:
    rules, students, rooms = instance.rules, range(instance.n), range(len(instance.capacity))
    examples = one_of_each(rules.room_access)
    admits = [[rules.admits(student, room) for room in examples] for student in one_of_each(rules.student_access)]
    compatible = np.zeros((len(rules.compatible), len(rules.compatible)), bool)
    for mate_class, others in enumerate(rules.compatible):
        compatible[mate_class, list(others)] = True
    in_quota = np.zeros((instance.n, len(rules.quotas)), bool)
    for number, quota in enumerate(rules.quotas):
        in_quota[list(quota), number] = True
    limit = np.full((len(rooms), len(rules.quotas)), instance.n, np.int32)
    for room, limits in rules.limits.items():
        limit[room, list(limits)] = list(limits.values())
    avoided = [sorted(rules.avoided.get(student, ())) for student in students]
    neighbours = one_of_each(rules.suite_class)
    return Rules(
        admits=np.array(admits),
        student_access=_positions(rules.student_access),
        room_access=_positions(rules.room_access),
        pin=_ints(rules.pins.get(student, NONE) for student in students),
        is_fixed=np.array(list(map(rules.is_fixed, students))),
        group_ring=_ring(set(rules.group_of.values()), len(students)),
        avoided_start=_starts(map(len, avoided)),
        avoided=_positions(chain.from_iterable(avoided)),
        compatible=compatible,
        mate_class=_positions(rules.mate_class),
        minimum=_ints(rules.minimum.get(room, 0) for room in rooms),
        in_quota=in_quota,
        limit=limit,
        suite_ring=_ring(set(rules.suite_of.values()), len(rooms)),
        suite_class=_positions(rules.suite_class),
        agree=np.array([[rules.may_share_a_suite((first, second)) for second in neighbours] for first in neighbours]),
    )


def _ring(sets: Iterable[Sequence[int]], length: int) -> Ints:
    ring = np.full(length, NONE, np.int32)
    for members in sets:
        ring[list(members)] = [*members[1:], members[0]]
    return ring


def _ints(numbers: Iterable[int]) -> Ints:
    return np.fromiter(numbers, np.int32)


def _positions(numbers: Iterable[int]) -> Positions:
    return np.fromiter(numbers, np.uint32)


def _reals(numbers: Iterable[int]) -> Reals:
    return np.fromiter(numbers, np.float64)


def _starts(lengths: Iterable[int]) -> Positions:
    return np.cumsum(_ints(chain([0], lengths)), dtype=np.uint32)
