"""Name the case."""

from ...model.scenario import Scenario
from ...words import listed
from .. import figures, invented, loop
from ..loop import CASES, CONDITIONS, SURPLUS, Moment
from ..model import Choice, Figure, Option, Question, Solution

_ORDER = (
    "The algorithm tries Cases 1 to 4 in order, and takes the first whose condition holds. "
    "To find an S with a small N(S), try students who have friends in common."
)


def question(seed: int, number: int) -> Question:
    """Each four in a row have all four cases, in an order drawn by lot."""
    lap, place = divmod(number, len(CASES))
    case = invented.chance("order of cases", seed, lap).sample(CASES, len(CASES))[place]
    scenario, moment = loop.invent(case, invented.chance("case", seed, number))
    return Question(
        kind="case",
        task="Which of the four cases does the algorithm take next?",
        terms=[*loop.TERMS, _ORDER],
        facts=loop.facts(scenario, moment),
        scenario=scenario,
        figure=figures.between_a_and_l(scenario, moment),
        choices=[Choice("Which case?", [Option(one, f"Case {one}: {CONDITIONS[one]}") for one in CASES])],
        marking={"case": case, "replies": {one: _reply(scenario, moment, one, case) for one in CASES}},
        solution=Solution(
            answer=f"Case {case}",
            working=[_finding(scenario, moment, one) for one in CASES if one <= case],
            others="No other case is right.",
            figure=_evidence(scenario, moment, case),
        ),
    )


def _reply(scenario: Scenario, moment: Moment, chosen: int, case: int) -> list[str]:
    finding = _finding(scenario, moment, chosen)
    if chosen != case and moment.holds(chosen):
        return [finding, "But an earlier condition holds too, and the algorithm takes the first."]
    return [finding]


def _finding(scenario: Scenario, moment: Moment, case: int) -> str:
    """Whether the case's condition holds, and what shows it."""
    verdict = f"The condition of Case {case} {'holds' if moment.holds(case) else 'fails'}"
    if case == 1:
        return f"{verdict}: {_friendless(scenario, moment)}."
    if case in SURPLUS and moment.holds(case):
        return f"{verdict}: {loop.sizes(scenario, moment, moment.sets(case)[0])}."
    if case in SURPLUS:
        return f"{verdict}: whichever S you take, |N(S)| − |S| is {_differences(moment)}, and never {SURPLUS[case]}."
    tightest = loop.sizes(scenario, moment, moment.tightest)
    if moment.holds(case):
        return f"{verdict}. |N(S)| − |S| is least where {tightest}."
    return f"{verdict}: {tightest}."


def _differences(moment: Moment) -> str:
    return listed(map(str, sorted(set(moment.surplus.values()))), last="or")


def _friendless(scenario: Scenario, moment: Moment) -> str:
    names = invented.named(scenario, moment.friendless)
    if not moment.friendless:
        return "everyone in L has a friend in A"
    if len(moment.friendless) == 1:
        return f"only {names} has no friend in A"
    return f"{names} have no friend in A"


def _evidence(scenario: Scenario, moment: Moment, case: int) -> Figure:
    if case == 1:
        return figures.between_a_and_l(scenario, moment, moment.friendless, "Those with a ring have no friend in A.")
    ringed = {*moment.tightest, *moment.neighbourhood(moment.tightest)}
    return figures.between_a_and_l(scenario, moment, ringed, "Rings mark that S and its N(S).")
