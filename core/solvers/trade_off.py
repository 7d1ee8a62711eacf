"""A few rosters between the greatest score and the least sPEF envy, for an office to pick from."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from .. import engines
from ..fairness.envy import Envy, Notion
from ..fairness.queue_faults import queue_faults
from ..model.scenario import Scenario
from ..progress import Progress
from ..rosters.roster import Roster
from .budget import Budget
from .findings import Findings
from .request import Request
from .result import Result
from .solve import TIME_LIMIT, solve

# What one student with sPEF envy costs in each search between the ends, in the stakes of search/cooling.py.
PRICES = (0.15, 0.3, 0.6, 1.2)
CORES = 2
MOST_OPTIONS = 5


class Option(NamedTuple):
    result: Result
    could_gain: int  # students with sPEF envy


def trade_off(
    scenario: Scenario,
    *,
    notion: Notion = "pef",
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    progress: Progress | None = None,
    start: Roster | None = None,
) -> list[Option]:
    """From the greatest score down, each with less envy than the one before. All house the same students.

    The two ends, and the searches between them together, each have the time limit.
    """
    progress = progress or Progress()
    best = solve(scenario, notion=notion, time_limit=time_limit, seed=seed, progress=progress, start=start)
    results = [best]
    if Envy(best.roster).envious("spef"):
        housed, roster = best.roster.scenario, best.roster
        fairest = solve(
            housed, notion=notion, aim="fairest", time_limit=time_limit, seed=seed, progress=progress, start=roster
        )
        results.append(
            replace(fairest, waiting_proved=best.waiting_proved, optimal=fairest.optimal and best.waiting_proved)
        )
        results += _between(best, Budget(time_limit, progress=progress), seed)
    results = [result.keeping_beds(start.beds) for result in results] if start else results
    fewest = min(len(result.envious) for result in results)
    sound = [one for one in results if len(one.envious) == fewest and not any(queue_faults(one.roster))]
    return _unbeaten([Option(result, len(Envy(result.roster).envious("spef"))) for result in sound or [best]])


def _between(best: Result, budget: Budget, seed: int) -> list[Result]:
    if not engines.is_present("numba") or budget.is_stopped:
        return []
    request = Request(best.roster.scenario, best.notion, seed=seed)
    with budget.starting_up():
        from .search.cooling import Search

        searcher = Search(request, budget, Findings(request, best.roster, budget.progress))
        searcher.warm_up(best.roster)
    budget.progress.say("Looking for rosters in between")
    share = CORES / len(PRICES)
    with ThreadPoolExecutor(CORES) as pool:
        rosters = list(pool.map(lambda price: searcher.at_a_price(best.roster, price, share, seed), PRICES))
    return [
        replace(
            Result.of(roster, "search", best.notion),
            bound=best.bound,
            guaranteed=best.guaranteed,
            waiting_proved=best.waiting_proved,
            cut_short=budget.was_cut_short,
        )
        for roster in rosters
    ]


def _unbeaten(options: list[Option]) -> list[Option]:
    kept: list[Option] = []
    for option in sorted(options, key=lambda option: (-option.result.roster.score, option.could_gain)):
        if not kept or option.could_gain < kept[-1].could_gain:
            kept.append(option)
    return kept if len(kept) <= MOST_OPTIONS else [*kept[: MOST_OPTIONS - 1], kept[-1]]
