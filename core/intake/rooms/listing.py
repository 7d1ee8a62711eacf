"""The table of rooms: one row to a room, to a bed, or to a batch of like rooms."""

import re
from collections import Counter
from dataclasses import dataclass, field

from .. import limits
from ..files.cells import NO, YES, key, number, without_point_zero
from ..words import QUOTED, counted, listed
from . import vocabulary as v
from .codes import Code
from .report import Intake
from .shares import MOST, NEARLY_ALL
from .table import Column, Table

MEANINGS = {
    "room": "Room number or name",
    "building": "Building",
    "floor": "Floor",
    "suite": "Suite or flat",
    "capacity": "Number of beds",
    "type": "Room type",
    "bed": "Bed (one row for each)",
    "count": "Number of such rooms",
    "available": "Available or not",
    "tag": "Tag",
    "ignore": "Ignore",
}
_WHERE = ("building", "suite", "floor")
SMALL_COUNT = 100  # counts of beds or of like rooms stay below this, and most room numbers do not
ROOMS_REPEATED_PER_BED = 0.2  # if a greater share of rooms have several rows, those are beds and not slips


@dataclass
class Listing:
    """A room as the table lists it."""

    number: str
    capacity: int
    tags: dict[str, str] = field(default_factory=dict)  # with building, floor, suite and room type
    id: str = ""


def guess_meanings(table: Table) -> None:
    for column in table.columns:
        column.meaning = _by_heading(column)
    for meaning in ("room", "building", "floor", "suite", "capacity", "type", "bed", "count"):
        rivals = table.having(meaning)
        if meaning == "room":  # a room number says more than a database key
            rivals.sort(key=lambda column: (not v.has(column.words, v.ROOM), v.has(column.words, v.ID)))
        elif meaning == "building":
            rivals.sort(key=lambda column: v.has(column.words, v.ID, v.NUMBER))
        elif meaning == "capacity":
            rivals.sort(key=lambda column: (not v.has(column.words, "capacity|beds|max\\w*"), len(column.words)))
        for column in rivals[1:]:
            column.meaning = "tag"
    spare = table.having("tag")
    unexplained = spare if len(spare) + len(table.having("building")) == len(table.columns) else []
    if not table.having("capacity", "bed") and not any(
        column.share(v.size_in) > NEARLY_ALL for column in table.having("type")
    ):
        sized = [column for column in spare if column.share(v.size_in) > NEARLY_ALL]
        small = [column for column in unexplained[1:] if column.share(_is_small_count) > NEARLY_ALL]
        if candidates := sized or small:
            candidates[-1].meaning = "capacity"
    if not table.having("room", "count"):
        named = table.having("suite") or table.having("tag") or table.having("building")
        if named:
            max(reversed(named), key=lambda column: len(set(column.cells))).meaning = "room"
    if unexplained and not table.having("building") and table.having("tag") and table.having("room"):
        first_tag, room = table.having("tag")[0], table.having("room")[0]
        if not first_tag.is_numeric() and first_tag.index < room.index:
            first_tag.meaning = "building"


def _is_small_count(cell: str) -> bool:
    amount = number(cell)
    return amount is not None and 0 < amount < SMALL_COUNT


def _by_heading(column: Column) -> str:
    words = v.plain(column.heading) or column.words
    if v.has(words, v.GENDER, v.ACCESS, "profile|rate|price|cost|rent|area|sq\\w*|m2|notes?|comments?"):
        return "tag"
    if v.has(words, v.HOW_MANY) and column.share(_is_small_count) > NEARLY_ALL:
        return "count"
    if v.has(words, v.CAPACITY) and column.share(lambda cell: _beds(cell) is not None) > MOST:
        return "tag" if v.has(words, v.SUITE, v.BUILDING, v.FLOOR, "bed size|current|min\\w*|occupied") else "capacity"
    if v.has(words, v.OPEN, v.CLOSED, "status"):
        return "available"
    if v.has(words, v.TYPE):
        return "tag" if v.has(words, v.BED, v.BUILDING, v.FLOOR, "bath\\w*") else "type"
    for meaning, pattern in (("bed", v.BED), ("floor", v.FLOOR), ("room", v.ROOM), ("suite", v.SUITE)):
        if v.has(words, pattern) and column.share(lambda cell: key(cell) in ("yes", "true", "false")) < MOST:
            return meaning
    if v.has(words, v.BUILDING):
        return "building"
    return "room" if v.has(words, v.ID) or v.is_only(words, f"{v.NAME}|{v.NUMBER}") else "tag"


