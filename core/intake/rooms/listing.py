"""The rooms that the tables list: one row to a room, to a bed, or to a batch of like rooms."""

import re
from collections import Counter
from dataclasses import dataclass, field

from ... import limits
from ...text import vocabulary as v
from ...text.cells import says_nothing, without_point_zero
from ...words import counted, listed
from .. import topics
from ..codes import Code
from ..looks import whole_number
from ..recipe import folded
from ..report import Intake
from ..shares import NEARLY_ALL
from ..table import Column, Table
from .capacity import Capacities, Sizes
from .layout import WHERE
from .status import closed_rows

ROOMS_REPEATED_PER_BED = 0.2  # if a greater share of rooms have several rows, those are beds and not slips
LONGEST_RUN = 60  # of room numbers in one cell
TAGGED = (*WHERE, "type", "tag", "available", "gender", "accessible", "staff", "community", "price")
LOWER_BUNKS = "lower bunks"  # the tag that counts them


@dataclass
class Listing:
    """A room as the table lists it."""

    number: str
    capacity: int
    tags: dict[str, str] = field(default_factory=dict)  # with building, floor, suite and room type
    minimum: int = 0
    key: str = ""  # in the database that it comes from, by which a wish may name it
    id: str = ""
    beds: tuple[str, ...] = ()  # the label of each that can be given out, if they have labels
    offline: tuple[tuple[str, str], ...] = ()  # the label of each that cannot, and why
    why_closed: str = ""  # if it has no capacity


def read_rooms(tables: list[Table], intake: Intake, on_record: Sizes) -> list[Listing]:
    """Return them all. One whose beds are all offline has no capacity."""
    rooms = [room for table in tables for room in _read(table, intake, on_record)]
    usual: dict[tuple[str, str], str] = {}  # the commonest way of writing each value, whatever the letter case
    for (tag, value), _ in Counter(item for room in rooms for item in room.tags.items()).most_common():
        usual.setdefault((tag, value.casefold()), value)
    for room in rooms:
        room.tags = {tag: usual[tag, value.casefold()] for tag, value in room.tags.items()}
    if repeated := _give_ids(rooms):
        names = listed(table.name for table in tables)
        intake.error(Code.ROOM_IN_SEVERAL_TABLES, names, f"Listed in more than one table: {listed(repeated)}.")
    return rooms


def _give_ids(rooms: list[Listing]) -> list[str]:
    """Give the shortest ids that tell rooms apart: the number, then with each part of WHERE. Return any repeats."""

    def name(room: Listing, depth: int) -> str:
        parts = [room.tags.get(tag, "") for tag in WHERE[:depth]]
        return " ".join([*(part for part in parts if part and not room.number.startswith(f"{part} ")), room.number])

    for depth in range(len(WHERE) + 1):
        uses = Counter(name(room, depth) for room in rooms if room.capacity)
        if max(uses.values(), default=1) == 1:
            break
    for room in rooms:
        room.id = name(room, depth + (not room.capacity and name(room, depth) in uses))
    return [one for one, amount in uses.items() if amount > 1]


def tag_of(column: Column) -> str:
    return column.meaning if column.meaning in WHERE else "room type" if column.meaning == "type" else column.tag


def _read(table: Table, intake: Intake, on_record: Sizes) -> list[Listing]:
    if not table.having("room", "count"):
        intake.error(Code.NO_ROOM_COLUMN, table.name, "No column names the rooms. Give one a heading such as “Room”.")
        return []
    _fill_down(table, intake)
    groups = _rows_by_room(table, intake)
    repeated = sum(len(rows) > 1 for rows in groups)
    has_beds_listed = bool(table.having("bed", "bunk")) and (bool(repeated) or not table.having("capacity", "type"))
    per_bed = has_beds_listed or repeated > ROOMS_REPEATED_PER_BED * len(groups)
    if per_bed and repeated:
        intake.note(Code.RESHAPED, table.name, "Read as one row for each bed.")

    closed, capacities = closed_rows(table, intake), Capacities(table, per_bed, intake, on_record)
    table.skipped |= {table.row_numbers[row]: "a room or bed that cannot be given out" for row in closed}
    rooms: list[Listing] = []
    left_out = []
    for rows in groups:
        usable = [row for row in rows if row not in closed]
        table.merged |= {table.row_numbers[row]: "another row of the same room" for row in usable[1:]}
        capacity = capacities.of(rows, usable) if usable else 0
        name = without_point_zero(table.cell("room", rows[0]))
        labels = _bed_labels(table, rows) if per_bed or len(rows) == 1 else {}
        free = [row for row in usable if row in labels and says_nothing(table.cell("occupant", row))]
        offline = tuple((label, _why_offline(table, row, closed)) for row, label in labels.items() if row not in free)
        if capacity == 0:
            why = closed.get(rows[0], "no free bed")
            table.skipped.setdefault(table.row_numbers[rows[0]], "a room with no free bed")
            left_out.append(f"{table.cell('building', rows[0])} {name} ({why})".strip())
            numbers = [] if table.having("count") else _several(table, rows[0], name, intake)
            rooms += (Listing(number, 0, _tags(table, rows), offline=offline, why_closed=why) for number in numbers)
        elif capacity:
            minimum = min(capacity, whole_number(table.cell("minimum", rows[0])) or 0)
            beds = tuple(labels[row] for row in free) if len(free) == capacity else ()
            for number in _numbers(table, rows[0], name, rooms, intake):
                tags, bunks = _tags(table, usable), capacities.lower_bunks(usable)
                tags |= {} if bunks is None else {LOWER_BUNKS: str(bunks)}
                rooms.append(Listing(number, capacity, tags, minimum, _key(table, rows[0]), beds=beds, offline=offline))
    if left_out and not intake.recipe.do_the_absent_stay:  # or else the room may have other beds on record
        text = f"{counted(len(left_out), 'room')} left out: {listed(left_out)}."
        intake.warn(Code.ROOMS_UNAVAILABLE, table.name, text)
    if len(left_out) > max(1, NEARLY_ALL * len(groups)):
        text = f"Nearly every room was read as not free: {listed(left_out, 3)}."
        text += " If that is wrong, say what the column means."
        intake.ask(f"{table.label}: closed", table.name, text, {"yes": "That is right"})
    if capacities.taken_beds:
        taken = counted(capacities.taken_beds, "bed is", "beds are")
        intake.warn(Code.BEDS_TAKEN, table.name, f"{taken} taken already. Only the rest are given out.")
    return rooms


