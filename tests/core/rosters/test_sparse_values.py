"""Values held sparsely give the same answers as values held in full."""

from random import Random

import pytest

from core import audit, from_document, solve, trace
from core.fairness.figures import choice_ranks
from core.fairness.guarantees import guarantees
from core.rosters import values
from core.rosters.instance import instance_of
from core.rosters.roster import Roster
from tests.oracle import Oracle, policy_document

PATIENT = 120


def hold_sparsely(patch, small_type):
    patch.setattr(values, "FEW_CLASSES", 0)
    patch.setattr(values, "MOST_CELLS_PER_ANSWER", 0)
    patch.setattr(values, "SMALL_TYPE", small_type)


def room_lists(seed, students=40):
    """Doubles, where students rank a few single rooms, and some rank halls too."""
    rng = Random(seed)
    rooms = [{"id": f"r{k}", "capacity": 2, "type": rng.choice("ABC")} for k in range(students // 2 + seed % 3)]
    people = []
    for number in range(students):
        keys = [room["id"] for room in rng.sample(rooms, 3)] + rng.sample("ABC", rng.choice([0, 0, 1, 3]))
        people.append({"id": f"s{number}", "values": {key: rng.randint(0, 5) for key in keys}})
    friends = [[f"s{k}" for k in rng.sample(range(students), 2)] for _ in range(students * 3 // 4)]
    return {"format": "dormfair", "version": 1, "rooms": rooms, "students": people, "friends": friends}


@pytest.mark.parametrize("small_type", [0, 99])
def test_algorithm_1_the_audit_and_the_figures_do_not_depend_on_how_values_are_held(small_type, monkeypatch):
    def findings(document, is_sparse):
        scenario = from_document(document)
        assert instance_of(scenario).value_classes.is_sparse == is_sparse
        drawn = Roster(scenario, tuple(student // 2 for student in range(len(scenario.students))))
        report = audit(drawn)
        rooms = trace(scenario).roster.rooms
        assert not Oracle(document).envious(rooms, "pef")
        return rooms, report.envious, set(report.cases("ef")), choice_ranks(drawn), guarantees(drawn)

    for seed in range(25):
        in_full = findings(room_lists(seed), is_sparse=False)
        with monkeypatch.context() as patch:
            hold_sparsely(patch, small_type)
            assert findings(room_lists(seed), is_sparse=True) == in_full, seed


@pytest.mark.parametrize("small_type", [0, 99])
@pytest.mark.parametrize("program", [True, False])
def test_the_search_and_both_bounds_agree_with_brute_force(small_type, program, monkeypatch, treat_as_large):
    hold_sparsely(monkeypatch, small_type)
    if not program:
        monkeypatch.setattr("core.solvers.stages.PROGRAM_STUDENTS", 0)
    reached = solved = 0
    for seed in range(45):
        document = policy_document(seed)
        oracle, notion = Oracle(document), ("pef", "spef")[seed % 2]
        if fair := [oracle.score(rooms) for rooms in oracle.rosters() if not oracle.envious(rooms, notion)]:
            result = solve(from_document(document), notion=notion, time_limit=PATIENT, effort=0.02)
            assert result.bound >= max(fair) and not result.notes, seed
            solved += 1
            reached += result.status == "found" and result.roster.score == max(fair)
    assert reached >= 0.85 * solved > 15


def test_lists_of_single_rooms_take_room_only_for_what_was_said():
    scenario = from_document(room_lists(0, students=600))
    assert instance_of(scenario).value_class_count > 250
    assert max(len(row.listed) + len(row.by_family) for row in instance_of(scenario).values) <= 6
    result = solve(scenario, time_limit=PATIENT, effort=1)
    assert result.status == "found" and result.roster.score <= result.bound <= 1.05 * result.roster.score
