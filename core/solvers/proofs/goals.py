"""Questions put to the model of rooms: settle each goal in turn, and hold it while working on the next."""

from collections.abc import Callable

from .. import cp_sat
from ..budget import Budget
from ..findings import Claim, Findings
from ..request import Goal, Request
from .excuses import count_envious
from .room_model import OutOfTime, RoomModel

# "Is any roster fair?" gets this part of the time. The rest is for the least envious roster, in case none is.
VERDICT_SHARE = 0.7
BOUND_SHARE = 0.3  # of the time, for the bound on the score where the aim puts something else first
# A goal that only breaks ties is not worth more effort than this. Where no roster is fair, all but envy are such.
TIE_BREAK_EFFORT = 1.0


def prove_each_goal(
    request: Request, budget: Budget, findings: Findings, effort: float | None, explain: Callable[[], None]
) -> None:
    """`effort` is for each question. With None, each may take all the time that is left.

    If no roster is fair, `explain` gets its turn before the hunt for the least envious one uses up that time.
    """
    try:
        _Prover(request, budget, findings, effort).run(explain)
    except OutOfTime:
        budget.note_cut_short()


class _Prover:
    def __init__(self, request: Request, budget: Budget, findings: Findings, effort: float | None) -> None:
        self.request, self.budget, self.findings, self.effort = request, budget, findings, effort
        self.model = model = RoomModel(request, budget)
        self.envious = count_envious(model, request.notion) if request.counts_envy else 0
        self.floors: dict[Goal, int] = {}  # the goals that are held

    def run(self, explain: Callable[[], None]) -> None:
        request, findings = self.request, self.findings
        if not findings.is_fair and not findings.is_impossible and not request.is_repair:
            self.ask_for_a_fair_roster()
        if not findings.is_fair and request.verdict_only:
            return
        if findings.is_impossible:
            explain()
            self.model.cp.add(self.envious >= 1)
        for goal in request.goals_and_tie_break:
            if goal not in request.goals:
                self.spend_little()
            elif goal in ("worst-off", "spef", "passed-over"):
                self.bound_the_score()
            objective = self.maximise(goal)
            if goal in ("envy", "moves") and not findings.is_proved(goal):
                return  # the time is gone, and the score matters little beside these
            self.floors[goal] = findings.score(goal)
            self.model.cp.add(objective >= self.floors[goal])
            if not findings.is_fair:
                self.spend_little()

    def spend_little(self) -> None:
        self.effort = min(self.effort or TIE_BREAK_EFFORT, TIE_BREAK_EFFORT)

    def bound_the_score(self) -> None:
        """Before another goal is held, since the bound must speak of all fair rosters."""
        self.maximise("score", BOUND_SHARE * self.budget.seconds_left)

    def ask_for_a_fair_roster(self) -> None:
        """An easier question than asking for the least envy. With nothing to maximise, a light relaxation is best."""
        fair = self.model.cp.clone()
        fair.add(self.envious == 0)
        share = 1.0 if self.request.verdict_only else VERDICT_SHARE
        answer = cp_sat.run(
            fair, self.budget, self.request.seed, self.effort, share * self.budget.seconds_left, linearization_level=1
        )
        if answer.found:
            self.findings.offer(self.model.roster(answer))
        if answer.is_infeasible:
            self.findings.claim(Claim("envy", -1, {}))

    def objective(self, goal: Goal) -> cp_sat.Sum:
        if goal == "envy":
            return -self.envious
        if goal == "spef":
            return -count_envious(self.model, "spef")
        if goal == "passed-over":
            return -count_envious(self.model, "ef", of_lower_priority=True)
        return self.model.objective(goal)

    def maximise(self, goal: Goal, seconds: float | None = None) -> cp_sat.Sum:
        """Gives the goal as the model states it."""
        findings, model = self.findings, self.model
        objective = self.objective(goal)
        if findings.score(goal) == findings.ceiling(goal, self.floors):
            return objective
        model.cp.maximize(objective)
        model.hint(findings.best)
        answer = cp_sat.run(model.cp, self.budget, self.request.seed, self.effort, seconds)
        if answer.found:
            findings.offer(model.roster(answer))
            findings.claim(Claim(goal, answer.bound, dict(self.floors)))
        if answer.is_infeasible:  # false, since the best roster is a solution, and the gate will see that
            findings.claim(Claim(goal, findings.score(goal) - 1, dict(self.floors)))
        return objective
