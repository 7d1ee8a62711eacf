"""An update finds the same students, rooms and beds again, however little the newer file says of them."""

from dataclasses import replace

import pytest

from core.editing import edits
from core.rosters.queue import queue
from tests.core.intake.test_cohort import read

HEAD = "Student ID,Name,Email,Lottery number,Promised room\n"
NAMES = ["Ana Ashby", "Ben Brook", "Cleo Cole", "Dev Dunn", "Eva Ennis", "Finn Frost", "Gia Grey"]
ROWS = [f"AB0{k},{name},{name[:3].lower()}@example.edu,{10 * k},\n" for k, name in enumerate(NAMES, 1)]
NUMBERED = [row.replace("AB0", "0010") for row in ROWS]
BEDS = [(hall, room, bed) for hall in ("Alder", "Birch") for room in (1, 2) for bed in "AB"]
ROOMS = "Building,Room,Bed,Status\n" + "".join(f"{h},{r},{h[0]}-{r}-{b},Available\n" for h, r, b in BEDS)


def first(rows=NUMBERED):
    return read(HEAD + "".join(rows), ROOMS).scenario


def updated(scenario, students=None, rooms=None, **replies):
    intake = read(students, rooms, scenario, **replies)
    assert intake.scenario, intake.errors
    return intake.scenario


def offline(scenario):
    return {bed.id for bed in scenario.offline}


def closed(rooms, bed):
    return rooms.replace(f"{bed},Available", f"{bed},Offline")


@pytest.mark.parametrize(
    ("rows", "newer"),
    [
        (NUMBERED, "Student ID,Promised room\n102,Birch 1\n"),
        (NUMBERED, "Email,Name,Promised room\nben@example.edu,Ben Brook,Birch 1\n"),
        (ROWS, "Student ID,Name,Promised room\nab02,Ben Brook,Birch 1\n"),
    ],
)
def test_a_key_that_is_only_written_otherwise_means_the_same_student(rows, newer):
    before = first(rows)
    after = updated(before, newer, absent="stay")
    ben = before.students[1].id
    assert (after.students, after.rules.pins) == (before.students, {ben: "Birch 1"})
    assert ben not in updated(edits.without_students(after, {ben}), HEAD + "".join(rows)).student_index


def test_an_export_that_lost_its_zeros_undoes_nothing():
    mine = edits.with_pins(edits.without_students(first(), {"00101"}), {"00103": "Alder 2"})
    assert updated(mine, HEAD + "".join(row.lstrip("0") for row in NUMBERED)) == mine


def test_new_ids_with_the_old_emails_are_one_question():
    mine, renumbered = edits.with_pins(first(), {"00103": "Alder 2"}), HEAD + "".join(ROWS)
    assert "update: namesakes" in [one.subject for one in read(renumbered, into=mine).open_questions]
    assert updated(mine, renumbered, namesakes="same") == mine
    assert updated(mine, renumbered, namesakes="new-id").rules.pins == {"AB03": "Alder 2"}


def test_a_name_alone_is_a_question_and_a_namesake_with_an_id_is_none():
    assert read("Name,Promised room\nBen Brook,Birch 1\n", into=first(), absent="stay").open_questions
    assert len(updated(first(), f"{HEAD}00200,Ben Brook,bb@example.edu,5,\n", absent="stay").students) == len(NAMES) + 1


def test_a_pin_stands_while_its_cell_names_no_room():
    pinned = updated(first(), "Student ID,Promised room\n00102,Birch 1\n", absent="stay")
    mistyped = HEAD + "".join(NUMBERED).replace("20,\n", "20,Nowhere 9\n").replace("30,\n", "30,Alder 1\n")
    assert updated(pinned, mistyped).rules.pins == {"00102": "Birch 1", "00103": "Alder 1"}


