"""Mend this roster."""

from itertools import combinations
from random import Random
from typing import NamedTuple

from ...fairness.envy import Envy
from ...paper.decomposition import Pair
from ...rosters.roster import Roster
from ...words import counted
from .. import figures, housing, invented
from ..model import Question, Solution

_ROOMS = 4
_FRIENDSHIPS = 8
_SWAPS = 2  # the fewest that mend it
_MOST_ENVY = 4  # cases of it at the start
_TERMS = (
    *housing.TERMS,
    "In a swap, two students exchange beds. A roster with no envy is called Pareto-envy-free, or PEF.",
)


class _Mended(NamedTuple):
    roster: Roster
    swaps: tuple[Pair, ...]


def question(seed: int, number: int) -> Question:
    roster, ways = _puzzle(invented.chance("mend", seed, number))
    scenario = roster.scenario
    rooms = zip(scenario.rooms, roster.members, strict=True)
    return Question(
        kind="mend",
        task=f"Swap students until nobody envies anyone. {_SWAPS} swaps are enough, but you may use more.",
        terms=_TERMS,
        facts=[f"Roster at the start: {housing.in_words(roster)}.", invented.friendships_in_words(scenario)],
        scenario=scenario,
        figure=figures.friendships(scenario),
        choices=[invented.choice(room.id, scenario, members) for room, members in rooms],
        marking=housing.marking(roster),
        solution=_solution(roster, ways),
    )


def _puzzle(rng: Random) -> tuple[Roster, list[_Mended]]:
    while True:
        roster = invented.roster(_ROOMS, _FRIENDSHIPS, rng)
        if len(housing.envy(roster)) > _MOST_ENVY:
            continue
        ways = _nearest_fair(roster)
        if ways and len(ways[0].swaps) == _SWAPS:
            return roster, ways


def _nearest_fair(start: Roster) -> list[_Mended]:
    """The PEF rosters that take the fewest swaps, by breadth-first search. Empty if that is more than `_SWAPS`."""
    layer = [_Mended(start, ())]
    seen = {start.room_of}
    for _ in range(_SWAPS):
        if fair := _fair(layer):
            return fair
        further = []
        for roster, swaps in layer:
            for pair in combinations(range(len(start.room_of)), 2):
                swapped = roster.swapped(*pair)
                if swapped.room_of not in seen:
                    seen.add(swapped.room_of)
                    further.append(_Mended(swapped, (*swaps, pair)))
        layer = further
    return _fair(layer)


def _fair(ways: list[_Mended]) -> list[_Mended]:
    return [way for way in ways if not Envy(way.roster).envious("pef")]


def _solution(start: Roster, ways: list[_Mended]) -> Solution:
    scenario = start.scenario
    mended, swaps = ways[0]
    envy = ", ".join(
        f"{scenario.names[one.student]} envies {housing.envied(start, one)}" for one in housing.envy(start)
    )
    return Solution(
        answer=housing.in_words(mended),
        working=[
            f"At the start, {envy}.",
            *(f"Swap {invented.named(scenario, pair)}." for pair in swaps),
            _why_fair(mended),
        ],
        others=(
            f"Any PEF roster is right, and {_SWAPS} swaps reach {counted(len(ways), 'such roster')}. "
            "To check one: each student lives with a friend, or has no friend in a room that they value more."
        ),
        figure=figures.rooms(mended),
    )


def _why_fair(roster: Roster) -> str:
    together = [i for i, company in enumerate(roster.company_values) if company]
    if not together:
        return "Now nobody has a friend in a room that they value more."
    if len(together) == len(roster.room_of):
        return "Now everyone lives with a friend."
    names = invented.named(roster.scenario, together)
    return f"Now {names} each live with a friend. Nobody else has a friend in a room that they value more."
