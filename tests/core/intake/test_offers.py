"""Each rule that the columns suggest, and the corrections that are offered."""

import pytest

from core.files.roster_file import csv_bytes
from core.intake.codes import Code
from core.intake.offers.scales import in_order
from core.intake.read import read_intake
from core.intake.report import Upload
from core.intake.templates import TEMPLATES
from core.reports.exports import workbook
from tests.core.intake.test_tables import messages, read, requests

ALL = frozenset({"all"})


@pytest.mark.parametrize(
    ("heading", "answers"),
    [
        ("bedtime", ["Before 10pm", "10-11pm", "11:30", "Midnight", "1:30", "After 2am"]),
        ("bedtime", ["10", "11", "12", "1", "2"]),
        ("bedtime", ["21:00", "23:30", "00:30"]),
        ("when do you wake up", ["Before 6", "6-8 am", "9 am", "Noon"]),
        ("guests", ["Never", "Rarely", "Sometimes", "Often"]),
        ("tidiness", ["Very messy", "Messy", "Average", "Tidy", "Very tidy"]),
        ("noise", ["1 - silent", "2", "10 - loud"]),
    ],
)
def test_answers_are_put_in_order(heading, answers):
    assert in_order(sorted(answers), heading) == tuple(answers)


def test_answers_with_no_plain_order_get_none():
    assert in_order(["Library", "My room", "Café"], "where do you study") == ()


def test_the_user_can_order_a_scale():
    students = "Name,Tidiness\nAna Lee,Spotless\nBen Ott,Lived-in\nCleo Ray,Chaos\nDev Ash,Chaos\n"
    order = ("Chaos", "Lived-in", "Spotless")
    (habit,) = read(students, rules=frozenset({"habits"}), scales={"Tidiness": order}).scenario.habits
    assert habit.scale == order


def test_no_rule_is_applied_without_a_yes():
    students = "Name,Gender,Smoker,Priority points\nAna Lee,F,Yes,3\nBen Ott,M,No,1\nCleo Ray,F,No,2\n"
    undecided, taken = read(students), read(students, rules=ALL)
    assert {offer.key for offer in undecided.offers if offer.decision is None} == {"same-gender", "habits", "priority"}
    assert not (undecided.scenario.rules.same or undecided.scenario.habits)
    assert [student.priority for student in taken.scenario.expanded.students] == [3, 1, 2]
    assert taken.scenario.rules.same == ("gender",)


def test_passwords_are_never_copied_and_personal_columns_only_when_kept():
    students = "Name,Password,Phone\nAna Lee,hunter2,555 0101\nBen Ott,swordfish,555 0102\n"
    assert [student.tags for student in read(students).scenario.students] == [{}, {}]
    intake = read(students, columns={"Phone": "tag", "Password": "tag"})
    assert intake.scenario.students[0].tags == {"phone": "555 0101"}
    assert "hunter2" not in messages(intake)


def test_a_party_size_is_said_to_be_not_applied():
    intake = read("Name,Party size\nAna Lee,3\nBen Ott,1\nCleo Ray,2\n")
    assert "Party size" in next(one.text for one in intake.problems if one.code is Code.NOT_HONOURED)


@pytest.mark.parametrize(("typed", "is_safe"), [("Lucas Marlowe", False), ("Lucia Marlwoe", True)])
def test_only_a_plain_slip_is_accepted_in_bulk(typed, is_safe):
    intake = read(f"Name,Roommate request\nAna Lee,{typed}\nLucia Marlowe,Ana Lee\nBen Ott,Ana Lee\n")
    assert any(problem.is_clear_cut for problem in intake.problems) is is_safe


