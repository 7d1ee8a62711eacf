import io
import json
from dataclasses import replace

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from core.examples.samples import FOLDER
from core.files.roster_file import csv_bytes
from core.intake.codes import Code
from core.intake.read import read_intake
from core.intake.recipe import Recipe
from core.intake.report import Upload
from core.intake.templates import TEMPLATES
from core.reports.exports import Page, workbook
from core.rosters.instance import instance_of
from tests.paths import FIXTURES

INTAKES = FIXTURES / "intakes"
ROOMS = "Building,Room,Capacity\nAsh Hall,101,2\nAsh Hall,201,1\nBirch Court,101,2\nBirch Court,201,3\n"
CLEAN = "Name,1st choice,2nd choice,Roommate\nZoë Lark,Ash Hall,Birch Court,Tom Reed\n"
CLEAN += "Tom Reed,Birch Court,Ash Hall,Zoë Lark\n"


def read(students=None, rooms=ROOMS, friends=None, **answers):
    given = {"students": students, "rooms": rooms, "friends": friends}
    uploads = [Upload(role, d if isinstance(d, bytes) else d.encode(), role) for role, d in given.items() if d]
    return read_intake(uploads, Recipe(**answers))


def messages(intake):
    return "\n".join(map(str, [*intake.problems, *intake.open_questions]))


def values(intake):
    """Each student's value for each room, in the order of the rooms."""
    scenario = intake.scenario
    assert scenario, messages(intake)
    instance = instance_of(scenario)
    return [[instance.real(instance.value(i, r)) for r in range(len(scenario.rooms))] for i in range(instance.n)]


def requests(intake):
    names = {s.id: s.name or s.id for s in intake.scenario.students}
    return sorted([names[a], names[b]] for a, b, _ in intake.scenario.requests)


@pytest.mark.parametrize("folder", sorted(INTAKES.iterdir()), ids=lambda folder: folder.name)
@pytest.mark.parametrize("told", [True, False], ids=["roles given", "roles told from content"])
def test_each_shape_of_intake_gives_its_expected_result(folder, told):
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    files = {role: next(folder.glob(f"{role}.*")).read_bytes() for role in ("students", "rooms")}
    intake = read_intake(
        Upload(f"file {k}", data, role if told else None) for k, (role, data) in enumerate(files.items())
    )
    for word in expected.get("warns", []) + expected.get("refused_naming", []):
        assert word in messages(intake)
    if "refused_naming" in expected:
        assert intake.scenario is None
        return
    scenario = intake.scenario
    assert (len(scenario.rooms), scenario.beds) == (expected["rooms"], expected["beds"])
    assert {s.name: sorted(s.values, key=s.values.get, reverse=True) for s in scenario.students} == expected[
        "hall_order"
    ]
    assert requests(intake) == sorted(expected["requests"])


def as_xls(rows):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell)
    book.save(data)
    return data.getvalue()


def as_ods(rows):
    book, sheet, data = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet"), io.BytesIO()
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for cell in row:
            line.addElement(box := table.TableCell(valuetype="string"))
            box.addElement(text.P(text=cell))
    book.spreadsheet.addElement(sheet)
    book.write(data)
    return data.getvalue()