def _bed_labels(table: Table, rows: list[int]) -> dict[int, str]:
    """Return the label of each row's bed, or none unless each has its own. A bed that is listed twice counts once."""
    columns = table.having("bed") or table.having("bunk")
    labels = {row: " ".join(filter(None, (without_point_zero(c.cells[row]) for c in columns))) for row in rows}
    first_rows = {label: row for row, label in reversed(labels.items())}
    return {} if "" in first_rows else {row: label for row, label in labels.items() if first_rows[label] == row}


def _why_offline(table: Table, row: int, closed: dict[int, str]) -> str:
    """An occupant's name is not kept."""
    if row not in closed:
        return "taken"
    remarks = (column.cells[row] for column in table.having("tag", "available") if column.says(topics.REMARK))
    return next(filter(None, remarks), closed[row])[: limits.TEXT]


def _rows_by_room(table: Table, intake: Intake) -> list[list[int]]:
    rows_of: dict[tuple[str, ...], list[int]] = {}
    for row in table.rows:
        if table.cell("room", row) or table.cell("count", row):
            identity = [folded(without_point_zero(table.cell(meaning, row))) for meaning in (*WHERE, "room")]
            rows_of.setdefault((*identity, str(row) if table.having("count") else ""), []).append(row)
        else:
            table.skipped[table.row_numbers[row]] = "a row that names no room"
            intake.warn(Code.ROW_WITHOUT_ROOM, table.place(row), "This row names no room, and was left out.")
    return list(rows_of.values())


def _numbers(table: Table, row: int, name: str, earlier: list[Listing], intake: Intake) -> list[str]:
    """Of the rooms that a row stands for."""
    if not table.having("count"):
        return _several(table, row, name, intake)
    how_many = whole_number(table.cell("count", row))
    if how_many is None or how_many < 0:
        place = table.place(row, table.having("count")[0])
        intake.error(Code.BAD_ROOM_COUNT, place, "The number of rooms must be a whole number.")
        return []
    limits.check(len(earlier) + how_many, limits.ROOMS, "rooms")
    stem = name or " ".join(filter(None, (table.cell(m, row) for m in ("building", "floor", "type")))) or "Room"
    start = sum(room.number.startswith(f"{stem} ") for room in earlier) + 1
    return [f"{stem} {number}" for number in range(start, start + how_many)]


def _several(table: Table, row: int, name: str, intake: Intake) -> list[str]:
    """`101-106` and `101, 102` may each be one room, or several."""
    run = re.fullmatch(r"(\D*)(\d{1,5}) ?(?:[-–]|to) ?\1?(\d{1,5})", name)
    looks_like_a_run = run and (len(run[2]) == len(run[3]) > 1 or run[1] or " " in name)
    if run and looks_like_a_run and 0 < int(run[3]) - int(run[2]) < LONGEST_RUN:
        numbers = [f"{run[1]}{number:0{len(run[2])}}" for number in range(int(run[2]), int(run[3]) + 1)]
    elif re.fullmatch(r"\w*\d\w*((, | & | and )\w*\d\w*)+", name):
        numbers = re.split(", | & | and ", name)
    else:
        return [name]
    options = {"several": "Several rooms, each with these beds", "one": "One room"}
    text = f"Is a name such as “{name}” one room, or several?"
    return numbers if intake.ask(f"{table.label}: ranges", table.place(row), text, options) == "several" else [name]


def _fill_down(table: Table, intake: Intake) -> None:
    """A building written once stands for the rows beneath it, and so does a room over its beds."""
    meanings = ("building", "room") if table.having("bed", "bunk") else ("building",)
    for column in table.having(*meanings):
        if column.cells and column.cells[0] and not all(column.cells):
            text = "Blank cells were taken to repeat the cell above."
            intake.note(Code.FILLED_DOWN, table.place(column=column), text)
            for row, cell in enumerate(column.cells):
                column.cells[row] = cell or column.cells[row - 1]


def _key(table: Table, row: int) -> str:
    keys = (column for column in table.having("tag") if v.is_only(column.words, f"(({v.ROOM}) )?({v.ID})"))
    return next((without_point_zero(column.cells[row]) for column in keys), "")


def _tags(table: Table, rows: list[int]) -> dict[str, str]:
    tags: dict[str, str] = {}
    for column in table.having(*TAGGED):
        if cell := next(filter(None, (column.cells[row] for row in rows)), ""):
            tags.setdefault(tag_of(column), without_point_zero(" ".join(cell.split()))[: limits.TEXT])
    return tags
