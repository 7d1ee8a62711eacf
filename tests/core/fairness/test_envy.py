from collections import Counter
from random import Random

import pytest

from core.fairness.envy import NOTIONS, Envy
from core.fairness.priority import passed_over
from core.fairness.tally import Tally
from core.files.scenario_file import from_document
from core.rosters.instance import instance_of
from core.rosters.objections import broken_rules
from core.rosters.roster import Roster
from core.solvers.start.packing import parties
from core.solvers.start.seating import packed
from tests.oracle import Oracle, policy_document, random_document


def any_roster(scenario, seed):
    """Capacities are kept; rules may not be."""
    beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
    return Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))


def drawn(students, rooms, seeds):
    """Documents of both versions, each with any roster. Some of version 2 have a lawful one, as few would by chance."""
    for seed in range(seeds):
        document = policy_document(seed, students, rooms, False) if seed % 3 else random_document(seed, students, rooms)
        scenario = from_document(document)
        roster = any_roster(scenario, seed)
        if seed % 3 == 1:
            packing = packed(
                instance_of(scenario), parties(instance_of(scenario), range(len(roster.room_of))), seed, None
            )
            roster = Roster(scenario, tuple(room for _, room in sorted(packing.room_of.items()))) if packing else roster
        yield seed, document, roster


@pytest.mark.parametrize(("students", "rooms", "seeds"), [(6, 4, 900), (24, 12, 240)])
def test_every_swap_and_its_numbers_agree_with_brute_force(students, rooms, seeds):
    for seed, document, roster in drawn(students, rooms, seeds):
        scenario, oracle = roster.scenario, Oracle(document)
        envy, ids, real = Envy(roster), [s.id for s in scenario.students], instance_of(scenario).real
        assert roster.welfare == oracle.welfare(roster.rooms)
        assert roster.friction == oracle.friction(roster.rooms)
        assert roster.is_lawful == (not broken_rules(roster)) == oracle.keeps({}, roster.rooms)
        assert {ids[swap.student] for swap in passed_over(envy)} == oracle.passed_over(roster.rooms), seed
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


@pytest.mark.parametrize(("students", "rooms", "seeds"), [(6, 4, 300), (24, 12, 150)])
def test_the_tally_counts_the_swaps_of_brute_force(students, rooms, seeds):
    for seed, document, roster in drawn(students, rooms, seeds):
        scenario, index = roster.scenario, roster.scenario.student_index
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
