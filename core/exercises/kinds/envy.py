"""Say who envies whom."""

from random import Random

from ...rosters.roster import Roster
from .. import figures, housing, invented
from ..model import Choice, Question, Solution

_ROOMS = 3
_FRIENDSHIPS = 6
_ENVIOUS = (2, 3)  # how many students may be


def question(seed: int, number: int) -> Question:
    roster = _roster(invented.chance("envy", seed, number))
    scenario = roster.scenario
    return Question(
        kind="envy",
        task="Say who envies whom in this roster. Tick every case of envy, and no others.",
        terms=housing.TERMS,
        facts=[f"Roster: {housing.in_words(roster)}.", invented.friendships_in_words(scenario)],
        scenario=scenario,
        figure=figures.rooms(roster),
        choices=[_whom(roster, student) for student in range(len(scenario.students))],
        marking=housing.marking(roster),
        solution=_solution(roster),
    )


def _roster(rng: Random) -> Roster:
    """A few are envious. Of the content, one lives with a friend, and one has friends only in worse rooms."""
    while True:
        roster = invented.roster(_ROOMS, _FRIENDSHIPS, rng)
        envious = {swap.student for swap in housing.envy(roster)}
        friends = invented.friends_of(roster.scenario)
        apart = {i for i, company in enumerate(roster.company_values) if friends[i] and not company}
        if len(envious) in _ENVIOUS and any(roster.company_values) and apart - envious:
            return roster


def _whom(roster: Roster, student: int) -> Choice:
    elsewhere = [i for i, room in enumerate(roster.room_of) if room != roster.room_of[student]]
    return invented.choice(f"{roster.scenario.names[student]} envies", roster.scenario, elsewhere)


def _solution(roster: Roster) -> Solution:
    scenario, swaps = roster.scenario, housing.envy(roster)
    together = {i for i, company in enumerate(roster.company_values) if company}
    rest = set(range(len(scenario.students))) - together - {swap.student for swap in swaps}
    return Solution(
        answer="; ".join(f"{scenario.names[swap.student]} envies {housing.envied(roster, swap)}" for swap in swaps),
        working=[
            f"{invented.named(scenario, together)} each live with a friend, so no bed gives them better company.",
            *(housing.explained(roster, swap) for swap in swaps),
            f"For {invented.named(scenario, rest)}, no friend lives in a better room.",
        ],
        others="No other list is right.",
        figure=figures.envy(roster),
    )
