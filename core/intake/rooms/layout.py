"""Which columns of a table of rooms tell its rows apart."""

from collections import Counter

from ...text import vocabulary as v
from ..evidence import ask_meaning, recognise
from ..looks import whole_number
from ..report import Intake
from ..shares import MOST
from ..table import CELLS, Column, Reading, Table
from .columns import RECOGNISERS, beds_in, holds_counts
from .counting import demote, settle_counts

WHERE = ("building", "suite", "floor")
LONGEST_BED_LABEL = 2  # characters
_BUILDING = Reading("building", CELLS, "Room numbers repeat, and it tells them apart.")


def read_layout(table: Table, intake: Intake) -> None:
    recognise(table, RECOGNISERS, table, intake)
    is_named = bool(table.having("room", "count"))
    if not is_named:
        _find_the_room(table)
    _one_of_each(table)
    if table.having("room"):
        _doubt_the_room(table, intake)
        _tell_repeated_rooms_apart(table, intake)
    settle_counts(table, intake, is_named=is_named)


def _one_of_each(table: Table) -> None:
    def faults(column: Column) -> tuple[int, ...]:
        is_vague = column.meaning == "room" and not column.says(v.ROOM)
        is_a_key = column.says(v.ID) or (column.meaning == "building" and column.says(v.NUMBER))
        further_words = v.without(column.words, v.PLACE, v.BED, v.NAME, v.NUMBER, v.ID, v.TYPE)
        return column not in table.asked, not column.counts, is_vague, bool(further_words), is_a_key, len(column.words)

    for meaning in ("room", *WHERE, "type", "bed", "count"):
        rivals = sorted(table.having(meaning), key=faults)
        for column in rivals[1:]:
            demote(column, f"“{rivals[0].title}” says the same more plainly.")


def _rows_alike(table: Table, columns: list[Column]) -> list[int]:
    """For each row, how many have its cells in these columns."""
    cells = [tuple(column.cells[row] for column in columns) for row in table.rows]
    return list(map(Counter(cells).__getitem__, cells))


def _tells_rows_apart(table: Table, columns: list[Column]) -> bool:
    return max(_rows_alike(table, columns)) == 1


def _find_the_room(table: Table) -> None:
    """The first columns, as far as is needed to tell the rows apart. The last of them is the room."""
    spare = [column for column in table.unexplained() if not column.is_yes_or_no]
    if len(spare) == 2 and holds_counts(spare[0]) and not spare[1].is_numeric and not table.having("capacity", "type"):
        spare.pop(0)  # the number of beds comes first
    usable = [column for column in table.columns if column.meaning in WHERE or column in spare]
    heads = (usable[:length] for length in range(1, len(usable) + 1))
    telling = (head for head in heads if _tells_rows_apart(table, head + table.having("bed", "bunk")))
    *outer, room = next(telling, usable[:1] or table.having("type")[:1] or table.columns[:1])
    if room not in table.asked and room.meaning in ("tag", "type", *WHERE):
        room.reading = Reading("room", CELLS, "It tells the rooms apart.")
    for column in outer:
        if column.is_unexplained and not table.having("building"):
            column.reading = _BUILDING


def _doubt_the_room(table: Table, intake: Intake) -> None:
    room, outer = table.having("room")[0], table.having(*WHERE)
    rows = _rows_alike(table, outer)
    counts_its_rows = any(list(map(beds_in, other.cells)) == rows for other in table.columns if other is not room)
    is_lettered = all(len(cell) == 1 and cell.isalpha() for cell in room.counts)
    is_a_guess = room.reading.confidence is CELLS and not room.is_unnamed
    if outer and is_a_guess and (counts_its_rows or is_lettered):
        ask_meaning(table, [room], "It may number the rooms, or the beds of a room.", ("room", "bed"), intake)
    kinds = table.having("type")
    if kinds and _rows_alike(table, [*outer, room, *kinds]) != _rows_alike(table, [*outer, room]):
        reason = "Rows with one name here have different types, so it may name more than a room."
        ask_meaning(table, [room], reason, ("building", "suite", "room"), intake)
    has_a_row_for_each_type = any(column.variety == 1 for column in table.having("type"))
    if v.is_only(room.words, v.NUMBER) and holds_counts(room) and has_a_row_for_each_type:
        ask_meaning(table, [room], "It may number the rooms, or count those of each type.", ("room", "count"), intake)
    for bed in table.having("bed") if _tells_rows_apart(table, [*outer, room]) else ():
        if holds_counts(bed) and bed.is_graded and not table.having("capacity", "type"):
            ask_meaning(table, [bed], "It may count a room's beds, or name one.", ("capacity", "bed"), intake)


def _tell_repeated_rooms_apart(table: Table, intake: Intake) -> None:
    """Rows of one room are beds, or else rooms of one number in different places."""
    known = table.having(*WHERE, "room", "bed", "bunk")
    if _tells_rows_apart(table, known):
        return
    full = (column for column in table.unexplained() if all(column.cells))
    if not (column := next((one for one in full if _tells_rows_apart(table, [*known, one])), None)):
        return
    is_wordy = column.nearly_all(lambda cell: len(cell) > LONGEST_BED_LABEL and whole_number(cell) is None)
    if is_wordy and column.variety <= MOST and not table.having("building"):
        column.reading = _BUILDING
    else:
        ask_meaning(table, [column], "Rooms repeat, and it tells their rows apart.", ("bed", "building", "tag"), intake)
