from collections import Counter
from random import Random

import pytest

from core.fairness.envy import NOTIONS, Envy
from core.fairness.tally import Tally
from core.files.scenario_file import from_document
from core.model.roster import Roster
from core.rules.objections import broken_rules
from tests.oracle import Oracle, random_document


def any_roster(scenario, seed):
    """Capacities are kept; rules may not be."""
    beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
    return Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))


@pytest.mark.parametrize(("students", "rooms", "seeds"), [(6, 4, 500), (24, 12, 120)])
def test_every_swap_and_its_numbers_agree_with_brute_force(students, rooms, seeds):
    for seed in range(seeds):
        document = random_document(seed, students, rooms)
        scenario, oracle = from_document(document), Oracle(document)
        roster = any_roster(scenario, seed)
        envy, ids, real = Envy(roster), [s.id for s in scenario.students], scenario.instance.real
        assert roster.welfare == oracle.welfare(roster.rooms)
        assert bool(broken_rules(roster)) != all(oracle.legal(*entry) for entry in roster.rooms.items())
        for notion in NOTIONS:
            expected = oracle.envied(roster.rooms, notion)
            swaps = {
                (ids[i], scenario.rooms[room].id, None if other is None else ids[other], real(dv), real(de))
                for student in range(len(ids))
                for i, room, other, dv, de in envy.swaps(student, notion)
            }
            assert swaps == expected, (seed, notion)
            assert {ids[i] for i in envy.envious(notion)} == {case[0] for case in expected}, (seed, notion)


def test_a_tenth_and_two_tenths_equal_three_tenths():
    scenario = from_document(
        {
            "format": "dormfair",
            "version": 1,
            "rooms": [{"id": "a", "capacity": 1}, {"id": "b", "capacity": 2}],
            "students": [{"id": "x", "values": {"a": 0.3, "b": 0.1}}, {"id": "y", "values": {"b": 1}}],
            "friends": [["x", "y", 0.2]],
        }
    )
    assert Envy(Roster.from_rooms(scenario, {"a": ["x"], "b": ["y"]})).envious("ef") == []


def test_a_swap_that_only_a_rule_forbids_is_set_apart():
    scenario = from_document(
        {
            "format": "dormfair",
            "version": 1,
            "rooms": [{"id": "a", "capacity": 1}, {"id": "b", "capacity": 2}],
            "students": [{"id": "x", "values": {"b": 1}}, {"id": "y"}, {"id": "z"}],
            "friends": [["x", "y"]],
            "rules": {"pins": {"z": "b"}},
        }
    )
    envy = Envy(Roster.from_rooms(scenario, {"a": ["x"], "b": ["y", "z"]}))
    assert envy.envious("pef") == []
    assert list(envy.forbidden(0, "pef")) == [(0, 1, 2, 1, 1)]


@pytest.mark.parametrize(("students", "rooms", "seeds"), [(6, 4, 200), (24, 12, 80)])
def test_the_tally_counts_the_swaps_of_brute_force(students, rooms, seeds):
    for seed in range(seeds):
        document = random_document(seed, students, rooms)
        scenario = from_document(document)
        roster, index = any_roster(scenario, seed), scenario.student_index
        for notion in NOTIONS:
            tally = Tally(Envy(roster), notion)
            cases = [
                (index[student], tally.beds.index((scenario.room_index[room], index.get(other))))
                for student, room, other, *_ in Oracle(document).envied(roster.rooms, notion)
            ]
            each_bed = tally.by_label(range(len(tally.beds)))
            assert {(student, bed) for student, beds in each_bed for bed in beds} == set(cases), (seed, notion)
            assert tally.beds_envied == Counter(student for student, _ in cases)
            assert tally.enviers == Counter(bed for _, bed in cases)
