"""Any roster that keeps the rules, or the proof that there is none. Values and friends play no part.

Packing by trial nearly always finds one. If it does not, the counting model is asked, with ever more of the rules.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from time import monotonic
from typing import TYPE_CHECKING

from ... import engines
from ...model.scenario import Scenario
from ...rosters.instance import Instance, instance_of
from ...rosters.roster import Roster
from ...rules.apart import Apart
from ...rules.minimum import Minimum
from ...rules.quotas import Quotas
from ...rules.rule import MateRule
from ...rules.suites import SameInSuite
from ..budget import Budget
from .packing import Packing, Party, Share, parties

if TYPE_CHECKING:
    from .sharing_out import Counting

LEAST_SECONDS = 10.0  # there is no answer at all without a seating, so it gets this long under any time limit
# The rules that each counting model leaves out. Each of these makes the model much larger, and is seldom the obstacle.
_LEFT_OUT = [(MateRule, Minimum, Quotas, SameInSuite, Apart), (SameInSuite, Apart), (Apart,), ()]


def seat(scenario: Scenario, budget: Budget, seed: int, near: Mapping[int, int] | None = None) -> Roster | None:
    """A bed for everyone, if it can be in her room of `near`.

    None if it is proved that the rules conflict. Raises Undecided if time runs out first.
    """
    instance = instance_of(scenario)
    if not instance.has_rules and not near:
        return bed_by_bed(scenario)
    packing = seat_at_least(scenario, parties(instance, range(instance.n)), budget, seed, near)
    return Roster(scenario, tuple(map(packing.room_of.__getitem__, range(instance.n)))) if packing else None


def bed_by_bed(scenario: Scenario) -> Roster:
    """The students in order, into the beds in order. It keeps no rule."""
    beds = (number for number, room in enumerate(scenario.rooms) for _ in range(room.capacity))
    return Roster(scenario, tuple(islice(beds, len(scenario.students))))


def seat_at_least(
    scenario: Scenario, required: list[Party], budget: Budget, seed: int, near: Mapping[int, int] | None = None
) -> Packing | None:
    """The same for only some parties. Others may be given beds too, to make up a minimum."""
    instance = instance_of(scenario)
    if packing := packed(instance, required, seed, near):
        return packing
    everyone = list(dict.fromkeys([*required, *parties(instance, range(instance.n))]))
    for counting in counting_models(scenario, everyone, budget, seed, budget.seconds_left):
        solution = counting.placing(Counter(map(counting.kind_of.__getitem__, required)))
        if solution is None:
            return None
        if packing := dealt(instance, counting.shares(solution), seed):
            return packing
    raise AssertionError("A share of one room could not be dealt.")


def packed(instance: Instance, wanted: Sequence[Party], seed: int, near: Mapping[int, int] | None) -> Packing | None:
    packing = Packing(instance, seed)
    packing.keep(wanted, near or {})
    return packing if packing.place(wanted) else None


def counting_models(
    scenario: Scenario, everyone: list[Party], budget: Budget, seed: int, seconds: float
) -> Iterator[Counting]:
    """Each is nearer the truth than the one before, and the last is exact."""
    with budget.starting_up():
        engines.require("ortools")
        from .sharing_out import Counting

    deadline = monotonic() + max(seconds, LEAST_SECONDS)
    bare, rules = without_wishes(scenario.expanded), instance_of(scenario).rules.in_use
    for left_out in dict.fromkeys(tuple(rule for rule in rules if isinstance(rule, kinds)) for kinds in _LEFT_OUT):
        lighter = bare
        for rule in left_out:
            lighter = type(rule)(lighter).keeping(())
        yield Counting(instance_of(lighter), everyone, budget, seed, deadline, singly=False)
    yield Counting(instance_of(scenario), everyone, budget, seed, deadline, singly=True)


def without_wishes(scenario: Scenario) -> Scenario:
    indifferent = tuple(replace(student, values={}) for student in scenario.students)
    return replace(scenario, students=indifferent, friends=(), requests=(), habits=())


def dealt(instance: Instance, shares: list[Share], seed: int) -> Packing | None:
    """Deal each share round its rooms like cards, the largest parties first, and pack whoever is left."""
    packing = Packing(instance, seed)
    wanted = [party for share in shares for party in share.parties]
    packing.keep(wanted, {})
    for share in shares:
        rooms = dict.fromkeys(share.rooms)
        for party in sorted(share.parties, key=lambda party: (-len(party), instance.rules.kind[party[0]])):
            room = next((room for room in rooms if packing.fits(party, room)), None)
            if room is not None and not packing.is_placed(party):
                packing.put(party, room)
                rooms[room] = rooms.pop(room)  # to the back
    return packing if packing.place(wanted) else None
