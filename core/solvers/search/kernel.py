"""Compiled: simulated annealing over exchanges of beds between two rooms. `c` is the campus and `s` the state."""

from math import log

from .arrays import NONE, WORK, Campus, State
from .compiling import compiled, inlined
from .complaints import complaint_of, may_join, record_complaint, recount_complaints
from .proposals import ROLLS, below, choose_beds, choose_room, choose_student, tie_count

# Units of work, as in complaints.py.
WORK_FOR_A_PROPOSAL = 16
WORK_FOR_A_MOVER = 3
WORK_FOR_A_ROOM = 10
# A loss of this many temperatures is accepted less than once in a million, so it is refused without a draw.
HOPELESS = 14
DRAWS = 1 << 30


@inlined
def mark_movers(s: State, count: int, moving: bool) -> None:
    for position in range(count):
        for bed in (s.beds_here[position], s.beds_there[position]):
            if s.occupant[bed] != NONE:
                s.moving[s.occupant[bed]] = moving


@inlined
def gain_of_move(c: Campus, s: State, mover: int, old: int, new: int) -> float:
    """Her part of the change in welfare. Two movers are together afterwards exactly if they were before."""
    if mover == NONE:
        return 0.0
    s.counts[WORK] += WORK_FOR_A_MOVER + tie_count(c, mover)
    gain: float = c.values[mover, c.value_class[new]] - c.values[mover, c.value_class[old]]
    # Arithmetic on truth values, because a branch that cannot be predicted would cost more than all the rest.
    gain += c.staying_bonus * ((c.published[mover] == new) - (c.published[mover] == old))
    for tie in range(c.tie_start[mover], c.tie_start[mover + 1]):
        friend = c.tie_with[tie]
        joined_or_left = (s.room[friend] == new) - (s.room[friend] == old)
        gain += c.tie_both[tie] * (joined_or_left * (not s.moving[friend]))
    return gain


@inlined
def exchange(c: Campus, s: State, count: int) -> None:
    """Exchange the occupants of the listed beds. Doing it twice undoes it."""
    for position in range(count):
        here, there = s.beds_here[position], s.beds_there[position]
        s.occupant[here], s.occupant[there] = s.occupant[there], s.occupant[here]
        for bed in (here, there):
            student = s.occupant[bed]
            if student != NONE:
                s.bed[student] = bed
                s.room[student] = c.room_of_bed[bed]


@inlined
def add_affected(s: State, student: int, count: int) -> int:
    if s.is_affected[student]:
        return count
    s.is_affected[student] = True
    s.affected[count] = student
    return count + 1


@inlined
def try_to_keep(c: Campus, s: State, here: int, there: int, allowance: float) -> bool:
    """After an exchange: keep it if it breaks no rule and adds no more than `allowance` in penalties.

    Without rules only the movers and those tied to them can change their minds. With rules, a new roommate
    may also open or close a swap for those who stay, and for anyone tied to them.
    """
    affected, lawful = 0, True
    for room in (here, there):
        s.counts[WORK] += WORK_FOR_A_ROOM + c.bed_start[room + 1] - c.bed_start[room]
        for bed in range(c.bed_start[room], c.bed_start[room + 1]):
            student = s.occupant[bed]
            if lawful and student != NONE and (c.has_rules or s.moving[student]):
                if c.has_rules and s.moving[student]:
                    lawful = may_join(c, s, student, room, student)
                affected = add_affected(s, student, affected)
                for tie in range(c.tie_start[student], c.tie_start[student + 1]):
                    affected = add_affected(s, c.tie_with[tie], affected)

    for position in range(affected):
        student = s.affected[position]
        s.is_affected[student] = False
        if s.complaint[student] != NONE:
            allowance += s.penalty[student]  # it may yet go
    if not lawful or allowance < 0:
        return False

    for position in range(affected):
        student = s.affected[position]
        s.new_complaint[position] = complaint_of(c, s, student)
        if s.new_complaint[position] != NONE:
            allowance -= s.penalty[student]
            if allowance < 0:
                return False

    for position in range(affected):
        student = s.affected[position]
        room_before = s.room[student]
        if s.moving[student]:
            room_before = here if room_before == there else there
        record_complaint(s, student, s.new_complaint[position], room_before)
    return True


@compiled
def anneal(c: Campus, s: State, temperature: float, work: int) -> None:
    """Try exchanges at one temperature until `work` more units are spent."""
    recount_complaints(c, s)  # the penalties, or what counts as envy, may have changed
    until = s.counts[WORK] + work
    while s.counts[WORK] < until:
        s.counts[WORK] += WORK_FOR_A_PROPOSAL
        student = choose_student(c, s)
        roll = below(s, ROLLS)
        here, there = s.room[student], choose_room(c, s, student, roll)
        if there == here:
            continue
        count = choose_beds(c, s, student, there, roll)
        mark_movers(s, count, True)
        gain = 0.0
        for position in range(count):
            gain += gain_of_move(c, s, s.occupant[s.beds_here[position]], here, there)
            gain += gain_of_move(c, s, s.occupant[s.beds_there[position]], there, here)

        # Most exchanges lose more than any relief from envy could repay, and end here.
        best_case = gain + s.penalty_at[here] + s.penalty_at[there]
        if best_case > -HOPELESS * temperature:
            tolerated_loss = -temperature * log((below(s, DRAWS) + 1) / DRAWS)
            if best_case + tolerated_loss >= 0:
                exchange(c, s, count)
                if not try_to_keep(c, s, here, there, gain + tolerated_loss):
                    exchange(c, s, count)
        mark_movers(s, count, False)
