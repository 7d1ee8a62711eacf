"""Every sentence of every letter is held against the files and the roster."""

import io
import re
from dataclasses import replace
from hashlib import sha256

import openpyxl
import pytest

from core import InputError, Result, Roster
from core.editing.edits import resized, with_rooms, without_students
from core.fairness.figures import figures
from core.model.forms import Office
from core.model.scenario import Tie
from core.reports import exports
from core.reports.letters import Letters, check_template
from core.words import share
from tests.core.intake.intakes import NAMES, answers, any_roster, imported, random_intake
from tests.lettered import ASH, PUBLISHED, ROOMS, with_bed_offline

COURTESIES = [
    "We cannot meet every request, and we cannot discuss another student’s application.",
    "A bed that comes free is offered to the first on the list whom our housing rules allow to take it.",
    "If anything here looks wrong, please reply to this message.",
]
NTH = r"(\d+)(?:st|nd|rd|th)"


def items(text):
    return sorted(re.split(", | and | or ", text))


class Facts:
    """Of one student in one roster, worked out from the rows of the files."""

    def __init__(self, student, students, rooms, roster):
        name = {one["id"]: one["name"] for one in students}
        self.room_id = next((room for room, ids in roster.rooms.items() if student["id"] in ids), None)
        self.room = next((room for room in rooms if self.room_id == f"{room['Room']}"), None)
        self.mates = sorted(name[one] for one in roster.rooms.get(self.room_id, ()) if one != student["id"])
        housed = {one for ids in roster.rooms.values() for one in ids}
        queue = sorted(name.keys() - housed, key=lambda one: sha256(f"draw:{one}".encode()).hexdigest())
        self.turn, self.waiting = queue.index(student["id"]) + 1 if not self.room else None, len(queue)


def claims(student, now, was, closed):
    """A pattern for each kind of sentence; whether the letter must have it; and what it must then say."""
    room, asks = now.room or {}, sorted(student["asks"])
    chosen = {"hall": [student["first"], student["second"]], "room type": [student["type"]]}
    got = {"hall": room.get("Hall"), "room type": room.get("Room type")}
    met, unmet = [one for one in asks if one in now.mates], [one for one in asks if one not in now.mates]
    has_new_mates = room and was.room_id == now.room_id and was.mates != now.mates
    gone, new = sorted({*was.mates} - {*now.mates}), sorted({*now.mates} - {*was.mates})
    yield (
        r"Your room is (\d+) \((\w+), Floor (\d), (\d) beds?\)\.",
        room,
        [[f"{room.get(key)}"] for key in ("Room", "Hall", "Floor", "Beds")],
    )
    yield r"You will share it with (.+)\.", now.mates, [now.mates]
    yield r"Nobody else is placed in it at present\.", room and room["Beds"] > 1 and not now.mates, []
    yield r"We are sorry that we have no bed for you at present\.", not room, []
    yield rf"You are {NTH} of (\d+) on the waiting list\.", not room, [[f"{now.turn}"], [f"{now.waiting}"]]
    for subject, order in chosen.items():
        named, is_got = sorted(filter(None, order)), room and got[subject] in order
        is_sole_first = is_got and order[0] == got[subject] and len(named) == 1
        rank = f"{order.index(got[subject]) + 1}" if is_got else ""
        yield rf"You have the {subject} that you asked for \((.+)\)\.", is_sole_first, [named]
        yield rf"(\w+) was your {NTH} choice of {subject}\.", is_got and not is_sole_first, [[got[subject]], [rank]]
        yield (
            rf"We are sorry that you do not have (?:a|the) {subject} that you asked for \((.+)\)\.",
            room and named and not is_got,
            [named],
        )
    yield r"You asked to share with (.+), and you do\.", met, [met]
    yield r"We are sorry that we have not placed you with (.+), as you asked\.", room and unmet, [unmet]
    yield r"Your room has changed\.", room and was.room and was.room != room, []
    closing = ", which has closed" * (was.room_id == closed)
    yield rf"It was (\d+){closing}\.", room and was.room and was.room != room, [[was.room_id]]
    yield r"We are glad to say that we now have a bed for you\.", room and not was.room, []
    yield rf"We have had to withdraw your place in (\d+){closing}\.", was.room and not room, [[was.room_id]]
    yield r"Your place on the waiting list has changed\.", now.turn and was.turn not in (None, now.turn), []
    yield rf"You were {NTH}\.", now.turn and was.turn not in (None, now.turn), [[f"{was.turn}"]]
    yield r"Your room is the same, but your roommates have changed\.", has_new_mates, []
    yield r"You no longer share with (.+)\.", has_new_mates and gone, [gone]
    yield r"You are joined by (.+)\.", has_new_mates and new, [new]


@pytest.mark.parametrize("seed", range(40))
def test_a_letter_says_all_that_is_true_and_nothing_else(seed):
    rng, students, rooms = random_intake(seed)
    scenario = imported(students, rooms, waitlist="draw")
    closed = rng.choice([None, *scenario.room_index])
    before = any_roster(rng, scenario)
    roster = any_roster(rng, with_rooms(scenario, (room for room in scenario.rooms if room.id != closed)))
    letters = Letters(roster, before)
    for student in students:
        greeting, *body, _ = letters.to(student["id"]).split("\n\n")
        assert greeting == f"Dear {student['name']},"
        sentences = [one for text in body for one in re.split(r"(?<=\.) ", text) if one not in COURTESIES]
        now, was = (Facts(student, students, rooms, one) for one in (roster, before))
        for pattern, is_due, contents in claims(student, now, was, closed):
            said = [found for one in sentences if (found := re.fullmatch(pattern, one))]
            assert [list(map(items, one.groups())) for one in said] == [contents] * bool(is_due), pattern
            sentences = [one for one in sentences if not re.fullmatch(pattern, one)]
        assert sentences == []


