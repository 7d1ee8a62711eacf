"""`within` at its edges, and with more distinct numbers than brute force can reach."""

from random import Random

import pytest

from core import from_document, solve
from core.paper.pools import NotApplicable
from core.solvers.budget import Budget
from core.solvers.start import sharing_out, waiting
from core.solvers.start.conflicts import RulesConflict
from tests.oracle import Oracle, add_within, policy_document

PATIENT = 120


def camp(ages, capacities, most):
    return {
        "format": "dormfair",
        "version": 3,
        "rooms": [{"id": f"r{k}", "capacity": capacity} for k, capacity in enumerate(capacities)],
        "students": [{"id": f"s{i}", "tags": {"age": age}} for i, age in enumerate(ages)],
        "rules": {"within": {"age": most}},
    }


def graded(count):
    """Ages from 10.00 up, a hundredth apart, in no order."""
    return [f"{hundredths / 100:.2f}" for hundredths in Random(0).sample(range(1000, 1000 + count), count)]


def test_algorithm_1_applies_only_where_any_two_of_a_pool_may_share():
    assert solve(from_document(camp(["18.1", "18.3", "18.2", "adult"], [2, 2], 0.2)), method="paper").guaranteed
    document = camp(["10", "11", "15", "16"], [2, 2], 1)
    with pytest.raises(NotApplicable, match="any two students"):
        solve(from_document(document), method="paper")
    for room, ages in zip(document["rooms"], (["10", "11"], ["15", "16"]), strict=True):
        room["requires"] = {"age": ages}
    result = solve(from_document(document), method="paper")
    assert result.guaranteed and result.roster.rooms == {"r0": ["s0", "s1"], "r1": ["s2", "s3"]}


def test_full_cabins_are_seated_where_only_one_division_is_lawful():
    document = camp(graded(240), [8] * 30, 0.07)
    oracle, rooms = Oracle(document), solve(from_document(document), method="lottery").roster.rooms
    assert oracle.keeps({}, rooms) and {len(members) for members in rooms.values()} == {8}


def test_one_who_is_far_older_than_hundreds_of_others_is_a_proved_conflict():
    with pytest.raises(RulesConflict, match="age"):
        solve(from_document(camp([*graded(199), "40"], [4] * 50, 0.5)), time_limit=PATIENT)


def test_who_waits_agrees_with_brute_force_when_circles_are_merged(monkeypatch):
    monkeypatch.setattr(sharing_out, "MOST_CIRCLES_PER_CLASS", 0)
    waited = 0
    for seed in range(100):
        document = policy_document(seed, waitlist=True)
        add_within(document, Random(seed))
        oracle = Oracle(document)
        if every := oracle.rosters():
            roster, is_proved = waiting.who_waits(from_document(document), Budget(PATIENT), seed)
            assert is_proved and roster.rooms in every, seed
            waited += bool(roster.waiting)
    assert waited > 50
