"""A roster that nobody chose."""

from contextlib import suppress
from dataclasses import replace
from random import Random

from ..errors import InputError
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..solvers.solve import solve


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
