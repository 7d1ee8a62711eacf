"""What a repair, or a solve from a roster, must leave alone."""

from dataclasses import replace

import pytest

from core import solve
from core.editing.edits import with_pins, without_students
from core.model.scenario import Student
from core.office.news import news
from core.solvers.repair import repair
from core.solvers.trade_off import trade_off
from tests.lettered import ASH, BEDS, PUBLISHED, with_bed_offline


def changed_bed(roster):
    return [student for student, told in news(PUBLISHED, roster).items() if told.kind == "changed bed"]


@pytest.mark.parametrize("draw", [None, "x"])
@pytest.mark.parametrize("student", BEDS)
def test_only_the_student_whose_bed_goes_offline_gets_another(student, draw):
    roster = repair(replace(with_bed_offline(ASH, BEDS[student]), draw=draw), PUBLISHED).roster
    assert [one for one in BEDS if roster.beds[one] != BEDS[one]] == [student]
    assert changed_bed(roster) == ([] if student in ("ana", "ben") else [student])


def test_a_newcomer_takes_a_bed_that_is_free():
    scenario = replace(ASH, students=(Student("new"), *without_students(ASH, {"ana"}).students))
    result = repair(with_pins(scenario, {"new": "Ash 101"}), PUBLISHED)
    assert result.roster.beds["new"] == BEDS["ana"] and not changed_bed(result.roster)
    assert "It gives a bed to 1 student who had none." in result.notes


@pytest.mark.parametrize("method", ["auto", "lottery"])
def test_a_solve_from_a_roster_keeps_the_beds_of_those_who_stay(method):
    scenario = with_pins(ASH, {"ana": "Ash 101", "cleo": "Ash 102", "ben": "Ash 103"})
    assert not changed_bed(solve(scenario, method=method, start=PUBLISHED).roster)
    assert not any(changed_bed(option.result.roster) for option in trade_off(scenario, start=PUBLISHED))


def test_one_who_was_sent_to_wait_waits_through_every_repair():
    scenario = replace(ASH, draw="x")
    first = repair(scenario, PUBLISHED, by_hand={"ana": None})
    second = repair(scenario, first.roster, by_hand=dict.fromkeys(first.by_hand))
    assert first.roster.waiting == second.roster.waiting == ["ana"] and not second.waiting_proved
    assert "It keeps Ana Young on the waiting list, where you put them by hand." in second.notes
    assert not repair(scenario, second.roster).roster.waiting


@pytest.mark.parametrize("scenario", [ASH, with_pins(replace(ASH, draw="x"), {"ana": "Ash 101"})])
def test_a_repair_says_so_if_one_who_was_sent_to_wait_may_not(scenario):
    result = repair(scenario, PUBLISHED, by_hand={"ana": None})
    assert not result.roster.waiting and not result.by_hand and "could not keep Ana Young" in result.notes[-1]
