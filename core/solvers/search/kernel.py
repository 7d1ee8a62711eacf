"""Compiled: simulated annealing over moves between rooms. `c` is the campus and `s` the state."""

from math import inf, log

from .arrays import CHANGED, COMPLAINTS, MOVERS, NONE, WATCHERS, WORK, Campus, State
from .compiling import compiled, inlined, int64
from .lawful import may_join, meets_minimum
from .proposals import below, note_changed, propose, size_of
from .watching import gather_watchers, note_utilities, try_to_record
from .worth import friction_in, value_of

# Units of work, as in worth.py.
WORK_FOR_A_PROPOSAL = 16
WORK_FOR_A_MOVER = 3
WORK_FOR_A_MOVE = 16
# A loss of this many temperatures is accepted less than once in a million, so it is refused without a draw.
HOPELESS = 14
DRAWS = 1 << 30


@inlined
def gain_in_welfare(c: Campus, s: State) -> float:
    gain = 0.0
    for position in range(s.counts[MOVERS]):
        mover = s.movers[position]
        old, new = s.room[mover], s.target[mover]
        s.counts[WORK] += WORK_FOR_A_MOVER + size_of(c.tie_start, mover)
        gain += value_of(c.values, mover, new) - s.value[mover]
        # Arithmetic on truth values, because a branch that cannot be predicted would cost more than all the rest.
        if c.staying_bonus:
            gain += c.staying_bonus * ((c.published[mover] == new) - (c.published[mover] == old))
        halves = 0.0  # a tie between two movers is met from both ends
        for tie in range(c.tie_start[mover], c.tie_start[mover + 1]):
            before, after = s.room[c.tie_with[tie]], s.target[c.tie_with[tie]]
            halves += c.tie_both[tie] * (((after == new) - (before == old)) * (1 + (before == after)))
        gain += halves / 2
    return gain


@inlined
def make_move(c: Campus, s: State) -> None:
    """Doing it twice undoes it."""
    for position in range(s.counts[MOVERS]):
        s.occupant[s.bed[s.movers[position]]] = NONE
    for position in range(s.counts[MOVERS]):
        mover, bed = s.movers[position], s.other_bed[position]
        s.other_bed[position], s.bed[mover] = s.bed[mover], bed
        s.occupant[bed], s.room[mover] = mover, c.room_of_bed[bed]
        s.has_moved[mover] = not s.has_moved[mover]


@inlined
def is_lawful(c: Campus, s: State) -> bool:
    """Of a move that has been made."""
    for position in range(s.counts[MOVERS]):
        mover = int64(s.movers[position])
        partner = c.rules.group_ring[mover]
        if partner != NONE and s.room[partner] != s.room[mover]:
            return False
        if not may_join(c, s, mover, int64(s.room[mover]), mover):
            return False
    for position in range(s.counts[CHANGED]):  # noqa: SIM110
        if not meets_minimum(c, s, int64(s.changed[position]), int64(0)):
            return False
    return True


@inlined
def try_to_keep(c: Campus, s: State, allowance: float, relief: float) -> bool:
    """Keep a move that has been made, if it is lawful and its new frictions and penalties are within `allowance`."""
    s.counts[WORK] += WORK_FOR_A_MOVE
    s.counts[WATCHERS] = 0
    if c.has_rules and not is_lawful(c, s):
        return False
    if c.has_habits:
        for position in range(s.counts[CHANGED]):
            s.new_friction[position] = friction_in(c, s, s.changed[position])
            allowance -= s.new_friction[position]
    if allowance + relief < 0:
        return False
    gather_watchers(c, s)
    note_utilities(c, s)
    if not try_to_record(c, s, allowance):
        return False
    if c.has_habits:
        for position in range(s.counts[CHANGED]):
            s.friction[s.changed[position]] = s.new_friction[position]
    return True


@inlined
def clear_move(s: State) -> None:
    for position in range(s.counts[MOVERS]):
        s.target[s.movers[position]] = s.room[s.movers[position]]
        s.has_moved[s.movers[position]] = False
    for position in range(s.counts[CHANGED]):
        s.is_changed[s.changed[position]] = False
    s.counts[MOVERS] = s.counts[CHANGED] = 0


@inlined
def propose_recount(s: State) -> None:
    """Forget all complaints, and make it a move in which every room changes and everyone stays where she is."""
    s.counts[COMPLAINTS] = 0
    for slot in range(len(s.complaint)):
        s.complaint[slot] = NONE
    for room in range(len(s.penalty_at)):
        s.penalty_at[room] = 0
        note_changed(s, room)
    for student in range(len(s.room)):
        s.movers[student], s.other_bed[student] = student, s.bed[student]
    s.counts[MOVERS] = len(s.room)


@compiled
def anneal(c: Campus, s: State, temperature: float, work: int) -> None:
    """Count all afresh, since what is asked may have changed. Then try moves until `work` more units are spent."""
    until = s.counts[WORK] + work
    propose_recount(s)
    allowance, relief = inf, 0.0
    while True:
        if allowance + relief >= 0:
            make_move(c, s)
            if not try_to_keep(c, s, allowance, relief):
                make_move(c, s)
                note_utilities(c, s)
        clear_move(s)
        if s.counts[WORK] >= until:
            return

        s.counts[WORK] += WORK_FOR_A_PROPOSAL
        propose(c, s)
        allowance, relief = gain_in_welfare(c, s), 0.0
        for position in range(s.counts[CHANGED]):
            relief += s.penalty_at[s.changed[position]]
            allowance += s.friction[s.changed[position]] if c.has_habits else 0.0
        # Most moves lose more than any relief from friction and envy could repay, and end here.
        if not s.counts[MOVERS]:
            allowance = -inf
        elif allowance + relief > -HOPELESS * temperature:
            allowance -= temperature * log((below(s.random, DRAWS) + 1) / DRAWS)
