"""Compiled: the rules, and who has a complaint. These repeat the rulebook and the audit, and tests hold them together.

A complaint is envy, or a utility below the floor. `c` is the campus and `s` the state.
"""

from .arrays import COMPLAINERS, NO_NOTION, NONE, PEF, SPEF, WEF, WORK, Campus, State
from .compiling import inlined

# Units of work, each a few nanoseconds. They are counted in place of time, so that results repeat.
WORK_FOR_A_STUDENT = 8
WORK_FOR_A_TIE = 3


@inlined
def may_join(c: Campus, s: State, student: int, room: int, replacing: int) -> bool:
    """Whether the rules let her live in this room with everyone now in it but `replacing`."""
    if not c.admits[c.student_access[student], c.room_access[room]]:
        return False
    if c.pin[student] != NONE and c.pin[student] != room:
        return False
    for entry in range(c.avoided_start[student], c.avoided_start[student + 1]):
        if s.room[c.avoided[entry]] == room and c.avoided[entry] != replacing:
            return False
    if c.has_mate_rules:
        s.counts[WORK] += c.bed_start[room + 1] - c.bed_start[room]
        for bed in range(c.bed_start[room], c.bed_start[room + 1]):
            mate = s.occupant[bed]
            if mate != NONE and mate != replacing and not c.compatible[c.mate_class[student], c.mate_class[mate]]:
                return False
    return True


@inlined
def wants(notion: int, dv: float, de: float) -> bool:
    if notion == PEF:
        return dv > 0 and de > 0
    if notion == SPEF:
        return dv >= 0 and de >= 0 and dv + de > 0
    return dv + de > 0


@inlined
def envies(c: Campus, s: State, student: int, room: int, dv: float, de_with_all: float) -> bool:
    """Whether the notion fails for her in this room. `de_with_all` is her gain in company if nobody had to leave."""
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        s.counts[WORK] += 1
        other = s.occupant[bed]
        envied = wants(c.notion, dv, de_with_all if other == NONE else de_with_all - s.liking[other])
        if envied and c.has_rules:
            envied = may_join(c, s, student, room, other)
            if envied and other != NONE:
                envied = may_join(c, s, other, s.room[student], student)
        if envied and c.notion != WEF:
            return True
        if not envied and c.notion == WEF:
            return False
    return c.notion == WEF


@inlined
def complaint_of(c: Campus, s: State, student: int) -> int:
    """See `State.complaint`. A better room among strangers is taken to be within the rules, which errs toward envy."""
    own, first_tie, last_tie = s.room[student], c.tie_start[student], c.tie_start[student + 1]
    s.counts[WORK] += WORK_FOR_A_STUDENT + WORK_FOR_A_TIE * (last_tie - first_tie)
    for tie in range(first_tie, last_tie):
        s.company_in[s.room[c.tie_with[tie]]] += c.tie_own[tie]
        s.liking[c.tie_with[tie]] = c.tie_own[tie]
    value, company = c.values[student, c.value_class[own]], s.company_in[own]

    can_envy = c.notion != NO_NOTION and c.pin[student] == NONE
    found = NONE
    if value + company < c.floor:
        found = own
    if can_envy and wants(c.notion, c.best_value[student] - value, -company):
        found = own
    for tie in range(first_tie, last_tie):
        room = s.room[c.tie_with[tie]]
        if found == NONE and can_envy and room != own and s.company_in[room] > 0:
            dv = c.values[student, c.value_class[room]] - value
            de = s.company_in[room] - company
            could_want = dv + de > 0 and (c.notion != PEF or (dv > 0 and de > 0))
            if could_want and envies(c, s, student, room, dv, de):
                found = room
        s.company_in[room] = 0
    for tie in range(first_tie, last_tie):
        s.liking[c.tie_with[tie]] = 0
    return found


@inlined
def record_complaint(s: State, student: int, room: int, own_before: int) -> None:
    """Replace her complaint, and keep `penalty_at` and the list of complainers in step with it."""
    if s.complaint[student] != NONE:
        s.penalty_at[own_before] -= s.penalty[student]
        s.penalty_at[s.complaint[student]] -= s.penalty[student]
        s.counts[COMPLAINERS] -= 1
        last = s.complainers[s.counts[COMPLAINERS]]
        s.complainers[s.complainer_position[student]] = last
        s.complainer_position[last] = s.complainer_position[student]
    s.complaint[student] = room
    if room != NONE:
        s.penalty_at[s.room[student]] += s.penalty[student]
        s.penalty_at[room] += s.penalty[student]
        s.complainers[s.counts[COMPLAINERS]] = student
        s.complainer_position[student] = s.counts[COMPLAINERS]
        s.counts[COMPLAINERS] += 1


@inlined
def recount_complaints(c: Campus, s: State) -> None:
    s.counts[COMPLAINERS] = 0
    for room in range(len(s.penalty_at)):
        s.penalty_at[room] = 0
    for student in range(len(s.room)):
        s.complaint[student] = NONE
        record_complaint(s, student, complaint_of(c, s, student), NONE)