CELLS = [line.split(",") for line in CLEAN.splitlines()]
SAME_AS_CLEAN = {
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman")},
    **{f"separator {s!r}": CLEAN.replace(",", s) for s in (";", "\t", "|", " , ")},
    "UTF-8 with one stray byte": CLEAN.encode().replace("ë".encode(), b"\xeb", 1),
    "a ruled line": CLEAN.replace("Roommate\n", "Roommate\n---,---,---,---\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "title and blank rows": "Student housing, autumn\n\n" + CLEAN.replace("\n", "\n,,,\n"),
    "shouted header": CLEAN.replace("Name,1st choice,2nd choice,Roommate", "NAME\xa0,1ST_CHOICE,2ND_CHOICE,ROOMMATE "),
    "lower-case answers": CLEAN.replace(",Ash Hall", ", ash  hall").replace(",Tom Reed", ",tom reed"),
    "decomposed accents": CLEAN.replace("ë", "e\u0308", 1),
    "repeated header": CLEAN.replace("\nTom", "\nName,1st choice,2nd choice,Roommate\nTom"),
    "blank headers": CLEAN.replace("1st choice,2nd choice,Roommate", ",,"),
    "no header": CLEAN.partition("\n")[2],
    "a description row": CLEAN.replace("Roommate\n", "Roommate\nYour full name,Pick one,Pick another,Optional\n"),
    "a footer": CLEAN + "Total: 2\nExported on 3 August\n",
    "second choice mentions the first": "Name,If your first choice is full what next?,First choice,Roommate\n"
    "Zoë Lark,Birch Court,Ash Hall,Tom Reed\nTom Reed,Ash Hall,Birch Court,Zoë Lark\n",
    "short hall names": CLEAN.replace(" Hall", "").replace(" Court", ""),
    "numbered list": "Name,Preferences,Friend\nZoë Lark,1. Ash Hall 2. Birch Court,Tom Reed\n"
    "Tom Reed,Birch Court > Ash Hall,Zoë Lark\n",
    "grid of bare ranks": "Name,Rank: Ash,Rank: Birch Court,Friend\nZoë Lark,1,2,Tom Reed\nTom Reed,2,1,Zoë Lark\n",
    "header over two rows": "Name,Rank the halls,,Friend\n,Ash Hall,Birch Court,\n"
    "Zoë Lark,1,2,Tom Reed\nTom Reed,2,1,Zoë Lark\n",
    "grid by choice": CLEAN.replace("1st choice,2nd choice", "Halls [1st choice],Halls [2nd choice]"),
    "one row to a preference": "Name,Hall,Rank,Roommate\nZoë Lark,Birch Court,2,Tom Reed\nZoë Lark,Ash Hall,1,\n"
    "Tom Reed,Birch Court,1,Zoë Lark\nTom Reed,Ash Hall,2,\n",
    "German": CLEAN.replace("1st choice,2nd choice,Roommate", "Wunsch 1,Wunsch 2,Mitbewohner"),
    "xlsx": workbook([Page("Sheet", CELLS[0], CELLS[1:])]),
    "xls": as_xls(CELLS),
    "ods": as_ods(CELLS),
}


@pytest.mark.parametrize("variant", SAME_AS_CLEAN)
def test_the_same_answers_in_another_shape_give_the_same_scenario(variant):
    intake = read(SAME_AS_CLEAN[variant])
    assert intake.scenario == read(CLEAN).scenario, messages(intake)
    assert values(intake) == [[2, 2, 1, 1], [1, 1, 2, 2]]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [(["Łukasz Wałęsa", "Michał Żak"], "cp1250"), (["Анна Петрова", "Иван Смирнов", "Мария Кузнецова"], "cp1251")],
)
def test_other_code_pages_are_guessed_and_the_guess_is_reported(names, encoding):
    intake = read("\n".join(["Name,1st choice", *(f"{name},Ash Hall" for name in names)]).encode(encoding))
    assert intake.scenario.labels == names and encoding in messages(intake)


@pytest.mark.parametrize(
    ("students", "expected"),
    [
        ("Name,Choice 1,Choice 2\nA,Ash Hall 201,Birch Court\n", [0, 2, 1, 1]),
        ("Name,Floor choice 1,Floor choice 2\nA,2,1\n", [1, 2, 1, 2]),
        ("Name,Rank the floors\nA,Second floor; 1st floor\n", [1, 2, 1, 2]),
        ("Name,Room size preference\nA,Single; Triple; Double\n", [1, 3, 1, 2]),
        ("Name,Ranking\nA,Single = Triple; Double\n", [1, 2, 1, 2]),
        ("Name,Preferred hall,Preferred room type\nA,Birch Court,Double\n", [1, 0, 2, 1]),
        ("Name,Rank [Ash Hall],Rank [Birch Court]\nA,1st,1st\nB,2nd,\n", [2, 2, 2, 2]),
        ("Name,ash_hall_score,birch_court_score\nA,1,2\n", [1, 1, 2, 2]),
        ('Name,Ash Hall,Birch Court\nA,"7,5",0\n', [7.5, 7.5, 0, 0]),
    ],
)
def test_preferences_over_rooms_floors_and_sizes(students, expected):
    assert values(read(students))[0] == expected


def test_the_user_says_what_bare_numbers_mean_and_what_ranks_are_worth():
    grid = "Name,Ash Hall,Birch Court\nA,1,2\n"
    assert read(grid).scenario is None
    assert values(read(grid, numbers="scores")) == [[1, 1, 2, 2]]
    assert values(read(grid, numbers="ranks", rank_values=(10, 3))) == [[10, 10, 3, 3]]


