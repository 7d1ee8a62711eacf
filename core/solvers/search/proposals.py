"""Compiled: drawing a move. `c` is the campus and `s` the state."""

import numpy as np

from .arrays import CHANGED, COMPLAINTS, MOVERS, NONE, WORK, Campus, Positions, Seed, State, Values
from .compiling import inlined, int64

# Knuth's 64-bit linear congruential generator. Its top half is good enough here, and it costs two instructions.
MULTIPLIER, INCREMENT, HALF = np.uint64(6364136223846793005), np.uint64(1442695040888963407), np.uint64(32)

# Complainers are few, so one draw in this many is kept for them. More would starve the rest.
COMPLAINER_ODDS = 32
# Where she goes, by a roll below 100. A roll that does not apply to her falls through to the next way.
ROLLS = 100
TO_A_FRIEND = 30
TO_HER_PUBLISHED_ROOM = 50
TO_ONE_LIKE_HER = 65  # this and the next only where habits count
TO_A_ROOM_LIKE_HERS = 75
TO_A_ROOM_SHE_LIKES = 90  # and above that anywhere, so that every roster stays within reach
ROOMS_COMPARED = 3
# Who goes with her, by a roll below PARTIES. On the other rolls only her group does.
PARTIES = 4
WHOLE_ROOM, HER_FRIENDS = 0, 1
SMALL_ROOM = 6  # beds. Larger rooms are slow to trade whole, so it is tried less often.
SUITE_ODDS = 4  # one trade of whole rooms in this many takes their suites along


@inlined
def below(random: Seed, limit: int) -> int:
    """A uniform integer from 0 to limit − 1."""
    random[0] = random[0] * MULTIPLIER + INCREMENT
    return np.int64(((random[0] >> HALF) * np.uint64(limit)) >> HALF)  # type: ignore[return-value]


@inlined
def size_of(starts: Positions, position: int) -> int:
    return int64(starts[position + 1] - starts[position])


@inlined
def any_friend(c: Campus, s: State, student: int) -> int:
    return c.tie_with[c.tie_start[student] + below(s.random, size_of(c.tie_start, student))]  # type: ignore[no-any-return]


@inlined
def any_on_shelf(values: Values, random: Seed, shelf: int) -> int:
    return values.shelved[values.shelf_start[shelf] + below(random, size_of(values.shelf_start, shelf))]  # type: ignore[no-any-return]


@inlined
def choose_room(c: Campus, s: State, student: int, roll: int) -> int:
    values = c.values
    published: int = c.published[student]
    if roll < TO_HER_PUBLISHED_ROOM and published != NONE and published != s.room[student]:
        return published
    if roll < TO_ONE_LIKE_HER and c.kindred.shape[1]:
        return int64(s.room[c.kindred[student, below(s.random, c.kindred.shape[1])]])
    if roll < TO_A_ROOM_LIKE_HERS and c.has_habits:
        return any_on_shelf(c.values, s.random, values.column[s.room[student]])
    listed = size_of(values.list_start, student) if values.has_lists else 0
    if roll < TO_A_ROOM_SHE_LIKES and listed and (values.table.shape[1] == 1 or below(s.random, 2)):
        return any_on_shelf(
            c.values, s.random, values.listed_shelf[values.list_start[student] + below(s.random, listed)]
        )
    room: int = c.room_of_bed[below(s.random, len(s.occupant))]
    if roll < TO_A_ROOM_SHE_LIKES:
        for _ in range(ROOMS_COMPARED - 1):
            other = c.room_of_bed[below(s.random, len(s.occupant))]
            if values.table[student, values.column[other]] > values.table[student, values.column[room]]:
                room = other
    return room


@inlined
def note_changed(s: State, room: int) -> None:
    s.is_changed[room] = True
    s.changed[s.counts[CHANGED]] = room
    s.counts[CHANGED] += 1


@inlined
def trade_beds(s: State, beds: tuple[int, int], rooms: tuple[int, int]) -> None:
    for side in range(2):
        student = s.occupant[beds[side]]
        if student != NONE:
            s.movers[s.counts[MOVERS]] = student
            s.other_bed[s.counts[MOVERS]] = beds[1 - side]
            s.counts[MOVERS] += 1
            s.target[student] = rooms[1 - side]


