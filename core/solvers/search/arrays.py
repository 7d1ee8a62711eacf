"""The arrays that the compiled search works on. `campus.py` fills those that never change.

Amounts are scaled integers held as float64, exact below 2⁵³. The audit, not the search, has the last word on envy.
Each `*_start` gives where a student's or a room's entries begin in the arrays after it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...rosters.roster import Roster

Ints = NDArray[np.int32]
Positions = NDArray[np.uint32]  # never NONE. An index that cannot be negative spares a test at each use.
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]
Seed = NDArray[np.uint64]

NONE = -1  # no student, or no room
PEF, EF, SPEF, WEF, PASSED_OVER, NO_NOTION = range(6)
# A student may have a complaint by each of two notions. The second has its *slot* after everyone's first.
LEVELS = 2
COMPLAINTS, WORK, MOVERS, CHANGED, WATCHERS = range(5)  # positions in `State.counts`


class Values(NamedTuple):
    """A room is worth its column's value, plus a departure if she listed it singly.

    A *shelf* is a set of rooms: one for each column, and then, if there are lists, one for each value class.
    """

    table: Reals  # student × column
    column: Positions  # by room
    has_lists: bool
    list_start: Positions
    listed_shelf: Positions  # rising
    departure: Reals
    shelf: Positions  # by room: the smallest that holds it
    shelf_start: Positions
    shelved: Positions
    best: Reals  # by student: of any room that she may take


class Rules(NamedTuple):
    """The rulebook, as tables. A *ring* leads from each member to the next, and holds NONE for one who is in none."""

    admits: Flags  # students' access class × rooms' access class
    student_access: Positions
    room_access: Positions
    pin: Ints
    is_fixed: Flags
    group_ring: Ints
    avoided_start: Positions
    avoided: Positions
    compatible: Flags  # mate class × mate class
    mate_class: Positions
    minimum: Ints
    in_quota: Flags  # student × quota
    limit: Ints  # room × quota
    suite_ring: Ints
    suite_class: Positions
    agree: Flags  # suite class × suite class


class Habits(NamedTuple):
    answer: Ints  # student × habit
    weight: Reals
    most_steps: Ints
    ideal_steps: Ints


class Campus(NamedTuple):
    values: Values
    bed_start: Positions
    room_of_bed: Positions
    tie_start: Positions
    tie_with: Positions  # ties in either direction
    tie_own: Reals  # what she gets from the tie
    tie_both: Reals  # what both get, with the friction that they are spared
    rank: Ints  # in priority, from the lowest
    has_rules: bool
    has_suites: bool
    rules: Rules
    has_habits: bool
    habits: Habits
    kindred: Positions  # student × rank
    # What is asked for.
    notion: int
    second_notion: int
    watches_everyone: bool  # after each move, and not only those with a tie to its rooms
    floor: float  # a student with less utility than this has a complaint
    published: Ints  # for a repair: her published room, or NONE
    staying_bonus: float


class State(NamedTuple):
    occupant: Ints
    bed: Positions
    room: Positions
    value: Reals
    company: Reals
    friction: Reals  # by room, as if all were strangers
    complaint: Ints  # by slot: the room she envies (her own, if it is no one room), or NONE when she is content
    complained_from: Positions  # by slot: her room at the time
    penalty: Reals  # by slot
    penalty_at: Reals  # for each room: the most penalty that changing it could remove
    complaints: Positions  # a list of slots
    complaint_position: Positions
    counts: NDArray[np.int64]  # the work done, and the lengths of the lists
    random: Seed
    # The move in hand.
    movers: Positions  # a list
    other_bed: Positions  # for each of them: where she goes, or once she has gone, where she came from
    target: Positions  # by student: her room after the move
    has_moved: Flags
    changed: Positions  # a list of rooms
    is_changed: Flags
    new_friction: Reals
    watchers: Positions  # a list of those who may change their minds
    is_watching: Flags
    new_complaint: Ints  # watcher × level, in one row
    # Scratch space.
    beds_here: Positions
    beds_there: Positions
    rooms_to_try: Positions
    company_in: Reals  # zero between uses
    liking: Reals  # the same


def state(campus: Campus, roster: Roster, seed: int) -> State:
    n, rooms, beds = len(roster.room_of), len(roster.members), len(campus.room_of_bed)
    bed = np.empty(n, np.uint32)
    for first_bed, members in zip(campus.bed_start.tolist(), roster.members, strict=False):
        bed[members] = range(first_bed, first_bed + len(members))
    occupant = np.full(beds, NONE, np.int32)
    occupant[bed] = np.arange(n)

    def positions(length: int) -> Positions:
        return np.zeros(length, np.uint32)

    return State(
        occupant=occupant,
        bed=bed,
        room=np.array(roster.room_of, np.uint32),
        value=np.zeros(n),
        company=np.zeros(n),
        friction=np.zeros(rooms),
        complaint=np.full(LEVELS * n, NONE, np.int32),
        complained_from=positions(LEVELS * n),
        penalty=np.zeros(LEVELS * n),
        penalty_at=np.zeros(rooms),
        complaints=positions(LEVELS * n),
        complaint_position=positions(LEVELS * n),
        counts=np.zeros(WATCHERS + 1, np.int64),
        random=np.random.SeedSequence(seed % 2**64).generate_state(1, np.uint64),  # type: ignore[arg-type]
        movers=positions(n),
        other_bed=positions(n),
        target=np.array(roster.room_of, np.uint32),
        has_moved=np.zeros(n, bool),
        changed=positions(rooms),
        is_changed=np.zeros(rooms, bool),
        new_friction=np.zeros(rooms),
        watchers=positions(n + 1),
        is_watching=np.zeros(n, bool),
        new_complaint=np.zeros(LEVELS * n, np.int32),
        beds_here=positions(n),
        beds_there=positions(n),
        rooms_to_try=positions(rooms),
        company_in=np.zeros(rooms),
        liking=np.zeros(n),
    )
