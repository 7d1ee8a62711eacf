"""A roster as a CSV file, and any table of students and rooms as a roster."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from ..errors import InputError
from ..fairness.figures import choice_ranks
from ..model.numbers import plain
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..words import listed, shortened
from .cells import key, tidy, without_point_zero
from .sheets import Row, Sheet, is_workbook, read_sheets

Cell = str | int | float | None
COLUMNS = ("student", "name", "room", "roommates", "choice", "room value", "company value")
_FORMULA = r"'*(\s*[=+\-@]|[\t\r])"
MOST_ROOMMATES_LISTED = 60  # or a hall of thousands would make a file of their square
HEADER_WITHIN = 20  # rows, which leaves room for titles
# Headings, likeliest first.
_STUDENT_ID = ("student", "student id", "studentid", "id", "student number", "email", "email address")
_STUDENT = (*_STUDENT_ID, "name", "student name", "full name", "resident")
_ROOM = ("room", "room id", "assigned room", "room number", "room no", "room name", "assignment")
_BUILDING = ("building", "hall", "dorm", "house", "residence")


def roster_rows(roster: Roster) -> list[list[Cell]]:
    """Those who wait come last, in the order of the queue, with no room."""
    whole = roster.scenario.whole
    waiting = (whole.students[whole.student_index[student]] for student in roster.waiting)
    named: list[list[Cell]] = [[student.id, student.name or student.id] for student in waiting]
    return _housed_rows(roster) + [row + [None] * (len(COLUMNS) - len(row)) for row in named]


def _housed_rows(roster: Roster) -> list[list[Cell]]:
    scenario, ranks, real = roster.scenario, choice_ranks(roster), roster.scenario.instance.real
    return [
        [
            student.id,
            student.name or student.id,
            scenario.rooms[roster.room_of[i]].id,
            _roommates(roster, i),
            ranks[i],
            plain(real(roster.room_values[i])),
            plain(real(roster.company_values[i])),
        ]
        for i, student in enumerate(scenario.students)
    ]


def _roommates(roster: Roster, student: int) -> str:
    members = roster.members[roster.room_of[student]]
    names = [roster.scenario.names[mate] for mate in members[:MOST_ROOMMATES_LISTED] if mate != student]
    if len(members) > MOST_ROOMMATES_LISTED:
        names.append("and others")
    return "; ".join(names)


def _escaped(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and re.match(_FORMULA, cell) else cell


def _unescaped(cell: str) -> str:
    return cell[1:] if re.match(f"'{_FORMULA}", cell) else cell


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With the byte-order mark that Excel needs for accents, and an apostrophe before would-be formulas."""
    safe = [[_escaped(cell) for cell in row] for row in rows]
    spaced = any(isinstance(cell, str) and cell.startswith(" ") for row in safe for cell in row)
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC if spaced else csv.QUOTE_MINIMAL).writerows(safe)
    return text.getvalue().encode("utf-8-sig")


def roster_csv(roster: Roster) -> bytes:
    return csv_bytes([COLUMNS, *roster_rows(roster)])


def read_roster(scenario: Scenario, name: str, data: bytes) -> Roster:
    """Students by id, or else by a name or email that only one has. Raises InputError with every problem."""
    try:
        return _read(scenario, read_sheets(name, data), escaped=not is_workbook(data))
    except InputError as error:
        raise InputError(*(f"{name}: {problem}" for problem in error.problems)) from None


def _read(scenario: Scenario, sheets: list[Sheet], escaped: bool) -> Roster:
    rows, who, where, building = _located(sheets)
    students = _Finder({s.id: [s.name or "", s.tags.get("email", "")] for s in scenario.students})
    rooms = _Finder({room.id: [f"{room.tags.get('building', room.type or '')} {room.id}"] for room in scenario.rooms})
    placed: dict[str, list[str]] = {}
    waiting: set[str] = set()
    problems = []
    for number, cells in rows:
        typed = [cells[c] if c is not None and c < len(cells) else "" for c in (who, where, building)]
        person, place, hall = map(_unescaped, typed) if escaped else typed
        student = students.find(person)
        room = rooms.find(f"{hall} {without_point_zero(place)}") if hall else None
        room = room or rooms.find(place)
        if student and room:
            placed.setdefault(room, []).append(student)
        elif person.strip() and not student:
            problems.append(f"row {number}: “{shortened(person)}” is not the id or name of exactly one student.")
        elif student and place:
            problems.append(f"row {number}: unknown room “{shortened(place)}”.")
        elif student and scenario.has_waiting_list:
            waiting.add(student)
        elif student:
            problems.append(f"row {number}: “{student}” has no room.")
    if scenario.has_waiting_list and not problems:
        problems += _doubts_about_waiting(scenario, {one for ids in placed.values() for one in ids}, waiting)
    if problems:
        raise InputError(*problems)
    return Roster.from_rooms(scenario, placed)


def _doubts_about_waiting(scenario: Scenario, placed: set[str], waiting: set[str]) -> Iterator[str]:
    """A row that was lost must not pass for a student who waits."""
    if both := sorted(placed & waiting):
        yield f"{listed(f'“{student}”' for student in both)} has a row with a room, and a row with none."
    if missing := [f"“{one.id}”" for one in scenario.students if one.id not in placed and one.id not in waiting]:
        yield f"No row is given for {listed(missing, most=10)}. One who waits needs a row with an empty room."


def _located(sheets: list[Sheet]) -> tuple[list[Row], int, int, int | None]:
    """The rows under the header, and the columns for the student, the room and perhaps its building."""
    for sheet in sheets:
        for k, header in enumerate(sheet.rows[:HEADER_WITHIN]):
            headings = [key(tidy(cell)) for cell in header.cells]
            who, where, building = (
                next((headings.index(word) for word in words if word in headings), None)
                for words in (_STUDENT, _ROOM, _BUILDING)
            )
            if who is not None and where is not None:
                return [row for row in sheet.rows[k + 1 :] if row.cells != header.cells], who, where, building
    raise InputError("A roster needs the columns “student” and “room”.")


class _Finder:
    """From typed text to the one id that it names."""

    def __init__(self, other_names: Mapping[str, list[str]]) -> None:
        self.other_names = other_names

    def find(self, text: str) -> str | None:
        if text in self.other_names:
            return text
        for index in self._indexes:
            if found := index.get(key(tidy(text))):
                return next(iter(found)) if len(found) == 1 else None
        return None

    @cached_property
    def _indexes(self) -> list[dict[str, set[str]]]:
        """By id; by other names; and by an id whose leading zeros a spreadsheet dropped."""
        return [
            _index((own, own) for own in self.other_names),
            _index((name, own) for own, names in self.other_names.items() for name in names),
            _index((own.lstrip("0"), own) for own in self.other_names),
        ]


def _index(names_and_ids: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    index: dict[str, set[str]] = {}
    for name, own in names_and_ids:
        if name:
            index.setdefault(key(tidy(name)), set()).add(own)
    return index