def test_a_priority_that_was_typed_keeps_its_place_when_a_later_turn_arrives():
    mine = first()
    mine = edits.with_student(mine, replace(mine.students[-1], priority=45))
    after = updated(mine, f"{HEAD}00200,Hana Holt,hh@example.edu,400,\n", absent="stay")
    before, now = ([one.students[place.student].id for place in queue(one)] for one in (mine, after))
    assert before.index("00107") == 2
    assert now == [*before, "00200"]


def test_one_row_closes_a_room_and_its_beds():
    after = updated(first(), rooms="Building,Room,Status\nBirch,2,Offline\n", absent="stay")
    assert (set(after.room_index), offline(after)) == ({"Alder 1", "Alder 2", "Birch 1"}, {"B-2-A", "B-2-B"})
    assert updated(after, rooms=ROOMS).beds == len(BEDS)


def test_with_no_hall_a_bed_is_found_by_its_id_and_a_bare_letter_is_refused():
    assert offline(updated(first(), rooms="Bed,Room,Status\nB-2-A,2,Offline\n", absent="stay")) == {"B-2-A"}
    (error,) = read(rooms="Bed,Room,Status\nA,2,Offline\n", into=first(), absent="stay").errors
    assert "Alder 2 or Birch 2" in error


def test_a_file_with_no_status_brings_no_bed_back():
    mine = updated(first(), rooms=closed(ROOMS, "A-1-B"))
    assert updated(mine, rooms=ROOMS.replace(",Status", "").replace(",Available", "")) == mine


def test_a_room_closed_by_hand_stays_so_after_the_files_take_it_offline_and_back():
    mine = edits.with_rooms(first(), first().rooms[1:])
    meanwhile = updated(mine, rooms=closed(closed(ROOMS, "A-1-A"), "A-1-B"))
    assert "Alder 1" not in updated(meanwhile, rooms=ROOMS).room_index


def test_a_bed_removed_by_hand_and_another_that_goes_offline_both_stay_out():
    mine = read(HEAD + "".join(NUMBERED), f"{ROOMS}Alder,1,A-1-C,Available\n").scenario
    mine = edits.resized(mine, {"Alder 1"}, 2)
    after = updated(mine, rooms=closed(f"{ROOMS}Alder,1,A-1-C,Available\n", "A-1-A"), disputes="hand")
    assert after.rooms[0].bed_ids == ("A-1-B",)


def test_changes_by_hand_that_go_with_a_room_or_a_student_are_listed():
    mine = edits.with_pins(first(), {"00107": "Birch 1"})
    mine = edits.with_rooms(mine, [replace(mine.rooms[0], minimum=2), *mine.rooms[1:]])
    mine = edits.with_student(mine, replace(mine.students[0], refuses=("Alder 1",)))
    newer = HEAD + "".join(NUMBERED[:-1]), closed(closed(ROOMS, "A-1-A"), "A-1-B")
    (warning,) = (one.text for one in read(*newer, mine).problems if "will not return" in one.text)
    assert all(words in warning for words in ("Gia Grey is pinned", "Alder 1’s minimum", "Ana Ashby’s refuses"))
    assert not any("will not return" in one.text for one in read(*newer, first()).problems)


def test_siblings_who_share_an_email_are_told_apart_by_name_or_asked_about():
    mine = first([row.replace("ben@", "ana@") for row in NUMBERED])
    by_name = "Email,Name,Promised room\nana@example.edu,Ben Brook,Birch 1\n"
    assert updated(mine, by_name, absent="stay").rules.pins == {"00102": "Birch 1"}
    by_email = "Email,Promised room\nana@example.edu,Birch 1\n"
    assert read(by_email, into=mine, absent="stay").open_questions
    answer = {"namesake ana@example.edu": "00102"}
    assert updated(mine, by_email, absent="stay", **answer).rules.pins == {"00102": "Birch 1"}


