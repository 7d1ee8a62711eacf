"""Whoever stays in a room keeps her bed."""

from core import Roster
from core.editing.edits import without_students
from tests.lettered import ASH, BEDS, PUBLISHED, ROOMS, with_bed_offline


def test_the_earlier_claim_holds_and_one_on_a_bed_elsewhere_is_void():
    roster = Roster.from_rooms(ASH, ROOMS).keeping_beds({"ben": "ASH-101-B", "esme": "ASH-102-A"}, BEDS)
    assert roster.beds == BEDS | {"ana": "ASH-101-A", "ben": "ASH-101-B"}


def test_a_swap_exchanges_two_beds_and_a_move_takes_an_empty_one():
    assert PUBLISHED.swapped(0, 2).beds == BEDS | {"ana": BEDS["cleo"], "cleo": BEDS["ana"]}
    assert PUBLISHED.swapped(0, 1).beds == BEDS | {"ana": BEDS["ben"], "ben": BEDS["ana"]}
    assert PUBLISHED.moved(1, 2).beds == BEDS | {"ben": "ASH-103-A"}


def test_beds_are_carried_to_an_edited_scenario():
    assert PUBLISHED.carried_to(without_students(ASH, {"ben"})).beds.items() < BEDS.items()
    assert PUBLISHED.carried_to(with_bed_offline(ASH, "ASH-102-C")).beds == BEDS | {"cleo": "ASH-102-A"}
