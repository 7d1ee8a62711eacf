"""Every roster of a small scenario."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from math import comb
from random import Random

from ..errors import InputError
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..solvers.solve import solve

MOST_ROSTERS = 5_000  # a page can audit this many while its reader waits


def is_small(scenario: Scenario, most: int = MOST_ROSTERS) -> bool:
    """Whether there are at most this many ways to fill the beds, counting empty beds as different people."""
    ways, left = 1, scenario.beds
    for room in scenario.rooms:
        ways *= comb(left, room.capacity)
        left -= room.capacity
        if ways > most:
            return False
    return True


def every_roster(scenario: Scenario) -> Iterator[Roster]:
    """All that keep the rules."""
    instance = scenario.instance
    room_of = [0] * instance.n

    def fill(room: int, waiting: list[int], beds: int) -> Iterator[Roster]:
        if not waiting:
            yield Roster(scenario, tuple(room_of))
        elif len(waiting) <= beds:
            later = beds - instance.capacity[room]
            fewest = max(0, len(waiting) - later)  # or the later rooms could not hold the rest
            most = min(instance.capacity[room], len(waiting))
            for size in reversed(range(fewest, most + 1)):
                for members in combinations(waiting, size):
                    if instance.allows(room, members):
                        for student in members:
                            room_of[student] = room
                        yield from fill(room + 1, [i for i in waiting if i not in members], later)

    return fill(0, list(range(instance.n)), scenario.beds)


def random_roster(scenario: Scenario, seed: int) -> Roster:
    """Beds dealt at random, with no regard to wishes. Rules are kept, unless they cannot be."""
    scenario.require_beds()
    if scenario.instance.has_rules:
        indifferent = tuple(replace(student, values={}) for student in scenario.students)
        with suppress(InputError):
            drawn = solve(replace(scenario, students=indifferent, friends=(), requests=()), method="lottery", seed=seed)
            return Roster(scenario, drawn.roster.room_of)
    beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
    return Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))
