"""The way in: a first roster, the stages that improve it, and how the result stands."""

from dataclasses import replace
from typing import get_args

from ..fairness.envy import Notion
from ..model.scenario import Scenario
from ..progress import Progress
from ..rosters.roster import Roster
from .budget import Budget
from .findings import Findings
from .request import Request, require_one_of
from .result import Aim, Method, Result
from .stages import improve
from .start.first_roster import first_roster
from .start.waiting import those_housed, who_waits, with_queue_served

TIME_LIMIT = 10.0
# Where who waits is not proved, a better roster may free a bed. So each try has this part of the effort that is left.
UNPROVED_SHARE = 0.6


def solve(
    scenario: Scenario,
    *,
    method: Method = "auto",
    notion: Notion = "pef",
    aim: Aim = "welfare",
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    effort: float | None = None,
    progress: Progress | None = None,
    start: Roster | None = None,
) -> Result:
    """The best roster that meets the notion, or the least envious one reached.

    `effort` is the work to do, in seconds of a modest machine; it defaults to the time limit. The same scenario,
    seed, effort and `start` give the same roster, unless the result says that it was `cut_short`.
    If `start` keeps this scenario's rules and leaves the same students waiting, then no method that improves rosters
    ends with a worse one. Whoever stays in her room of `start` keeps her bed.
    Raises InputError if there are too few beds, the rules conflict, or method `paper` does not apply.
    """
    require_one_of("method", method, get_args(Method))
    budget = Budget(time_limit, effort, progress)
    request = Request(scenario, notion, aim, seed)
    solver = _solve_with_waiting_list if scenario.has_waiting_list else _solve_for_all
    result = solver(request, budget, method, start)
    return result.keeping_beds(start.beds) if start else result


def _solve_with_waiting_list(request: Request, budget: Budget, method: Method, start: Roster | None) -> Result:
    seating, is_proved = who_waits(request.scenario, budget, request.seed)
    if is_proved:
        result = _solve_for_all(replace(request, scenario=seating.scenario), budget, method, start, seating)
        return replace(result, waiting_proved=True)
    while True:  # each round serves the queue better than the last
        with budget.part(UNPROVED_SHARE):
            result = _solve_for_all(replace(request, scenario=seating.scenario), budget, method, seating, seating)
        if (served := with_queue_served(result.roster)) is None:
            return with_waiting_unproved(result)
        seating = served


def with_waiting_unproved(result: Result) -> Result:
    """What was proved of these students need not hold of those who truly should have the beds."""
    if result.status == "impossible":
        result = replace(result, status="unknown", reason=None)
    return replace(result, optimal=False, waiting_proved=False)


def _solve_for_all(
    request: Request, budget: Budget, method: Method, start: Roster | None, seating: Roster | None = None
) -> Result:
    lawful_start = _if_lawful(start, request.scenario)
    first = first_roster(request, budget, method, lawful_start or seating)
    findings = Findings(request, first.roster, budget.progress)
    sought = True
    if method not in ("paper", "lottery"):
        if lawful_start:
            findings.offer(lawful_start)
        sought = improve(request, budget, findings, method)
    guaranteed = first.is_by_theorem and request.notion == "pef"
    return replace(findings.result(method), guaranteed=guaranteed, cut_short=budget.was_cut_short, sought=sought)


def verdict(scenario: Scenario, notion: Notion | None, time_limit: float, progress: Progress | None = None) -> Result:
    """For experiments: the best fair roster or the proof that there is none, without then seeking the least envious.

    With no notion, the roster of greatest score, which is the yardstick for the price of fairness.
    """
    budget = Budget(time_limit, progress=progress)
    request = Request(those_housed(scenario), notion or "pef", counts_envy=notion is not None, verdict_only=True)
    findings = Findings(request, first_roster(request, budget, "exact").roster, budget.progress)
    improve(request, budget, findings, "exact")
    return replace(findings.result("exact"), cut_short=budget.was_cut_short)


def _if_lawful(roster: Roster | None, scenario: Scenario) -> Roster | None:
    carried = roster.carried_to(scenario) if roster else None
    return carried if carried and carried.scenario is scenario and carried.is_lawful else None