@pytest.mark.parametrize("seed", range(25))
def test_a_letter_is_the_same_whatever_the_others_answered(seed):
    rng, students, rooms = random_intake(seed)
    roster = any_roster(rng, imported(students, rooms, waitlist="draw", rules=frozenset({"all"})))
    own = rng.choice(students)
    others = [own if one is own else answers(rng, one["name"]) for one in students]
    again = Roster.from_rooms(imported(others, rooms, waitlist="draw", rules=frozenset({"all"})), roster.rooms)
    assert Letters(again).to(own["id"]) == Letters(roster).to(own["id"])


@pytest.fixture
def intake():
    _, students, rooms = random_intake(0)
    students[0] |= {"first": "Cedar", "second": "Alder", "type": "Single", "asks": [NAMES[1], "Zed Nobody"]}
    return imported(students, rooms, waitlist="draw")


def test_a_quad_in_the_first_hall_is_not_called_a_second_choice(intake):
    roster = Roster.from_rooms(intake, {"12": ["00101"]})
    letter, rows = Letters(roster).to("00101"), figures(roster).office_rows()
    assert "Cedar was your 1st choice of hall. We are sorry that you do not have the room type" in letter
    assert (rows["Got their 1st choice of hall"], rows["Got their 1st choice of room type"]) == (
        "100% (1 of 1)",
        "0% (0 of 1)",
    )


def test_a_single_that_was_given_more_beds_is_no_single(intake):
    assert "not have the room type" in Letters(Roster.from_rooms(resized(intake, ["10"], 2), {"10": ["00101"]})).to(
        "00101"
    )


def test_a_request_for_one_who_left_or_for_nobody_is_answered(intake):
    stays, leaves = (
        Letters(Roster.from_rooms(scenario, {"10": ["00101"]})).to("00101")
        for scenario in (intake, without_students(intake, {"00102"}))
    )
    assert stays == leaves and f"not placed you with {NAMES[1]}" in stays and "by “Zed Nobody”" in stays


def test_users_text_stays_text_in_a_template_and_in_exports(intake):
    name, template = "{email} <b>=1+1</b>", "=SUM(A1) {name} {0.__class__}"
    office = Office(template, (("name", "=Who"), ("answer: gender", "<i>")))
    scenario = replace(intake, office=office, students=(replace(intake.students[0], name=name), *intake.students[1:]))
    roster = Roster.from_rooms(scenario, {"10": ["00101"]})
    assert Letters(roster).to("00101") == f"=SUM(A1) {name} {{0.__class__}}"
    with pytest.raises(InputError, match=r"no field \{0.__class__\}"):
        check_template(template)
    pages = [*exports.pages(Result.of(roster, "by hand"), Roster.from_rooms(scenario, {})), exports.own_columns(roster)]
    book = openpyxl.load_workbook(io.BytesIO(exports.workbook(pages)))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [cell.value for row in book["Roster"]["A1:B2"] for cell in row] == [
        "=Who",
        "<i>",
        name,
        scenario.students[0].tags["gender"],
    ]


@pytest.mark.parametrize(("part", "percent"), [(598, "99%"), (600, "100%"), (1, "1%"), (0, "0%"), (300, "50%")])
def test_only_all_is_a_hundred_per_cent(part, percent):
    assert share(part, 600) == f"{percent} ({part} of 600)"


def test_a_friendship_is_not_called_a_request():
    scenario = replace(ASH, friends=(Tie("ana", "ben"), Tie("ana", "cleo")))
    with_friends = Letters(PUBLISHED.carried_to(scenario))
    assert all(with_friends.to(student.id) == Letters(PUBLISHED).to(student.id) for student in ASH.students)


def test_a_letter_names_the_bed_and_says_if_it_has_changed():
    letters = Letters(PUBLISHED.carried_to(with_bed_offline(ASH, "ASH-102-C")), PUBLISHED)
    assert letters.news.keys() == {"cleo"} and "Leak" not in letters.to("cleo")
    assert "your bed has changed. It was ASH-102-C, which is out of use." in letters.to("cleo")
    assert "Your room is Ash 102 (2 beds). Your bed is ASH-102-A." in letters.to("cleo")
    plain = Roster.from_rooms(replace(ASH, rooms=tuple(replace(room, bed_ids=()) for room in ASH.rooms)), ROOMS)
    assert "we can now tell you which bed is yours" in Letters(PUBLISHED, plain).to("ana")


@pytest.mark.parametrize(
    ("template", "known", "unknown"),
    [
        ("{given}: {bed}", "Ana: ASH-101-B", "Esme de la Tour: ASH-103-B"),
        ("{family}", "Young", "Esme de la Tour"),
        ("{given} {family},", "Ana Young,", "Esme de la Tour,"),
        ("{family}, {given}", "Young, Ana", "Esme de la Tour"),
    ],
)
def test_a_name_is_never_split_by_guessing(template, known, unknown):
    check_template(template)
    letters = Letters(PUBLISHED.carried_to(replace(ASH, office=Office(template))))
    assert (letters.to("ana"), letters.to("esme")) == (known, unknown)