def test_preflib_rankings_with_ties():
    ranking = "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: X\n# ALTERNATIVE NAME 2: Y\n# ALTERNATIVE NAME 3: Z\n"
    ranking += "2: 3,{1,2}\n1: 2\n"
    assert values(read(ranking, "Room,Beds\nX,1\nY,1\nZ,1\n")) == [[1, 1, 2], [1, 1, 2], [0, 2, 0]]
    assert values(read(ranking, "Room,Beds\n1,1\n2,1\n3,1\n")) == [[1, 1, 2], [1, 1, 2], [0, 2, 0]]
    assert read(ranking.replace("\n", "\r").replace(" ", "\xa0"), None).scenario == read(ranking, None).scenario
    assert read(ranking, None).scenario.students[2].values == {"Y": 2}


PEOPLE = "ID,Name,Email,Roommates\n007,Ana Lee,ana@x.example,{}\n008,Bo Li,bo@x.example,\n009,Cy Anders,cy@x.example,\n"


@pytest.mark.parametrize(
    "cell",
    [
        "Bo Li and Cy Anders",
        "Bo Li & Cy Anders",
        '"Bo Li\nCy Anders"',
        '"Li, Bo, Anders, Cy"',
        "BO@x.example; cy@x.example",
        "008 / 009",
        "8; 9.0",
        "Bo Li (008) + Cy Anders <cy@x.example>",
    ],
)
def test_requests_by_id_email_or_name(cell):
    intake = read(PEOPLE.format(cell))
    assert [tie[:2] for tie in intake.scenario.requests] == [("007", "008"), ("007", "009")], messages(intake)


def test_ids_that_a_spreadsheet_wrote_with_thousands_marks():
    students = "ID;Name;Roommate\n900.100.200;A;900100201\n900100201;B;900,100,200\n"
    assert requests(read(students)) == [
        ["A", "B"],
        ["B", "A"],
    ]


def test_a_near_miss_waits_to_be_accepted():
    intake = read(PEOPLE.format("Cy Andres"))
    (problem,) = [problem for problem in intake.problems if problem.candidates]
    assert not intake.scenario.requests
    assert (problem.place, problem.candidates) == ("students, row 2, column “Roommates”", (("009", "Cy Anders (009)"),))
    assert requests(read(PEOPLE.format("Cy Andres"), accepted={problem.ticket: "009"})) == [["Ana Lee", "Cy Anders"]]


def test_problems_are_told_apart_by_code_and_a_suggestion_stands_apart_from_its_text():
    intake = read(PEOPLE.format("Cy Andres"), rooms=None)
    assert [problem.code for problem in intake.problems] == [Code.UNKNOWN_STUDENT, Code.NO_ROOMS, Code.NO_PREFERENCES]
    miss = intake.problems[0]
    assert miss.text == "“Cy Andres” matches no student, and was not applied."
    assert miss.suggestion == "Did it mean Cy Anders (009)?"
    assert str(miss) == f"{miss.place}: {miss.text} {miss.suggestion}"


def test_a_shared_name_and_a_stranger_are_reported_and_not_guessed():
    intake = read(PEOPLE.format("Bo Li; Quentin Xu") + "010,Bo Li,bo2@x.example,\n")
    assert not intake.scenario.requests and len(intake.scenario.students) == 4
    assert "Bo Li (008) or Bo Li (010)" in messages(intake) and "“Quentin Xu” matches no student" in messages(intake)


def test_a_misspelt_hall_is_reported_and_can_be_accepted():
    students = CLEAN.replace("Lark,Ash Hall", "Lark,Ahs Hall")
    assert "Did it mean Ash Hall?" in messages(read(students))
    assert read(students, accepted={"Ahs Hall": "Ash Hall"}).scenario == read(CLEAN).scenario


def test_one_row_to_a_request_in_the_same_file_or_its_own():
    together = read("Name,Requested roommate\nA,B\nA,C\nB,A\nC,\n")
    apart = read("Name\nA\nB\nC\n", friends="Student,Requested roommate\nA,B\nA,C\nB,A\n")
    assert requests(together) == requests(apart) == [["A", "B"], ["A", "C"], ["B", "A"]]
    assert "1 one-way request" in messages(apart)


def test_the_latest_answer_counts_even_when_it_is_listed_first():
    students = "Timestamp,Email,Choice\n13/8/2026 9:00,a@x.example,Birch Court\n2/8/2026 9:00,A@x.example,Ash Hall\n"
    assert values(read(students)) == [[0, 0, 1, 1]]


def test_namesakes_without_ids_stay_two_people_unless_the_user_says_otherwise():
    students = "Name,Choice\nAl Roe,Ash Hall\nAl Roe,Birch Court\n"
    assert len(read(students).scenario.students) == 2
    assert values(read(students, one_person_per_name=True)) == [[0, 0, 1, 1]]


