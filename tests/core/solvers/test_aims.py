"""Scenarios that mix the keys of version 2 with the old ones, against brute force."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from core import audit, from_document, solve
from core.fairness.envy import NOTIONS
from core.rosters.roster import Roster
from core.solvers.repair import repair
from core.solvers.start.conflicts import RulesConflict
from tests.oracle import Oracle, policy_document

PATIENT = 120
AIMS = ("welfare", "fairest", "priority", "worst-off")


@cache
def brute_force(seed):
    document = policy_document(seed)
    oracle = Oracle(document)
    return from_document(document), oracle, oracle.rosters()


def merit(oracle, rooms, notion, aim):
    envy, score = -len(oracle.envious(rooms, notion)), oracle.score(rooms)
    if aim == "fairest":
        return envy, -len(oracle.envious(rooms, "spef")), score
    if aim == "priority":
        return envy, -len(oracle.passed_over(rooms)), score
    if aim == "worst-off":
        return envy, min(oracle.utilities(rooms).values(), default=0), score
    return envy, score, -len(oracle.envious(rooms, "spef")) if notion in ("pef", "wef") else 0


@pytest.mark.parametrize("aim", AIMS)
def test_who_waits_the_verdict_the_optimum_and_the_audit_agree_with_brute_force(aim):
    seen = Counter()
    for seed in range(AIMS.index(aim) % 2, 200, 2):
        scenario, oracle, every = brute_force(seed)
        notion = ("pef", *NOTIONS)[(seed + AIMS.index(aim)) % 5]
        if not every:
            with pytest.raises(RulesConflict):
                solve(scenario, notion=notion, aim=aim)
            seen["conflict"] += 1
            continue
        result = solve(scenario, method="exact" if seed % 2 else "auto", notion=notion, aim=aim, time_limit=PATIENT)
        roster, rooms = result.roster, result.roster.rooms
        assert rooms in every and roster.waiting == oracle.waiting(rooms) and result.waiting_proved, seed
        assert merit(oracle, rooms, notion, aim) == max(merit(oracle, one, notion, aim) for one in every), seed
        fair = [oracle.score(one) for one in every if not oracle.envious(one, notion)]
        assert (result.status, result.bound) == (("found", max(fair)) if fair else ("impossible", None)), seed
        assert result.optimal and not result.notes, seed

        report = audit(roster)
        assert (report.friction, roster.score) == (oracle.friction(rooms), oracle.score(rooms)), seed
        assert set(report.passed_over) == oracle.passed_over(rooms) and not report.queue_faults, seed
        seen.update([result.status, *["waiting"] * bool(roster.waiting), *["friction"] * bool(report.friction)])
    assert min(seen[kind] for kind in ("found", "impossible", "conflict", "waiting", "friction")) >= 5


@pytest.mark.parametrize("aim", AIMS)
def test_the_solvers_for_large_scenarios_claim_nothing_false_and_mostly_reach_the_best(aim, treat_as_large):
    reached = solved = 0
    for seed in range(AIMS.index(aim), 200, 4):
        scenario, oracle, every = brute_force(seed)
        if not every:
            continue
        notion = ("pef", *NOTIONS)[seed % 5]
        result = solve(scenario, notion=notion, aim=aim, time_limit=PATIENT, effort=0.03)
        rooms = result.roster.rooms
        fair = [oracle.score(one) for one in every if not oracle.envious(one, notion)]
        assert rooms in every and not result.notes, seed
        assert result.bound >= max(fair) if fair else result.status != "found", seed
        best = max(merit(oracle, one, notion, aim) for one in every)
        assert not (result.optimal and fair) or merit(oracle, rooms, notion, aim)[:2] == best[:2], seed
        solved += 1
        reached += merit(oracle, rooms, notion, aim) == best
    assert reached >= 0.85 * solved > 20


def test_the_lottery_keeps_every_rule_and_houses_the_right_students():
    for seed in range(300):
        scenario, _, every = brute_force(seed)
        if every:
            assert solve(scenario, method="lottery", seed=seed).roster.rooms in every, seed


def test_the_lottery_draws_in_order_of_priority():
    rooms = [{"id": f"r{k}", "capacity": 1} for k in range(8)]
    students = [{"id": f"s{k}", "priority": k - 2.5, "values": {f"r{j}": j for j in range(8)}} for k in range(8)]
    scenario = from_document({"format": "dormfair", "version": 2, "rooms": rooms, "students": students})
    for seed in range(5):
        assert solve(scenario, method="lottery", seed=seed).roster.rooms == {f"r{k}": [f"s{k}"] for k in range(8)}


def test_a_repair_under_the_new_rules_moves_as_few_as_brute_force():
    repaired = 0
    for seed in range(200):
        scenario, oracle, every = brute_force(seed)
        if every and not scenario.has_waiting_list:
            beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
            published = Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))

            def cost(rooms, was=published.rooms, oracle=oracle):
                moves = sum(student not in was[room] for room in rooms for student in rooms[room])
                return len(oracle.envious(rooms, "pef")), moves

            rooms = repair(scenario, published, time_limit=PATIENT).roster.rooms
            assert rooms in every and cost(rooms) == min(map(cost, every)), seed
            repaired += 1
    assert repaired > 50


def test_where_the_theorem_is_claimed_its_roster_is_lawful_and_fair():
    claimed = Counter()
    for seed in range(1500):
        document = policy_document(seed) | {"requests": []}
        document["friends"] = [tie[:2] for tie in document["friends"]]
        document["rooms"] = [room | {"capacity": 2} for room in document["rooms"]]
        try:
            result = solve(from_document(document), method="paper")
        except ValueError:
            continue
        oracle, rooms = Oracle(document), result.roster.rooms
        assert result.guaranteed and oracle.keeps({}, rooms) and not oracle.envious(rooms, "pef"), seed
        assert not result.roster.waiting or not oracle.has_queue_fault(rooms), seed
        claimed.update({"habits", "waitlist"} & document.keys())
        claimed.update({"minimum", "limits", "suite"} & {key for room in document["rooms"] for key in room})
    assert len(claimed) == 5 and claimed["habits"] > 20 and claimed["waitlist"] > 20
