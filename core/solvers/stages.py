"""From a first roster to the best: bounds, search and proofs. Each stage imports its heavy libraries as it starts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial
from itertools import count
from math import comb, sqrt
from typing import TYPE_CHECKING

from ..rosters.instance import instance_of
from .budget import Budget
from .findings import Findings
from .plan import Plan, plan
from .proofs.enumeration import offer_every_roster
from .proofs.reasons import find_reason
from .request import Request
from .result import Method

if TYPE_CHECKING:
    from .bounds.linear_program import Relaxation
    from .search.cooling import Search

# The linear program takes about one second of effort at this many students, and grows as their square.
PROGRAM_STUDENTS = 1_200
# Parts of the effort. The guided search shares its core with the linear program, which has the rest.
GUIDED_SEARCH_SHARE = 0.6
WORST_OFF_SHARE = 0.6
TIE_BREAK_SHARE = 0.08
HINT_PRICE = 0.3  # of the least step in score, for each student who is likely to have sPEF envy
# CP-SAT's count of work runs slower than ours, and after a search there is little time left.
GROUP_MODEL_SHARE_AFTER_SEARCH = 0.12
GROUP_MODEL_SHARE_ALONE = 0.5
ROOM_MODEL_SHARE = 0.1
# Up to this many students a proof is likely, and worth all the time there is.
SMALL = 30
# The model of rooms, in the units of `_room_model_size`: what is worth building for each second of effort, and at all.
MODEL_SIZE_PER_SECOND = 1_500
LARGEST_MODEL = 400_000


def improve(request: Request, budget: Budget, findings: Findings, method: Method) -> bool:
    """Gives False if no stage that finds better rosters can run on this installation."""
    instance = instance_of(request.scenario)
    if instance.n == 0 or len(instance.capacity) == 1:
        findings.claim_all_offered()
    if findings.is_settled:
        return True
    if budget.is_spent:
        budget.note_cut_short()
        return True
    with budget.starting_up():
        chosen = plan(request, method)
    for note in chosen.notes:
        findings.note(note)
    _Stages(request, budget, findings, chosen).run()
    return chosen.improves


class _Stages:
    def __init__(self, request: Request, budget: Budget, findings: Findings, chosen: Plan) -> None:
        self.request, self.budget, self.findings, self.plan = request, budget, findings, chosen
        self.instance = instance_of(request.scenario)
        self.start = findings.best  # both threads begin here, whatever the other has found by then
        self.has_program = chosen.bound and self.instance.n <= PROGRAM_STUDENTS * sqrt(budget.effort)

    def run(self) -> None:
        if self.plan.enumerate:
            offer_every_roster(self.request, self.budget, self.findings)
        if self.plan.bound:
            self.load_bounds()
        relaxation = self.search() if self.plan.search else self.relax()
        if self.plan.prove and relaxation and not self.findings.is_optimal and not self.findings.is_settled:
            self.prove_over_groups(relaxation)
        if self.plan.search and self.request.breaks_ties and self.findings.score("spef"):
            self.break_ties(relaxation)
        if self.plan.search:
            self.press_the_aim()
        is_only_a_tie_left = self.findings.is_optimal and self.request.breaks_ties and self.instance.n > SMALL
        if self.plan.prove and not self.findings.is_settled and not (is_only_a_tie_left and self.plan.search):
            self.prove_over_rooms()
        self.explain()

    def load_bounds(self) -> None:
        with self.budget.starting_up():
            from .bounds import linear_program, prices  # noqa: F401

        if not self.has_program or self.instance.habits.mixed:  # the program sees no friction between strangers
            prices.bound_by_bed_prices(self.instance, self.findings)

    def relax(self) -> Relaxation | None:
        if not self.has_program:
            return None
        from .bounds.linear_program import relax

        return relax(self.start, self.budget, self.findings)

    @cached_property
    def searcher(self) -> Search:
        with self.budget.starting_up():
            from .search.cooling import Search

            searcher = Search(self.request, self.budget, self.findings)
            searcher.warm_up(self.start)
        return searcher

    def search(self) -> Relaxation | None:
        """One search on each of two cores. The second follows the linear program, where there is one."""
        request, budget, searcher = self.request, self.budget, self.searcher
        budget.progress.say("Searching")
        share = 1 - WORST_OFF_SHARE if request.aim == "worst-off" else 1.0
        time_share = 1 - TIE_BREAK_SHARE if request.breaks_ties else 1.0
        share *= time_share

        def second_core() -> Relaxation | None:
            if relaxation := self.relax():
                searcher.guided(self.start, relaxation, GUIDED_SEARCH_SHARE * share, time_share, request.seed + 1)
            else:
                searcher.from_scratch(self.start, share, time_share, request.seed + 1)
            return relaxation

        with ThreadPoolExecutor(1) as pool:
            second = pool.submit(second_core)
            searcher.from_scratch(self.start, share, time_share, request.seed)
            relaxation = second.result()
        if request.aim == "worst-off":
            budget.progress.say("Lifting the worst-off student")
            searcher.lift_the_worst_off(WORST_OFF_SHARE)
        return relaxation

    def press_the_aim(self) -> None:
        """The first search lets the score lead. If that leaves anyone whom the aim counts, these give up more of it."""
        from .search.cooling import STERN_TRIES

        counts = [goal for goal in self.request.goals if goal in ("spef", "passed-over")]
        if all(map(self.findings.is_proved, counts)) or not self.searcher.spare_tries:
            return
        self.budget.progress.say("Trying harder for the students who are left")
        seeds = count(self.request.seed + 2)  # the first search had two
        for penalty, heat in STERN_TRIES:
            _on_both_cores(partial(self.searcher.sternly, self.findings.best, penalty, heat), seeds)

    def break_ties(self, relaxation: Relaxation | None) -> None:
        from .bounds.linear_program import relax_with_less_envy

        self.budget.progress.say("Looking for less envy at the same score")
        findings, searcher = self.findings, self.searcher
        seeds = count(self.request.seed)
        if relaxation and searcher.spare_tries:
            hint = relax_with_less_envy(relaxation.groups, self.start, HINT_PRICE * searcher.least_step, self.budget)
            for _ in range(searcher.spare_tries):
                if hint and findings.score("spef"):
                    _on_both_cores(partial(searcher.steered, self.start, hint), seeds)
        if findings.score("spef"):
            _on_both_cores(partial(searcher.break_ties, findings.best, TIE_BREAK_SHARE), seeds)

    def prove_over_groups(self, relaxation: Relaxation) -> None:
        if self.request.goals != ("envy", "score") and self.findings.is_fair:
            return  # this model knows no other goals
        from .proofs.group_model import prove_over_groups

        self.budget.progress.say("Looking for a better roster, or a proof that there is none")
        share = GROUP_MODEL_SHARE_AFTER_SEARCH if self.plan.search else GROUP_MODEL_SHARE_ALONE
        prove_over_groups(self.request, self.budget, self.findings, relaxation, share * self.budget.effort)

    def prove_over_rooms(self) -> None:
        has_all_the_time = self.instance.n <= SMALL or not self.plan.search
        largest = LARGEST_MODEL if has_all_the_time else min(LARGEST_MODEL, MODEL_SIZE_PER_SECOND * self.budget.effort)
        if _room_model_size(self.request) > largest:
            if not self.plan.search:
                self.findings.note("The scenario is too large for the exact model of rooms, and needs the fast search.")
            return
        from .proofs.goals import prove_each_goal

        self.budget.progress.say("Looking for a proof")
        effort = None if has_all_the_time else ROOM_MODEL_SHARE * self.budget.effort
        prove_each_goal(self.request, self.budget, self.findings, effort, self.explain)

    def explain(self) -> None:
        request, findings = self.request, self.findings
        if request.verdict_only or findings.has_reason or not findings.is_impossible:
            return
        self.budget.progress.say("No roster is fair. Looking for the reason")
        largest = min(LARGEST_MODEL, MODEL_SIZE_PER_SECOND * self.budget.effort)
        fits = self.instance.n <= SMALL or _room_model_size(request) <= largest
        findings.give_reason(find_reason(request, self.budget, findings, may_use_model=self.plan.prove and fits))


def _on_both_cores(search: Callable[[int], object], seeds: Iterator[int]) -> None:
    with ThreadPoolExecutor(1) as pool:
        second = pool.submit(search, next(seeds))
        search(next(seeds))
        second.result()


def _room_model_size(request: Request) -> int:
    """About its number of variables: one in each room for a student, a tie or a clash, twice over with rules."""
    instance = instance_of(request.scenario)
    ties = sum(map(len, instance.likes)) + len(instance.rules.avoided) * instance.n
    if instance.habits.questions:
        ties += comb(instance.n, 2)
    size = (instance.n + ties) * len(instance.capacity)
    return 2 * size if instance.has_rules else size
