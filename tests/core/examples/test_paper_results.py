"""The paper's examples, reductions and guarantees."""

import os
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from core import InputError, Roster, solve, to_document, trace
from core.editing.generate import furnished, network
from core.examples.constructions import from_clique, tight_family
from core.examples.samples import FIRST, sample
from core.fairness.envy import NOTIONS, Envy
from core.fairness.guarantees import guarantees
from core.paper.algorithm import run
from core.paper.trace import Trace
from core.solvers.proofs.enumeration import every_roster
from core.solvers.solve import verdict
from tests.oracle import Oracle


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("two-rooms-of-five", (252, 0, 0, 0, 0)),
        ("three-rooms-of-three", (1680, 0, 0, 0, 0)),
        ("three-by-three", (1680, 24, 0, 8, 4)),
        ("triangle-and-loner", (6, 6, 0, 0, 0)),
        ("six-students", (20, 0, 0, 0, 0)),
        ("single-room", (3, 0, 0, 0, 0)),
        ("one-way-ties", (6, 0, 0, 0, 0)),
        ("no-ef", (6, 6, 0, 0, 0)),
    ],
)
def test_the_counts_of_fair_rosters_and_the_solver_s_verdicts(name, counts):
    audits = list(map(Envy, every_roster(sample(name))))
    assert (len(audits), *(sum(not envy.envious(notion) for envy in audits) for notion in NOTIONS)) == counts
    for notion, count in zip(NOTIONS, counts[1:], strict=True):
        assert solve(sample(name), notion=notion, time_limit=120).status == ("found" if count else "impossible")


def test_the_first_lesson_meets_every_kind_of_step_and_each_broken_rule_causes_envy():
    scenario = sample(FIRST)
    (one,) = trace(scenario).runs
    assert {step.kind for step in one.steps} == {"even", "odd", "case1", "case2", "case3", "case4"}
    for mistake in ("give-best", "ignore-favourite"):
        assert Envy(Trace(scenario, [run(one.pool, mistake=mistake)]).roster).envious("pef")


@pytest.mark.parametrize("case", "1234")
def test_each_case_has_its_small_instance(case):
    assert f"case{case}" in [step.kind for step in trace(sample(f"case-{case}")).runs[0].steps]


def test_the_figure_s_tutte_set_is_valid_and_is_not_the_canonical_one():
    (usual,) = trace(sample("tutte-set-figure")).runs
    parts = run(usual.pool, [6]).parts
    assert usual.parts.tutte_set == []
    assert (sorted(map(len, parts.even)), sorted(map(len, parts.odd))) == ([2, 4], [1, 1, 3])  # one is the empty bed


@pytest.mark.parametrize(("kind", "largest"), [("ef", 5), ("pef", 5), ("ef-zero", 4)])
def test_the_reductions_agree_with_a_clique_finder(kind, largest):
    graphs = [graph for graph in nx.graph_atlas_g()[:53] if 2 <= len(graph) <= largest]
    for graph in graphs if os.environ.get("THOROUGH") else graphs[::2]:
        biggest = max(map(len, nx.find_cliques(graph)))
        for k in range(1 if len(graph) <= 3 else 2 if len(graph) == 4 and kind != "ef-zero" else 3, len(graph) + 1):
            built = from_clique(kind, len(graph), [(a + 1, b + 1) for a, b in graph.edges], k)
            result = verdict(built.scenario, built.notion, 120)
            assert result.status == ("found" if k <= biggest else "impossible"), (graph.edges, k)
            if k <= biggest:
                clique = [int(name[1:]) - 1 for name in built.clique(result.roster)]
                assert len(clique) >= k and all(graph.has_edge(*pair) for pair in combinations(clique, 2))


@pytest.mark.parametrize(("capacity", "rooms"), [(2, 2), (2, 3), (3, 2), (4, 2)])
def test_the_guarantees_hold_for_every_fair_roster_and_delta_is_the_average_utility(capacity, rooms):
    fair = {"ef": 0, "pef": 0}
    for seed in range(60):
        scenario = furnished(
            network(capacity * rooms, "random", (0.4, 0.7, 1, 2, 4)[seed % 5], seed), [capacity], agreement=0, seed=seed
        )
        scenario = replace(scenario, friend_weight=1 + seed % 4)
        reports = list(map(guarantees, every_roster(scenario)))
        for i, share in enumerate(reports[0].shares):
            assert share.delta == sum(report.shares[i].utility for report in reports) / len(reports)
        for report in reports:
            fair["ef"] += not report.ef_gaps
            fair["pef"] += not report.pef_gaps
            assert report.ef_gaps or all(s.utility >= s.delta_prime >= s.nearly_delta for s in report.shares)
            assert report.pef_gaps or all(s.good_room or s.good_company for s in report.shares)
    assert fair["ef"] > 3 and fair["pef"] > 30


def test_the_pef_guarantee_fails_for_student_4_in_three_rooms_of_three():
    report = guarantees(Roster(sample("three-by-three"), (0, 0, 0, 1, 1, 1, 2, 2, 2)))
    assert report.pef_gaps == ["it needs double rooms, or only two rooms"]
    assert [i + 1 for i, s in enumerate(report.shares) if not s.good_room and not s.good_company] == [4]


def test_unequal_rooms_are_outside_the_guarantees():
    assert (
        "does not apply here: it needs rooms of one size"
        in guarantees(next(every_roster(sample("single-room")))).sentences()[0]
    )
    with pytest.raises(InputError, match="double rooms"):
        trace(sample("single-room"))


@pytest.mark.parametrize("c", [2, 3, 5])
@pytest.mark.parametrize("m", [2, 3, 7])
def test_the_tight_ratio_is_exact_on_a_roster_that_is_ef_for_everyone(c, m):
    roster, n = tight_family(c, m), c * m
    share = guarantees(roster).shares[0]
    assert not Oracle(to_document(roster.scenario)).envious(roster.rooms, "ef")
    assert share.utility / share.delta == Fraction(n * n - n, n * n - c)
