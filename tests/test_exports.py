import csv
import io
from dataclasses import replace
from html.parser import HTMLParser

import openpyxl
import pytest

from core import InputError, Result, Roster, Scenario, solve
from core.examples.samples import sample
from core.fairness.figures import changes, figures
from core.files.roster_file import read_roster, roster_csv
from core.model.scenario import Room, Student, Tie
from core.reports import exports
from core.reports.letters import Letters

NAMES = [
    "<img src=x>",
    "**x**",
    "=1+1",
    "Ashref",
    "NA",
    "007",
    "7",
    "Zoë; 李",
    "'=x",
    "-1",
    " padded ",
    'a"b,\nc',
    "<r>x</r>",
    "@x",
]
AWKWARD = Scenario(
    rooms=tuple(Room(name, 2) for name in NAMES[:8]),
    students=tuple(Student(name, name, {NAMES[k % 8]: 1}) for k, name in enumerate(NAMES)),
    friends=(Tie(NAMES[0], NAMES[2]),),
    name="<b>Autumn</b>",
)
RESULT = solve(AWKWARD, method="paper")


def test_a_csv_has_no_formulas_opens_in_excel_and_reads_back_whole():
    data = roster_csv(RESULT.roster)
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))
    assert data.startswith(b"\xef\xbb\xbf") and not [
        cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))
    ]
    assert read_roster(AWKWARD, "r", data) == RESULT.roster


def test_a_workbook_holds_names_as_text_and_reads_back_whole():
    data = exports.workbook(exports.pages(RESULT))
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert book.sheetnames == ["By student", "By room", "Summary", "Explanations"]
    assert [cell.value for cell in book["By student"]["A"]][1:] == NAMES
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert read_roster(AWKWARD, "r", data) == RESULT.roster


def test_the_report_shows_names_as_typed():
    tags, texts, parser = set(), [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), texts.append
    parser.feed(exports.report(RESULT).decode())
    assert set(NAMES) | {AWKWARD.name} <= set(texts) and not tags & {"img", "b", "r", "script"}


def test_a_roster_from_elsewhere_may_use_names_and_buildings():
    scenario = Scenario((Room("Ash 1", 1), Room("Elm 1", 1)), (Student("007", "Ana Lee"), Student("008", "Bo")))
    data = b"Last year\nHall;Room;Student\nElm;1.0;ana lee\nAsh;1;8\n"
    assert read_roster(scenario, "r", data).rooms == {"Ash 1": ["008"], "Elm 1": ["007"]}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("s1,Garden\ns2,Garden\ns3,Garden\ns4,Basement", "over capacity"),
        ("s1,Garden\ns1,Basement", "placed twice"),
        ("s1,Garden", "No room is given for “s2”, “s3” and “s4”"),
        ("s1,Attic\nnobody,Garden", "row 2: unknown room “Attic”(.|\n)*row 3: “nobody”"),
    ],
)
def test_a_broken_roster_is_refused(rows, words):
    with pytest.raises(InputError, match=words):
        read_roster(sample("pareto-envy"), "r", f"student,room\n{rows}".encode())


UNFAIR, FAIR = (Roster(sample("pareto-envy"), rooms) for rooms in ((1, 0, 0, 1), (0, 0, 1, 1)))


def test_figures_and_changes():
    found = figures(UNFAIR)
    assert (found.envious, found.first_choice, found.top_three, found.with_friend, found.sociable) == (1, 3, 4, 0, 2)
    assert (found.welfare, found.worst_utility, found.worst_off) == (8, 1, "Ana")
    assert [(c.name, c.moved, c.gain) for c in changes(UNFAIR, FAIR)] == [
        ("Ana", True, 3),
        ("Ben", False, 1),
        ("Cleo", True, -1),
    ]
    assert Result.of(UNFAIR, "by hand").envious == ("s1",)


def test_a_letter_is_honest_about_envy():
    assert "one in Garden would give you both a better room and better company" in Letters(UNFAIR).to(0)
    assert "You asked to share with Ben, and you do. No swap could" in Letters(FAIR).to(0)
    assert "your 2nd choice. We checked every other bed, and no swap" in Letters(FAIR).to(2)


def test_a_letter_does_not_change_with_what_others_asked_for():
    scenario = FAIR.scenario
    others = tuple(s if s.id == "s3" else replace(s, values={"Basement": 9}) for s in scenario.students)
    for requests in ((Tie("s3", "s4"),), (Tie("s3", "s4"), Tie("s4", "s3")), (Tie("s3", "s4"), Tie("s1", "s3"))):
        changed = replace(FAIR, scenario=replace(scenario, students=others, requests=requests))
        assert Letters(changed).to(2) == Letters(replace(FAIR, scenario=replace(scenario, requests=requests[:1]))).to(2)
