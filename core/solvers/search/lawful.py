"""Compiled: the rules. These repeat the rulebook, and tests hold the two together."""

from .arrays import NONE, WORK, Campus, State
from .compiling import inlined, int64

WORK_FOR_THE_RULES = 4  # units, as in worth.py; and one for each bed


@inlined
def may_join(c: Campus, s: State, student: int, room: int, replacing: int) -> bool:
    """Whether she may live here with everyone now in the room and its suite but `replacing`, groups aside."""
    rules = c.rules
    s.counts[WORK] += WORK_FOR_THE_RULES + c.bed_start[room + 1] - c.bed_start[room]
    if not rules.admits[rules.student_access[student], rules.room_access[room]]:
        return False
    if rules.pin[student] != NONE and rules.pin[student] != room:
        return False
    residents = 1
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        mate = s.occupant[bed]
        if mate != NONE and mate != replacing:
            residents += 1
            if not rules.compatible[rules.mate_class[student], rules.mate_class[mate]]:
                return False
    if residents < rules.minimum[room]:
        return False
    for entry in range(rules.avoided_start[student], rules.avoided_start[student + 1]):
        if s.room[rules.avoided[entry]] == room and rules.avoided[entry] != replacing:
            return False
    for quota in range(rules.limit.shape[1]):
        if rules.in_quota[student, quota]:
            such = 1
            for bed in range(c.bed_start[room], c.bed_start[room + 1]):
                mate = s.occupant[bed]
                such += mate != NONE and mate != replacing and rules.in_quota[mate, quota]
            if such > rules.limit[room, quota]:
                return False

    next_door = rules.suite_ring[room]
    while next_door != NONE:
        s.counts[WORK] += c.bed_start[next_door + 1] - c.bed_start[next_door]
        for bed in range(c.bed_start[next_door], c.bed_start[next_door + 1]):
            mate = s.occupant[bed]
            if (
                mate != NONE
                and mate != replacing
                and not rules.agree[rules.suite_class[student], rules.suite_class[mate]]
            ):
                return False
        next_door = NONE if next_door == room else rules.suite_ring[next_door]
    return True


@inlined
def meets_minimum(c: Campus, s: State, room: int, leaving: int) -> bool:
    """Whether it would, with this many fewer."""
    if c.rules.minimum[room] == 0:
        return True
    residents = -leaving
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        residents += s.occupant[bed] != NONE
    return not 0 < residents < c.rules.minimum[room]


@inlined
def may_swap(c: Campus, s: State, student: int, room: int, other: int) -> bool:
    """Whether one who is free to move may take the bed of `other` in this room, or an empty one."""
    home = int64(s.room[student])
    if other == NONE:
        if not meets_minimum(c, s, home, int64(1)):
            return False
    elif c.rules.is_fixed[other]:
        return False
    students, rooms = (int64(student), int64(other)), (int64(room), home)
    for side in range(2):  # a loop, so that the rules are compiled in only once
        if students[side] != NONE and not may_join(c, s, students[side], rooms[side], students[1 - side]):
            return False
    return True
