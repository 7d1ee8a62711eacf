"""A roster as a CSV file, and any table of students and rooms as a roster."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..editing.edits import without_students
from ..errors import InputError
from ..model.scenario import Room, Scenario
from ..office.export_columns import Cell, ExportColumns
from ..rosters.roster import Roster
from ..rosters.wishes import CLOSED
from ..text.cells import key, tidy, without_point_zero
from ..words import listed, shortened
from .sheets import Row, Sheet, is_workbook, read_sheets

_FORMULA = r"'*(\s*[=+\-@]|[\t\r])"
HEADER_WITHIN = 20  # rows, which leaves room for titles
# Headings, likeliest first.
_STUDENT_ID = ("student", "student id", "studentid", "id", "student number", "email", "email address")
_STUDENT = (*_STUDENT_ID, "name", "student name", "full name", "resident")
_ROOM = ("room", "room id", "assigned room", "room number", "room no", "room name", "assignment")
_BUILDING = ("building", "hall", "dorm", "house", "residence")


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
    fields = ExportColumns(roster)
    return csv_bytes([fields.usual, *fields.rows(fields.usual)])


def read_roster(scenario: Scenario, name: str, data: bytes) -> Roster:
    """Students by id, or else by a name or email that only one has. Raises InputError with every problem."""
    with _naming(name):
        return _strictly(scenario, _lines(scenario, name, data))


def read_older_roster(scenario: Scenario, name: str, data: bytes) -> tuple[Roster, list[str]]:
    """Matched to those who remain, with a sentence for each kind of mismatch.

    If there is any, it is a roster of the scenario as it then was: without the newcomers, and with the closed rooms.
    """
    with _naming(name):
        lines = _lines(scenario, name, data)
        known = [line for line in lines if line.student]
        housed = [line for line in known if line.place.strip()]
        if 2 * len(known) < len(lines) or 2 * sum(bool(line.room) for line in housed) < len(housed) or not known:
            return _strictly(scenario, lines), []  # it is of another intake, and this says where
        closed = Counter(line.place for line in housed if not line.room)
        listed_ids = {line.student for line in (known if scenario.has_waiting_list else housed)}
        new = [one.id for one in scenario.students if one.id not in listed_ids]
        then = without_students(scenario, set(new)) if new else scenario
        if closed:
            then = replace(
                then, rooms=(*then.rooms, *(Room(room, beds, tags={CLOSED: "yes"}) for room, beds in closed.items()))
            )
        kept = [line._replace(room=line.room or (line.place if line.place in closed else None)) for line in known]
        roster = _strictly(then, [line for line in kept if line.student in listed_ids])
    mismatches = {
        "In the file, but not among the students, and so taken to have left": [
            f"“{shortened(line.person)}”" for line in lines if not line.student
        ],
        "Without a room in the file, and so taken to be new": [
            scenario.labels[scenario.student_index[one]] for one in new
        ],
        "Not among the rooms, and so taken to be closed": [f"“{shortened(room)}”" for room in closed],
    }
    return roster, [f"{what}: {listed(names, most=12)}." for what, names in mismatches.items() if names]


class _Line(NamedTuple):
    number: int
    person: str  # as typed
    place: str
    student: str | None  # the id that it names
    room: str | None


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(f"{name}: {problem}" for problem in error.problems)) from None


def _lines(scenario: Scenario, name: str, data: bytes) -> list[_Line]:
    rows, who, where, building = _located(read_sheets(name, data))
    students = _Finder({s.id: [s.name or "", s.tags.get("email", "")] for s in scenario.students})
    rooms = _Finder({room.id: [f"{room.tags.get('building', room.type or '')} {room.id}"] for room in scenario.rooms})
    is_escaped, lines = not is_workbook(data), []
    for number, cells in rows:
        typed = [cells[c] if c is not None and c < len(cells) else "" for c in (who, where, building)]
        person, place, hall = map(_unescaped, typed) if is_escaped else typed
        room = rooms.find(f"{hall} {without_point_zero(place)}") if hall else None
        if (student := students.find(person)) or person.strip():
            lines.append(_Line(number, person, place, student, room or rooms.find(place)))
    return lines


def _strictly(scenario: Scenario, lines: Iterable[_Line]) -> Roster:
    placed: dict[str, list[str]] = {}
    waiting: set[str] = set()
    problems = []
    for number, person, place, student, room in lines:
        if not student:
            problems.append(f"row {number}: “{shortened(person)}” is not the id or name of exactly one student.")
        elif room:
            placed.setdefault(room, []).append(student)
        elif place:
            problems.append(f"row {number}: unknown room “{shortened(place)}”.")
        elif scenario.has_waiting_list:
            waiting.add(student)
        else:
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