def test_one_who_was_removed_by_hand_is_known_again_by_her_email():
    mine = edits.without_students(first(), {"00101"})
    assert updated(mine, HEAD + "".join(ROWS), namesakes="same") == mine
    assert len(updated(mine, HEAD + "".join(ROWS), namesakes="same", **{"removed students": "back"}).students) == len(
        ROWS
    )


def test_newcomers_in_a_file_that_no_longer_says_who_withdrew_get_a_warning():
    rows = [row.replace(",\n", ",Withdrawn\n" if "Gia" in row else ",Active\n") for row in NUMBERED]
    mine = read(HEAD.replace("Promised room", "Status") + "".join(rows), ROOMS).scenario
    assert any("not so of Gia Grey" in one.text for one in read(HEAD + "".join(NUMBERED), into=mine).problems)


@pytest.mark.parametrize(
    "inventory", [closed(ROOMS, "A-1-B"), "Building,Room,Beds\nAlder,1,2\nAlder,2,2\nBirch,1,2\nBirch,2,2\n"]
)
def test_a_list_of_prices_opens_nothing_and_keeps_the_ids_of_beds(inventory):
    mine = read(HEAD + "".join(NUMBERED), inventory).scenario
    mine = updated(mine, rooms="Building,Room,Status\nBirch,2,Offline\n", absent="stay")
    prices = "Building,Room,Beds,Price\nAlder,1,2,50\nAlder,2,2,60\nBirch,1,2,70\nBirch,2,2,80\n"
    after = updated(mine, rooms=prices)
    assert [(one.id, one.capacity, one.bed_ids) for one in after.rooms] == [
        (one.id, one.capacity, one.bed_ids) for one in mine.rooms
    ]
    assert (offline(after), after.rooms[0].tags["price"]) == (offline(mine), "50")
    assert (
        "Birch 2" in updated(after, rooms="Building,Room,Beds,Status\nBirch,2,2,Available\n", absent="stay").room_index
    )


def test_a_row_that_closes_no_known_room_gets_a_warning():
    problems = read(rooms="Building,Room,Status\nBirch,20,Offline\n", into=first(), absent="stay").problems
    assert any("Birch 20, but the scenario has no such room" in one.text for one in problems)


def test_with_no_ids_siblings_keep_their_records_in_any_order():
    head, eva, ana = "Name,Email,Year\n", "Eva Ruiz,ruiz@example.edu,1\n", "Ana Ruiz,ruiz@example.edu,3\n"
    others = "Ben Brook,ben@example.edu,2\nDev Dunn,dev@example.edu,2\n"
    mine = read(head + eva + ana + others, ROOMS).scenario
    assert updated(mine, head + ana + eva + others) == mine
    assert updated(mine, head + ana, absent="stay") == mine
    without_eva = edits.without_students(mine, {mine.students[0].id})
    for rows in (ana + eva, ana, eva + ana):
        assert updated(without_eva, head + rows + others) == without_eva
    assert read(head + ana + eva + others, into=read(head + eva + others, ROOMS).scenario).open_questions


def test_with_no_ids_the_order_of_namesakes_is_a_question():
    students = "Name,Gender\nWei Chen,M\nWei Chen,F\nBen Brook,M\n"
    mine = read(students, ROOMS).scenario
    assert len(mine.students) == 3
    assert read("Name,Gender\nWei Chen,F\n", into=mine, absent="stay").open_questions
    assert updated(mine, students, **{"namesakes in order": "yes"}) == mine


def test_a_list_of_prices_needs_no_sizes():
    mine = edits.resized(updated(first(), rooms=closed(ROOMS, "A-1-B")), {"Birch 2"}, 3)
    after = updated(mine, rooms="Building,Room,Price\nAlder,1,50\nAlder,2,60\nBirch,1,70\nBirch,2,80\n")
    assert [(one.capacity, one.tags["price"]) for one in after.rooms] == [(1, "50"), (2, "60"), (2, "70"), (3, "80")]
    assert [one.bed_ids for one in after.rooms] == [one.bed_ids for one in mine.rooms]
