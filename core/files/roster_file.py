"""A roster as a CSV file, and any table of students and rooms as a roster."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from ..errors import InputError
from ..fairness.figures import choice_ranks
from ..model.numbers import plain
from ..model.roster import Roster
from ..model.scenario import Scenario
from .cells import key, tidy, without_point_zero
from .sheets import Row, Sheet, is_workbook, read_sheets

Cell = str | int | float | None
COLUMNS = ("student", "name", "room", "roommates", "choice", "room value", "company value")
_FORMULA = r"'*(\s*[=+\-@]|[\t\r])"
# Likeliest first.
_STUDENT: tuple[str, ...] = (
    "student",
    "student id",
    "studentid",
    "id",
    "student number",
    "email",
    "email address",
    "name",
)
_STUDENT += ("student name", "full name", "resident")
_ROOM = ("room", "room id", "assigned room", "room number", "room no", "room name", "assignment")
_BUILDING = ("building", "hall", "dorm", "house", "residence")


def roster_rows(roster: Roster) -> list[list[Cell]]:
    scenario, ranks, real = roster.scenario, choice_ranks(roster), roster.scenario.instance.real
    return [
        [
            student.id,
            student.name or student.id,
            scenario.rooms[roster.room_of[i]].id,
            "; ".join(scenario.labels[mate] for mate in roster.members[roster.room_of[i]][:60] if mate != i)
            + "; and others" * (len(roster.members[roster.room_of[i]]) > 60),
            ranks[i],
            plain(real(roster.room_values[i])),
            plain(real(roster.company_values[i])),
        ]
        for i, student in enumerate(scenario.students)
    ]


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With the byte-order mark that Excel needs for accents, and an apostrophe before would-be formulas."""
    safe = [[f"'{c}" if isinstance(c, str) and re.match(_FORMULA, c) else c for c in row] for row in rows]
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
    problems = []
    for number, cells in rows:
        typed = [cells[c] if c is not None and c < len(cells) else "" for c in (who, where, building)]
        person, place, hall = (c[1:] if escaped and re.match(f"'{_FORMULA}", c) else c for c in typed)
        student, room = students.find(person), rooms.find(f"{hall} {without_point_zero(place)}") if hall else None
        room = room or rooms.find(place)
        if student and room:
            placed.setdefault(room, []).append(student)
        elif person.strip() and not student:
            problems.append(f"row {number}: “{person[:60]}” is not the id or name of exactly one student.")
        elif student:
            problems.append(
                f"row {number}: " + (f"unknown room “{place[:60]}”." if place else f"“{student}” has no room.")
            )
    if problems:
        raise InputError(*problems)
    return Roster.from_rooms(scenario, placed)


def _located(sheets: list[Sheet]) -> tuple[list[Row], int, int, int | None]:
    """The rows under the header, and the columns for the student, the room and perhaps its building."""
    for sheet in sheets:
        for k, header in enumerate(sheet.rows[:20]):
            headings = [key(tidy(cell)) for cell in header.cells]
            who, where, building = (
                next((headings.index(word) for word in words if word in headings), None)
                for words in (_STUDENT, _ROOM, _BUILDING)
            )
            if who is not None and where is not None:
                return [row for row in sheet.rows[k + 1 :] if row.cells != header.cells], who, where, building
    raise InputError("A roster needs the columns “student” and “room”.")


class _Finder:
    def __init__(self, other_names: Mapping[str, list[str]]) -> None:
        self.other_names = other_names
        self.by_key: list[dict[str, set[str]]] = []

    def find(self, text: str) -> str | None:
        if text in self.other_names:
            return text
        if not self.by_key:  # by id; by other names; and by an id whose leading zeros a spreadsheet dropped
            self.by_key = [{}, {}, {}]
            for own, others in self.other_names.items():
                for index, names in zip(self.by_key, ([own], others, [own.lstrip("0")]), strict=True):
                    for name in filter(None, names):
                        index.setdefault(key(tidy(name)), set()).add(own)
        found = next(filter(None, (index.get(key(tidy(text))) for index in self.by_key)), set())
        return next(iter(found)) if len(found) == 1 else None
