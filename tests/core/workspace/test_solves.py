"""Beds and moves by hand, through the solves and repairs that the pages start."""

from dataclasses import replace

import pytest

from core import Result
from core.editing.edits import with_pins
from core.model.scenario import Student
from core.office.board import Board, Move
from core.workspace import solves
from core.workspace.work import Work
from tests.core.workspace.helpers import stored, wait_for
from tests.lettered import ASH, BEDS, PUBLISHED


@pytest.fixture
def office(tab):
    roster = PUBLISHED.carried_to(replace(ASH, draw="x"))
    tab.open_new(Work(roster.scenario, Result.of(roster, "uploaded"), roster))
    return tab


def move(office, *details):
    office.put_roster(Board(office.work.result.roster).after(Move(*details)), "by hand")


def run(office, start):
    start(office)
    wait_for(*office.jobs)
    office.catch_up()
    return stored(office).result.roster


def test_a_repair_keeps_beds_that_were_exchanged_and_one_who_was_sent_to_wait(office):
    move(office, 0, 0, 1)
    move(office, 2, None)
    for _ in range(2):
        roster = run(office, solves.start_repair)
        assert roster.waiting == ["cleo"]
        assert roster.beds == {"ana": BEDS["ben"], "ben": BEDS["ana"], "dev": BEDS["dev"], "esme": BEDS["esme"]}
    office.release("cleo")
    assert run(office, solves.start_repair).beds["cleo"] == BEDS["cleo"]


def test_a_fresh_solve_keeps_beds_though_a_student_has_arrived(office):
    scenario = replace(office.scenario, students=(Student("new"), *ASH.students))
    office.edit(with_pins(scenario, PUBLISHED.room_ids))
    assert run(office, solves.start_solve).beds.items() > BEDS.items()
