"""Which columns of a table of rooms count the beds, where several could."""

from ...text import vocabulary as v
from ..evidence import ask_meaning
from ..looks import whole_number
from ..report import Intake
from ..shares import SOME
from ..table import CELLS, NOTHING, Column, Reading, Table
from .columns import SIZES, beds_in, holds_counts

_FIRMEST = r"capacity|cap|sleeps|max\w*|quota|limit|kapazitat|capacite|capacidad"
_BEDS = "beds|bed count|places|spaces|spots|slots|seats|bedspaces|betten|lits|camas"
_ANY_COUNT = ("tag", "capacity", "taken", "free", "minimum", "count", "floor")


def demote(column: Column, reason: str) -> None:
    column.reading = Reading("tag", NOTHING, reason)


def settle_counts(table: Table, intake: Intake, *, is_named: bool) -> None:
    """`is_named`: a heading showed which column is the room."""
    if not table.having("capacity", "bed", "bunk", "beds", "double-beds", "free", "type"):
        _find_the_capacity(table)
    if table.having("count"):
        _set_aside_totals(table, intake)
    if table.having("capacity"):
        capacity = _firmest_capacity(table, intake)
        _doubt_the_parts(table, capacity, intake)
        _check_against_types(table, capacity, intake)
    _doubt_the_rest(table, intake, is_named=is_named)


def _find_the_capacity(table: Table) -> None:
    counts = [column for column in table.unexplained() if holds_counts(column) and column.is_graded]
    if worded := [column for column in table.unexplained() if column.nearly_all(v.size_in)]:
        worded[0].reading = SIZES
    elif len(counts) == 1:
        counts[0].reading = Reading("capacity", CELLS, "It is the only column that could count beds.")


def _set_aside_totals(table: Table, intake: Intake) -> None:
    """Where a row stands for several rooms, a column may count the beds of them all."""
    counts = [whole_number(cell) or 0 for cell in table.having("count")[0].cells]
    for column in table.having("capacity"):
        if column in table.asked or set(counts) <= {1}:
            continue
        sizes = (other.cells for other in table.having("capacity", "type") if other is not column)
        products = ([count * (beds_in(cell) or 0) for count, cell in zip(counts, one, strict=True)] for one in sizes)
        if [beds_in(cell) or 0 for cell in column.cells] in products:
            demote(column, "It adds up the beds of all the rooms in each row.")
        elif column.says("total|overall|sum|all"):
            reason = "It may count the beds of all the rooms in a row. If so, add a column for the beds in each."
            ask_meaning(table, [column], reason, ("capacity", "tag"), intake)


def _firmest_capacity(table: Table, intake: Intake) -> Column:
    def firmness(column: Column) -> tuple[bool, ...]:
        return column in table.asked, column.says(_FIRMEST), column.says(_BEDS), column.says(r"total|max\w*")

    first, *others = sorted(table.having("capacity"), key=firmness, reverse=True)
    for column in others:
        is_furniture = firmness(column) < firmness(first) and column.says(_BEDS, "size")
        if column.cells == first.cells or is_furniture or first in table.asked:
            demote(column, f"“{first.title}” gives the number of beds.")
        else:
            reason = f"“{first.title}” also counts beds or people, and the two differ."
            ask_meaning(table, [column], reason, ("capacity", "beds", "taken", "tag"), intake)
    return first


def _doubt_the_parts(table: Table, capacity: Column, intake: Intake) -> None:
    parts = [column for column in table.having("beds", "double-beds") if column not in table.asked]
    sums = [sum(beds_in(part.cells[row]) or 0 for part in parts) for row in table.rows]
    is_their_total = capacity.says(_FIRMEST, "total") or list(map(beds_in, capacity.cells)) == sums
    for column in parts:
        if is_their_total or column.says(v.LOWER_BUNK):
            demote(column, f"“{capacity.title}” gives the number of beds.")
        else:
            reason = f"These beds may or may not be counted in “{capacity.title}”."
            ask_meaning(table, [column], reason, ("beds", "tag"), intake)


def _check_against_types(table: Table, capacity: Column, intake: Intake) -> None:
    """“Occupancy” may count those who live there now, and “Beds” the furniture of a double room."""
    if capacity.says(_FIRMEST) or table.having("bed", "bunk"):
        return
    if set(capacity.counts) == {"0"} and table.having("type") and capacity not in table.asked:
        capacity.reading = Reading("taken", CELLS, "It is 0 for every room, so it counts those who live there now.")
        return
    stated = [row for row in table.rows if capacity.cells[row]]
    smaller = sum((beds_in(capacity.cells[row]) or 0) < (v.size_in(table.cell("type", row)) or 0) for row in stated)
    has_zeros = "0" in capacity.counts and not capacity.says(_BEDS)
    if has_zeros or smaller > SOME * len(stated):
        reason = "It could be how many a room sleeps, or something less, such as how many live there now."
        ask_meaning(table, [capacity], reason, ("capacity", "taken", "free", "tag"), intake)


def _doubt_the_rest(table: Table, intake: Intake, *, is_named: bool) -> None:
    """A column that nothing explains may be the one that says which beds are taken."""
    sizes = [beds_in(cell) or 0 for column in table.having("capacity", "type")[:1] for cell in column.cells]
    for column in table.unexplained():
        could_be_beds = all((whole_number(cell) or 0) <= size for cell, size in zip(column.cells, sizes, strict=False))
        if column.is_yes_or_no and len(set(column.cells)) > 1:
            reason = "It holds yes and no, and could say which rooms are free."
            ask_meaning(table, [column], reason, ("tag", "available", "closed", "accessible"), intake)
        elif holds_counts(column) and (could_be_beds or not is_named):
            ask_meaning(table, [column], "It holds small numbers, and could count beds.", _ANY_COUNT, intake)
    is_by_type = not table.having("count") and any(column.says(v.TYPE) for column in table.having("room"))
    for column in table.having("free", "taken") if is_by_type else ():
        ask_meaning(table, [column], "It may count rooms of each type, or beds.", ("count", column.meaning), intake)
