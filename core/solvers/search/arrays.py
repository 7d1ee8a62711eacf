"""A scenario and a roster as the arrays that the compiled search works on.

Amounts are scaled integers held as float64, exact below 2⁵³. The audit, not the search, has the last word on envy.
"""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...fairness.envy import Notion
from ...model.classes import one_of_each
from ...model.roster import Roster
from ...paper.pools import settled
from ..request import Request

Ints = NDArray[np.int32]
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]

NONE = -1  # no student, or no room
MOST_MOVED = 6  # beds on each side of one exchange
PEF, EF, SPEF, WEF, NO_NOTION = range(5)
_NOTIONS: dict[Notion, int] = {"pef": PEF, "ef": EF, "spef": SPEF, "wef": WEF}
COMPLAINERS, WORK = range(2)  # positions in `State.counts`


class Campus(NamedTuple):
    """What never changes. Each `*_start` gives where a student's or a room's entries begin in the arrays after it."""

    values: Reals  # student × value class
    best_value: Reals  # of any room that she may take
    value_class: Ints
    bed_start: Ints
    room_of_bed: Ints
    tie_start: Ints
    tie_with: Ints  # ties in either direction
    tie_own: Reals  # what she gets from the tie
    tie_both: Reals  # what both get
    # The rulebook, as tables.
    has_rules: bool
    has_mate_rules: bool
    admits: Flags  # students' access class × rooms' access class
    student_access: Ints
    room_access: Ints
    compatible: Flags  # mate class × mate class
    mate_class: Ints
    pin: Ints
    avoided_start: Ints
    avoided: Ints
    # What is asked for.
    notion: int
    floor: float  # a student with less utility than this has a complaint
    published: Ints  # for a repair: her published room, or NONE
    staying_bonus: float


class State(NamedTuple):
    occupant: Ints
    bed: Ints
    room: Ints
    complaint: Ints  # the room she envies (her own, if it is no one room), or NONE when she is content
    penalty: Reals  # for her complaint
    penalty_at: Reals  # for each room: the most penalty that changing it could remove
    complainers: Ints  # a list, whose length is in `counts`
    complainer_position: Ints
    counts: NDArray[np.int64]
    random: NDArray[np.uint64]
    # Scratch space, zero between exchanges where it is read before being written.
    moving: Flags
    is_affected: Flags
    affected: Ints
    new_complaint: Ints
    company_in: Reals
    liking: Reals
    beds_here: Ints
    beds_there: Ints


def campus(request: Request) -> Campus:
    instance = request.scenario.instance
    n, rules, likes, ties = instance.n, instance.rules, instance.likes, instance.ties
    capacity = np.minimum(instance.capacity, n)
    values = np.array(instance.values, dtype=float)
    value_class, room_access = _ints(instance.value_class), _ints(rules.room_access)

    rooms = one_of_each(rules.room_access)
    admits = np.array(
        [[rules.admits(student, room) for room in rooms] for student in one_of_each(rules.student_access)]
    )
    compatible = np.zeros((len(rules.compatible), len(rules.compatible)), bool)
    for mate_class, others in enumerate(rules.compatible):
        compatible[mate_class, list(others)] = True
    avoided = [sorted(rules.avoided.get(student, ())) for student in range(n)]

    open_rooms = np.setdiff1d(np.arange(len(value_class)), list(settled(request.scenario).values()))
    offers = np.zeros((len(rooms), instance.value_class_count))  # rooms' access class × value class
    offers[room_access[open_rooms], value_class[open_rooms]] = 1
    within_reach = (admits @ offers > 0)[rules.student_access]
    return Campus(
        values=values,
        best_value=(values * within_reach).max(axis=1),
        value_class=value_class,
        bed_start=_starts(capacity),
        room_of_bed=np.repeat(_ints(range(len(value_class))), capacity),
        tie_start=_starts(map(len, ties)),
        tie_with=_ints(chain.from_iterable(ties)),
        tie_own=_reals(likes[student].get(other, 0) for student in range(n) for other in ties[student]),
        tie_both=_reals(chain.from_iterable(worth.values() for worth in ties)),
        has_rules=instance.has_rules,
        has_mate_rules=bool(rules.mate_rules),
        admits=admits,
        student_access=_ints(rules.student_access),
        room_access=room_access,
        compatible=compatible,
        mate_class=_ints(rules.mate_class),
        pin=_ints(rules.pins.get(student, NONE) for student in range(n)),
        avoided_start=_starts(map(len, avoided)),
        avoided=_ints(chain.from_iterable(avoided)),
        notion=_NOTIONS[request.notion] if request.counts_envy else NO_NOTION,
        floor=0.0,
        published=_ints(request.published_rooms or [NONE] * n),
        staying_bonus=0.0,
    )


def state(campus: Campus, roster: Roster, seed: int) -> State:
    n, rooms = len(roster.room_of), len(campus.value_class)
    bed = np.empty(n, np.int32)
    for first_bed, members in zip(campus.bed_start.tolist(), roster.members, strict=False):
        bed[members] = range(first_bed, first_bed + len(members))
    occupant = np.full(len(campus.room_of_bed), NONE, np.int32)
    occupant[bed] = np.arange(n)
    return State(
        occupant=occupant,
        bed=bed,
        room=_ints(roster.room_of),
        complaint=np.full(n, NONE, np.int32),
        penalty=np.zeros(n),
        penalty_at=np.zeros(rooms),
        complainers=np.zeros(n, np.int32),
        complainer_position=np.zeros(n, np.int32),
        counts=np.zeros(2, np.int64),
        random=np.random.SeedSequence(seed % 2**64).generate_state(1, np.uint64),  # type: ignore[arg-type]
        moving=np.zeros(n, bool),
        is_affected=np.zeros(n, bool),
        affected=np.zeros(n, np.int32),
        new_complaint=np.zeros(n, np.int32),
        company_in=np.zeros(rooms),
        liking=np.zeros(n),
        beds_here=np.zeros(MOST_MOVED, np.int32),
        beds_there=np.zeros(MOST_MOVED, np.int32),
    )


def welfare(campus: Campus, room: Ints) -> float:
    owner = np.repeat(np.arange(len(room)), np.diff(campus.tie_start))
    company = campus.tie_own[room[owner] == room[campus.tie_with]].sum()
    return float(campus.values[np.arange(len(room)), campus.value_class[room]].sum() + company)


def _ints(numbers: Iterable[int]) -> Ints:
    return np.fromiter(numbers, np.int32)


def _reals(numbers: Iterable[int]) -> Reals:
    return np.fromiter(numbers, np.float64)


def _starts(lengths: Iterable[int]) -> Ints:
    return np.cumsum(_ints(chain([0], lengths)), dtype=np.int32)
