"""The compiled inner loop of the search: simulated annealing over exchanges of beds between two rooms.

Amounts are scaled integers held as float64, exact below 2**53. The audit, not this file, has the last word on envy.
"""

from collections.abc import Callable
from math import log
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path

Ints = NDArray[np.int32]
Reals = NDArray[np.float64]
PEF, EF, SPEF, WEF, ANY = range(5)  # ANY: envy is not counted
EMPTY = -1
MOST_MOVED = 6  # beds in one exchange

CACHE = Path(numba.config.CACHE_DIR or user_cache_path("dormfair"), str(__package__))
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """numba's cache breaks when one file is loaded as both `core` and `dormfair.core`, so each name has a folder."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(CACHE)
    try:
        # Nothing here allocates, and reference counting on every array would cost more than the work itself.
        return cast(Function, numba.njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(function))
    finally:
        numba.config.CACHE_DIR = usual


class Campus(NamedTuple):
    """What never changes. Pairs of `*_start` and a flat array are adjacency lists."""

    values: Reals  # student × kind
    best_value: Reals  # of any room that she may take
    kind: Ints
    bed_start: Ints
    room_of_bed: Ints
    tie_start: Ints
    tie_with: Ints  # ties in either direction
    tie_own: Reals  # what she gets from the tie
    tie_both: Reals  # what both get
    has_rules: bool
    fits: NDArray[np.bool_]  # profile × gate
    profile: Ints
    gate: Ints
    pin: Ints
    same: Ints  # tag × student
    apart_start: Ints
    apart_with: Ints
    notion: int
    floor: float  # a student with less utility than this counts as a complaint
    home: Ints  # for a repair: her published room, or EMPTY
    home_bonus: float


class State(NamedTuple):
    occupant: Ints
    bed: Ints
    room: Ints
    grievance: Ints  # the room she envies (her own, if it is no one room), or EMPTY when she is content
    weight: Reals  # the penalty for her complaint
    blame: Reals  # for each room: the most penalty that changing it could remove
    unhappy: Ints  # a list of those with a grievance; its length is in `counts`
    unhappy_at: Ints
    counts: NDArray[np.int64]  # unhappy students; work done
    random: NDArray[np.uint64]
    # Scratch space, zero between moves where it is read before being written.
    moving: NDArray[np.bool_]
    queued: NDArray[np.bool_]
    queue: Ints
    verdict: Ints
    company_in: Reals
    liking: Reals
    beds_here: Ints
    beds_there: Ints


@compiled
def below(random: NDArray[np.uint64], limit: int) -> int:
    """A uniform integer from 0 to limit − 1, from the top half of a 64-bit linear congruential generator."""
    random[0] = random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(((random[0] >> np.uint64(32)) * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@compiled
def may_join(c: Campus, s: State, student: int, room: int, replacing: int) -> bool:
    """Whether the rules let her live in this room with everyone now in it but `replacing`."""
    if not c.fits[c.profile[student], c.gate[room]] or (c.pin[student] != EMPTY and c.pin[student] != room):
        return False
    for t in range(c.apart_start[student], c.apart_start[student + 1]):
        if s.room[c.apart_with[t]] == room and c.apart_with[t] != replacing:
            return False
    for tag in range(c.same.shape[0]):
        if c.same[tag, student] >= 0:
            s.counts[1] += c.bed_start[room + 1] - c.bed_start[room]
            for bed in range(c.bed_start[room], c.bed_start[room + 1]):
                other = s.occupant[bed]
                if other != EMPTY and other != replacing and 0 <= c.same[tag, other] != c.same[tag, student]:
                    return False
    return True


@compiled
def envies(c: Campus, s: State, student: int, room: int, dv: float, de_full: float) -> bool:
    """Whether the notion fails for her in this room. `de_full` is her gain in company if nobody had to leave."""
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        s.counts[1] += 1
        other = s.occupant[bed]
        de = de_full if other == EMPTY else de_full - s.liking[other]
        wanted = dv + de > 0 and (c.notion != PEF or de > 0) and (c.notion != SPEF or (dv >= 0 and de >= 0))
        if wanted and c.has_rules:
            wanted = may_join(c, s, student, room, other) and (
                other == EMPTY or may_join(c, s, other, s.room[student], student)
            )
        if wanted != (c.notion == WEF):
            return wanted
    return c.notion == WEF


@compiled
def grievance(c: Campus, s: State, student: int) -> int:
    """See `State.grievance`. A better room among strangers is taken to be within the rules, which errs toward envy."""
    own, first, last = s.room[student], c.tie_start[student], c.tie_start[student + 1]
    s.counts[1] += 8 + 3 * (last - first)
    for t in range(first, last):
        s.company_in[s.room[c.tie_with[t]]] += c.tie_own[t]
        s.liking[c.tie_with[t]] = c.tie_own[t]
    value, company = c.values[student, c.kind[own]], s.company_in[own]
    counted = c.notion != ANY and c.pin[student] == EMPTY
    among_strangers = counted and c.notion != PEF and (c.notion != SPEF or company == 0)
    found = own if value + company < (max(c.floor, c.best_value[student]) if among_strangers else c.floor) else EMPTY
    for t in range(first, last):
        room = s.room[c.tie_with[t]]
        if found == EMPTY and counted and room != own and s.company_in[room] > 0:
            dv, de = c.values[student, c.kind[room]] - value, s.company_in[room] - company
            if dv + de > 0 and (c.notion != PEF or (dv > 0 and de > 0)) and envies(c, s, student, room, dv, de):
                found = room
        s.company_in[room] = 0
    for t in range(first, last):
        s.liking[c.tie_with[t]] = 0
    return found


@compiled
def note_grievance(s: State, student: int, room: int, own_before: int) -> None:
    """Replace her grievance, and keep `blame` and the list of the unhappy in step with it."""
    if s.grievance[student] != EMPTY:
        s.blame[own_before] -= s.weight[student]
        s.blame[s.grievance[student]] -= s.weight[student]
        s.counts[0] -= 1
        last = s.unhappy[s.counts[0]]
        s.unhappy[s.unhappy_at[student]] = last
        s.unhappy_at[last] = s.unhappy_at[student]
    s.grievance[student] = room
    if room != EMPTY:
        s.blame[s.room[student]] += s.weight[student]
        s.blame[room] += s.weight[student]
        s.unhappy[s.counts[0]] = student
        s.unhappy_at[student] = s.counts[0]
        s.counts[0] += 1


@compiled
def exchange(c: Campus, s: State, size: int) -> None:
    """Exchange the occupants of the listed beds. Doing it twice undoes it."""
    for k in range(size):
        here, there = s.beds_here[k], s.beds_there[k]
        s.occupant[here], s.occupant[there] = s.occupant[there], s.occupant[here]
        for bed in (here, there):
            if s.occupant[bed] != EMPTY:
                s.bed[s.occupant[bed]], s.room[s.occupant[bed]] = bed, c.room_of_bed[bed]


@compiled
def settle(c: Campus, s: State, here: int, there: int, allowance: float) -> bool:
    """After an exchange: keep it if it breaks no rule and adds no more than `allowance` in penalties.

    Without rules only the movers and those tied to them can change their minds. With rules, a new roommate
    may also open or close a swap for those who stay, and for anyone tied to them.
    """
    queued, lawful = 0, True
    for room in (here, there):
        s.counts[1] += 10 + c.bed_start[room + 1] - c.bed_start[room]
        for bed in range(c.bed_start[room], c.bed_start[room + 1]):
            student = s.occupant[bed]
            if lawful and student != EMPTY and (c.has_rules or s.moving[student]):
                lawful = not (c.has_rules and s.moving[student]) or may_join(c, s, student, room, student)
                for t in range(c.tie_start[student] - 1, c.tie_start[student + 1]):
                    other = student if t < c.tie_start[student] else c.tie_with[t]
                    if not s.queued[other]:
                        s.queued[other], s.queue[queued] = True, other
                        queued += 1
    relief = 0.0  # the penalties that might yet go
    for k in range(queued):
        s.queued[s.queue[k]] = False
        if s.grievance[s.queue[k]] != EMPTY:
            relief += s.weight[s.queue[k]]
    allowance += relief
    if not lawful or allowance < 0:
        return False
    for k in range(queued):
        s.verdict[k] = grievance(c, s, s.queue[k])
        if s.verdict[k] != EMPTY:
            allowance -= s.weight[s.queue[k]]
            if allowance < 0:
                return False
    for k in range(queued):
        student = s.queue[k]
        before = here + there - s.room[student] if s.moving[student] else s.room[student]
        note_grievance(s, student, s.verdict[k], before)
    return True


@compiled
def anneal(c: Campus, s: State, temperature: float, work: int) -> None:
    """Try exchanges at one temperature until `work` more units are spent. A unit takes a few nanoseconds."""
    n, random = len(s.room), s.random
    s.counts[0] = 0  # start the books afresh: the weights, or what counts as envy, may have changed
    for room in range(len(s.blame)):
        s.blame[room] = 0
    for student in range(n):
        s.grievance[student] = EMPTY
        note_grievance(s, student, grievance(c, s, student), EMPTY)

    until = s.counts[1] + work
    while s.counts[1] < until:
        s.counts[1] += 16
        # Who moves: anyone, or now and then a complainer or a friend of hers.
        student = below(random, n)
        if s.counts[0] and below(random, 32) == 0:
            student = s.unhappy[below(random, s.counts[0])]
            degree = c.tie_start[student + 1] - c.tie_start[student]
            if degree and below(random, 2):
                student = c.tie_with[c.tie_start[student] + below(random, degree)]
        here, degree = s.room[student], c.tie_start[student + 1] - c.tie_start[student]

        # Where to: a friend's room, her published room, or the better for her of two beds drawn at random.
        way = below(random, 100)
        if way < 30 and degree:
            there = s.room[c.tie_with[c.tie_start[student] + below(random, degree)]]
        elif way < 50 and c.home[student] != EMPTY and c.home[student] != here:
            there = c.home[student]
        else:
            there = c.room_of_bed[below(random, len(s.occupant))]
            for _ in range(2 if way < 90 else 0):
                other = c.room_of_bed[below(random, len(s.occupant))]
                if c.values[student, c.kind[other]] > c.values[student, c.kind[there]]:
                    there = other
        if there == here:
            continue

        # With whom: alone, with her friends in the room, or with the whole room.
        here_size, there_size = c.bed_start[here + 1] - c.bed_start[here], c.bed_start[there + 1] - c.bed_start[there]
        most, size = min(here_size, there_size, MOST_MOVED), 1
        s.beds_here[0] = s.bed[student]
        party = below(random, 4)
        if party == 0 and way >= 30:
            for k in range(1, most):
                s.beds_here[k] = c.bed_start[here] + (s.bed[student] - c.bed_start[here] + k) % here_size
            size = most
        elif party == 1:
            for t in range(c.tie_start[student], c.tie_start[student + 1]):
                if size < most and s.room[c.tie_with[t]] == here:
                    s.beds_here[size] = s.bed[c.tie_with[t]]
                    size += 1
        offset = below(random, there_size)
        for k in range(size):
            s.beds_there[k] = c.bed_start[there] + offset
            offset = offset + 1 if offset + 1 < there_size else 0

        # The change in welfare. Two movers are together afterwards exactly if they were before.
        for k in range(2 * size):
            mover = s.occupant[s.beds_here[k] if k < size else s.beds_there[k - size]]
            if mover != EMPTY:
                s.moving[mover] = True
        gain = 0.0
        for k in range(2 * size):
            mover = s.occupant[s.beds_here[k] if k < size else s.beds_there[k - size]]
            if mover != EMPTY:
                old, new = (here, there) if k < size else (there, here)
                gain += c.values[mover, c.kind[new]] - c.values[mover, c.kind[old]]
                gain += c.home_bonus * ((c.home[mover] == new) - (c.home[mover] == old))
                s.counts[1] += 3 + c.tie_start[mover + 1] - c.tie_start[mover]
                for t in range(c.tie_start[mover], c.tie_start[mover + 1]):
                    room = s.room[c.tie_with[t]]
                    gain += c.tie_both[t] * (((room == new) - (room == old)) * (not s.moving[c.tie_with[t]]))

        # Most exchanges lose more than any relief from envy could repay, and end here.
        hope = gain + s.blame[here] + s.blame[there]
        if hope > -14 * temperature:
            luck = -temperature * log((below(random, 1 << 30) + 1) / (1 << 30))
            if hope + luck >= 0:
                exchange(c, s, size)
                if not settle(c, s, here, there, gain + luck):
                    exchange(c, s, size)
        for k in range(2 * size):
            mover = s.occupant[s.beds_here[k] if k < size else s.beds_there[k - size]]
            if mover != EMPTY:
                s.moving[mover] = False


def is_ready() -> bool:
    """Whether `anneal` is in memory, or in numba's cache and newer than this file."""
    dispatcher: Any = anneal
    indexes = Path(dispatcher.stats.cache_path).glob("kernel.anneal-*.nbi")
    return bool(dispatcher.signatures) or any(i.stat().st_mtime >= Path(__file__).stat().st_mtime for i in indexes)
