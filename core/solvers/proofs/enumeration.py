"""Trying every roster. It needs no engine and is exact for numbers of any size, but only tiny scenarios allow it."""

from collections.abc import Iterator
from itertools import combinations
from math import comb

from ...model.scenario import Scenario
from ...rosters.instance import instance_of
from ...rosters.roster import Roster
from ..budget import Budget
from ..findings import Findings
from ..request import Request

MOST_ROSTERS = 30_000  # auditing this many takes a few seconds
QUICKER_THAN_A_MODEL = 2_000  # up to this many rosters, trying each is quicker than building a model


def has_few_rosters(scenario: Scenario, most: int = MOST_ROSTERS) -> bool:
    """Whether there are at most this many ways to fill the beds, counting empty beds as different people."""
    ways, beds_left = 1, scenario.beds
    for room in scenario.rooms:
        ways *= comb(beds_left, room.capacity)
        beds_left -= room.capacity
        if ways > most:
            return False
    return True


def every_roster(scenario: Scenario) -> Iterator[Roster]:
    """All that keep the rules, and give everyone a bed."""
    instance = instance_of(scenario)
    room_of = [0] * instance.n

    def fill(room: int, waiting: list[int], beds: int) -> Iterator[Roster]:
        """From this room on, which has `beds` together with the later ones."""
        if not waiting:
            if (roster := Roster(scenario, tuple(room_of))).is_lawful:  # its suites were not yet looked at
                yield roster
            return
        later_beds = beds - instance.capacity[room]
        fewest = max(0, len(waiting) - later_beds)
        most = min(instance.capacity[room], len(waiting))
        for size in reversed(range(fewest, most + 1)):
            for members in combinations(waiting, size):
                if instance.allows(room, members):
                    for student in members:
                        room_of[student] = room
                    yield from fill(room + 1, [student for student in waiting if student not in members], later_beds)

    if instance.n <= scenario.beds:
        yield from fill(0, list(range(instance.n)), scenario.beds)


def offer_every_roster(request: Request, budget: Budget, findings: Findings) -> None:
    budget.progress.say("Trying every roster")
    for roster in every_roster(request.scenario):
        if budget.is_spent:
            budget.note_cut_short()
            return
        findings.offer(roster)
    findings.claim_all_offered()
