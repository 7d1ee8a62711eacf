"""The gate, handed true claims and false ones."""

import pytest

from core.model.scenario import Room, Rules, Scenario, Student, Tie
from core.rosters.roster import Roster
from core.solvers import cp_sat
from core.solvers.budget import Budget
from core.solvers.findings import CONTRADICTED, FAIR, Claim, Findings
from core.solvers.request import Request
from core.solvers.solve import solve

SCENARIO = Scenario(
    rooms=(Room("garden", 2), Room("basement", 2)),
    students=tuple(Student(name, values={"garden": value}) for name, value in zip("abcd", (1, 1, 2, 9), strict=True)),
    friends=(Tie("a", "b"),),
)
ENVIOUS = Roster(SCENARIO, (0, 1, 1, 0))  # welfare 10, and b envies d
POOR = Roster(SCENARIO, (0, 0, 1, 1))  # fair, welfare 4
BEST = Roster(SCENARIO, (1, 1, 0, 0))  # fair, welfare 13
BY_COUNTING = 15
FALSE_CLAIMS = {
    "impossible": Claim("envy", -1, {}),
    "a bound one too low": Claim("score", 12, FAIR),
    "a bound on all rosters": Claim("score", 12, {}),
    "on the worst-off": Claim("worst-off", 0, FAIR),
}


def test_optimal_and_the_bound_follow_from_a_true_claim():
    findings = Findings(Request(SCENARIO), POOR)
    findings.claim(Claim("score", 13, FAIR))
    assert (findings.result("auto").bound, findings.result("auto").optimal) == (13, False)
    findings.offer(BEST)
    assert findings.is_settled and findings.result("auto").optimal and findings.result("auto").notes == ()


@pytest.mark.parametrize("claim", FALSE_CLAIMS.values(), ids=FALSE_CLAIMS)
@pytest.mark.parametrize("roster_comes_first", [True, False])
def test_a_false_claim_takes_every_proof_with_it(claim, roster_comes_first):
    findings = Findings(Request(SCENARIO), BEST if roster_comes_first else ENVIOUS)
    findings.claim(Claim("score", 13, FAIR))
    findings.claim(claim)
    if not roster_comes_first:
        findings.offer(BEST)
    result = findings.result("auto")
    assert (result.status, result.optimal, result.bound, result.notes) == ("found", False, BY_COUNTING, (CONTRADICTED,))


def test_a_roster_that_was_not_kept_still_refutes_a_claim():
    findings = Findings(Request(SCENARIO), POOR)
    findings.offer(ENVIOUS)
    findings.claim(Claim("score", 9, {}))
    assert findings.best == POOR and findings.result("auto").notes == (CONTRADICTED,)


def test_a_claim_speaks_only_of_the_rosters_that_reach_its_floors():
    findings = Findings(Request(SCENARIO), ENVIOUS)
    findings.claim(Claim("score", 4, FAIR))  # false, but no roster in hand shows it
    findings.claim(Claim("score", 0, {"envy": 0, "worst-off": 5}))
    result = findings.result("auto")
    assert (result.status, result.bound, result.optimal, result.notes) == ("unknown", 4, False, ())


def test_a_roster_that_breaks_a_rule_or_overfills_a_room_is_refused():
    ruled = Scenario(SCENARIO.rooms, SCENARIO.students, rules=Rules(apart=(("a", "b"),)))
    for roster in (Roster(ruled, POOR.room_of), Roster(SCENARIO, (0, 0, 0, 1))):
        with pytest.raises(AssertionError, match="breaks a rule or overfills"):
            Findings(Request(roster.scenario), roster)


def test_an_engine_that_calls_everything_infeasible_proves_nothing(monkeypatch):
    monkeypatch.setattr(cp_sat, "run", lambda *_, **__: cp_sat.Answer(None, found=False, proved=True))
    for notion in ("pef", "ef"):
        result = solve(SCENARIO, notion=notion, time_limit=120)
        assert result.status != "impossible" and not result.optimal and CONTRADICTED in result.notes


def test_asking_a_spent_budget_changes_nothing():
    budget = Budget(0)
    assert (budget.is_spent, budget.seconds_left) == (True, 0)
    assert (budget.was_cut_short, budget.progress.done) == (False, 0)
