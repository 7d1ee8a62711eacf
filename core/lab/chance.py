"""A roster that nobody chose."""

from contextlib import suppress
from dataclasses import replace
from random import Random

from ..errors import InputError
from ..model.scenario import Scenario
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..solvers.solve import solve
from ..solvers.start.seating import without_wishes
from ..solvers.start.waiting import those_housed


def random_roster(scenario: Scenario, seed: int) -> Roster:
    """Beds dealt at random, with no regard to wishes. Rules are kept, unless they cannot be."""
    scenario.require_beds()
    scenario = those_housed(scenario)
    if instance_of(scenario).has_rules:
        with suppress(InputError):
            drawn = solve(replace(without_wishes(scenario), draw=None), method="lottery", seed=seed)
            return Roster(scenario, drawn.roster.room_of)
    beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
    return Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))
