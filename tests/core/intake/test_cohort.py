"""What is derived from the whole cohort, what an update asks, and what it carries into next year."""

from dataclasses import replace
from decimal import Decimal

import pytest

from core import InputError, Roster, from_document, load, to_document
from core.editing import edits, tags
from core.editing.forgetting import for_next_year
from core.editing.late import Newcomer, with_newcomers
from core.files.scenario_file import dumps, loads, validated
from core.intake.codes import Code
from core.intake.read import Reader
from core.intake.recipe import Recipe
from core.intake.recipe_file import read_recipe, recipe_bytes, recipe_for_next_intake, recipe_for_update
from core.intake.report import Upload
from core.model.scenario import OfflineBed
from core.office.differences import differences, headline
from core.office.export_columns import ExportColumns
from core.office.layout import offline_beds
from core.policies.occupancy import Suite
from core.policies.order import Priority
from core.policies.placement import Placement
from core.policies.selection import Selection, tagged
from core.reports.letters import Letters
from core.rosters.queue import queue
from core.rules.policies import Policies
from tests.paths import FIXTURES

HEAD = "Student ID,First name,Last name,Gender,Nationality,1st choice hall,2nd choice hall,Roommate request,"
HEAD += "Do you need an accessible room?,Lottery number,How tidy are you?,Assigned room\n"
ROWS = [
    "1,Ana,Ashby,Female,Kenyan,Alder,Birch,Cleo Cole,Yes,3,Tidy,\n",
    "2,Ben,Brook,Male,Kenyan,Birch,Alder,Hana Holt,No,1,Messy,\n",
    "3,Cleo,Cole,Female,Kenyan,Alder,Birch,Ana Ashby,No,2,Average,\n",
    "4,Dev,Dunn,Male,Irish,Birch,Alder,,No,4,Tidy,Birch 2\n",
]
LATE = "8,Hana,Holt,F,Kenyan,Birch,,Ben Brook,No,5,Tidy,\n"
STUDENTS = HEAD + "".join(ROWS)
ROOMS = """Building,Room,Bed,Accessible,Status,Notes
Alder,1,ALD-1-A,Yes,Available,
Alder,1,ALD-1-B,Yes,Available,
Alder,1,ALD-1-C,Yes,Offline,Frame broken
Birch,1,BIR-1-A,No,Offline,
Birch,2,BIR-2-A,No,Available,
Birch,2,BIR-2-B,No,Available,
Birch,3,BIR-3-A,No,Available,
Cedar,3,CED-3-A,No,Available,
"""
ALL = Recipe(rules=frozenset({"all"}), waitlist="x")


def read(students=None, rooms=None, into=None, recipe=None, **replies):
    texts = {"students": students, "rooms": rooms}
    recipe = recipe or (recipe_for_update(into) if into else ALL)
    for subject, reply in replies.items():
        recipe = recipe.replying("answer", f"update: {subject}", reply)
    return Reader([Upload(f"{role}.csv", text.encode(), role) for role, text in texts.items() if text], into).read(
        recipe
    )


@pytest.fixture
def may():
    return read(STUDENTS, ROOMS).scenario


def told(before, after):
    return [f"{one.what}: {one.name} {one.detail}".strip() for one in differences(before, after)]


def test_beds_offline_beds_and_the_parts_of_a_name_are_kept(may):
    assert [room.bed_ids for room in may.rooms[:3]] == [("ALD-1-A", "ALD-1-B"), ("BIR-2-A", "BIR-2-B"), ("BIR-3-A",)]
    assert may.offline == (
        OfflineBed("ALD-1-C", "Alder 1", "Frame broken"),
        OfflineBed("BIR-1-A", "Birch 1", "Status: Offline"),
    )
    assert (may.students[0].given, may.students[0].family) == ("Ana", "Ashby")
    fewer = read(rooms=ROOMS.replace("Cedar,3", "Cedar,4")).scenario
    assert ([room.id for room in fewer.rooms], [bed.room for bed in fewer.offline]) == (list("1234"), ["1", "Birch 1"])
    lettered = read(rooms="Room,Bed\n101,A\n101,B\n102,A\n").scenario
    assert [room.bed_ids for room in lettered.rooms] == [("101-A", "101-B"), ("102-A",)]