def test_awkward_names_and_ids_stay_as_typed():
    names = ["<img src=x>", "**x**", "=1+1", "Ashref", "NA", "007", "None", "x"]
    rows = [("Name", "Roommate"), *zip(names, names[1:] + names[:1], strict=True)]
    intake = read(workbook([Page("Sheet", rows[0], rows[1:])]))
    assert [student.name for student in intake.scenario.students] == names
    assert requests(intake) == sorted(map(list, rows[1:]))


@pytest.mark.parametrize(
    ("rooms", "expected"),
    [
        ("Room 11,4\nRoom 13,2\n", {"Room 11": 4, "Room 13": 2}),
        ("Ash,1,2\nAsh,2,3\nElm,1,1\n", {"Ash 1": 2, "Ash 2": 3, "Elm 1": 1}),
        ("Room,Type\n1,Twin\n2,4-person suite\n", {"1": 2, "2": 4}),
        ("Room,Bed,Suite size\n1,A,4\n1,B,4\nRoom,Bed,Suite size\n2,A,4\n", {"1": 2, "2": 1}),
        ("Room,Capacity\n1,2\n1,2\n2,1\n", {"1": 2, "2": 1}),
        ("Room,Beds,Available\n1,2,yes\n2,2,NO\n3,0,yes\n", {"1": 2}),
        ("Room,Bed,Status\n1,A,Open\n1,B,Out of service\n", {"1": 1}),
        ("Room,Beds,Notes\n1,2,\n2,2,Closed for repairs\nTotal,4,\n", {"1": 2}),
        ("Hall,Room,Beds\nAsh,1,2\n,2,2\nElm,1,2\n", {"Ash 1": 2, "Ash 2": 2, "Elm 1": 2}),
        ("Hall,Type,Number of rooms\nAsh,Double,2\n", {"Ash Double 1": 2, "Ash Double 2": 2}),
        ("Hall,Room,Beds\nAsh,１,2\nAsh,2,2\nTotal,3,4\n", {"1": 2, "2": 2}),
        ("ProjectID,Capacity\n1.0,20\n2.0,4.0\n", {"1": 20, "2": 4}),
    ],
)
def test_shapes_of_room_list(rooms, expected):
    intake = read(rooms=rooms)
    assert intake.scenario and {room.id: room.capacity for room in intake.scenario.rooms} == expected, messages(intake)


@pytest.mark.parametrize(
    ("students", "rooms", "words"),
    [
        (CLEAN, "Room,Capacity\n1,2\n2,lots\n3,2\n", "rooms, row 3, column “Capacity”: “lots” is not a number of beds"),
        (CLEAN, "Room,Colour\n1,red\n", "No column says how many beds"),
        (
            "ID,Name\n1,Ana Lee\n1,Bo Quist\n",
            ROOMS,
            "Ana Lee and Bo Quist have the same id, “1” (students, rows 2 and 3)",
        ),
        ("Name,Ash Hall,Birch Court\nA,-3,9\n", ROOMS, "row 2, column “Ash Hall”: “-3” must not be negative"),
        ('Name,Choice\n"Ana,Ash Hall\nBo,Ash Hall\n', ROOMS, "Row 2 has a quotation mark that is never closed"),
        (b"PK\x03\x04 not really", ROOMS, "students: This is not a readable workbook"),
        (b" \n", ROOMS, "students: The file is empty"),
    ],
)
def test_an_error_names_its_cause_and_place_and_gives_no_scenario(students, rooms, words):
    intake = read(students, rooms)
    assert intake.scenario is None and words in messages(intake)


def test_rules_are_offered_and_applied_only_when_asked():
    students = "Name,Sex,Wheelchair access,Avoid,Status\nA,F,yes\nB,female,no,A\nC,M,,,Active\nD,M,,,Withdrawn\n"
    rooms = "Room,Beds,Gender,Accessible\n1,2,Women,Y\n2,2,Men,N\n3,2,CoEd,N\n"
    offered = read(students, rooms)
    assert [offer.key for offer in offered.offers] == [
        "withdrawn",
        "same-gender",
        "designation",
        "accessibility",
        "avoid",
    ]
    assert not instance_of(offered.scenario).has_rules and messages(offered).count("this rule is not applied") == 5
    scenario = read(students, rooms, rules=frozenset({"all"})).scenario
    assert (scenario.rules.same, scenario.rules.apart) == (("sex",), (("A", "B"),))
    assert scenario.students[0].tags["sex"] == scenario.students[1].tags["sex"]
    assert [[r for r in range(3) if instance_of(scenario).rules.admits(i, r)] for i in range(3)] == [
        [0],
        [0, 2],
        [1, 2],
    ]


