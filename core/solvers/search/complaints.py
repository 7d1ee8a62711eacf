"""Compiled: who has a complaint. This repeats the audit, and tests hold the two together.

A complaint is envy, being passed over, or a utility below the floor. `c` is the campus and `s` the state.
"""

from .arrays import CHANGED, COMPLAINTS, NONE, PASSED_OVER, PEF, SPEF, WEF, WORK, Campus, State
from .compiling import inlined, int64
from .lawful import may_swap
from .worth import value_of

# Units of work, as in worth.py.
WORK_FOR_A_STUDENT = 8
WORK_FOR_A_ROOM = 2
WORK_FOR_A_TIE = 2


@inlined
def wants(notion: int, dv: float, de: float) -> bool:
    if notion == PEF:
        return dv > 0 and de > 0
    if notion == SPEF:
        return dv >= 0 and de >= 0 and dv + de > 0
    return dv + de > 0


@inlined
def envies(c: Campus, s: State, student: int, room: int, notion: int) -> bool:
    """Whether the notion fails for her in this room."""
    s.counts[WORK] += WORK_FOR_A_ROOM
    dv = value_of(c.values, student, room) - s.value[student]
    if room == s.room[student] or (notion == PEF and dv <= 0) or (notion == SPEF and dv < 0):
        return False
    first_tie, last_tie = c.tie_start[student], c.tie_start[student + 1]
    s.counts[WORK] += last_tie - first_tie
    de_with_all = -s.company[student]  # her gain in company, if nobody had to leave
    for tie in range(first_tie, last_tie):
        de_with_all += c.tie_own[tie] * (s.room[c.tie_with[tie]] == room)
    if not wants(notion, dv, de_with_all):
        return False

    for tie in range(first_tie, last_tie):
        s.liking[c.tie_with[tie]] = c.tie_own[tie]
    needs_every_bed = notion == WEF
    envied = False
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        s.counts[WORK] += 1
        other = s.occupant[bed]
        envied = wants(notion, dv, de_with_all if other == NONE else de_with_all - s.liking[other])
        if notion == PASSED_OVER:
            envied = envied and other != NONE and c.rank[other] < c.rank[student]
        if envied and c.has_rules:
            envied = may_swap(c, s, student, room, other)
        if envied != needs_every_bed:
            break
    for tie in range(first_tie, last_tie):
        s.liking[c.tie_with[tie]] = 0
    return envied


@inlined
def list_friends_rooms(c: Campus, s: State, student: int, notion: int) -> int:
    """Fill `rooms_to_try` with those whose company could tempt her. Gives how many."""
    first_tie, last_tie = c.tie_start[student], c.tie_start[student + 1]
    s.counts[WORK] += WORK_FOR_A_TIE * (last_tie - first_tie)
    for tie in range(first_tie, last_tie):
        s.company_in[s.room[c.tie_with[tie]]] += c.tie_own[tie]
    count = 0
    for tie in range(first_tie, last_tie):
        room = s.room[c.tie_with[tie]]
        if s.company_in[room] > (s.company[student] if notion == PEF else 0):
            s.rooms_to_try[count] = room
            count += 1
        s.company_in[room] = 0
    return count


@inlined
def complaint_of(c: Campus, s: State, student: int, notion: int, only_changed: bool) -> int:
    """See `State.complaint`. For one who was content and whose own room is as it was, `only_changed` rooms matter."""
    s.counts[WORK] += 1 if only_changed else WORK_FOR_A_STUDENT
    if c.has_rules and c.rules.is_fixed[student]:
        return NONE
    if notion == PASSED_OVER and c.rank[student] == 0:
        return NONE
    values, value, company = c.values, s.value[student], s.company[student]
    is_tempted = not only_changed and wants(notion, values.best[student] - value, -company)  # even among strangers
    if is_tempted and not c.has_rules and notion != PASSED_OVER:
        return s.room[student]  # type: ignore[no-any-return]

    # First the rooms that changed or hold a friend. Then, if she is tempted, each shelf that could be the cause.
    rooms, first = s.changed, 0
    if only_changed:
        last = s.counts[CHANGED]
    else:
        rooms, last = s.rooms_to_try, list_friends_rooms(c, s, student, notion)
    columns = values.table.shape[1]
    shelves = columns + int64(values.list_start[student + 1] - values.list_start[student]) if is_tempted else 0
    for number in range(shelves + 1):
        for position in range(first, last):
            if envies(c, s, student, rooms[position], notion):
                return rooms[position]  # type: ignore[no-any-return]
        first = last = 0
        if number < shelves:
            s.counts[WORK] += 1
            is_listed = number >= columns
            shelf = values.listed_shelf[values.list_start[student] + number - columns] if is_listed else number
            if is_listed or wants(notion, values.table[student, shelf] - value, -company):
                rooms, first, last = values.shelved, values.shelf_start[shelf], values.shelf_start[shelf + 1]
    return NONE


@inlined
def record_complaint(s: State, slot: int, room: int, own: int) -> None:
    """Replace a complaint, and keep `penalty_at` and the list of complaints in step with it."""
    if s.complaint[slot] != NONE:
        s.penalty_at[s.complained_from[slot]] -= s.penalty[slot]
        s.penalty_at[s.complaint[slot]] -= s.penalty[slot]
        s.counts[COMPLAINTS] -= 1
        last = s.complaints[s.counts[COMPLAINTS]]
        s.complaints[s.complaint_position[slot]] = last
        s.complaint_position[last] = s.complaint_position[slot]
    s.complaint[slot] = room
    if room != NONE:
        s.complained_from[slot] = own
        s.penalty_at[own] += s.penalty[slot]
        s.penalty_at[room] += s.penalty[slot]
        s.complaints[s.counts[COMPLAINTS]] = slot
        s.complaint_position[slot] = s.counts[COMPLAINTS]
        s.counts[COMPLAINTS] += 1
