"""A quick check of the waiting list: nobody waits who could take an empty bed, or that of someone behind her."""

from collections.abc import Iterator
from typing import NamedTuple

from ..rosters.instance import instance_of
from ..rosters.queue import queue
from ..rosters.roster import Roster


class QueueFault(NamedTuple):
    """By id. `student` waits, but could have the bed of `other` (None: an empty bed) in `room`."""

    student: str
    room: str
    other: str | None


def queue_faults(roster: Roster) -> Iterator[QueueFault]:
    """The first in the queue comes first. Of students whom no rule tells apart, only the first is named."""
    whole = roster.scenario.cut_from
    if whole is None:
        return
    instance, rules = instance_of(whole), instance_of(whole).rules
    living = [[whole.student_index[student] for student in students] for students in roster.rooms.values()]
    turn = {place.student: number for number, place in enumerate(queue(whole))}
    last_turn = [max(map(turn.__getitem__, members), default=0) for members in living]

    def beds_for(student: int) -> Iterator[tuple[int, int | None]]:
        for room, members in enumerate(living):
            if len(members) < instance.capacity[room]:
                yield room, None
            if last_turn[room] > turn[student]:
                yield from ((room, one) for one in members if turn[one] > turn[student] and one not in rules.pins)

    seen = set()
    for student in map(whole.student_index.__getitem__, roster.waiting):
        if rules.traits(student) in seen:
            continue
        seen.add(rules.traits(student))
        for room, other in beds_for(student):
            if rules.keeps(living, {room: [student, *(one for one in living[room] if one != other)]}):
                displaced = None if other is None else whole.students[other].id
                yield QueueFault(whole.students[student].id, whole.rooms[room].id, displaced)
                break


def described(roster: Roster, fault: QueueFault) -> str:
    whole = roster.scenario.whole
    name = whole.labels[whole.student_index[fault.student]]
    if fault.other is None:
        return f"{name} waits, but could have an empty bed in {fault.room}."
    other = whole.labels[whole.student_index[fault.other]]
    return f"{name} waits, but could have the bed in {fault.room} of {other}, who is later in the queue."