def test_beds_go_offline_and_come_back(may):
    later = ROOMS.replace("BIR-1-A,No,Offline", "BIR-1-A,No,Available").replace(
        "BIR-3-A,No,Available", "BIR-3-A,No,Offline"
    )
    assert told(may, read(rooms=later, into=may).scenario) == [
        "added: Birch 1 1 bed",
        "closed: Birch 3 1 bed",
        "went offline: BIR-3-A Status: Offline",
        "no longer offline: BIR-1-A",
    ]


def test_a_file_of_one_newcomer_gives_what_the_whole_export_would(may):
    intake = read(HEAD + LATE, into=may, absent="stay")
    late, whole = intake.scenario, read(STUDENTS + LATE, ROOMS).scenario
    assert not intake.open_questions and late.habits == may.habits == whole.habits and len(late.habits[0].scale) == 3
    assert late.students == whole.students and late.students[-1].tags["gender"] == "Female"
    assert set(late.requests) == set(whole.requests) and not late.forms.of("2").unmatched
    assert [late.students[place.student].id for place in queue(late)] == ["2", "3", "1", "4", "8"]


def test_a_settled_column_is_not_asked_about_again():
    head = "Name,Alder,Birch,Cedar,Code\n"
    rooms = "Building,Room,Beds\nAlder,1,2\nBirch,2,2\nCedar,3,2\n"
    first = read(head + "Ana Lee,9,5,1,x\nBen Ott,2,8,7,x\nCleo Ray,3,3,9,x\n", rooms).scenario
    late = read(head + "Dev Ash,3,1,2,x\nEsme Fry,1,2,3,x\n", into=first, absent="stay")
    assert late.scenario.students[3].values == {"Alder": 3, "Birch": 1, "Cedar": 2}


def test_a_newcomer_joins_the_group_whose_label_she_gives():
    head, rooms = "Name,Roommate group\n", "Room,Beds\n1,3\n2,3\n"
    first = read(head + "Ana Lee,G1\nBen Ott,G1\nCleo Ray,\n", rooms).scenario
    late = read(head + "Dev Ash,G1\n", into=first, absent="stay").scenario
    assert late.rules.together == (("Ana Lee", "Ben Ott", "Dev Ash"),) and len(late.requests) == 6


def test_priority_by_name_stays_with_those_named(may):
    named = Policies(may).adding(Priority(Selection(ids=("1", "2")), Decimal(1)))
    for lottery in ("5", "400"):
        later = read(STUDENTS + LATE.replace("No,5", f"No,{lottery}"), into=named).scenario
        assert [later.students[place.student].id for place in queue(later)] == ["2", "1", "3", "4", "8"]


def test_a_rule_that_was_removed_stays_so_until_a_new_yes(may):
    lifted = Policies(may).keeping([policy for policy in may.policies if policy.offer != "accessibility"])
    intake = read(STUDENTS + LATE.replace("No,5", "Wheelchair,5"), into=lifted)
    assert not any(one.requires for one in intake.scenario.expanded.students)
    assert "accessibility" not in [offer.key for offer in intake.offers] and "removed by hand" in str(intake.problems)
    again = replace(recipe_for_update(intake.scenario), rules=frozenset({"accessibility"}), declined=frozenset())
    assert read(STUDENTS, into=intake.scenario, recipe=again).scenario.expanded.students[0].requires


def test_a_renamed_tag_keeps_its_column_also_when_renamed_in_the_file(may):
    document = to_document(may)
    for student in document["students"]:
        student["tags"]["sex"] = student["tags"].pop("gender")
    document["rules"]["same"] = ["sex"]
    for renamed in (tags.with_tag_renamed(may, "students", "gender", "sex"), from_document(document)):
        later = read(STUDENTS + LATE, into=renamed).scenario
        assert later.rules.same == ("sex",) and later.students[-1].tags["sex"] == "Female"
        assert not any("gender" in one.tags for one in later.students)


