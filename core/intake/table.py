"""A table as the importer sees it: columns under headings, each with a meaning and the reason for it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Literal, NamedTuple

from ..text import vocabulary as v
from ..text.cells import number, says_nothing, yes_in
from ..words import shortened
from . import topics
from .recipe import Role
from .shares import MOST, NEARLY_ALL
from .stance import AGAINST, Stance, stance

Kind = Literal["students", "rooms", "ties"]  # which meanings its columns can have

SAMPLE = 400  # cells: enough to judge a column by, and quick for a table of any length
LONGEST_TITLE = 50  # characters of a heading in a message
LONGEST_TAG = 200  # characters of a heading as the name of a tag
_UNNAMED = re.compile(r"unnamed \d+( level \d+)?|(column|col|field) \d+|[vx] \d+")  # how software fills in a blank


class Confidence(IntEnum):
    """What a reading rests on. Cells outweigh headings."""

    NOTHING = 0
    HEADING = 1
    CELLS = 2
    BOTH = 3
    CERTAIN = 4


NOTHING, HEADING, CELLS, BOTH, CERTAIN = Confidence


class Reading(NamedTuple):
    meaning: str
    confidence: Confidence
    reason: str


UNEXPLAINED = Reading("tag", Confidence.NOTHING, "Nothing shows it to be more than a label.")


@dataclass(eq=False)
class Column:
    index: int
    heading: str  # as typed
    cells: list[str]
    description: str = ""
    reading: Reading = UNEXPLAINED
    address: str = ""  # how a flag or a recipe names it
    holds_ranks: bool | None = None  # and not scores, once that is settled

    @property
    def meaning(self) -> str:
        return self.reading.meaning

    @property
    def is_unexplained(self) -> bool:
        return self.reading is UNEXPLAINED

    @cached_property
    def words(self) -> str:
        return v.plain(f"{self.heading} {self.description}")

    @property
    def is_unnamed(self) -> bool:
        return not self.heading or bool(_UNNAMED.fullmatch(self.words))

    @property
    def name(self) -> str:
        return " ".join(self.heading.split()) or f"column {self.index + 1}"

    @property
    def title(self) -> str:
        return shortened(self.name, LONGEST_TITLE)

    @property
    def tag(self) -> str:
        return self.name.lower()[:LONGEST_TAG]

    def says(self, *patterns: str) -> bool:
        return v.has(self.words, *patterns)

    @cached_property
    def counts(self) -> Counter[str]:
        """Of each cell that is not blank."""
        return Counter(filter(None, self.cells))

    @cached_property
    def sample(self) -> Counter[str]:
        """The first cells that say something."""
        telling = {cell for cell in self.counts if not says_nothing(cell)}
        return Counter([cell for cell in self.cells if cell in telling][:SAMPLE])

    def share(self, test: Callable[[str], object]) -> float:
        """Of the sample, the share that pass."""
        return sum(count for cell, count in self.sample.items() if test(cell)) / (self.sample.total() or 1)

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > MOST

    def nearly_all(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > NEARLY_ALL

    def cells_saying(self, *patterns: str) -> float:
        return self.share(lambda cell: v.has(v.plain(cell), *patterns))

    def cells_that_are(self, pattern: str) -> float:
        return self.share(lambda cell: v.is_only(v.plain(cell), pattern))

    @property
    def stance(self) -> Stance:
        return Stance.NEUTRAL if self.is_unnamed else stance(self.words)

    @property
    def has_known_topic(self) -> bool:
        return topics.is_known(self.words)

    @property
    def is_short(self) -> bool:
        """Numbers and single letters, which match an id or a room by chance."""
        return self.is_numeric or self.nearly_all(lambda cell: len(cell) == 1)

    @property
    def is_graded(self) -> bool:
        """Numbers, and not only ones and zeros."""
        return self.is_numeric and not self.is_yes_or_no

    @property
    def variety(self) -> float:
        """1 if every cell that says something is different, and near 0 if a few are repeated."""
        return len(self.sample) / (self.sample.total() or 1)

    @cached_property
    def is_numeric(self) -> bool:
        return self.nearly_all(lambda cell: number(cell) is not None)

    @cached_property
    def is_yes_or_no(self) -> bool:
        return bool(self.counts) and all(yes_in(cell) is not None or says_nothing(cell) for cell in self.counts)


@dataclass(eq=False)
class Table:
    name: str  # of the file, and of its sheet if there are several
    role: Role
    kind: Kind = "students"
    short_name: str = ""  # the sheet's title, or the file's name without its folder
    label: str = ""  # how questions about it begin: its role, if no other table has that
    title: str = ""  # the words that its author gave it: its name, and any lines above the headings
    columns: list[Column] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)  # by row number: why it was not read
    merged: dict[int, str] = field(default_factory=dict)  # by row number: why it adds no student or room
    asked: dict[Column, str] = field(default_factory=dict)  # the meanings that the user gave
    settled: dict[Column, str] = field(default_factory=dict)  # those that an earlier import of these columns found

    @property
    def is_titled_against(self) -> bool:
        return self.role == "avoid" or v.has(v.plain(self.title), AGAINST)

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def unexplained(self) -> list[Column]:
        return [column for column in self.columns if column.is_unexplained and column.counts]

    def cell(self, meaning: str, row: int) -> str:
        return next((c.cells[row] for c in self.columns if c.reading.meaning == meaning and c.cells[row]), "")

    @property
    def rows(self) -> range:
        return range(len(self.row_numbers))

    def add_column(self, heading: str, cells: list[str]) -> Column:
        self.columns.append(Column(self.columns[-1].index + 1, heading, cells))
        return self.columns[-1]

    def reshape(self, columns: Iterable[tuple[str, list[str]]], origins: Iterable[int]) -> None:
        """Give it these headings with their cells. `origins` has the row that each new row comes from."""
        self.columns = [Column(index, heading, cells) for index, (heading, cells) in enumerate(columns)]
        self.row_numbers = [self.row_numbers[row] for row in origins]

    def drop(self, rows: dict[int, str]) -> None:
        """By position, each with the reason."""
        if rows:
            self.skipped |= {self.row_numbers[row]: why for row, why in rows.items()}
            self.row_numbers = [number for row, number in enumerate(self.row_numbers) if row not in rows]
            for position, old in enumerate(self.columns):
                cells = [cell for row, cell in enumerate(old.cells) if row not in rows]
                self.columns[position] = Column(old.index, old.heading, cells, old.description)

    def place(self, row: int | None = None, column: Column | None = None) -> str:
        parts = [self.name]
        if row is not None:
            parts.append(f"row {self.row_numbers[row]}")
        if column:
            parts.append(f"column “{column.title}”")
        return ", ".join(parts)
