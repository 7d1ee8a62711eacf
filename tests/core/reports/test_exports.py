import csv
import io
from dataclasses import replace
from datetime import date
from html.parser import HTMLParser

import openpyxl
import pytest

from core import InputError, Result, Roster, Scenario, solve
from core.editing.edits import with_rooms
from core.examples.samples import sample
from core.fairness.figures import changes, figures
from core.files.roster_file import read_roster, roster_csv
from core.files.scenario_file import from_document
from core.model.scenario import Answers, Room, Student, Tie
from core.office.layout import has_named_beds, named_beds
from core.office.news import news
from core.office.record import why_moved
from core.reports import exports, tables
from core.reports.letters import Letters
from core.reports.printed import report
from core.solvers.repair import repair
from core.words import called
from tests.lettered import ASH, PUBLISHED, ROOMS, with_bed_offline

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
        cell for row in rows for cell in row if cell.startswith(tuple("=+-@")) and cell != "-1"
    ]
    assert read_roster(AWKWARD, "r", data) == RESULT.roster


def test_a_workbook_holds_names_as_text_and_reads_back_whole():
    data = exports.workbook(exports.pages(RESULT))
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert book.sheetnames == ["By student", "By room", "Letters", "Summary"]
    assert [cell.value for cell in book["By student"]["A"]][1:] == NAMES
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert read_roster(AWKWARD, "r", data) == RESULT.roster


def printed(page):
    tags, texts, parser = set(), [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), texts.append
    parser.feed(page.decode())
    assert not tags & {"img", "r", "script"} and "<b>Autumn" not in page.decode()
    return texts


def test_door_lists_show_names_as_typed():
    assert set(map(called, NAMES)) <= set(printed(exports.door_lists(RESULT.roster)))


def test_the_summary_is_dated_and_names_no_student():
    texts = printed(exports.report(RESULT, today=date(2027, 9, 1)))
    assert {AWKWARD.name, "As of 1 September 2027"} <= set(texts)
    assert not [name for name in NAMES if len(name) > 3 and name in "".join(texts)]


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


def test_a_room_worth_nothing_is_no_first_choice_even_if_rules_shut_her_out_of_the_rest():
    rooms = [{"id": "Garden", "capacity": 1}, {"id": "Cellar", "capacity": 1}]
    students = [{"id": "a", "values": {"Garden": 2}, "refuses": ["Garden"]}, {"id": "b", "values": {"Garden": 1}}]
    scenario = from_document({"format": "dormfair", "version": 2, "rooms": rooms, "students": students})
    found = figures(Roster(scenario, (1, 0)))
    assert (found.first_choice, found.top_three, found.with_neither) == (1, 1, 1)


def test_one_who_values_no_room_is_left_out_of_the_figures_on_choices():
    rooms = [{"id": "Garden", "capacity": 1}, {"id": "Cellar", "capacity": 3}]
    students = [{"id": name, "values": {"Garden": 2}} for name in "ab"] + [{"id": "c"}, {"id": "d"}]
    scenario = from_document({"format": "dormfair", "version": 1, "rooms": rooms, "students": students})
    rows = figures(Roster(scenario, (0, 1, 1, 1))).rows()
    assert rows["In the room they value most, of those open to them"] == "50% (1 of 2)"
    assert rows["With neither a ranked room nor a friend"] == "1"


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


def test_with_no_form_a_letter_calls_no_value_a_choice():
    assert "no room ranks above it" in Letters(FAIR).to("s1") and "choice" not in Letters(FAIR).to("s3")


def records(page):
    return {row[0]: dict(zip(page.header, row, strict=True)) for row in page.rows}


def test_every_table_has_beds_and_names_apart():
    result = repair(with_bed_offline(ASH, "ASH-102-C"), PUBLISHED)
    sheets = {page.title: records(page) for page in (*exports.pages(result, PUBLISHED), exports.own_columns(PUBLISHED))}
    cleo = {"bed": "ASH-102-A", "given name": "Cleo", "family name": "Webb"}
    assert sheets["By student"]["cleo"].items() > cleo.items() < sheets["By bed"]["ASH-102-A"].items()
    assert sheets["By student"]["esme"]["family name"] is None and sheets["Letters"]["ben"]["family name"] == "Xu"
    assert (sheets["Roster"]["ben"]["Bed"], sheets["Roster"]["ben"]["Given name"]) == ("ASH-101-A", "Ben")
    assert sheets["By room"]["Ash 104"]["offline beds"] == "ASH-104-A (Mould)"
    assert sheets["By student"]["dev"]["offline beds"] == "ASH-102-C (Leak)"
    assert [sheets["By bed"]["ASH-104-A"][name] for name in ("status", "why offline")] == ["offline", "Mould"]
    assert [sheets["Changes"]["cleo"][name] for name in ("change", "bed before", "bed now", "why")] == [
        "changed bed",
        "ASH-102-C",
        "ASH-102-A",
        "Bed ASH-102-C (Leak) is offline.",
    ]


def test_doors_list_by_bed_or_else_by_family_name():
    text = "".join(printed(exports.door_lists(PUBLISHED)))
    assert "ASH-101-A Ben XuASH-101-B Ana Young" in text and "ASH-102-A (empty)" in text
    assert "ASH-104-A (offline)" in text and "Mould" not in text
    plain = replace(ASH, rooms=tuple(replace(room, bed_ids=()) for room in ASH.rooms))
    assert "102Dev ValeCleo Webb(1 empty bed)" in "".join(printed(exports.door_lists(Roster.from_rooms(plain, ROOMS))))


@pytest.mark.parametrize("waiting", [[], ["dev"]])
def test_the_beds_of_a_room_closed_by_hand_are_offline_everywhere(waiting):
    imported = replace(ASH, offline=(), draw="May")
    closed = with_rooms(replace(imported, answers=Answers(imported)), ASH.rooms[:2])
    housed = [student for student in ("cleo", "dev", "esme") if student not in waiting]
    roster = Roster.from_rooms(closed, {"Ash 101": ["ana", "ben"], "Ash 102": housed})
    result = Result(roster, "found", "pef", "by hand")

    assert [bed.status for bed in named_beds(roster)["Ash 103"]] == ["offline", "offline"]
    assert ("ASH-103-B", "Ash 103", "offline") in [row[:3] for row in tables.by_bed(roster).rows]
    assert why_moved(result, "esme", news(PUBLISHED, roster)["esme"]) == "Bed ASH-103-B (Closed by hand) is offline."
    assert "Offline besides" in report(result).decode()
    assert "Ash 103, which has closed" in Letters(roster, PUBLISHED).to("esme")
    assert has_named_beds(with_rooms(closed, [Room("Annexe", 5)]))