def test_a_removed_tag_does_not_come_back(may):
    later = read(STUDENTS + LATE, into=tags.without_tag(may, "students", "gender")).scenario
    assert not later.rules.same and not any("gender" in one.tags for one in later.students)


def test_a_pin_changed_in_both_places_is_a_question_and_every_change_is_shown(may):
    pinned, moved = edits.with_pins(may, {"4": "Birch 3"}), STUDENTS.replace("Birch 2", "Alder 1")
    (question,) = read(moved, into=pinned).open_questions
    assert "“Dev Dunn is pinned to Birch 3.”" in question.text and "“Dev Dunn is pinned to Alder 1.”" in question.text
    assert read(moved, into=pinned, **{"4 pins": "hand"}).scenario == pinned
    after = read(moved, into=pinned, **{"4 pins": "files"}).scenario
    assert told(pinned, after) == ["changed: Dev Dunn is pinned to Alder 1. It was: Dev Dunn is pinned to Birch 3."]
    assert headline(differences(pinned, after)) == "The rule “Dev Dunn is pinned to Alder 1” changed."


def test_the_last_pin_and_the_last_need_go_when_the_files_withdraw_them(may):
    after = read(STUDENTS.replace("Birch 2", "").replace("Yes", "").replace(",No,", ",,"), into=may).scenario
    assert not after.rules.pins and not any(one.requires for one in after.expanded.students)
    assert "removed: Dev Dunn is pinned to Birch 2." in told(may, after)


def test_values_typed_by_hand_stay_and_new_choices_over_them_are_a_question(may):
    ana = replace(may.students[0], values={"Alder": 2, "Birch 3": 7})
    typed, swapped = validated(edits.with_student(may, ana)), STUDENTS.replace("Alder,Birch,Cleo", "Birch,Alder,Cleo")
    assert read(STUDENTS + LATE, into=typed).scenario.students[0] == ana
    assert "changed by hand" in read(swapped, into=typed).open_questions[0].text
    assert read(swapped, into=typed, **{"1 values": "files"}).scenario.students[0].values == {"Alder": 1, "Birch": 2}


def test_one_who_was_added_by_hand_and_then_fills_in_the_form_is_not_doubled(may):
    added = with_newcomers(may, [Newcomer("Hana Holt", {"gender": "Female"}, "walk-in")])
    assert "Is it one student?" in read(STUDENTS + LATE, into=added).open_questions[0].text
    after = read(STUDENTS + LATE, into=added, **{"namesake 8": "same"}).scenario
    assert after.students[-1].id == "walk-in" and after.students[-1].values and len(after.students) == 5
    assert read(STUDENTS + LATE, into=after).scenario == after


def renamed_in_the_document(scenario):
    document = to_document(scenario)
    document["rooms"][0]["tags"]["building"] = "Aspen"
    return from_document(document)


def renamed_with_its_ids_and_types(scenario):
    room = replace(scenario.rooms[0], id="Aspen 1", type="Aspen", tags={**scenario.rooms[0].tags, "building": "Aspen"})
    return edits.with_rooms(scenario, [room, *scenario.rooms[1:]], {"Alder 1": "Aspen 1", "Alder": "Aspen"})


@pytest.mark.parametrize(
    "rename",
    [
        renamed_in_the_document,
        renamed_with_its_ids_and_types,
        lambda scenario: tags.with_tag_renamed(scenario, "rooms", "building", "hall"),
        lambda scenario: read(rooms=ROOMS.replace("Alder", "Aspen"), into=scenario).scenario,
    ],
)
def test_a_resident_of_a_renamed_hall_still_has_her_first_choice(may, rename):
    renamed = validated(rename(may))
    for scenario in (renamed, read(STUDENTS + LATE.replace("Birch", "Alder"), into=renamed).scenario):
        roster = Roster.from_rooms(scenario, {scenario.rooms[0].id: ["1"], "Birch 2": ["4"]})
        assert "Alder was your 1st choice" in Letters(roster).to("1") and roster.welfare == 4
    assert scenario.students[4].values == {scenario.rooms[0].type: 2}


