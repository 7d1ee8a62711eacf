"""Moves and concerns, against the oracle and against trying everything."""

from dataclasses import replace
from itertools import combinations

import pytest

from core import InputError, Roster, Scenario, solve, to_document
from core.model.scenario import Habit, Room, Student, Tie
from core.office import record
from core.office.board import Board, Move
from core.office.checks import Checks
from core.office.consequences import effects, title
from core.office.trades import trades
from core.pictures.board import scene
from tests.core.intake.intakes import imported, random_intake
from tests.lettered import ASH, BEDS, PUBLISHED
from tests.oracle import Oracle


def board_for(seed):
    _, students, rooms = random_intake(seed)
    scenario = imported(students, rooms, waitlist="draw", rules=frozenset({"all"}))
    return Board(solve(scenario, method="lottery", seed=seed).roster), Oracle(to_document(scenario))


@pytest.mark.parametrize("seed", range(12))
def test_what_is_lit_is_lawful_and_costs_what_is_shown(seed):
    board, oracle = board_for(seed)
    for student in range(12):
        lawful = board.lawful_moves(student)
        for move in board.moves_into(student, range(len(board.living))):
            after = board.after(move)
            assert (move in lawful) == oracle.keeps({}, after.rooms) == (not board.objections(move))
            assert board.instance.real(board.gain(move)) == after.score - board.roster.score
        assert set(board.suggestions(lawful)) <= set(lawful) and list(record.why(board, student, lawful))


@pytest.mark.parametrize("seed", range(30))
def test_no_pair_who_would_both_gain_is_missed(seed):
    roster = board_for(seed)[0].roster

    def both_gain(pair):
        after = roster.swapped(*pair)
        return after.is_lawful and all(after.utilities[one] > roster.utilities[one] for one in pair)

    found = list(trades(roster))
    rest = set(range(len(roster.room_of))).difference(*found)
    assert all(map(both_gain, found)) and not any(map(both_gain, combinations(rest, 2)))


@pytest.mark.parametrize("seed", range(12))
def test_a_remedy_is_lawful_and_clears_its_concern(seed):
    board, _ = board_for(seed)
    checks = Checks(board)
    assert checks.concerns
    for heading, concerns in checks.concerns.items():
        for concern in concerns:
            if move := checks.remedy(concern):
                after = board.after(move)
                assert after.is_lawful
                assert concern.text not in [one.text for one in Checks(Board(after)).concerns.get(heading, ())]


AWKWARD = Scenario(
    (Room("Quad", 4), Room("Lift", 2, tags={"accessible": "yes"}), Room("Twin", 2)),
    (
        Student("Ana", values={"Twin": 1}, tags={"wheelchair": "yes", "gender": "F"}),
        Student("Ben", tags={"smoker": "yes", "gender": "M"}),
        Student("Cleo", tags={"smoker": "no"}),
        Student("Dev"),
        Student("Esme"),
    ),
    friends=(Tie("Ana", "Dev"),),
    requests=(Tie("Ben", "Dev"),),
    habits=(Habit("smoker"),),
    draw="x",
)


def test_each_kind_of_concern_and_mark():
    board = Board(Roster.from_rooms(AWKWARD, {"Quad": ["Ana"], "Lift": ["Ben", "Cleo"], "Twin": ["Dev"]}))
    named = {heading: [AWKWARD.labels[one.student] for one in own] for heading, own in Checks(board).concerns.items()}
    assert named == {
        "Waiting, though a bed is free": ["Esme"],
        "Without the accessible room they need": ["Ana"],
        "Could have a better room and a friend": ["Ana"],
        "Friends who are parted": ["Ana"],
        "Alone in a large room": ["Ana"],
        "Sharp clashes of habit": ["Ben"],
        "In a room they gave no value": ["Ana"],
        "Accessible rooms given to others": ["Ben"],
        "One-way or unmatched requests, not met": ["Ben"],
    }
    drawn = scene(board, ["Ben"])
    assert ([one.marks for one in drawn.students[:3]], drawn.waiting) == (["♿", "✎", ""], [4])
    said = [effect.text for effect in effects(board, Move(1, 2), board.after(Move(1, 2)), "pef")]
    assert said[:2] == [
        "Ben and Dev share: Ben asked for this.",
        "Ben and Cleo no longer clash on smoker (yes and no).",
    ]


def test_a_friendship_is_no_request():
    board = Board(Roster.from_rooms(AWKWARD, {"Quad": ["Ana"], "Twin": ["Dev"]}))
    (parted,) = Checks(board).concerns["Friends who are parted"]
    said = [effect.text for effect in effects(board, Move(0, 2), board.after(Move(0, 2)), "pef")]
    assert parted.text == "Ana (Quad) and Dev (Twin) are friends." and "Ana and Dev share: they are friends." in said
    assert (list(record.asked(board, 3)), record.friends(board, 3)) == ([], ["Ana"])
    assert next(record.why(board, 3, board.lawful_moves(3))).startswith("Not with Ana: the best swap")


@pytest.mark.parametrize(
    ("move", "words", "beds"),
    [
        (Move(0, 1, 2), "Swap Ana Young with Cleo Webb in Ash 102, bed ASH-102-C", {"ana": "102-C", "cleo": "101-B"}),
        (Move(0, 0, 1), "Exchange the beds of Ana Young and Ben Xu in Ash 101", {"ana": "101-A", "ben": "101-B"}),
        (Move(2, 1), "Give Cleo Webb the empty bed ASH-102-A in Ash 102", {"cleo": "102-A"}),
        (Move(0, 2), "Give Ana Young the empty bed ASH-103-A in Ash 103", {"ana": "103-A"}),
    ],
)
def test_a_move_changes_only_the_beds_that_it_names(move, words, beds):
    board = Board(PUBLISHED)
    assert board.after(move).beds == BEDS | {student: f"ASH-{bed}" for student, bed in beds.items()}
    assert title(board, move) == words and not board.objections(move)


def test_one_who_waits_takes_the_very_bed_that_is_chosen():
    board = Board(Board(PUBLISHED.carried_to(replace(ASH, draw="x"))).after(Move(2, None)))
    assert board.after(Move(2, 1, bed="ASH-102-C")).beds == BEDS
    assert board.after(Move(2, 1, 3)).beds["cleo"] == BEDS["dev"]
    with pytest.raises(InputError, match="changed hands"):
        board.after(Move(2, 1, bed=BEDS["dev"]))


def test_the_board_and_the_record_show_beds_and_those_that_are_offline():
    board = Board(PUBLISHED)
    (hall,) = scene(board, []).halls
    doors = {door.number: door.lettered for floor in hall.floors for door in floor.rooms}
    assert [(bed.letter, bed.resident, bed.why_offline) for bed in doors["103"] + doors["104"]] == [
        ("A", None, None),
        ("B", 4, None),
        ("C", None, "Broken <b>frame</b>"),
        ("A", None, "Mould"),
    ]
    assert list(record.got(board, 4))[1:3] == ["Bed ASH-103-B", "Offline in this room: ASH-103-C (Broken <b>frame</b>)"]
