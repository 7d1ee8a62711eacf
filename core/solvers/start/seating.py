"""Any roster that keeps the rules, or the proof that there is none. Values and friends play no part."""

from collections.abc import Iterator
from itertools import chain, islice
from random import Random
from typing import NamedTuple

from ... import engines
from ...errors import InputError
from ...model.classes import grouped
from ...model.instance import Instance
from ...model.roster import Roster
from ...model.scenario import Scenario
from ...rules.apart import Apart
from ..budget import Budget

LEAST_SECONDS = 10.0  # there is no answer at all without a seating, so it gets this long under any time limit


class Undecided(InputError):
    """Time ran out before the rules were either met or proved impossible."""


class Share(NamedTuple):
    """Rooms, and students who may all take them and have enough beds there."""

    rooms: list[int]
    students: list[int]


def seat(scenario: Scenario, budget: Budget, seed: int) -> Roster | None:
    """None if it is proved that the rules conflict. Raises Undecided if time runs out first."""
    instance = scenario.instance
    if not instance.has_rules or instance.n == 0:
        beds = (room for room, capacity in enumerate(instance.capacity) for _ in range(capacity))
        return Roster(scenario, tuple(islice(beds, instance.n)))
    if instance.rules.avoided:
        # Each student in a keep-apart pair makes the counting model much larger, and a few swaps nearly always do.
        loose = seat(Apart(scenario).keeping(()), budget, seed)
        if loose is None:
            return None
        if roster := _with_pairs_parted(Roster(scenario, loose.room_of)):
            return roster
    return _by_counting(scenario, budget, seed)


def _by_counting(scenario: Scenario, budget: Budget, seed: int) -> Roster | None:
    instance = scenario.instance
    with budget.starting_up():
        engines.require("ortools")
        from .sharing_out import share_out

    rooms = Random(seed).sample(range(len(scenario.rooms)), len(scenario.rooms))
    alike = grouped(rooms, ((instance.capacity[room], instance.rules.room_traits(room)) for room in rooms))
    # Counting rooms that are alike together is quick, but those who must be kept apart may then not deal out.
    # With each room taken singly, they always do.
    for grouping in (list(alike.values()), [[room] for room in rooms]):
        shares = share_out(instance, grouping, budget, seed)
        if shares is None:
            return None
        if room_of := _dealt(instance, shares):
            return Roster(scenario, tuple(room_of[student] for student in range(instance.n)))
    raise AssertionError("A share of one room could not be dealt.")


def _with_pairs_parted(roster: Roster) -> Roster | None:
    """Swap one of each keep-apart pair who share. None if no single swap parts some pair."""
    instance = roster.scenario.instance
    room_of, members = list(roster.room_of), [list(living) for living in roster.members]

    def may_replace(student: int, other: int) -> bool:
        room = room_of[other]
        mates = (mate for mate in members[room] if mate != other)
        rules = instance.rules
        return rules.may_take(student, room) and all(rules.may_share((student, mate)) for mate in mates)

    def swaps(student: int) -> Iterator[tuple[int, int]]:
        for other in range(instance.n):
            if room_of[other] != room_of[student] and may_replace(student, other) and may_replace(other, student):
                yield student, other

    for student, avoided in instance.rules.avoided.items():
        for foe in sorted(avoided):
            if room_of[foe] != room_of[student]:
                continue
            swap = next(chain(swaps(student), swaps(foe)), None)
            if swap is None:
                return None
            first, second = swap
            for leaving, coming in ((first, second), (second, first)):
                members[room_of[leaving]].remove(leaving)
                members[room_of[leaving]].append(coming)
            room_of[first], room_of[second] = room_of[second], room_of[first]
    return Roster(roster.scenario, tuple(room_of))


def _dealt(instance: Instance, shares: list[Share]) -> dict[int, int] | None:
    """Deal students round the rooms like cards, the choosiest first. None if one is left with no room."""
    rules = instance.rules

    def choosiness(student: int) -> tuple[int, bool]:
        own_class = rules.mate_class[student]
        return len(rules.avoided.get(student, ())), own_class not in rules.compatible[own_class]

    room_of: dict[int, int] = {}
    for rooms, students in shares:
        queue: dict[int, list[int]] = {room: [] for room in rooms}
        for student in sorted(students, key=choosiness, reverse=True):
            room = next((room for room, living in queue.items() if rules.may_share([*living, student])), None)
            if room is None:
                return None
            room_of[student] = room
            living = [*queue.pop(room), student]
            if len(living) < instance.capacity[room]:
                queue[room] = living  # to the back
    return room_of