def test_edits_to_the_file_keep_names_and_beds_in_step_and_leave_nothing_of_the_withdrawn(may):
    document = to_document(may)
    document["students"][0]["name"], document["rooms"][2]["capacity"] = "Anna Ashby", 2
    del document["students"][3], document["rules"]["pins"]
    edited = from_document(document)
    assert (edited.students[0].given, edited.rooms[2].bed_ids) == ("Anna", ("BIR-3-A", "Birch 3 bed 2"))
    assert "Dunn" not in dumps(edited) and "Irish" not in dumps(edited)
    assert read(STUDENTS, ROOMS, into=edited).scenario == edited
    document["rooms"][1]["beds"] = ["ALD-1-A"]
    with pytest.raises(InputError, match=r"(?s)an id for each of its 2 places.*ALD-1-A"):
        from_document(document)


def test_next_year_has_every_policy_and_no_student(may):
    irish = Placement(tagged("nationality", ["Irish"]), tagged("building", ["Birch"]))
    scenario = Policies(Policies(may).adding(irish)).adding(Priority(Selection(ids=("1",)), Decimal(9)))
    scenario = replace(scenario, rules=replace(scenario.rules, within={"lottery number": 9}))
    emptied, recipe = for_next_year(scenario), recipe_bytes(recipe_for_next_intake(scenario))
    assert not any(name in text for name in ("Ashby", "Hana") for text in (dumps(emptied), recipe.decode()))
    next_year = HEAD + LATE.replace("Kenyan", "irish").replace("Ben Brook", "")
    for intake in (read(next_year, into=emptied), read(next_year, ROOMS, recipe=read_recipe(recipe))):
        after = intake.scenario
        assert set(after.policies) == {*may.policies, irish} and after.rules.within == {"lottery number": 9}
        assert after.expanded.students[0].requires == {"building": ("Birch",)} and after.habits == may.habits


def test_a_column_with_a_new_heading_is_a_question_so_that_no_policy_falls_idle(may):
    scenario = Policies(may).adding(Placement(tagged("nationality", ["Irish"]), tagged("building", ["Birch"])))
    recipe, next_year = recipe_for_next_intake(scenario), STUDENTS.replace("Nationality", "Country")
    (question,) = read(next_year, ROOMS, recipe=recipe).open_questions
    assert list(question.options) == ["country", "none"]
    assert (
        read(next_year, ROOMS, recipe=recipe, **{"column nationality": "country"})
        .scenario.expanded.students[3]
        .requires
    )
    assert "No student has the tag" in str(
        read(next_year, ROOMS, recipe=recipe, **{"column nationality": "none"}).problems
    )


@pytest.mark.parametrize(("heading", "is_asked"), [("Rent per week", False), ("Rent", False), ("Rent per year", True)])
def test_a_ceiling_is_held_only_against_a_price_for_the_same_time(heading, is_asked):
    students, rooms = (
        "Name,Weekly budget\nAna Lee,£150\nBen Ott,No limit\n",
        f"Room,Beds,{heading}\n1,1,£140\n2,1,£180\n",
    )
    intake = read(students, rooms, recipe=Recipe(rules=frozenset({"budget"})))
    assert bool(intake.open_questions) == is_asked
    assert is_asked or [list(one.requires.values()) for one in intake.scenario.expanded.students] == [[("£140",)], []]


def test_a_ceiling_that_is_no_amount_is_a_question():
    students, rooms = (
        "Name,Budget\nAna Lee,150\nBen Ott,over 150\nCleo Ray,200\n",
        "Room,Beds,Price\n1,2,140\n2,1,180\n",
    )
    assert "over 150" in read(students, rooms).open_questions[0].text
    answered = read(students, rooms, recipe=ALL.replying("answer", "Budget: over 150", "170")).scenario
    assert answered.expanded.students[1].requires == {"price": ("140",)}


