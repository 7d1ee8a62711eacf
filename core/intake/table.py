"""A sheet with its header found, and titles, repeated headers and descriptions set aside."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ..files.cells import is_email, key, number, says_nothing
from ..files.sheets import Row, Sheet
from ..words import shortened
from . import vocabulary as v
from .shares import NEARLY_ALL

Role = Literal["students", "rooms", "friends", "ignore"]

SAMPLE = 400  # cells: enough to judge a column by, and quick for a table of any length
TOP_ROWS = 40  # enough to hold any titles, the header and some data
HEADER_WITHIN = 12  # rows of several cells; further down, a row with a heading's words is data
LIST_HEADER_WITHIN = 3  # the same for a table of one column
ROWS_TO_COMPARE = 5  # below a row, to tell whether it is like them
MOST_EXTRA_HEADERS = 2  # as in a Qualtrics export
FOOTER_ROWS = 4  # at the end, where totals and footnotes stand
LONGEST_TITLE = 50  # characters of a heading in a message
LONGEST_TAG = 200  # characters of a heading as the name of a tag

_STUDENT_WORDS = (v.ID, v.PERSON, v.NAME, v.GIVEN, v.FAMILY, v.EMAIL, v.TIME, v.REQUEST, v.CHOICE, v.AVOID, v.ASKING)
_ROOM_WORDS = (v.ID, v.NAME, v.BUILDING, v.FLOOR, v.ROOM, v.CAPACITY, v.BED, v.TYPE)


@dataclass(eq=False)
class Column:
    index: int
    heading: str  # as typed
    cells: list[str]
    description: str = ""
    meaning: str = "tag"

    @cached_property
    def words(self) -> str:
        return v.plain(f"{self.heading} {self.description}")

    @property
    def title(self) -> str:
        return shortened(" ".join(self.heading.split()), LONGEST_TITLE) or f"column {self.index + 1}"

    @property
    def tag(self) -> str:
        return " ".join(self.heading.lower().split())[:LONGEST_TAG] or f"column {self.index + 1}"

    def share(self, test: Callable[[str], object]) -> float:
        """Of the first cells that say something, the share that pass."""
        sample = [cell for cell in self.cells[:SAMPLE] if not says_nothing(cell)]
        sample = sample or [cell for cell in self.cells if cell and not says_nothing(cell)][:SAMPLE]
        verdicts = {cell: bool(test(cell)) for cell in set(sample)}
        return sum(map(verdicts.__getitem__, sample)) / len(sample) if sample else 0.0

    def is_numeric(self) -> bool:
        return self.share(lambda cell: number(cell) is not None) > NEARLY_ALL


@dataclass
class Table:
    name: str
    role: Role
    columns: list[Column] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    skipped: list[tuple[int, str]] = field(default_factory=list)  # rows that hold no data, and what they seem to be

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def cell(self, meaning: str, row: int) -> str:
        return next((c.cells[row] for c in self.columns if c.meaning == meaning and c.cells[row]), "")

    def place(self, row: int | None = None, column: Column | None = None) -> str:
        parts = [self.name]
        if row is not None:
            parts.append(f"row {self.row_numbers[row]}")
        if column:
            parts.append(f"column “{column.title}”")
        return ", ".join(parts)


def find_table(sheet: Sheet, role: Role, is_place: Callable[[str], object] = lambda _: False) -> Table:
    """`is_place` knows the names of halls and rooms, which tell a row of answers from a row of headings."""
    rows = sheet.tidied().rows
    table = Table(sheet.name, role)
    if not rows:
        return table
    width = len(rows[0].cells)
    start, has_header = _first_row(rows, role, is_place)
    headings = list(rows[start].cells) if has_header else [""] * width
    descriptions = [""] * width
    body = rows[start + 1 :] if has_header else rows[start:]
    while has_header and body and len(table.skipped) < MOST_EXTRA_HEADERS:
        if _is_second_header(headings, body[0].cells, is_place):
            above = ""
            for c, below in enumerate(body[0].cells):
                above = headings[c] or above
                headings[c] = f"{above} [{below}]" if below else headings[c]
        elif _is_description(body[0].cells, is_place):
            descriptions = [old or new for old, new in zip(descriptions, body[0].cells, strict=True)]
        else:
            break
        table.skipped.append((body.pop(0).number, "a description of the columns"))

    repeated = [key(cell) for cell in rows[start].cells] if has_header else None
    kept = []
    for position, row in enumerate(body):
        filled = [cell for cell in row.cells if cell]
        if repeated and key(row.cells[0]) == repeated[0] and [key(cell) for cell in row.cells] == repeated:
            continue
        if not "".join(filled).strip("-–—=_: "):
            continue  # a ruled line
        if _is_summary(filled, width, near_end=position >= len(body) - FOOTER_ROWS):
            table.skipped.append((row.number, f"a total or a footnote (“{shortened(filled[0], 30)}”)"))
        else:
            kept.append(row)
    table.row_numbers = [row.number for row in kept]
    columns = (Column(c, headings[c], [row.cells[c] for row in kept], descriptions[c]) for c in range(width))
    table.columns = [column for column in columns if column.heading or any(column.cells)]
    return table


def _first_row(rows: list[Row], role: Role, is_place: Callable[[str], object]) -> tuple[int, bool]:
    """Where the table starts below any titles, and whether that row is a header."""
    filled = [[cell for cell in row.cells if cell] for row in rows[:TOP_ROWS]]
    widest = max(map(len, filled))
    wide = [k for k, cells in enumerate(filled) if len(cells) > 1 or widest == 1]
    wide = [k for k in wide if not filled[k][0].startswith("# ")] or wide

    def headings_in(k: int) -> int:
        if role == "rooms":
            if any(number(cell) is not None for cell in filled[k]):
                return 0
            return sum(v.has(v.plain(c), *_ROOM_WORDS) and not any(map(str.isdigit, c)) for c in filled[k])
        if any(map(is_email, filled[k])) or filled[k][0].endswith(":"):
            return 0
        return sum(v.has(v.plain(cell), *_STUDENT_WORDS) for cell in filled[k])

    def looks_like_data(k: int) -> bool:
        """It has a number, a size or a place in a column where the next rows do too."""

        def typed(cell: str) -> bool:
            sized = role == "rooms" and (v.size_in(cell) or any(map(str.isdigit, cell)))
            return bool(cell and (is_email(cell) or is_place(cell) or sized or number(cell) is not None))

        columns = [c for c, cell in enumerate(rows[k].cells) if typed(cell)]
        if role != "rooms" and any(v.has(v.plain(cell), v.ID, v.NAME) for cell in filled[k]):
            return False  # a matrix has numbers for headings
        has_place = any(is_place(rows[k].cells[c]) for c in columns)
        alike = is_place if has_place else typed
        return any(alike(row.cells[c]) for c in columns for row in rows[k + 1 : k + 1 + ROWS_TO_COMPARE])

    candidates = [k for k in wide[:HEADER_WITHIN] if headings_in(k) and not looks_like_data(k)]
    if candidates and (candidates[0] == wide[0] or not looks_like_data(wide[0]) or len(filled[wide[0]]) < widest):
        full = [k for k in candidates if 2 * len(filled[k]) > max(len(filled[j]) for j in candidates)]
        if widest == 1:  # a title may say "students" too, but a heading is short
            return min(full[:LIST_HEADER_WITHIN], key=lambda k: len(filled[k][0])), True
        return full[0], True
    return wide[0], widest > 1 and not looks_like_data(wide[0])


def _is_second_header(headings: list[str], cells: list[str], is_place: Callable[[str], object]) -> bool:
    """One question over several columns, with the options in the row beneath it."""
    under_blanks = [cell for heading, cell in zip(headings, cells, strict=True) if cell and not heading]
    first = next(c for c, heading in enumerate(headings) if heading)
    no_student = not cells[first] or cells[first] == headings[first] or v.has(v.plain(cells[first]), "response")
    return no_student and any(is_place(cell) or v.ordinals(v.plain(cell)) for cell in under_blanks)


def _is_description(cells: list[str], is_place: Callable[[str], object]) -> bool:
    filled = [cell for cell in cells if cell and not says_nothing(cell)]
    if any(is_email(cell) or number(cell) is not None or is_place(cell) for cell in filled):
        return False
    if any(map(v.rank_in, filled[1:])) and not v.has(v.plain(filled[0]), v.INSTRUCTION):
        return False  # "Ana, 2nd choice, 1st choice"
    telling = [cell.endswith(("?", ")")) or v.has(v.plain(cell), v.INSTRUCTION, v.CHOICE) for cell in filled]
    if len(filled) <= 1:
        return False
    if telling[0]:  # it stands where a student's name would, so half of the cells are enough
        return sum(telling) >= len(filled) / 2
    return sum(telling) > len(filled) / 2


def _is_summary(filled: list[str], width: int, near_end: bool) -> bool:
    text = v.plain(filled[0])
    if v.is_only(text, r"(grand |sub ?)?totals?( \w+){0,2}|sum|summe") and (near_end or len(filled) < max(width, 3)):
        return True
    footnote = r"(exported|generated|printed|report|source|notes?|end of|page \d|confidential)\b.*|\d+ (rows|records).*"
    alone = len(filled) == 1 and width > 1
    return alone and (filled[0].startswith("# ") or (near_end and v.is_only(text, footnote)))
