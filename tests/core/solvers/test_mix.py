"""A habit to mix costs its weight for any two roommates with the same answer, whatever else ties them."""

from collections import Counter
from random import Random

import pytest

from core import Roster, from_document, solve
from core.office.clashes import Clashes
from core.rosters.instance import instance_of
from tests.oracle import Oracle, add_mix, random_document

PATIENT = 120
MIX = {"tag": "class", "mix": True, "weight": 3}


def trip(classes, capacities, **more):
    rooms = [{"id": f"r{k}", "capacity": capacity} for k, capacity in enumerate(capacities)]
    students = [{"id": f"s{i}", "tags": {"class": own} if own else {}} for i, own in enumerate(classes)]
    document = {"format": "dormfair", "version": 3, "rooms": rooms, "students": students, "habits": [MIX]}
    return from_document(document | more)


@pytest.mark.parametrize(
    ("classes", "more", "friction"),
    [
        ("aa", {}, 3),
        ("ab", {}, 0),
        ([None, None], {}, 0),
        ("aa", {"friends": [["s0", "s1"]]}, 3),
        ("aa", {"rules": {"together": [["s0", "s1"]]}}, 3),
        ("aa", {"habits": [MIX | {"scale": ["b", "c"]}]}, 3),
        ("ac", {"habits": [MIX | {"scale": ["a", "b", "c"]}]}, 0),
    ],
)
def test_two_roommates_pay_only_for_the_same_answer(classes, more, friction):
    assert Roster(trip(classes, [2], **more), (0, 0)).friction == friction


def test_a_habit_to_mix_neither_makes_a_clash_nor_hides_a_lighter_one():
    students = [
        {"id": f"s{i}", "tags": {"class": own, "smoker": smoker}} for i, (own, smoker) in enumerate(["ay", "bn"])
    ]
    scenario = trip([], [2], students=students, habits=[MIX, {"tag": "smoker"}])
    assert Clashes(scenario).between(0, 1) == ["smoker (y and n)"]


@pytest.mark.parametrize(("method", "large"), [("exact", False), ("exact", True), ("auto", True)])
def test_no_bound_or_proof_is_false_where_friends_share_an_answer(method, large, request):
    if large:
        request.getfixturevalue("treat_as_large")
    seen = Counter()
    for seed in range(60):
        document = random_document(seed, rules=False)
        add_mix(document, Random(seed))
        scenario, oracle = from_document(document), Oracle(document)
        instance, every = instance_of(scenario), oracle.rosters()
        unavoidable = instance.real(instance.habits.unavoidable(instance.capacity))
        assert unavoidable <= min(map(oracle.friction, every)), seed

        best = max((oracle.score(rooms) for rooms in every if not oracle.envious(rooms, "pef")), default=None)
        if best is None:
            continue
        result = solve(scenario, method=method, time_limit=PATIENT, effort=0.02)
        assert result.bound >= best and not any("contradicted" in note for note in result.notes), seed
        assert not result.optimal or result.roster.score == best, seed
        seen.update(proved=result.optimal, unavoidable=unavoidable > 0, negative=best < 0)
    assert seen["proved"] > (20 if large else 55) and seen["unavoidable"] > 5 and seen["negative"] > 0


def test_an_even_spread_is_found_and_proved_at_a_size_beyond_the_exact_model():
    result = solve(trip("a" * 40 + "b" * 40 + "c" * 40, [6] * 20), time_limit=PATIENT, effort=0.3)
    assert (result.roster.score, result.bound, result.optimal) == (-180, -180, True)
    assert all(sorted(student // 40 for student in members) == [0, 0, 1, 1, 2, 2] for members in result.roster.members)
