"""Find S."""

from ...model.scenario import Scenario
from .. import figures, invented, loop
from ..loop import SURPLUS, Moment
from ..model import Question, Solution

_WANTED = {
    2: "exactly as many friends in L as it has members: |N(S)| = |S|",
    3: "one more friend in L than it has members: |N(S)| = |S| + 1",
}
_THEN = {
    2: "S and N(S) now pair off as friends, into any free rooms.",
    3: "S now pairs off with all of N(S) but one, into the free rooms that this spared student likes least.",
}


def question(seed: int, number: int) -> Question:
    """Cases 2 and 3 take turns."""
    case = list(SURPLUS)[number % len(SURPLUS)]
    scenario, moment = loop.invent(case, invented.chance("set", seed, number))
    return Question(
        kind="set",
        task=f"This is Case {case}. Find a set S in A that has {_WANTED[case]}. Any such S is right.",
        terms=loop.TERMS,
        facts=loop.facts(scenario, moment),
        scenario=scenario,
        figure=figures.between_a_and_l(scenario, moment),
        choices=[invented.choice("Who is in S?", scenario, moment.in_a)],
        marking={"case": case, "surplus": SURPLUS[case]},
        solution=_solution(scenario, moment, case),
    )


def _solution(scenario: Scenario, moment: Moment, case: int) -> Solution:
    group, *others = moment.sets(case)
    also = ", ".join(invented.as_set(scenario, other) for other in others)
    ringed = {*group, *moment.neighbourhood(group)}
    return Solution(
        answer=f"S = {invented.as_set(scenario, group)}",
        working=[
            "Look for students of A whose friends overlap, since together they reach few of L.",
            f"{loop.sizes(scenario, moment, group)}.",
            _THEN[case],
        ],
        others=f"Also right: {also}." if others else "This is the only such S.",
        figure=figures.between_a_and_l(scenario, moment, ringed, "Rings mark S and N(S)."),
    )