def test_rooms_marked_inclusive_are_not_passed_over_in_silence():
    intake = read("Name,Gender\nAna Lee,F\nBen Ott,M\n", "Room,Beds,Gender\n1,2,Gender Inclusive\n2,2,Male\n")
    assert "anyone may get a room marked “Gender Inclusive”" in str(intake.problems)


def test_the_fixtures_of_this_release_open_whole():
    path = FIXTURES / "scenario-v3.json"
    scenario = load(path)
    assert dumps(scenario) == path.read_text("utf-8") and loads(dumps(scenario).encode()).answers == scenario.answers
    assert read(STUDENTS, ROOMS, into=scenario).scenario == scenario and "3" not in scenario.student_index
    recipe = read_recipe((FIXTURES / "recipe-v2.json").read_bytes())
    assert set(read(STUDENTS, ROOMS, recipe=recipe).scenario.policies) == set(scenario.policies)


def test_a_suite_that_a_policy_makes_is_named_to_its_residents(may):
    scenario = Policies(may).adding(Suite(tagged("building", ["Birch"]), "Attic"))
    roster = Roster.from_rooms(scenario, {"Alder 1": ["1", "3"], "Birch 2": ["2", "4"]})
    assert "Suite Attic" in Letters(roster).to("2") and "Attic" not in Letters(roster).to("1")
    assert ExportColumns(roster).rows(["suite"]) == [[None], ["Attic"], [None], ["Attic"]]


def test_a_rule_that_becomes_a_policy_is_not_told_as_lost(may):
    written_out = replace(may.expanded, policies=())
    assert [one.what for one in differences(written_out, may)] == ["added"] * len(may.policies)
    lifted = Policies(may).keeping([policy for policy in may.policies if policy.offer != "accessibility"])
    assert "changed: Ana Ashby requires: a room with “Yes” for accessible → none" in told(written_out, lifted)


def test_one_room_reserved_for_staff_is_not_taken_for_a_resident():
    intake = read("Name,Resident assistant\nAna Lee,Yes\nBen Ott,No\n", "Room,Beds,Reserved for\n1,1,RA\n2,2,\n")
    assert intake.scenario.expanded.rooms[0].requires == {"resident assistant": ("Yes",)}


def with_sparse_tag_renamed(also_changed):
    students = "Name,Budget\nAna Lee,150\nBen Ott,\nCleo Ray,\nDev Ash,\nEsme Fry,200\n"
    document = to_document(read(students, "Room,Beds,Price\n1,3,140\n2,3,180\n").scenario)
    for student in (one for one in document["students"] if "tags" in one):
        student["tags"]["ceiling"] = student["tags"].pop("budget")
    document["policies"][0]["tag"] = "ceiling"
    document["students"][0]["tags"]["ceiling"] = "160" if also_changed else "150"
    return from_document(document), students + "Finn Gray,145\n"


@pytest.mark.parametrize("also_changed", [False, True])
def test_a_tag_that_few_have_is_followed_when_renamed_in_the_file_or_else_asked_about(also_changed):
    renamed, students = with_sparse_tag_renamed(also_changed)
    assert len(read(students, into=renamed).open_questions) == also_changed
    recipe = recipe_for_update(renamed).replying("answer", "tag budget is ceiling", "yes")
    assert read(students, into=renamed, recipe=recipe).scenario.expanded.students[-1].requires == {"price": ("140",)}
    next_year = read(students, "Room,Beds,Price\n1,3,140\n2,3,180\n", recipe=recipe_for_next_intake(renamed))
    assert next_year.open_questions if also_changed else next_year.scenario.expanded.students[-1].requires


def test_a_file_of_only_the_changed_beds_leaves_the_others(may):
    heading = ROOMS.splitlines(keepends=True)[0]
    changed = heading + "Birch,2,BIR-2-B,No,Offline,\nAlder,1,ALD-1-C,Yes,Available,\nBirch,4,BIR-4-A,No,Available,\n"
    after = read(rooms=changed, into=may, absent="stay").scenario
    assert {room.id: len(room.bed_ids) for room in after.rooms} == {
        "Alder 1": 3,
        "Birch 2": 1,
        "Birch 3": 1,
        "Cedar 3": 1,
        "Birch 4": 1,
    }
    assert {bed.id for bed in after.offline} == {"BIR-1-A", "BIR-2-B"}
    lettered = read(rooms="Room,Bed,Status\n1,A,Available\n1,B,Offline\n2,A,Available\n").scenario
    mended = read(rooms="Room,Bed,Status\n1,B,Available\n", into=lettered, absent="stay").scenario
    assert mended.rooms[0].bed_ids == ("1-A", "1-B") and not mended.offline


