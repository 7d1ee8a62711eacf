"""Requests, people to avoid and friendships, gathered from tables and graphs and matched to students."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import permutations
from typing import NamedTuple

from ... import limits
from ...model.numbers import Number, exact
from ...text import vocabulary as v
from ...text.cells import key, number, says_nothing
from ...words import QUOTED, shortened
from .. import topics
from ..codes import Code
from ..evidence import sort_values
from ..report import Intake
from ..shares import MOST
from ..stance import is_negative
from ..students.context import is_amount, is_label
from ..students.directory import Directory, Pair, Person
from ..table import Column, Table
from .verdicts import VERDICTS, Marked, by_its_words, sort_numbers, verdicts

_MIXED_CELL = {
    "request": "They want all who are named",
    "avoid": "They want none of them",
    "first": "They want only the first, and none of the rest",
    "ignore": "Leave it out",
}


class Miss(NamedTuple):
    """A name that fits no student, or several."""

    asker: Person
    text: str
    place: str
    is_wish: bool
    column: Column


class Remark(NamedTuple):
    """Free text that names other students."""

    writer: Person
    named: list[Person]
    text: str
    place: str


@dataclass
class Ties:
    friends: dict[Pair, Number] = field(default_factory=dict)
    requests: dict[Pair, Number] = field(default_factory=dict)
    avoided: dict[Pair, None] = field(default_factory=dict)  # from the one who said so
    groups: list[tuple[str, ...]] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    absent: list[Miss] = field(default_factory=list)  # requests for someone who has left
    matched: Counter[Column] = field(default_factory=Counter)  # how many names in each column fit a student

    def add(self, asker: Person, other: Person, *, is_wish: bool, strength: Number = 1) -> None:
        if is_wish:
            self.requests[asker.id, other.id] = strength
        else:
            self.avoided[asker.id, other.id] = None


def strength_of(amount: Decimal | None, place: str, intake: Intake) -> Number:
    if amount in (None, 1):
        return 1
    if "strengths" not in intake.asks and not intake.recipe.strengths:
        text = "The numbers on its ties were ignored, since they may be ranks or strengths."
        intake.note(Code.EDGE_NUMBERS_IGNORED, place, text)
    intake.asks.add("strengths")
    try:
        return exact(amount) if amount and intake.recipe.strengths else 1
    except ValueError as complaint:
        intake.error(Code.BAD_STRENGTH, place, f"The strength of a tie, {shortened(str(amount))}, {complaint}.")
        return 1


class TableTies:
    """Reads one table."""

    def __init__(self, ties: Ties, table: Table, directory: Directory, intake: Intake) -> None:
        self.ties, self.table, self.directory, self.intake = ties, table, directory, intake
        self.rows = directory.rows_of(table)

    def read(self) -> None:
        table = self.table
        self._ticks(self._ticked())
        marks = verdicts(table, len(self.directory.people), self.intake)
        for column, cells in _joined(table.having("request", "avoid")):
            by_given_name = self._goes_by_given_names(cells)
            for person, row in self.rows:
                if cells[row] and marks[row].verdict != "none":
                    self._cell(person, row, column, cells[row], marks[row], by_given_name)
        for column in table.having("group"):
            self._groups(column)
        for column in table.columns:
            if column.says(topics.REMARK) and column.meaning in ("ignore", "tag", "need", "staying"):
                self._remarks(column)

    def _ticked(self) -> dict[Column, Person]:
        """The student that each column of marks stands for: by its heading, or else by the order of the rows."""
        columns = self.table.having("tick", "cross")
        headed = {column: person for column in columns if (person := self.directory.in_heading(column))}
        if not headed and len(columns) == len(self.rows):
            return dict(zip(columns, (person for person, _ in self.rows), strict=True))
        for column in columns:
            if column not in headed:
                self.intake.warn(Code.UNKNOWN_STUDENT, self.table.place(column=column), "The heading names no student.")
        return headed

    def _ticks(self, ticked: dict[Column, Person]) -> None:
        table, intake = self.table, self.intake
        cells = ((person, column, column.cells[row]) for column in ticked for person, row in self.rows)
        of_others = ((person, column, cell) for person, column, cell in cells if person is not ticked[column])
        marked = [one for one in of_others if not says_nothing(one[-1]) and key(one[-1]) not in ("0", "false")]
        marks = Counter(cell for _, _, cell in marked)
        amounts = Counter({cell: uses for cell, uses in marks.items() if is_amount(cell)})
        by_number = sort_numbers(table, table.label, amounts, len(ticked), intake)
        in_words = [cell for cell in marks if cell not in amounts]
        whole_grid, asking = Column(0, table.label, []), "What does {} say of another student?"
        said = by_number | sort_values(table, whole_grid, by_its_words, asking, VERDICTS, intake, in_words)
        for person, column, cell in marked:
            if said[cell] in ("friends", "avoid"):
                is_wish = said[cell] == "friends" and column.meaning == "tick"
                strength = strength_of(number(cell), table.name, intake) if is_wish else 1
                self.ties.add(person, ticked[column], is_wish=is_wish, strength=strength)

    def _goes_by_given_names(self, cells: list[str]) -> bool:
        """Only where most do, since one short name among full ones may be someone who has left."""
        named = [text for cell in set(cells) if cell for text in self.directory.named_in(cell)]
        short = [text for text in named if not self.directory.knows(text) and self.directory.short_matches(text)]
        return len(short) > MOST * len(named)

    def _cell(self, person: Person, row: int, column: Column, cell: str, mark: Marked, by_given_name: bool) -> None:
        place, directory = self.table.place(row, column), self.directory
        named = directory.named_in(cell)
        wishes = [column.meaning == "request" and mark.verdict == "friends"] * len(named)
        if any(wishes) and any(is_negative(text) for text in named if not directory.knows(text)):
            named, wishes = self._mixed(column, cell, place) or (named, wishes)
        for text, is_wish in zip(named, wishes, strict=True):
            found = directory.matches(text) or self._loosely(text, place, by_given_name)
            if len(found) != 1:
                if text not in ("0", "-1"):  # codes for nobody
                    self.ties.misses.append(Miss(person, text, place, is_wish, column))
            elif found[0] is person:
                self.intake.warn(Code.SELF_TIE, place, f"{person.label} is named in their own row. Left out.")
            else:
                self.ties.matched[column] += 1
                strength = strength_of(mark.strength, self.table.name, self.intake) if is_wish else 1
                self.ties.add(person, found[0], is_wish=is_wish, strength=strength)

    def _loosely(self, text: str, place: str, by_given_name: bool) -> list[Person]:
        close = self.directory.loose_matches(text)
        if by_given_name and not close:
            close = self.directory.short_matches(text)
        if len(close) != 1:
            return []
        self.intake.warn(Code.LOOSE_MATCH, place, f"“{text}” was read as {close[0].label}, whom alone it fits.")
        return close

    def _mixed(self, column: Column, cell: str, place: str) -> tuple[list[str], list[bool]] | None:
        """A request that also says “not”."""
        named = [person.id for person in self._mentioned(cell)]
        if not named:
            return None
        quoted = shortened(cell, 2 * QUOTED)
        text = f"“{quoted}” names students, but its other words may be against them. What is meant?"
        options = {answer: words for answer, words in _MIXED_CELL.items() if answer != "first" or named[1:]}
        answer = self.intake.ask(f"{column.name}: {' '.join(cell.split())}", place, text, options)
        wishes = [answer == "request" or (answer == "first" and position == 0) for position in range(len(named))]
        return (named, wishes) if answer not in (None, "ignore") else ([], [])

    def _mentioned(self, cell: str) -> list[Person]:
        words = re.findall(r"[\w'’@.-]*\w", cell)
        runs = (" ".join(words[start : start + length]) for start in range(len(words)) for length in (3, 2, 1))
        could_be_names = (run for run in runs if (len(run) > 2 and not run.islower()) or "@" in run or " " in run)
        found = map(self.directory.matches, could_be_names)
        return list(dict.fromkeys(people[0] for people in found if len(people) == 1))

    def _remarks(self, column: Column) -> None:
        for person, row in self.rows:
            if others := [other for other in self._mentioned(column.cells[row]) if other is not person and other.name]:
                self.ties.remarks.append(Remark(person, others, column.cells[row], self.table.place(row, column)))

    def _groups(self, column: Column) -> None:
        members: dict[str, dict[str, None]] = {}
        labels = [(person, column.cells[row]) for person, row in self.rows]
        in_these_files = {key(label) for _, label in labels}
        earlier = ((person, person.earlier_tags.get(column.tag, "")) for person in self.directory.people.values())
        for person, label in (*earlier, *labels):
            if is_label(label) and key(label) in in_these_files:
                members.setdefault(key(label), {})[person.id] = None
        limits.check(sum(len(group) * (len(group) - 1) for group in members.values()), limits.TIES, "ties")
        for group in members.values():
            self.ties.requests.update(dict.fromkeys(permutations(group, 2), 1))
            if len(group) > 1:
                self.ties.groups.append(tuple(group))


def _joined(columns: list[Column]) -> Iterator[tuple[Column, list[str]]]:
    """A roommate's given and family names in neighbouring columns come as one cell."""
    while columns:
        column, *columns = columns
        parts = [_part_of_name(column), _part_of_name(columns[0]) if columns else None]
        if set(parts) == {"given", "family"}:
            given, family = (column, columns.pop(0))[:: 1 if parts[0] == "given" else -1]
            yield column, [f"{a} {b}".strip() for a, b in zip(given.cells, family.cells, strict=True)]
        else:
            yield column, column.cells


def _part_of_name(column: Column) -> str | None:
    given, family = column.says(v.GIVEN), column.says(v.FAMILY)
    return None if given == family else "given" if given else "family"