def _beds(cell: str) -> int | None:
    amount = number(cell)
    if amount is None:
        return v.size_in(cell)
    return int(amount) if 0 <= amount <= limits.BEDS and amount % 1 == 0 else None


def read_rooms(tables: list[Table], intake: Intake) -> list[Listing]:
    rooms = [room for table in tables for room in _read(table, intake)]
    for tag in {tag for room in rooms for tag in room.tags}:
        spelling = usual_spellings([room.tags[tag] for room in rooms if tag in room.tags])
        for room in rooms:
            if tag in room.tags:
                room.tags[tag] = spelling[room.tags[tag]]
    # The shortest id that tells all rooms apart: the number alone, then with its building, suite and floor.
    for depth in range(len(_WHERE) + 1):
        for room in rooms:
            parts = [room.tags.get(tag, "") for tag in _WHERE[:depth]]
            missing = [part for part in parts if part and not room.number.startswith(f"{part} ")]
            room.id = " ".join([*missing, room.number])
        if not (repeated := [name for name, uses in Counter(room.id for room in rooms).items() if uses > 1]):
            return rooms
    intake.error(
        Code.ROOM_IN_SEVERAL_TABLES,
        listed(table.name for table in tables),
        f"Listed in more than one table: {listed(repeated)}.",
    )
    return rooms


def usual_spellings(cells: list[str]) -> dict[str, str]:
    """Each cell -> the commonest way of writing it, whatever the letter case."""
    usual: dict[str, str] = {}
    for cell, _ in Counter(cells).most_common():
        usual.setdefault(cell.casefold(), cell)
    return {cell: usual[cell.casefold()] for cell in cells}


def _read(table: Table, intake: Intake) -> list[Listing]:
    if not table.having("room", "count"):
        intake.error(Code.NO_ROOM_COLUMN, table.name, "No column names the rooms. Give one a heading such as “Room”.")
        return []
    _fill_down(table, intake)
    rows_of: dict[tuple[str, ...], list[int]] = {}
    for row in range(len(table.row_numbers)):
        if table.cell("room", row) or (not table.having("room") and table.cell("count", row)):
            identity = [key(table.cell(meaning, row)) for meaning in (*_WHERE, "room")]
            rows_of.setdefault((*identity, "" if table.having("room") else str(row)), []).append(row)
        else:
            intake.warn(Code.ROW_WITHOUT_ROOM, table.place(row), "This row names no room, and was left out.")
    repeated = sum(len(rows) > 1 for rows in rows_of.values())
    per_bed = bool(table.having("bed")) or repeated > ROOMS_REPEATED_PER_BED * len(rows_of)
    if not per_bed and not table.having("capacity", "type"):
        intake.error(
            Code.NO_CAPACITY_COLUMN,
            table.name,
            "No column says how many beds each room has. Give one a heading such as “Capacity”.",
        )
        return []
    if per_bed and repeated:
        intake.note(Code.ONE_ROW_PER_BED, table.name, "Read as one row for each bed.")

    rooms: list[Listing] = []
    closed = []
    for rows in rows_of.values():
        usable = [row for row in rows if not _is_closed(table, row)]
        capacity = _capacity(table, rows, len(usable), per_bed, intake) if usable else 0
        name = without_point_zero(table.cell("room", rows[0]))
        if capacity == 0:
            closed.append(f"{table.cell('building', rows[0])} {name}".strip())
        elif capacity and table.having("room"):
            rooms.append(Listing(name, capacity, _tags(table, usable)))
        elif capacity and (how_many := _beds(table.cell("count", rows[0]))) is not None:
            limits.check(len(rooms) + how_many, limits.ROOMS, "rooms")
            stem = " ".join(filter(None, (table.cell(m, rows[0]) for m in ("building", "floor", "type")))) or "Room"
            start = sum(room.number.startswith(f"{stem} ") for room in rooms) + 1
            rooms += [Listing(f"{stem} {k}", capacity, _tags(table, usable)) for k in range(start, start + how_many)]
        elif capacity:
            intake.error(
                Code.BAD_ROOM_COUNT,
                table.place(rows[0], table.having("count")[0]),
                "The number of rooms must be a whole number.",
            )
    if closed:
        intake.warn(
            Code.ROOMS_UNAVAILABLE,
            table.name,
            f"{counted(len(closed), 'room')} left out as unavailable or without beds: {listed(closed)}.",
        )
    return rooms