def test_a_late_y_is_a_yes_to_a_policy_made_by_hand():
    first = read(
        "Student ID,Name,Rowing\n1,Ana Lee,Yes\n2,Ben Ott,No\n", "Room,Beds\n1,2\n2,2\n", recipe=Recipe()
    ).scenario
    near_the_river = Policies(first).adding(Placement(tagged("rowing", ["Yes"]), Selection(ids=("1",))))
    late = read("Student ID,Name,Rowing\n3,Cleo Ray,Y\n", into=near_the_river, absent="stay").scenario
    assert late.expanded.students[-1].requires == late.expanded.students[0].requires != {}


def test_a_spreadsheet_s_error_is_no_ceiling_of_nothing():
    intake = read("Name,Budget\nAna Lee,150\nBen Ott,#DIV/0!\nCleo Ray,200\n", "Room,Beds,Price\n1,2,140\n2,1,180\n")
    assert "#DIV/0!" in intake.open_questions[0].text


def test_a_removed_policy_on_mixed_rooms_brings_back_no_rule_on_gender():
    students = "Student ID,Name,Gender,Open to mixed-gender rooms?\n1,Ana Lee,F,Yes\n2,Ben Ott,M,No\n3,Cleo Ray,F,No\n"
    scenario = Policies(read(students, "Room,Beds\n1,2\n2,2\n").scenario).keeping(())
    for _ in range(3):
        scenario = read(students, into=scenario).scenario
        assert not scenario.policies and not scenario.rules.same


def test_those_removed_by_hand_are_shown_and_can_come_back(may):
    fewer = edits.without_students(edits.with_rooms(may, may.rooms[:-1]), {"3"})
    assert OfflineBed("CED-3-A", "Cedar 3", "Closed by hand") in offline_beds(fewer).values()
    assert read(STUDENTS, ROOMS, into=fewer).scenario.student_index.keys() == {"1", "2", "4"}
    back = read(STUDENTS, ROOMS, into=fewer, **{"removed students": "back", "removed rooms": "back"}).scenario
    assert told(may, back) == [] == told(back, read(STUDENTS, ROOMS, into=back).scenario)


def test_one_who_was_added_by_hand_can_take_her_id_from_the_files(may):
    added = edits.with_pins(with_newcomers(may, [Newcomer("Hana Holt", {"gender": "Female"}, "x")]), {"x": "Birch 3"})
    after = read(STUDENTS + LATE, into=added, **{"namesake 8": "new-id"}).scenario
    assert after.rules.pins["8"] == "Birch 3" and len(after.students) == 5
    assert read(STUDENTS + LATE, into=after).scenario == after


def test_newcomers_go_last_also_where_it_is_rules_that_make_students_wait(may):
    late = read(STUDENTS + LATE.replace("No,5", "No,0"), into=may, newcomers="last").scenario
    assert late.beds > len(late.students) and late.students[queue(late)[-1].student].id == "8"


@pytest.mark.parametrize(
    ("change", "names"),
    [
        ({"family": "Ashby-Roy"}, ("Ana Ashby-Roy", "Ana", "Ashby-Roy")),
        ({"name": "Anna Ashton"}, ("Anna Ashton", "Anna", "Ashton")),
        ({"name": "Anna de Wit"}, ("Anna de Wit", None, None)),
    ],
)
def test_a_name_and_its_parts_follow_each_other(may, change, names):
    ana = validated(edits.with_student(may, replace(may.students[0], **change))).students[0]
    assert (ana.name, ana.given, ana.family) == names


