"""Beds, JSON and negative numbers in roster files."""

import json
from dataclasses import replace

import pytest

from core import InputError, Result, Roster, Scenario
from core.files.roster_file import read_older_roster, read_roster, roster_csv
from core.model.scenario import Room, Student
from core.reports import exports
from core.solvers.repair import repair
from core.workspace.store import Store
from core.workspace.work import Work
from tests.core.workspace.helpers import ANA
from tests.lettered import ASH, BEDS, PUBLISHED, ROOMS, with_bed_offline

CSV = roster_csv(PUBLISHED)
JSON = json.dumps({"status": "found", "rooms": ROOMS, "beds": BEDS})
FILES = {
    "csv": CSV,
    "letters for beds": CSV.replace(b"ASH-101-", b"").replace(b"ASH-102-", b""),
    "workbook": exports.workbook(exports.pages(Result.of(PUBLISHED, "uploaded"))),
    "json": JSON.encode(),
    "json from PowerShell": JSON.encode("utf-16"),
}


@pytest.mark.parametrize("kind", FILES)
def test_beds_read_back(kind):
    roster = read_roster(ASH, "r", FILES[kind])
    assert (roster.rooms, roster.beds) == (ROOMS, BEDS)


@pytest.mark.parametrize("data", [CSV, JSON.encode()], ids=["csv", "json"])
@pytest.mark.parametrize(
    ("bed", "words"),
    [
        ("Top bunk", "unknown bed “Top bunk”. Room “Ash 101” has ASH-101-A and ASH-101-B"),
        ("ASH-102-A", "is in “Ash 102”, not in “Ash 101”"),
        ("ASH-101-A", "given twice: to “ana” and to “ben”"),
        ("ASH-104-A", r"ASH-104-A \(Mould\) is offline"),
    ],
)
def test_a_wrong_bed_is_refused(data, bed, words):
    with pytest.raises(InputError, match=words):
        read_roster(ASH, "r", data.replace(b"ASH-101-B", bed.encode()))


def test_a_bed_column_is_ignored_where_rooms_have_no_bed_ids():
    plain = replace(ASH, rooms=tuple(replace(room, bed_ids=()) for room in ASH.rooms), offline=())
    assert read_roster(plain, "r", CSV).rooms == ROOMS


@pytest.mark.parametrize("kind", ["csv", "json"])
@pytest.mark.parametrize("offline", [["ASH-101-B"], ["ASH-102-C"], ["ASH-101-A", "ASH-101-B"]])
def test_an_older_roster_whose_bed_is_now_offline_can_be_saved_and_repaired(kind, offline, tmp_path):
    now = ASH
    for bed in offline:
        now = with_bed_offline(now, bed)
    older, (mismatch,) = read_older_roster(now, "r", FILES[kind])
    store = Store(tmp_path)
    store.create(ANA, Work(now, None, older))
    saved = store.load(ANA, store.entries(ANA)[0].id)[0].published
    assert saved.beds == BEDS and ("closed" if offline[1:] else "now offline") in mismatch
    repaired = repair(now, saved).roster.beds
    assert {bed for student, bed in BEDS.items() if repaired[student] != bed} == set(offline)


def test_an_older_roster_without_beds_may_fill_a_room_that_has_since_lost_one():
    older, _ = read_older_roster(with_bed_offline(ASH, "ASH-101-B"), "r", json.dumps({"rooms": ROOMS}).encode())
    assert older.rooms == ROOMS


def test_in_json_a_room_left_out_is_empty_and_a_student_left_out_waits():
    data = b'{"rooms": {"Ash 102": ["ana", "ben", "cleo"]}}'
    assert sorted(read_roster(replace(ASH, draw="x"), "r", data).waiting) == ["dev", "esme"]
    with pytest.raises(InputError, match="No room is given for “dev” and “esme”"):
        read_roster(ASH, "r", data)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{}", "needs “rooms”"),
        ('{"format": "dormfair", "rooms": [{"id": "a", "capacity": 1}]}', "a scenario file"),
        ('{"rooms": {"Ash 101": [1]}}', "needs “rooms”"),
        ('{"rooms": {"Attic": ["ana"]}}', "unknown room “Attic”"),
        ('{"rooms": {"Ash 101": ["zed"]}}', "“zed” is not the id"),
        ('{"rooms": ', "Not valid JSON"),
    ],
)
def test_broken_json_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_roster(ASH, "r", text.encode())


def test_a_negative_number_is_no_formula_and_older_files_still_read():
    ids = ("-1", "'-1", "-1+1")
    roster = Roster(Scenario((Room("-2.5", 3, tags={"floor": "-1"}),), tuple(map(Student, ids))), (0, 0, 0))
    rows = [line.split(",") for line in roster_csv(roster).decode().splitlines()[1:]]
    assert [row[0] for row in rows] == ["-1", "''-1", "'-1+1"] and {row[-1] for row in rows} == {"-1"}
    assert read_roster(roster.scenario, "r", roster_csv(roster)) == roster
    assert read_roster(roster.scenario, "r", b"student,room\n'-1,'-2.5\n''-1,'-2.5\n'-1+1,'-2.5") == roster
