"""An update gives what a fresh import would, but for what was changed by hand."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from core import InputError, Roster, load, save
from core.cli import main
from core.editing import edits
from core.editing.late import Newcomer, deciding_tags, with_newcomers, with_rooms_like
from core.files.roster_file import read_older_roster, roster_csv
from core.model.forms import Forms
from core.model.scenario import Tie
from core.office.differences import differences
from core.policies.order import Priority
from core.policies.placement import Placement
from core.policies.selection import Selection, tagged
from core.rosters.instance import instance_of
from core.rules.policies import Policies
from tests.core.intake.intakes import NAMES, answers, any_roster, files, imported, random_intake, update

ALL = frozenset({"all"})


def with_rules(scenario, **settings):
    return replace(scenario, rules=replace(scenario.rules, **settings))


def meaning(scenario):
    """Whatever the order."""
    people = {
        one.id: (one.name, one.tags, one.requires, scenario.forms.of(one.id).rankings)
        for one in scenario.expanded.students
    }
    worth = {
        (one.id, room.id): one.values.get(room.id, one.values.get(room.type, 0))
        for one in scenario.students
        for room in scenario.rooms
    }
    rooms = {room.id: (room.capacity, room.tags) for room in scenario.rooms}
    return people, worth, rooms, set(scenario.requests), scenario.rules, set(scenario.habits)


@pytest.mark.parametrize("seed", range(20))
def test_with_no_change_by_hand_it_is_a_fresh_import(seed):
    rng, students, rooms = random_intake(seed)
    later = [answers(rng, one["name"]) if rng.random() < 0.3 else one for one in students[1:]]
    later += [answers(rng, name) for name in NAMES[12:]]
    more = [*rooms, {"Hall": "Damson", "Floor": 3, "Room": 90, "Room type": "Quad", "Beds": 4}]
    first, fresh = imported(students, rooms, rules=ALL), imported(later, more, rules=ALL)
    at_once = update(first, later, more).scenario
    students_first = update(update(first, later).scenario, rooms=more).scenario
    rooms_first = update(update(first, rooms=more).scenario, later).scenario
    assert meaning(at_once) == meaning(students_first) == meaning(rooms_first) == meaning(fresh)
    assert update(at_once, later, more).scenario == at_once


@pytest.fixture
def intake():
    rng, students, rooms = random_intake(1)
    students[0]["asks"] = ["Ben Broook"]
    return rng, students, rooms, imported(students, rooms, rules=ALL, accepted={"Ben Broook": "Ben Brook"})


def test_changes_by_hand_and_corrections_are_kept(intake):
    rng, students, rooms, scenario = intake
    edited = edits.with_rooms(edits.without_students(scenario, {"00112"}), scenario.rooms[:-1])
    edited = with_rules(edited, pins={"00103": "11"}, apart=(("00104", "00105"),))
    edited = edits.with_student(edited, replace(edited.students[5], name="Finnian Frost", values={"10": 9}))
    edited = with_newcomers(
        replace(edited, friend_weight=3, draw="mine"), [Newcomer("Zed Vane", {"gender": "Man"}, "z")]
    )
    students[6]["smokes"] = "Yes" if students[6]["smokes"] == "No" else "No"
    found = update(edited, [*students, answers(rng, NAMES[12]) | {"asks": ["Zed Vane"]}], rooms)
    after = found.scenario
    assert [(one.what, one.name) for one in differences(edited, after)] == [
        ("arrived", NAMES[12]),
        ("changed", NAMES[6]),
    ]
    assert (after.rules, after.friend_weight, after.draw) == (edited.rules, 3, "mine")
    assert after.students[5] == edited.students[5] and "00112" not in after.student_index
    assert {Tie("00101", "00102"), Tie("00113", "z")} <= set(after.requests)
    assert all(f"removed here by hand: {one}." in " ".join(map(str, found.problems)) for one in (NAMES[11], "15"))


def test_a_file_of_newcomers_alone_is_a_question(intake):
    rng, students, rooms, scenario = intake
    late = [answers(rng, name) | {"asks": []} for name in NAMES[12:]]
    assert "lack 12 students" in update(scenario, late).open_questions[0].text
    grown = update(scenario, late, absent="stay").scenario
    assert meaning(grown) == meaning(imported(students + late, rooms, rules=ALL, accepted={"Ben Broook": "Ben Brook"}))
    assert len(update(grown, students[1:] + late).scenario.students) == 14


def test_nobody_is_offered_in_place_of_one_who_has_left(intake):
    rng, students, _, scenario = intake
    students[0]["asks"] = ["Ben Brook"]
    found = update(scenario, [students[0], *students[2:], answers(rng, NAMES[12]) | {"name": "Bea Brook", "asks": []}])
    assert "“Ben Brook” is not in these files, and is taken to have left" in str(found.problems) and not any(
        one.candidates for one in found.problems
    )


def test_ids_that_have_passed_to_other_people_are_a_question(intake):
    _, students, _, scenario = intake
    shifted = [one | {"id": other["id"]} for one, other in zip(students[1:], students, strict=False)]
    assert "quite another name" in update(scenario, shifted).open_questions[0].text


def test_a_scenario_from_before_forms_were_kept_keeps_its_rules_and_corrections(intake):
    _, students, rooms, scenario = intake
    older = with_rules(replace(scenario, forms=Forms(), recipe={}, answers=None), apart=(("00104", "00105"),))
    after = update(older, students, rooms).scenario
    assert after.rules == older.rules and set(after.requests) == set(older.requests)
    assert {one.detail for one in differences(older, after)} <= {""}


def test_a_policy_made_on_build_reaches_newcomers(intake):
    rng, students, _, scenario = intake
    ruled = Policies(scenario).adding(Placement(tagged("do you smoke?", ["Yes"]), Selection(ids=("12", "13"))))
    needs = next(one.requires for one in ruled.expanded.students if one.requires)
    late = [answers(rng, name) | {"smokes": smokes} for name, smokes in zip(NAMES[12:], ("Yes", "No"), strict=False)]
    assert [one.requires for one in update(ruled, students + late).scenario.expanded.students[-2:]] == [needs, {}]
    assert deciding_tags(ruled) == ["do you smoke?", "gender"]
    assert with_newcomers(ruled, [Newcomer("Zed", {"do you smoke?": "Yes"})]).expanded.students[-1].requires == needs


def test_a_room_added_by_name_is_worth_what_its_like_is(intake):
    scenario = intake[-1]
    grown = with_rooms_like(scenario, scenario.rooms[1], ["77"], "5")
    assert all(instance_of(grown).value(one, 6) == instance_of(scenario).value(one, 1) for one in range(12))
    with pytest.raises(InputError, match="already a room called 10"):
        with_rooms_like(scenario, scenario.rooms[1], ["10"])


def test_the_command(intake, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    rng, students, _, scenario = intake
    save(with_rules(scenario, pins={"00103": "11"}), "old.json")
    Path("later.csv").write_bytes(files([*students[:-1], answers(rng, NAMES[12])])[0].data)
    assert main(["import", "--update", "old.json", "--students", "later.csv", "--out", "new.json"]) == 0
    assert f"{NAMES[12]} arrived; {NAMES[11]} left" in capfd.readouterr().err
    assert load("new.json").rules.pins == {"00103": "11"}


def test_an_older_roster_is_matched_to_those_who_remain(intake):
    rng, _, _, scenario = intake
    scenario = replace(scenario, draw="x")
    roster = any_roster(rng, scenario)
    closed = next(room for room, ids in roster.rooms.items() if ids and "00101" not in ids)
    now = edits.with_rooms(edits.without_students(scenario, {"00101"}), (r for r in scenario.rooms if r.id != closed))
    now = with_newcomers(now, [Newcomer("Zed Vane", {})])
    matched, said = read_older_roster(now, "old.csv", roster_csv(roster))
    assert matched.rooms == {room: [one for one in ids if one != "00101"] for room, ids in roster.rooms.items()}
    assert [sentence.rpartition(": ")[2] for sentence in said] == ["“00101”.", "Zed Vane.", f"“{closed}”."]
    assert read_older_roster(scenario, "r", roster_csv(roster)) == (Roster.from_rooms(scenario, roster.rooms), [])
    with pytest.raises(InputError, match="row 2"):
        read_older_roster(now, "other.csv", b"student,room\nx,10\ny,11\n")


def test_a_request_follows_a_student_whose_name_has_changed(intake):
    _, students, rooms, _ = intake
    students[0]["asks"] = ["Ben Brook"]
    scenario = imported(students, rooms)
    students[1]["name"] = "Ben Brook-Marsh"
    after = update(scenario, students).scenario
    assert set(after.requests) == set(scenario.requests) and not after.forms.of("00101").unmatched


def test_newcomers_can_join_the_back_of_the_queue_and_stay_there(intake):
    rng, students, rooms, _ = intake
    scenario = imported(students, rooms[:3], waitlist="x")
    later = students + [answers(rng, name) for name in NAMES[12:]]
    after = update(update(scenario, later, newcomers="last").scenario, later).scenario
    assert Roster.from_rooms(after, {}).waiting[:12] == Roster.from_rooms(scenario, {}).waiting


def test_a_namesake_needs_an_id(intake):
    with pytest.raises(InputError, match="already a student called"):
        with_newcomers(intake[-1], [Newcomer(NAMES[0], {})])


def test_a_policy_on_priority_does_not_lift_newcomers_from_the_back(intake):
    rng, students, rooms, _ = intake
    scenario = imported(students, rooms[:3], waitlist="x")
    scenario = Policies(scenario).adding(Priority(tagged("gender", ["Woman"]), Decimal(5)))
    later = students + [answers(rng, name) | {"gender": "Woman"} for name in NAMES[12:]]
    after = update(scenario, later, newcomers="last").scenario
    assert Roster.from_rooms(after, {}).waiting[:12] == Roster.from_rooms(scenario, {}).waiting