def test_a_policy_reads_as_the_office_s_headings_do():
    students = "Student ID,Name,Resident assistant,Wheelchair access needed\n1,Ana Lee,Yes,No\n2,Ben Ott,No,Yes\n"
    scenario = read(students, "Room,Beds,ADA,Reserved For\n1,1,No,RA\n2,2,Yes,\n").scenario
    need, staff = (policy.statement(scenario) for policy in scenario.policies)
    assert need.endswith("the rooms with “Yes” for ADA.") and "get the rooms reserved for RA," in staff


@pytest.mark.parametrize(("first", "later"), [("{}", "ELM-{room}-{}"), ("ELM-{room}-{}", "{}")])
def test_a_bed_is_known_by_its_letter_however_its_id_is_written(first, later):
    def beds(style, *rows):
        lines = (f"{room},{style.format(letter, room=room)},{status}\n" for room, letter, status in rows)
        return "Room,Bed,Status\n" + "".join(lines)

    scenario = read(rooms=beds(first, *((room, letter, "Available") for room in "12" for letter in "AB"))).scenario
    for letter, status, left in (("B", "Offline", 3), ("A", "Offline", 2), ("B", "Available", 3)):
        scenario = read(rooms=beds(later, ("1", letter, status)), into=scenario, absent="stay").scenario
        assert (scenario.beds, len(scenario.offline)) == (left, 4 - left)
    one_more = beds(later, ("2", "C", "Available"))
    assert read(rooms=one_more, into=scenario, absent="stay").open_questions
    assert [read(rooms=one_more, into=scenario, absent="stay", beds=way).scenario.beds for way in ("all", "some")] == [
        2,
        4,
    ]


def test_some_beds_of_a_room_whose_beds_have_no_ids_are_a_question():
    scenario = read(rooms="Room,Beds\n1,3\n2,2\n").scenario
    (question,) = read(rooms="Room,Bed,Status\n1,B,Offline\n", into=scenario, absent="stay").open_questions
    assert "give a row for every bed" in question.text


def test_a_room_that_comes_back_into_use_has_its_tags(may):
    def status(*rooms):
        return "Building,Room,Bed,Status\n" + "".join(f"{room}\n" for room in rooms)

    off = read(rooms=status("Alder,1,ALD-1-A,Offline", "Alder,1,ALD-1-B,Offline"), into=may, absent="stay").scenario
    renamed = loads(dumps(tags.with_tag_renamed(off, "rooms", "accessible", "step-free")).encode())
    rows = ("Alder,1,ALD-1-A,Available", "Birch,1,BIR-1-A,Available", "Birch,9,BIR-9-A,Available")
    intake = read(rooms=status(*rows), into=renamed, absent="stay")
    marks = {room.id: room.tags.get("step-free") for room in intake.scenario.rooms[-3:]}
    assert marks == {"Alder 1": "Yes", "Birch 1": "No", "Birch 9": None}
    assert "“step-free”, which the files do not give for Birch 9." in str(intake.problems)


def test_a_student_with_another_id_here_costs_nobody_a_pin(may):
    added = with_newcomers(may, [Newcomer("Hana Holt", {"gender": "Female"}, "walk-in")])
    assert read(STUDENTS + LATE, into=added, **{"namesake 8": "same"}).scenario.rules.pins == may.rules.pins != {}


@pytest.mark.parametrize(("absent", "is_told"), [("leave", True), ("stay", False)])
def test_a_room_is_not_said_to_be_left_out_where_it_keeps_beds_that_have_no_row(absent, is_told):
    scenario = read("Name\nAna Lee\n", "Room,Bed,Status\n1,1-A,Open\n1,1-B,Open\n2,2-A,Open\n2,2-B,Open\n").scenario
    changed = Upload("rooms.csv", b"Room,Bed,Status\n1,1-A,Offline\n2,2-A,Open\n2,2-B,Open\n", "rooms")
    intake = Reader([changed], scenario).read(Recipe(replies={"update: absent": absent}))
    assert ("1" not in intake.scenario.room_index) == is_told
    assert any(problem.code is Code.ROOMS_UNAVAILABLE for problem in intake.problems) == is_told
