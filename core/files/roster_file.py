"""Writing a roster as a CSV file, and reading one from any table of students and rooms, or from JSON."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import msgspec

from .. import limits
from ..editing.edits import without_students
from ..errors import InputError
from ..model.classes import grouped
from ..model.scenario import OfflineBed, Room, Scenario
from ..office.export_columns import Cell, ExportColumns
from ..office.layout import bed_letters, has_named_beds, offline_by_room, with_reason
from ..rosters.roster import Roster, rooms_by_bed
from ..rosters.wishes import CLOSED
from ..text.cells import key, tidy, without_point_zero
from ..words import listed, shortened
from .sheets import Row, Sheet, is_workbook, read_sheets
from .strict_json import parsed
from .text import in_utf8

_FORMULA = r"'*(\s*[=+\-@]|[\t\r])"
_NEGATIVE_NUMBER = r"-[0-9]+(\.[0-9]+)?"
_JSON_OBJECT = rb"[\s\0\xef\xbb\xbf\xfe\xff]*\{[\s\0]*[\"}]"  # after any byte-order mark, in UTF-8 or UTF-16
MOST_MISMATCHES_NAMED = 12
HEADER_WITHIN = 20  # rows, which leaves room for titles
# Headings, likeliest first.
_STUDENT_ID = ("student", "student id", "studentid", "id", "student number", "email", "email address")
_STUDENT = (*_STUDENT_ID, "name", "student name", "full name", "resident")
_ROOM = ("room", "room id", "assigned room", "room number", "room no", "room name", "assignment")
_BUILDING = ("building", "hall", "dorm", "house", "residence")
_BED = ("bed", "bed id", "assigned bed", "bed space", "bedspace", "bed number", "bed no")


def _escaped(cell: Cell) -> Cell:
    is_formula = isinstance(cell, str) and re.match(_FORMULA, cell) and not re.fullmatch(_NEGATIVE_NUMBER, cell)
    return f"'{cell}" if is_formula else cell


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
    """Read a roster of this scenario, or raise InputError with every problem.

    A student is known by her id, or else by a name or email that only she has.
    """
    with _naming(name):
        return _roster_from(scenario, _entries(scenario, name, data))


def read_older_roster(scenario: Scenario, name: str, data: bytes) -> tuple[Roster, list[str]]:
    """Match a roster to those who remain, and give a sentence for each kind of mismatch.

    If there is any, it is a roster of the scenario as it then was: without the newcomers, and with the rooms and
    beds that have closed since.
    """
    with _naming(name):
        entries = _entries(scenario, name, data)
        known = [entry for entry in entries if entry.student]
        housed = [entry for entry in known if entry.typed_room.strip()]
        if 2 * len(known) < len(entries) or 2 * sum(bool(entry.room) for entry in housed) < len(housed) or not known:
            return _roster_from(scenario, entries), []  # it is of another intake, and this says where
        remaining = known if scenario.has_waiting_list else housed
        listed_ids = {entry.student for entry in remaining}
        new = [one.id for one in scenario.students if one.id not in listed_ids]
        closed, offline = _closed_rooms(scenario, housed), _offline_beds_in_use(scenario, housed)
        then = _with_reopened(without_students(scenario, set(new)) if new else scenario, closed, offline)
        roster = _roster_from(
            then, [entry._replace(room=entry.room or entry.typed_room.strip()) for entry in remaining]
        )
    left = [f"“{shortened(entry.typed_student)}”" for entry in entries if not entry.student]
    mismatches = {
        "In the file, but not among the students, and so taken to have left": left,
        "Without a room in the file, and so taken to be new": [
            scenario.labels[scenario.student_index[one]] for one in new
        ],
        "Not among the rooms, and so taken to be closed": [f"“{shortened(room.id)}”" for room in closed],
        "Taken in the file, but now offline": list(map(with_reason, offline)),
    }
    return roster, [f"{what}: {listed(names, MOST_MISMATCHES_NAMED)}." for what, names in mismatches.items() if names]


class _Entry(NamedTuple):
    """This is what a file says of one student, with the ids that its words name."""

    where: str
    typed_student: str
    typed_room: str
    typed_bed: str
    student: str | None
    room: str | None


class _RosterDocument(msgspec.Struct):
    rooms: dict[str, list[str]]
    beds: dict[str, str] | None = None


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(f"{name}: {problem}" for problem in error.problems)) from None


def _entries(scenario: Scenario, name: str, data: bytes) -> list[_Entry]:
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
    if re.match(_JSON_OBJECT, data):
        return _entries_of_json(scenario, data)
    rows, columns = _located(read_sheets(name, data))
    students = _Finder({s.id: [s.name or "", s.tags.get("email", "")] for s in scenario.students})
    rooms = _Finder({room.id: [f"{room.tags.get('building', room.type or '')} {room.id}"] for room in scenario.rooms})
    is_escaped, entries = not is_workbook(data), []
    for number, cells in rows:
        typed = [cells[column] if column is not None and column < len(cells) else "" for column in columns]
        person, place, hall, bed = map(_unescaped, typed) if is_escaped else typed
        room = rooms.find(f"{hall} {without_point_zero(place)}") if hall else None
        if (student := students.find(person)) or person.strip():
            entries.append(_Entry(f"row {number}", person, place, bed, student, room or rooms.find(place)))
    return entries


def _entries_of_json(scenario: Scenario, data: bytes) -> list[_Entry]:
    """Read what `solve --json` prints. With a waiting list, whoever is in no room waits."""
    given = parsed(in_utf8(data))
    if isinstance(given, dict) and given.get("format") == "dormfair":
        raise InputError("This is a scenario file, not a table or a roster.")
    try:
        document = msgspec.convert(given, _RosterDocument)
    except msgspec.ValidationError:
        raise InputError(
            "A roster in JSON needs “rooms”, with a list of student ids for each room id. "
            "It may also have “beds”, with a bed id for each student id."
        ) from None
    beds = document.beds or {}
    places = [(student, room) for room, students in document.rooms.items() for student in students]
    placed = {student for student, _ in places}
    waiting = [one.id for one in scenario.students if one.id not in placed] if scenario.has_waiting_list else []
    places += [(student, "") for student in dict.fromkeys([*waiting, *beds]) if student not in placed]
    return [
        _Entry(
            f"student “{shortened(student)}”",
            student,
            room,
            beds.get(student, ""),
            student if student in scenario.student_index else None,
            room if room in scenario.room_index else None,
        )
        for student, room in places
    ]


def _closed_rooms(scenario: Scenario, housed: list[_Entry]) -> list[Room]:
    """Make up the rooms that only the file knows. Their beds keep their ids, if no other bed has them."""
    beds_in: dict[str, list[str]] = {}
    for entry in (entry for entry in housed if not entry.room):
        beds_in.setdefault(entry.typed_room.strip(), []).append(entry.typed_bed.strip())
    uses = Counter(chain(scenario.derived(rooms_by_bed), *beds_in.values()))
    rooms = []
    for room_id, beds in beds_in.items():
        are_ids = has_named_beds(scenario) and all(bed and uses[bed] == 1 for bed in beds)
        rooms.append(Room(room_id, len(beds), tags={CLOSED: "yes"}, bed_ids=tuple(beds) if are_ids else ()))
    return rooms


def _offline_beds_in_use(scenario: Scenario, housed: list[_Entry]) -> list[OfflineBed]:
    """List the offline beds of open rooms that the file names, or without which its residents would not fit."""
    offline_in, in_use = offline_by_room(scenario), []
    residents = grouped(range(len(housed)), (entry.room for entry in housed))
    for room in (room for room in scenario.rooms if room.id in offline_in and room.id in residents):
        finder, offline = _bed_finder(room, offline_in[room.id]), offline_in[room.id]
        named = {finder.find(housed[resident].typed_bed) for resident in residents[room.id]}
        needed = max(sum(bed.id in named for bed in offline), len(residents[room.id]) - room.capacity)
        in_use += sorted(offline, key=lambda bed: bed.id not in named)[:needed]
    return in_use


def _with_reopened(scenario: Scenario, rooms: list[Room], beds: list[OfflineBed]) -> Scenario:
    def with_extra_beds(room: Room) -> Room:
        extra = [bed.id for bed in beds if bed.room == room.id]
        return replace(room, capacity=room.capacity + len(extra), bed_ids=room.bed_ids and (*room.bed_ids, *extra))

    if not rooms and not beds:
        return scenario
    reopened = {*(bed.id for bed in beds), *(bed for room in rooms for bed in room.bed_ids)}
    offline = tuple(bed for bed in scenario.offline if bed.id not in reopened)
    return replace(scenario, rooms=(*map(with_extra_beds, scenario.rooms), *rooms), offline=offline)


def _roster_from(scenario: Scenario, entries: list[_Entry]) -> Roster:
    placed: dict[str, list[str]] = {}
    waiting: set[str] = set()
    problems = []
    for where, typed_student, typed_room, _, student, room in entries:
        if not student:
            problems.append(f"{where}: “{shortened(typed_student)}” is not the id or name of exactly one student.")
        elif room:
            placed.setdefault(room, []).append(student)
        elif typed_room:
            problems.append(f"{where}: unknown room “{shortened(typed_room)}”.")
        elif scenario.has_waiting_list:
            waiting.add(student)
        else:
            problems.append(f"{where}: “{student}” has no room.")
    if scenario.has_waiting_list and not problems:
        problems += _doubts_about_waiting(scenario, {one for ids in placed.values() for one in ids}, waiting)
    beds, bed_problems = _beds_from(scenario, entries)
    if problems or bed_problems:
        raise InputError(*problems, *bed_problems)
    return Roster.from_rooms(scenario, placed).keeping_beds(beds)


def _beds_from(scenario: Scenario, entries: list[_Entry]) -> tuple[dict[str, str], list[str]]:
    """Return each student's bed, and the problems. A bed is ignored unless its room has bed ids."""
    offline_in = offline_by_room(scenario)
    finders = {room.id: _bed_finder(room, offline_in.get(room.id, [])) for room in scenario.rooms if room.bed_ids}
    offline, room_of_bed = {bed.id: bed for bed in scenario.offline}, scenario.derived(rooms_by_bed)
    sleepers: dict[str, str] = {}
    problems = []
    for where, _, _, typed_bed, student, room in entries:
        if not student or not typed_bed.strip() or room not in finders:
            continue
        bed = finders[room].find(typed_bed) or typed_bed
        if bed in offline:
            problems.append(f"{where}: bed {with_reason(offline[bed])} is offline.")
        elif bed not in room_of_bed:
            choices = listed(finders[room].other_names)
            problems.append(f"{where}: unknown bed “{shortened(bed)}”. Room “{room}” has {choices}.")
        elif room_of_bed[bed] != room:
            problems.append(f"{where}: bed “{bed}” is in “{room_of_bed[bed]}”, not in “{room}”.")
        elif sleepers.setdefault(bed, student) != student:
            problems.append(f"{where}: bed “{bed}” is given twice: to “{sleepers[bed]}” and to “{student}”.")
    return {student: bed for bed, student in sleepers.items()}, problems