@inlined
def list_beds(c: Campus, s: State, room: int, beds: Positions) -> None:
    """Those that are taken first, from a random one on."""
    size = size_of(c.bed_start, room)
    taken, empty, offset = 0, size, below(s.random, size)
    for _ in range(size):
        bed = c.bed_start[room] + offset
        offset = offset + 1 if offset + 1 < size else 0
        if s.occupant[bed] == NONE:
            empty -= 1
            beds[empty] = bed
        else:
            beds[taken] = bed
            taken += 1


@inlined
def trade_rooms(c: Campus, s: State, here: int, there: int, with_suites: bool) -> None:
    """As many as fit. Where one suite has more rooms, its others trade with rooms like the first."""
    first_here, first_there = here, there
    while True:
        s.counts[WORK] += size_of(c.bed_start, here) + size_of(c.bed_start, there)
        list_beds(c, s, here, s.beds_here)
        list_beds(c, s, there, s.beds_there)
        for position in range(min(size_of(c.bed_start, here), size_of(c.bed_start, there))):
            trade_beds(s, (int64(s.beds_here[position]), int64(s.beds_there[position])), (here, there))
        note_changed(s, here)
        note_changed(s, there)
        if not with_suites:
            return
        here, there = c.rules.suite_ring[here], c.rules.suite_ring[there]
        is_done_here, is_done_there = here == NONE or s.is_changed[here], there == NONE or s.is_changed[there]
        if is_done_here and is_done_there:
            return
        if is_done_here:
            here = any_on_shelf(c.values, s.random, c.values.column[first_here])
        if is_done_there:
            there = any_on_shelf(c.values, s.random, c.values.column[first_there])
        if here == there or s.is_changed[here] or s.is_changed[there]:
            return


@inlined
def trade_party(c: Campus, s: State, student: int, there: int, with_friends: bool, spared_bed: int) -> None:
    """She and her group, and perhaps her friends in the room, for as many beds in a row there."""
    here, size_there = int64(s.room[student]), size_of(c.bed_start, there)
    note_changed(s, here)
    note_changed(s, there)
    offset = below(s.random, size_there)
    if spared_bed != NONE:  # begin after it, and leave it for last
        offset = spared_bed - c.bed_start[there] + 1 + below(s.random, size_there - 1) * (not with_friends)
        offset -= size_there * (offset >= size_there)
    count, member, tie = 0, student, c.tie_start[student]
    while member != NONE and count < size_there:
        trade_beds(s, (int64(s.bed[member]), c.bed_start[there] + offset), (here, there))
        offset = offset + 1 if offset + 1 < size_there else 0
        count += 1
        member = c.rules.group_ring[member] if c.has_rules else NONE
        if member != NONE and s.target[member] != here:
            member = NONE
        while member == NONE and with_friends and tie < c.tie_start[student + 1]:
            if s.room[c.tie_with[tie]] == here and s.target[c.tie_with[tie]] == here:
                member = c.tie_with[tie]
            tie += 1


@inlined
def propose(c: Campus, s: State) -> None:
    """Fill the lists of movers and of changed rooms, or leave them empty."""
    n = len(s.room)
    student, there, spared_bed = below(s.random, n), NONE, NONE
    if s.counts[COMPLAINTS] and below(s.random, COMPLAINER_ODDS) == 0:
        slot = s.complaints[below(s.random, s.counts[COMPLAINTS])]
        student, remedy = slot % n, below(s.random, 4)
        if remedy == 0 and s.complaint[slot] != s.room[student]:
            there = s.complaint[slot]
        elif remedy > 1 and size_of(c.tie_start, student):
            student = any_friend(c, s, student)

    roll = below(s.random, ROLLS)
    if there == NONE and roll < TO_A_FRIEND and size_of(c.tie_start, student):
        spared_bed = s.bed[any_friend(c, s, student)]
        there = c.room_of_bed[spared_bed]
    elif there == NONE:
        there = choose_room(c, s, student, roll)
    here = int64(s.room[student])
    if there == here:
        return

    party = below(s.random, PARTIES)
    is_whole = party == WHOLE_ROOM and spared_bed == NONE  # to trade whole rooms would not bring her to her friend
    if is_whole and below(s.random, size_of(c.bed_start, here)) < SMALL_ROOM:
        trade_rooms(c, s, here, there, c.has_suites and below(s.random, SUITE_ODDS) == 0)
    else:
        trade_party(c, s, student, there, party == HER_FRIENDS, spared_bed)
