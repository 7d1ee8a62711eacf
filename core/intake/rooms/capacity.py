"""How many beds of a room can be given out."""

import re
from collections.abc import Mapping

from ...text import vocabulary as v
from ...text.cells import key, number, says_nothing, without_point_zero
from ...words import QUOTED, counted, listed
from ..codes import Code
from ..looks import whole_number
from ..recipe import folded
from ..report import Intake
from ..table import Column, Table
from .columns import beds_in

_USUAL_SIZES = {str(size): str(size) for size in range(1, 7)}
Sizes = Mapping[tuple[str, str], int]  # of the rooms that an update knows, by hall and number
_A_COUNT = r"\d{1,4}"
_SLEEPERS = {"capacity": 1, "beds": 1, "double-beds": 2}


def _is_askable(cell: str) -> bool:
    return number(cell) is None and any(map(str.isdigit, cell))


class Capacities:
    def __init__(self, table: Table, per_bed: bool, intake: Intake, on_record: Sizes) -> None:
        self.table, self.per_bed, self.intake, self.on_record = table, per_bed, intake, on_record
        self.taken_beds = 0

    def of(self, rows: list[int], usable: list[int]) -> int | None:
        """From all the rows of one room, and those that are not closed. None if it cannot be told."""
        table = self.table
        if table.having("free") and not self.per_bed:
            free = self._count(rows[0], "free")
            self.taken_beds += max(0, self._count(rows[0], "capacity") - free)
            return free
        beds = self._listed(rows, usable) if self.per_bed else self._stated(rows)
        taken = self._count(rows[0], "taken") + sum(self._occupants(row) for row in usable)
        if beds is None:
            return None
        self.taken_beds += min(beds, taken)
        return max(0, beds - taken)

    def lower_bunks(self, usable: list[int]) -> int | None:
        """None if the table does not say."""
        for column in self.table.columns:
            if column.says(v.LOWER_BUNK) and column.is_numeric:
                return whole_number(column.cells[usable[0]]) or 0
            if column.meaning in ("bed", "bunk") and column.cells_saying("top|upper"):
                return sum(not v.has(v.plain(column.cells[row]), "top|upper|loft") for row in usable)
        return None

    def _count(self, row: int, meaning: str) -> int:
        return sum(self._beds(column, row) or 0 for column in self.table.having(meaning))

    def _beds(self, column: Column, row: int) -> int | None:
        cell = column.cells[row]
        if beds_in(cell) is not None or not _is_askable(cell):
            return beds_in(cell)
        if fraction := re.fullmatch(r"(\d{1,4}) ?(?:/|of) ?(\d{1,4})", cell):
            return self._part_of(column, int(fraction[1]), int(fraction[2]))
        place, text = self.table.place(column=column), f"How many does a room with “{cell[:QUOTED]}” sleep?"
        answer = self.intake.ask(f"{column.name}: {cell}", place, text, _USUAL_SIZES, also=_A_COUNT)
        return int(answer) if answer else None

    def _part_of(self, column: Column, part: int, whole: int) -> int | None:
        """The free beds of `1/4`."""
        options = {"taken": "Beds taken, of all beds", "free": "Beds free, of all beds"}
        assumed = "taken" if column.says(r"occup\w+") else None
        place, text = self.table.place(column=column), f"What does “{part}/{whole}” count?"
        answer = self.intake.ask(f"{column.name}: fractions", place, text, options, assumed=assumed)
        return {"taken": max(0, whole - part), "free": part}.get(answer or "")

    def _occupants(self, row: int) -> int:
        cells = [column.cells[row] for column in self.table.having("occupant") if not says_nothing(column.cells[row])]
        return min(1, len(cells)) if self.per_bed else sum(cell.count(";") + cell.count(",") + 1 for cell in cells)

    def _listed(self, rows: list[int], usable: list[int]) -> int | None:
        table, intake = self.table, self.intake
        name, place = table.cell("room", rows[0]), table.place(rows[0])
        labels = {tuple(key(column.cells[row]) for column in table.having("bed", "bunk")) for row in rows}
        if table.having("bed") and len(labels) < len(rows) and any(map(any, labels)):
            if self._is_kind_of_bed():
                return len(usable)
            intake.warn(Code.BED_REPEATED, place, f"A bed of room {name} is listed twice, and was counted once.")
            return min(len(usable), len(labels))
        stated = {self._count(row, "capacity") for row in rows} - {0, 1, len(rows)}
        if stated and not table.having("bed", "bunk"):
            return self._stated(rows)
        if stated:
            text = f"Room {name} has capacity {max(stated)} but {counted(len(rows), 'bed')} listed. The list counts."
            intake.warn(Code.CAPACITY_DIFFERS_FROM_BEDS, place, text)
        return len(usable)

    def _is_kind_of_bed(self) -> bool:
        beds = self.table.having("bed")[0].counts
        return any(v.has(v.plain(bed), "top|upper|bottom|lower|single|twin|bunk") for bed in beds)

    def _stated(self, rows: list[int]) -> int | None:
        table, intake = self.table, self.intake
        name, place = table.cell("room", rows[0]), table.place(rows[0])
        for column in table.having(*_SLEEPERS):
            for row in rows:
                if not says_nothing(cell := column.cells[row]) and self._beds(column, row) is None:
                    if not _is_askable(cell):
                        text = f"“{cell[:QUOTED]}” is not a number of beds (a whole number)."
                        intake.error(Code.BAD_CAPACITY, table.place(row, column), text)
                    return None
        filled = [row for row in rows if any(column.cells[row] for column in table.having(*_SLEEPERS))]
        sizes = {sum(each * self._count(row, meaning) for meaning, each in _SLEEPERS.items()) for row in filled}
        if not sizes and (not table.having(*_SLEEPERS) or table.cell("type", rows[0])):
            return self._by_type(rows[0])
        if len(sizes) != 1:
            problem = f"has different capacities ({listed(map(str, sorted(sizes)))})" if sizes else "has no capacity"
            intake.error(Code.BAD_CAPACITY, place, f"Room {name} {problem}.")
            return None
        if len(rows) > 1:
            intake.warn(Code.ROOM_REPEATED, place, f"Room {name} is listed {len(rows)} times, and was counted once.")
        return sizes.pop()

    def _size_on_record(self, row: int) -> int | None:
        hall, number = (folded(without_point_zero(self.table.cell(meaning, row))) for meaning in ("building", "room"))
        return self.on_record.get((hall, number))

    def _by_type(self, row: int) -> int | None:
        table = self.table
        if columns := table.having("type"):
            kind = columns[0].cells[row]
            subject, place = f"{columns[0].name}: {kind or '(blank)'}", table.place(column=columns[0])
            text, size = f"How many does a room of type “{kind}” sleep?", v.size_in(kind)
        elif size := self._size_on_record(row) or v.size_in(table.cell("room", row)):
            return size
        else:
            subject, place = f"{table.label}: beds", table.name
            text = "No column says how many beds each room has. If they all have the same number, which is it?"
        answer = self.intake.ask(subject, place, text, _USUAL_SIZES, assumed=str(size) if size else None, also=_A_COUNT)
        return int(answer) if answer else None