def test_a_column_can_be_corrected():
    intake = read(CLEAN, columns={"Roommate": "avoid"}, rules=frozenset({"avoid"}))
    assert not intake.scenario.requests and intake.scenario.rules.apart == (("Tom Reed", "Zoë Lark"),)


def test_one_workbook_with_several_sheets():
    pages = [
        Page("Read me", ["Fill in every sheet"], []),
        Page("Requests", ["Student ID", "Requested ID"], [["1", "2"], ["2", "1"]]),
        Page("Inventory", ["Hall", "Room", "Beds"], [["Ash", 1, 2], ["Elm", 1, 2]]),
        Page("People", ["Student ID", "Name"], [["1", "Ana"], ["2", "Bo"]]),
        Page("Wishes", ["Student ID", "First choice"], [["2", "Elm"], ["1", "Ash"]]),
    ]
    data = workbook(pages)
    intake = read(data, None)
    assert values(intake) == [[1, 0], [0, 1]] and requests(intake) == [["Ana", "Bo"], ["Bo", "Ana"]]
    assert read(data, data, data).scenario == intake.scenario


def test_a_far_flung_cell_is_refused_and_does_not_end_the_process():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "Name", "x"
    book.save(data)
    assert "stray cell" in messages(read(data.getvalue()))


def test_the_templates_and_the_sample_intake_import():
    everything = Recipe(rules=frozenset({"all"}))
    from_book = read_intake([Upload("t", workbook(TEMPLATES))], everything).scenario
    from_text = read_intake([Upload(t.title, csv_bytes([t.header, *t.rows])) for t in TEMPLATES], everything).scenario
    assert from_book == from_text and (len(from_book.requests), from_book.beds) == (2, 6)
    uploads = [Upload(path.name, path.read_bytes()) for path in (FOLDER / "office").iterdir()]
    intake = read_intake(uploads, replace(everything, one_way="count"))
    assert len(intake.scenario.students) == 300 <= intake.scenario.beds
    shown = {"gender-inclusive", "suites", "staff", "communities", "refusals", "priority", "habits"}
    assert shown <= {offer.key for offer in intake.offers}


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026-09-01 08:00:00", "2026-08-02 09:00:00"),  # never year, day, month
        ("2026-08-02T09:00:01Z", "2026-08-02T09:00:00Z"),
        ("2026/08/02 1:00:00 PM GMT+2", "2026/08/02 12:30:00 AM GMT+2"),
        ("2026/08/02 1:00:00 p. m. CET", "2026/08/02 9:00:00 a. m. CET"),
        ("8/2/2026 13:00 PM", "8/2/2026 11:00 AM"),
        ("1/9/2026 9:00", "13/8/2026 9:00"),  # the 13 settles the order for both
        ("9/1/26 9:00", "8/13/26 9:00"),
        ("2.8.2026 klo 9.30.15", "2.8.2026 klo 9.05.15"),
        ("02/08/2026 à 9h30", "02/08/2026 à 9h05"),
        ("2026年8月2日 10時05分", "2026年8月2日 9時30分"),
        ("1 Sep 2026 9:00", "13 Aug 2026 9:00"),
        ("Tuesday, September 1, 2026 9:00 AM", "Thursday, August 13, 2026 9:00 AM"),
        ("46247.375", "46236.5"),  # a spreadsheet's count of days
        ("2026-08-02 09:00", "not recorded"),
    ],
)
def test_timestamps_in_any_usual_form_tell_the_later_answer(later, earlier):
    rows = [f'"{later}",a@x.example,Birch Court', f'"{earlier}",a@x.example,Ash Hall']
    for in_order in (rows, rows[::-1]):
        assert values(read("\n".join(["Timestamp,Email,Choice", *in_order]))) == [[0, 0, 1, 1]]


@pytest.mark.parametrize("cell", ["", "yes", "1", "99/99/2026", "1e999", "May " + "9" * 400, "2 août 2026"])
def test_without_readable_timestamps_the_lower_row_counts(cell):
    students = f"Timestamp,Email,Choice\n{cell},a@x.example,Ash Hall\n,a@x.example,Birch Court\n"
    assert values(read(students)) == [[0, 0, 1, 1]]


def test_one_id_with_a_respelt_name_is_one_student():
    intake = read("ID,Name,Choice\n1,Bob Smith,Ash Hall\n1,Robert Smith,Birch Court\n")
    assert Code.ANSWERED_AGAIN in [one.code for one in intake.problems] and intake.scenario.labels == ["Robert Smith"]
