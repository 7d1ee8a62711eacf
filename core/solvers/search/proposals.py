"""Compiled: drawing an exchange of beds between two rooms. `c` is the campus and `s` the state."""

import numpy as np

from .arrays import COMPLAINERS, MOST_MOVED, NONE, Campus, State
from .compiling import inlined

# Knuth's 64-bit linear congruential generator. Its top half is good enough here, and it costs two instructions.
MULTIPLIER, INCREMENT, HALF = np.uint64(6364136223846793005), np.uint64(1442695040888963407), np.uint64(32)

# Complainers are few, so one draw in this many is kept for them. More would starve the rest.
COMPLAINER_ODDS = 32
# Where she goes, by a roll below 100. A roll that does not apply to her falls through to the next way.
ROLLS = 100
TO_A_FRIEND = 30
TO_HER_PUBLISHED_ROOM = 50
TO_A_ROOM_SHE_LIKES = 90  # and above that anywhere, so that every roster stays within reach
ROOMS_COMPARED = 3
# Who goes with her, by a roll below PARTIES. On the other rolls she goes alone.
PARTIES = 4
WHOLE_ROOM, HER_FRIENDS = 0, 1


@inlined
def below(s: State, limit: int) -> int:
    """A uniform integer from 0 to limit − 1."""
    s.random[0] = s.random[0] * MULTIPLIER + INCREMENT
    return np.int64(((s.random[0] >> HALF) * np.uint64(limit)) >> HALF)  # type: ignore[return-value]


@inlined
def tie_count(c: Campus, student: int) -> int:
    return c.tie_start[student + 1] - c.tie_start[student]  # type: ignore[no-any-return]


@inlined
def any_friend(c: Campus, s: State, student: int) -> int:
    return c.tie_with[c.tie_start[student] + below(s, tie_count(c, student))]  # type: ignore[no-any-return]


@inlined
def choose_student(c: Campus, s: State) -> int:
    """Anyone, or now and then a complainer or a friend of hers."""
    student = below(s, len(s.room))
    if s.counts[COMPLAINERS] and below(s, COMPLAINER_ODDS) == 0:
        student = s.complainers[below(s, s.counts[COMPLAINERS])]
        if tie_count(c, student) and below(s, 2):
            student = any_friend(c, s, student)
    return student


@inlined
def choose_room(c: Campus, s: State, student: int, roll: int) -> int:
    room: int = c.published[student]
    if roll < TO_A_FRIEND and tie_count(c, student):
        room = s.room[any_friend(c, s, student)]
    elif roll >= TO_HER_PUBLISHED_ROOM or room == NONE or room == s.room[student]:
        room = c.room_of_bed[below(s, len(s.occupant))]
        if roll < TO_A_ROOM_SHE_LIKES:
            for _ in range(ROOMS_COMPARED - 1):
                other = c.room_of_bed[below(s, len(s.occupant))]
                if c.values[student, c.value_class[other]] > c.values[student, c.value_class[room]]:
                    room = other
    return room


@inlined
def choose_beds(c: Campus, s: State, student: int, there: int, roll: int) -> int:
    """Fill `beds_here` with her party's beds and `beds_there` with as many of that room's. Gives how many."""
    here = s.room[student]
    size_here = c.bed_start[here + 1] - c.bed_start[here]
    size_there = c.bed_start[there + 1] - c.bed_start[there]
    most = min(size_here, size_there, MOST_MOVED)

    s.beds_here[0] = s.bed[student]
    count = 1
    party = below(s, PARTIES)
    if party == WHOLE_ROOM and roll >= TO_A_FRIEND:  # to trade whole rooms would not bring her to her friend
        for step in range(1, most):
            s.beds_here[step] = c.bed_start[here] + (s.bed[student] - c.bed_start[here] + step) % size_here
        count = most
    elif party == HER_FRIENDS:
        for tie in range(c.tie_start[student], c.tie_start[student + 1]):
            if count < most and s.room[c.tie_with[tie]] == here:
                s.beds_here[count] = s.bed[c.tie_with[tie]]
                count += 1

    offset = below(s, size_there)
    for position in range(count):
        s.beds_there[position] = c.bed_start[there] + offset
        offset = offset + 1 if offset + 1 < size_there else 0
    return count