def test_those_who_asked_for_a_student_are_not_read_as_asked_for():
    students = "Name,Roommate request,Requested by\nAna Lee,Ben Ott,Cleo Ray\nBen Ott,,Ana Lee\nCleo Ray,Ana Lee,\n"
    assert [question.subject for question in read(students).open_questions] == ["Requested by"]
    assert requests(read(students, columns={"Requested by": "ignore"})) == [
        ["Ana Lee", "Ben Ott"],
        ["Cleo Ray", "Ana Lee"],
    ]


@pytest.mark.parametrize(
    "rooms",
    [
        "Room type,Number of rooms,Beds per room,Total beds\nSmall,3,1,3\nLarge,4,2,8\n",
        "Room type,Number of rooms,Beds\nSingle,3,3\nDouble,4,8\n",
        "Cabin,Bunk beds,Sleeps\nOtter,2,5\nHeron,3,6\n",
    ],
)
def test_totals_and_furniture_are_not_taken_for_the_beds_of_a_room(rooms):
    assert read("Name\nAna Lee\n", rooms).scenario.beds == 11


@pytest.mark.parametrize("as_workbook", [False, True])
def test_the_form_template_imports_with_no_question(as_workbook):
    sheets = [Upload(f"{page.title}.csv", csv_bytes([page.header, *page.rows])) for page in TEMPLATES]
    uploads = [Upload("template.xlsx", workbook(TEMPLATES))] if as_workbook else sheets
    intake = read_intake(uploads)
    assert not intake.errors
    assert {"same-gender", "habits", "withdrawn", "refusals", "avoid"} <= {offer.key for offer in intake.offers}


def test_last_year_s_roommate_is_not_taken_for_a_request():
    students = (
        "Name,Roommate 2025/26,Roommate requested\nAna Lee,Ben Ott,Cleo Ray\nBen Ott,Ana Lee,\nCleo Ray,,Ana Lee\n"
    )
    assert [question.subject for question in read(students).open_questions] == ["Roommate 2025/26"]


def test_requests_by_an_id_that_no_column_gives_are_a_question():
    rows = "Ana Lee,70412\nBen Ott,70988\nCleo Ray,70215\nDev Ash,70733\n"
    assert read(f"Name,Student ID of requested roommate\n{rows}").open_questions


def test_the_corner_of_a_grid_names_the_students_and_an_empty_column_is_no_question():
    intake = read("StudentID \\ ProjectID,1,2,3\n1.0,0.5,1.0,\n2.0,1.0,0.0,\n", "ProjectID,Capacity\n1,2\n2,4\n3,1\n")
    assert [student.id for student in intake.scenario.students] == ["1", "2"]


def test_a_bad_count_of_rooms_is_not_taken_for_a_room_s_name():
    assert read("Name\nAna Lee\n", "Room type,Number of rooms\nSingle,about 3\nDouble,4\nQuad,1\n").errors


@pytest.mark.parametrize(
    ("heading", "left"),
    [
        ("Do you need housing?", ["Ana Lee"]),
        ("Cancel my housing application", ["Ben Ott", "Cleo Ray"]),
        ("Did you live on campus last year?", None),
        ("Will you be staying over winter break?", None),
        ("I do not need housing", None),
        ("Zorp", None),
    ],
)
def test_nobody_is_left_out_unless_the_heading_asks_just_that(heading, left):
    intake = read(f"Name,{heading}\nAna Lee,Yes\nBen Ott,No\nCleo Ray,No\n", rules=ALL, columns={heading: "staying"})
    assert (intake.scenario and intake.scenario.names) == left
    assert heading in intake.offers[0].text


def test_a_least_preferred_hall_may_be_no_refusal():
    assert read("Name,Least preferred hall\nAna Lee,Ash Hall\nBen Ott,Birch Court\n").open_questions


def test_an_answer_that_leaves_a_student_alone_in_a_room_is_pointed_out():
    intake = read("Name,Gender\nAna Lee,F\nBen Ott,M\nCleo Ray,Prefer not to say\n", rules=ALL)
    assert "Only Cleo Ray answers “Prefer not to say”" in messages(intake)