def _bed_finder(room: Room, offline: list[OfflineBed]) -> "_Finder":
    """Within its room, a bed is also known by its letter."""
    ids = [*room.bed_ids, *(bed.id for bed in offline)]
    return _Finder({bed: [letter] for bed, letter in zip(ids, bed_letters(ids), strict=True)})


def _doubts_about_waiting(scenario: Scenario, placed: set[str], waiting: set[str]) -> Iterator[str]:
    """A row that was lost must not pass for a student who waits."""
    if both := sorted(placed & waiting):
        yield f"{listed(f'“{student}”' for student in both)} has a row with a room, and a row with none."
    if missing := [f"“{one.id}”" for one in scenario.students if one.id not in placed and one.id not in waiting]:
        yield f"No row is given for {listed(missing, most=10)}. One who waits needs a row with an empty room."


def _located(sheets: list[Sheet]) -> tuple[list[Row], list[int | None]]:
    """Return the rows under the header, and the columns for the student, the room, its building and the bed."""
    for sheet in sheets:
        for k, header in enumerate(sheet.rows[:HEADER_WITHIN]):
            headings = [key(tidy(cell)) for cell in header.cells]
            student, room, *others = (
                next((headings.index(word) for word in words if word in headings), None)
                for words in (_STUDENT, _ROOM, _BUILDING, _BED)
            )
            if student is not None and room is not None:
                return [row for row in sheet.rows[k + 1 :] if row.cells != header.cells], [student, room, *others]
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
