"""A scenario and a roster as the arrays that the kernel works on."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from ..fairness.envy import NOTIONS
from ..model.roster import Roster
from ..paper.pools import settled
from .kernel import ANY, EMPTY, MOST_MOVED, Campus, Ints, Reals, State
from .task import Task


def campus(task: Task) -> Campus:
    instance = task.scenario.instance
    n, likes, ties = instance.n, instance.likes, instance.ties
    capacity = np.minimum(instance.capacity, n)
    students, rooms = _one_of_each(instance.profile), _one_of_each(instance.gate)
    fits = np.array([[instance.fits(student, room) for room in rooms] for student in students])
    values = np.array(instance.values, dtype=float)
    kind, gate, profile = _ints(instance.value_class), _ints(instance.gate), _ints(instance.profile)

    has_kind = np.zeros((len(rooms), instance.value_class_count))
    open_rooms = np.setdiff1d(np.arange(len(kind)), list(settled(task.scenario).values()))
    has_kind[gate[open_rooms], kind[open_rooms]] = 1
    apart = [sorted(instance.apart.get(student, ())) for student in range(n)]
    return Campus(
        values=values,
        best_value=(values * (fits @ has_kind > 0)[profile]).max(axis=1),
        kind=kind,
        bed_start=_starts(capacity),
        room_of_bed=np.repeat(_ints(range(len(kind))), capacity),
        tie_start=_starts(map(len, ties)),
        tie_with=_ints(chain.from_iterable(ties)),
        tie_own=_reals(likes[i].get(j, 0) for i in range(n) for j in ties[i]),
        tie_both=_reals(chain.from_iterable(worth.values() for worth in ties)),
        has_rules=instance.has_rules,
        fits=fits,
        profile=profile,
        gate=gate,
        pin=_ints(instance.pins.get(student, EMPTY) for student in range(n)),
        same=_ints(chain.from_iterable(instance.same)).reshape(len(instance.same), n),
        apart_start=_starts(map(len, apart)),
        apart_with=_ints(chain.from_iterable(apart)),
        notion=NOTIONS.index(task.notion) if task.insist else ANY,
        floor=0.0,
        home=_ints(task.home or [EMPTY] * n),
        home_bonus=0.0,
    )


def state(campus: Campus, roster: Roster, seed: int) -> State:
    n, rooms = len(roster.room_of), len(campus.kind)
    room = _ints(roster.room_of)
    order = np.argsort(room, kind="stable")
    bed = np.empty(n, np.int32)
    bed[order] = campus.bed_start[room[order]] + np.arange(n) - np.searchsorted(room[order], room[order])
    occupant = np.full(len(campus.room_of_bed), EMPTY, np.int32)
    occupant[bed] = np.arange(n)
    return State(
        occupant=occupant,
        bed=bed,
        room=room,
        grievance=np.full(n, EMPTY, np.int32),
        weight=np.zeros(n),
        blame=np.zeros(rooms),
        unhappy=np.zeros(n, np.int32),
        unhappy_at=np.zeros(n, np.int32),
        counts=np.zeros(2, np.int64),
        random=np.random.SeedSequence(seed % 2**64).generate_state(1, np.uint64),  # type: ignore[arg-type]
        moving=np.zeros(n, bool),
        queued=np.zeros(n, bool),
        queue=np.zeros(n, np.int32),
        verdict=np.zeros(n, np.int32),
        company_in=np.zeros(rooms),
        liking=np.zeros(n),
        beds_here=np.zeros(MOST_MOVED, np.int32),
        beds_there=np.zeros(MOST_MOVED, np.int32),
    )


def utilities(campus: Campus, room: Ints) -> Reals:
    owner = np.repeat(np.arange(len(room)), np.diff(campus.tie_start))
    company = np.bincount(owner, campus.tie_own * (room[owner] == room[campus.tie_with]), len(room))
    return np.asarray(campus.values[np.arange(len(room)), campus.kind[room]] + company)


def _one_of_each(numbers: Sequence[int]) -> list[int]:
    return list({number: position for position, number in enumerate(numbers)}.values())


def _ints(numbers: Iterable[int]) -> Ints:
    return np.fromiter(numbers, np.int32)


def _reals(numbers: Iterable[int]) -> Reals:
    return np.fromiter(numbers, np.float64)


def _starts(lengths: Iterable[int]) -> Ints:
    return np.cumsum(_ints(chain([0], lengths)), dtype=np.int32)