def _fill_down(table: Table, intake: Intake) -> None:
    """A building written once stands for the rows beneath it, and so does a room over its beds."""
    meanings = ("building", "room") if table.having("bed") else ("building",)
    for column in table.having(*meanings):
        if column.cells and column.cells[0] and not all(column.cells):
            intake.note(
                Code.FILLED_DOWN, table.place(column=column), "Blank cells were taken to repeat the cell above."
            )
            for row, cell in enumerate(column.cells):
                column.cells[row] = cell or column.cells[row - 1]


def _capacity(table: Table, rows: list[int], usable: int, per_bed: bool, intake: Intake) -> int | None:
    stated = set()
    for column in table.having("capacity"):
        for row in rows:
            if (cell := column.cells[row]) and _beds(cell) is None:
                intake.error(
                    Code.BAD_CAPACITY,
                    table.place(row, column),
                    f"“{cell[:QUOTED]}” is not a number of beds (a whole number).",
                )
                return None
            stated.add(_beds(cell))
    sizes = {size for size in stated if size is not None}
    sizes = sizes or {size for row in rows if (size := v.size_in(table.cell("type", row)))}
    name, place = table.cell("room", rows[0]), table.place(rows[0])
    labels = {key(table.cell("bed", row)) for row in rows}
    if table.having("bed") and len(labels) < len(rows) and any(labels):
        intake.warn(Code.BED_REPEATED, place, f"A bed of room {name} is listed twice, and was counted once.")
        return min(usable, len(labels))
    if table.having("bed") or (per_bed and sizes <= {1, len(rows)}):
        if sizes - {1, len(rows)} and table.having("capacity"):
            intake.warn(
                Code.CAPACITY_DIFFERS_FROM_BEDS,
                place,
                f"Room {name} has capacity {max(sizes)} but {counted(len(rows), 'bed')} listed. The list counts.",
            )
        return usable
    if len(sizes) != 1:
        problem = f"has different capacities ({listed(map(str, sorted(sizes)))})" if sizes else "has no capacity"
        intake.error(Code.BAD_CAPACITY, place, f"Room {name} {problem}.")
        return None
    if len(rows) > 1:
        intake.warn(Code.ROOM_REPEATED, place, f"Room {name} is listed {len(rows)} times, and was counted once.")
    return sizes.pop()


def _is_closed(table: Table, row: int) -> bool:
    for column in table.having("available"):
        said, negative = v.plain(column.cells[row]), v.has(column.words, v.CLOSED)
        if said in (YES if negative else NO) or v.has(said, v.CLOSED):
            return True
    return any(re.match(rf"({v.CLOSED})\b", v.plain(column.cells[row])) for column in table.having("tag"))


def _tags(table: Table, rows: list[int]) -> dict[str, str]:
    tags: dict[str, str] = {}
    for column in table.having(*_WHERE, "type", "tag", "available"):
        name = {"type": "room type", "tag": column.tag, "available": column.tag}.get(column.meaning, column.meaning)
        if cell := next(filter(None, (column.cells[row] for row in rows)), ""):
            tags.setdefault(name, without_point_zero(" ".join(cell.split())))
    return tags
