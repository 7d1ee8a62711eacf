"""No verdict, bound or claim of optimality may contradict brute force, whatever the size of the numbers.

PROOF_SCENARIOS=1000 runs the long version, whose result is in docs/figures.md.
"""

import os
from collections import Counter
from functools import cache

import pytest

from core import from_document, solve
from core.fairness.envy import NOTIONS
from core.reports.standing import details, headline
from core.rosters.instance import instance_of
from core.solvers import cp_sat, plan
from core.solvers.findings import CONTRADICTED
from tests.oracle import Oracle, wide_document

SCENARIOS = int(os.environ.get("PROOF_SCENARIOS", "80"))
# Handed the numbers of these as they are, CP-SAT 9.15 gives a false proof.
ONCE_WRONG = [38, 150, 198, 230, 926, 998, 1222, 1286]
SEEDS = sorted({*range(SCENARIOS), *ONCE_WRONG})
PATIENT = 120


def notion_for(seed):
    return NOTIONS[seed // 2 % 4]


@cache
def brute_force(seed):
    """(envious, worst-off, welfare) for every lawful roster."""
    oracle = Oracle(wide_document(seed))
    return [
        (len(oracle.envious(roster, notion_for(seed))), min(oracle.utilities(roster).values()), oracle.welfare(roster))
        for roster in oracle.rosters()
    ]


def checked_results(**options):
    for seed in SEEDS:
        if not (every := brute_force(seed)):
            continue
        scenario, aim = from_document(wide_document(seed)), "worst-off" if seed % 5 == 0 else "welfare"
        result = solve(scenario, notion=notion_for(seed), aim=aim, time_limit=PATIENT, **options)
        fair = [(worst, welfare) for envious, worst, welfare in every if not envious]
        assert CONTRADICTED not in result.notes, seed
        assert result.status != ("impossible" if fair else "found"), seed
        if fair:
            assert result.bound >= max(welfare for _, welfare in fair), seed
        if result.optimal:
            assert len(result.envious) == min(envious for envious, _, _ in every), seed
        if result.optimal and fair and aim == "welfare":
            assert result.roster.welfare == max(welfare for _, welfare in fair), seed
        if result.optimal and fair and aim == "worst-off":
            assert (instance_of(scenario).real(min(result.roster.utilities)), result.roster.welfare) == max(fair), seed
        yield result


@pytest.fixture
def objectives(monkeypatch):
    """For each optimisation that CP-SAT finishes, the size of its objective."""
    sizes, run = [], cp_sat.run

    def spied(model, *arguments, **options):
        answer = run(model, *arguments, **options)
        if model.has_objective():
            sizes.append(abs(answer.bound) if answer.found else 0)
        return answer

    monkeypatch.setattr(cp_sat, "run", spied)
    return sizes


def test_tiny_scenarios_are_proved_for_numbers_of_every_size(objectives):
    results = list(checked_results())
    assert all(result.optimal and result.status != "unknown" for result in results)
    assert Counter(result.status for result in results)["impossible"] >= 5
    assert plan.LARGEST_PROVED_TOTAL / 10 < max(objectives) <= plan.LARGEST_PROVED_TOTAL


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_stages_for_larger_scenarios_claim_nothing_false(method, objectives, treat_as_large):
    results = list(checked_results(method=method, effort=0.05))
    assert 0 < max(objectives) <= plan.LARGEST_PROVED_TOTAL
    beyond = [result for result in results if not plan.is_in_tested_range(result.roster.instance)]
    assert len(beyond) > len(results) / 4
    assert all(result.status != "impossible" for result in beyond)


def test_beyond_the_tested_range_a_result_says_that_it_is_not_proved():
    rooms = [{"id": f"r{k}", "capacity": 2} for k in range(7)]
    students = [{"id": f"s{i}", "values": {"r0": 999.999999}} for i in range(14)]
    scenario = from_document({"format": "dormfair", "version": 1, "rooms": rooms, "students": students})
    result = solve(scenario, notion="ef", time_limit=PATIENT, effort=0.05)
    assert (result.status, result.optimal) == ("unknown", False)
    assert "one may exist" in headline(result) and "not proved" in " ".join(details(result))
