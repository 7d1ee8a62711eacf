"""Who the students are, and whom a typed id, email or name means."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from difflib import SequenceMatcher
from itertools import pairwise

from .. import limits
from ..files.cells import key, without_point_zero
from ..words import listed
from . import vocabulary as v
from .codes import Code
from .lookup import items, loose, near, unmatched
from .report import Answers, Intake
from .table import Column, Table


@dataclass(eq=False)
class Person:
    id: str
    name: str = ""
    email: str = ""
    rows: list[tuple[Table, int]] = field(default_factory=list)  # those whose answers count

    @property
    def label(self) -> str:
        return self.name or self.id


class Directory:
    def __init__(self, answers: Answers, intake: Intake) -> None:
        self.answers, self.intake = answers, intake
        self.people: dict[str, Person] = {}
        self.exact: dict[str, list[Person]] = {}
        self.loosely: dict[str, list[Person]] = {}
        self.commas = 0
        self.namesakes: Counter[str] = Counter()

    def add(self, given_id: str, name: str, email: str = "") -> Person:
        limits.check(len(self.people) + 1, limits.STUDENTS, "students")
        unique = wanted = given_id or email or name
        while unique in self.people:
            self.namesakes[wanted] += 1
            unique = f"{wanted} ({self.namesakes[wanted] + 1})"
        self.people[unique] = person = Person(unique, name, email)
        self.commas += "," in name
        for text in filter(None, (unique, email, name)):
            for index, reduced in ((self.exact, _exact(text)), (self.loosely, loose(text))):
                if person not in (found := index.setdefault(reduced, [])):
                    found.append(person)
        return person

    def matches(self, text: str) -> list[Person]:
        """Those whom the text names exactly, letter case and `Family, Given` aside."""
        found = self.exact.get(_exact(text), [])
        if len(found) != 1 and (inner := re.fullmatch(r"([^<(\[,;&]*)[<(\[]([^<>()]+)[>)\]]", text)):
            found = self.exact.get(_exact(inner[2]), found)  # Ana Lee <ana@example.edu>
        as_typed = [person for person in found if text in (person.id, person.name)]
        return as_typed if len(as_typed) == 1 and len({person.name for person in found}) == len(found) else found

    def knows(self, text: str) -> bool:
        return bool(self.matches(text) or self.loosely.get(loose(text)))

    def named_in(self, cell: str) -> Iterator[str]:
        if re.fullmatch(r"\d{4,}( \d{4,})+|\S+@\S+( \S+@\S+)+", cell) and not re.search("[,;]", cell):
            return iter(cell.split())
        cell = cell if self.knows(cell) else re.sub(r"<(\S+@\S+?)>", r"(\1)", cell)  # or the > would split the list
        return (text for text, _ in items(cell, self.knows, comma_in_names=2 * self.commas > len(self.people)))

    def resolve(self, text: str, place: str, asker: Person | None = None) -> Person | None:
        """Never a silent guess: anything short of an exact match is reported."""
        ticket = f"{place}: {text}"
        found = self.matches(text)
        others = [person for person in found if person is not asker]
        if len(found) == 1:
            return found[0]
        if chosen := self.answers.accepted.get(ticket, self.answers.accepted.get(text)):
            if chosen in self.people or len(self.matches(chosen)) == 1:
                return self.people.get(chosen) or self.matches(chosen)[0]
            self.intake.warn(
                Code.BAD_CORRECTION,
                place,
                f"“{text}” was to be read as “{chosen}”, but that is not one student's id or name.",
            )
        if not found and len(close := self.loosely.get(loose(text), [])) == 1:
            self.intake.warn(
                Code.LOOSE_MATCH,
                place,
                f"“{text}” was read as {close[0].label}: only accents, zeros or word order differ.",
            )
            return close[0]
        if found:
            code, complaint = Code.AMBIGUOUS_STUDENT, f"is the name of {len(found)} students"
        else:
            code, complaint = Code.UNKNOWN_STUDENT, "matches no student"
            likely = near(text, self.loosely) if len(self.intake.problems) < 2_000 else []
            others = list(dict.fromkeys(p for found_key in likely for p in self.loosely[found_key] if p is not asker))
        candidates = ((p.id, p.label if p.label == p.id else f"{p.name} ({p.id})") for p in others[:6])
        self.intake.problems.append(unmatched(code, place, ticket, text, complaint, candidates))
        return None

    def enrol(self, table: Table, *, may_add: bool) -> None:
        """Give each row of the table to a student, new or already known from another table."""
        had_people = bool(self.people)
        for rows in self._rows_by_student(table):
            given_id, name, email = identity(table, rows[-1])
            texts = [text for text in (given_id, email, name) if text]
            known = [self.matches(text) for text in texts] if had_people else []
            if given_id and known and not known[0]:  # a new id is a new student, if the others have ids too
                known = [[p for p in found if p.id in (p.name, p.email)] for found in known]
            person = next((found[0] for found in known if len(found) == 1), None)
            if not person and may_add:
                person = self.add(given_id, name, email)
                if had_people:
                    self.intake.note(
                        Code.STUDENT_ADDED,
                        table.place(rows[-1]),
                        f"{person.label} is in no earlier table, and was added.",
                    )
            elif not person:
                person = self.resolve(texts[0], table.place(rows[-1]))
            if person:
                person.rows += [(table, row) for row in rows]

    def _rows_by_student(self, table: Table) -> Iterator[list[int]]:
        grouped: dict[tuple[int, str], list[int]] = {}
        for row in range(len(table.row_numbers)):
            given_id, name, email = identity(table, row)
            if given_id or email or name:
                which = (0, given_id) if given_id else (1, email.casefold()) if email else (2, _exact(name))
                grouped.setdefault(which, []).append(row)
            else:
                self.intake.warn(
                    Code.ROW_WITHOUT_STUDENT, table.place(row), "This row names no student, and was left out."
                )
        times = _times(table)
        for (by, _), rows in grouped.items():
            given_id, name, email = identity(table, rows[0])
            numbers = listed(str(table.row_numbers[row]) for row in rows)
            where, who = f"{table.name}, rows {numbers}", name or given_id or email
            names = {loose(identity(table, row)[1]) for row in rows} - {""}
            if len(rows) == 1 or _one_item_to_a_row(table, rows):
                yield rows
            elif any(SequenceMatcher(None, min(names), other).ratio() < 0.6 for other in names):
                whose = listed(dict.fromkeys(identity(table, row)[1] for row in rows))
                self.intake.error(
                    Code.SHARED_ID,
                    where,
                    f"{whose} have the same {'id' if given_id else 'email'}, “{given_id or email}”.",
                )
            elif by < 2 or self.answers.one_person_per_name:
                latest = max(rows, key=lambda row: (times[row], row))
                self.intake.warn(
                    Code.ANSWERED_AGAIN,
                    where,
                    f"{who} answered {len(rows)} times. The latest, row {table.row_numbers[latest]}, counts.",
                )
                if by == 2:
                    self.intake.asks.add("one_person_per_name")
                yield [latest]
            else:
                self.intake.asks.add("one_person_per_name")
                self.intake.warn(
                    Code.NAMESAKES_KEPT,
                    where,
                    f"The name {who} appears {len(rows)} times, with no id or email to tell by. They were kept as "
                    "different students. If it is one student answering again, say that a name is one person.",
                )
                yield from ([row] for row in rows)


def identity(table: Table, row: int) -> tuple[str, str, str]:
    """The id, name and email in a row, each perhaps blank."""
    parts = " ".join(filter(None, (table.cell("given", row), table.cell("family", row))))
    name = " ".join((table.cell("name", row) or parts).split("\n"))
    return without_point_zero(table.cell("id", row)), name, table.cell("email", row)


def _exact(text: str) -> str:
    """Punctuation is dropped from names, but counts in emails, and in whatever starts or ends with it."""
    if "@" in text or not (text[:1].isalnum() and text.rstrip(".")[-1:].isalnum()):
        return text.casefold()
    family, comma, given = text.partition(",")
    return key(f"{given} {family}" if comma and not any(map(str.isdigit, text)) else text)


def _one_item_to_a_row(table: Table, rows: list[int]) -> bool:
    """Whether these rows list one student's requests or preferences, and are not repeated answers."""
    if table.role == "friends" or table.having("amount"):
        return True

    def varies(column: Column) -> bool:
        return len({column.cells[row] for row in rows}) > 1

    numbering = [column for column in table.having("tag") if v.has(column.words, v.CHOICE, v.NUMBER, v.TYPE)]
    varying = [column for column in table.columns if varies(column) and column not in numbering]
    return len(table.having("request")) == 1 and varying == table.having("request")


def _times(table: Table) -> list[tuple[int, ...]]:
    """When each row was submitted. Day and month go in whichever order fits the dates, then the rows' order."""
    cells = [table.cell("time", row) for row in range(len(table.row_numbers))]
    readings = [[_moment(cell, day_first) for cell in cells] for day_first in (False, True)]
    return min(
        readings,
        key=lambda moments: (moments.count(()), sum(a > b for a, b in pairwise(moments))),
    )


def _moment(cell: str, day_first: bool) -> tuple[int, ...]:
    figures = [int(figure) for figure in re.findall(r"[0-9]{1,4}", cell)[:6]]
    if len(figures) < 3 or re.search(r"(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", cell):
        return ()
    first, second, third, hour, minute, second_of_minute = [*figures, 0, 0, 0][:6]
    year, month, day = (
        (first, second, third) if first > 31 else (third, *((second, first) if day_first else (first, second)))
    )
    if half := re.search(r"(?i)([ap])\.?m\b", cell):
        hour = hour % 12 + 12 * (half[1].lower() == "p")
    try:
        return tuple(datetime(year, month, day, hour, minute, second_of_minute).timetuple())[:6]
    except ValueError:
        return ()
