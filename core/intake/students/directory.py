"""Who the students are, and whom a typed id, email or name means."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from typing import NamedTuple

from .. import limits
from ..files.cells import key, without_point_zero
from ..words import called, listed
from . import vocabulary as v
from .codes import Code
from .lookup import items, likeness, loose, near, unmatched
from .report import Answers, Intake
from .table import Column, Table

SAME_PERSON = 60  # likeness of two names under one id: less is another student, and more is a respelling
MOST_CANDIDATES = 6  # as many buttons as fit beside a near miss
MOST_PROBLEMS_WITH_CANDIDATES = 2_000  # each search reads every name, and nobody mends more than this by hand


class Identity(NamedTuple):
    """What a row says of who its student is. Each part may be blank."""

    id: str
    name: str
    email: str


@dataclass(eq=False)
class Person:
    id: str
    name: str = ""
    email: str = ""
    rows: list[tuple[Table, int]] = field(default_factory=list)  # those whose answers count

    @property
    def label(self) -> str:
        return called(self.name or self.id)

    @property
    def label_with_id(self) -> str:
        return self.id if self.name in ("", self.id) else f"{self.name} ({self.id})"


class Directory:
    def __init__(self, answers: Answers, intake: Intake) -> None:
        self.answers, self.intake = answers, intake
        self.people: dict[str, Person] = {}
        self.exact: dict[str, list[Person]] = {}
        self.loosely: dict[str, list[Person]] = {}
        self.names_with_comma = 0
        self.namesakes: Counter[str] = Counter()

    def add(self, given_id: str, name: str, email: str = "") -> Person:
        limits.check(len(self.people) + 1, limits.STUDENTS, "students")
        unique = wanted = given_id or email or name
        while unique in self.people:
            self.namesakes[wanted] += 1
            unique = f"{wanted} ({self.namesakes[wanted] + 1})"
        self.people[unique] = person = Person(unique, name, email)
        if "," in name:
            self.names_with_comma += 1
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
        names_differ = len({person.name for person in found}) == len(found)
        return as_typed if len(as_typed) == 1 and names_differ else found

    def knows(self, text: str) -> bool:
        return bool(self.matches(text) or self.loosely.get(loose(text)))

    def named_in(self, cell: str) -> Iterator[str]:
        if re.fullmatch(r"\d{4,}( \d{4,})+|\S+@\S+( \S+@\S+)+", cell) and not re.search("[,;]", cell):
            return iter(cell.split())
        if not self.knows(cell):
            cell = re.sub(r"<(\S+@\S+?)>", r"(\1)", cell)  # or the > would split the list
        family_name_first = self.names_with_comma > len(self.people) / 2
        return (text for text, _ in items(cell, self.knows, comma_in_names=family_name_first))

    def resolve(self, text: str, place: str, asker: Person | None = None) -> Person | None:
        """Never a silent guess: anything short of an exact match is reported."""
        ticket = f"{place}: {text}"
        found = self.matches(text)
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
            found = self._nearly_named(text)
        others = [person for person in found if person is not asker]
        candidates = [(person.id, person.label_with_id) for person in others[:MOST_CANDIDATES]]
        self.intake.problems.append(unmatched(code, place, ticket, text, complaint, candidates))
        return None

    def _nearly_named(self, text: str) -> list[Person]:
        if len(self.intake.problems) >= MOST_PROBLEMS_WITH_CANDIDATES:
            return []
        people = [person for spelling in near(text, self.loosely) for person in self.loosely[spelling]]
        return list(dict.fromkeys(people))

    def enrol(self, table: Table, *, may_add: bool) -> None:
        """Give each row of the table to a student, new or already known from another table."""
        had_people = bool(self.people)
        for rows in self._rows_by_student(table):
            who, place = identity(table, rows[-1]), table.place(rows[-1])
            person = self._already_known(who) if had_people else None
            if not person and may_add:
                person = self.add(who.id, who.name, who.email)
                if had_people:
                    self.intake.note(
                        Code.STUDENT_ADDED, place, f"{person.label} is in no earlier table, and was added."
                    )
            elif not person:
                person = self.resolve(who.id or who.email or who.name, place)
            if person:
                person.rows += [(table, row) for row in rows]

    def _already_known(self, who: Identity) -> Person | None:
        has_new_id = bool(who.id) and not self.matches(who.id)
        for text in filter(None, (who.id, who.email, who.name)):
            found = self.matches(text)
            if has_new_id:  # then she is a new student, unless the earlier table had no ids
                found = [person for person in found if person.id in (person.name, person.email)]
            if len(found) == 1:
                return found[0]
        return None

    def _rows_by_student(self, table: Table) -> Iterator[list[int]]:
        """For each student, the rows whose answers count."""
        times = cache(lambda: _submission_times(table))  # only repeated answers need them
        for rows in self._rows_by_identity(table):
            if len(rows) == 1 or _one_item_to_a_row(table, rows):
                yield rows
                continue
            first = identity(table, rows[0])
            label, id_or_email = first.name or first.id or first.email, first.id or first.email
            where = f"{table.name}, rows {listed(str(table.row_numbers[row]) for row in rows)}"
            names = [identity(table, row).name for row in rows]
            if _are_different_people(names):
                what = "id" if first.id else "email"
                whose = listed(dict.fromkeys(names))
                self.intake.error(Code.SHARED_ID, where, f"{whose} have the same {what}, “{id_or_email}”.")
                continue
            if not id_or_email:
                self.intake.asks.add("one_person_per_name")
            if id_or_email or self.answers.one_person_per_name:
                latest = max(rows, key=lambda row: (times()[row], row))
                self.intake.warn(
                    Code.ANSWERED_AGAIN,
                    where,
                    f"{label} answered {len(rows)} times. The latest, row {table.row_numbers[latest]}, counts.",
                )
                yield [latest]
            else:
                self.intake.warn(
                    Code.NAMESAKES_KEPT,
                    where,
                    f"The name {label} appears {len(rows)} times, with no id or email to tell by. They were kept as "
                    "different students. If it is one student answering again, say that a name is one person.",
                )
                yield from ([row] for row in rows)

    def _rows_by_identity(self, table: Table) -> list[list[int]]:
        groups: dict[tuple[str, str], list[int]] = {}
        for row in range(len(table.row_numbers)):
            who = identity(table, row)
            if who.id:
                groups.setdefault(("id", who.id), []).append(row)
            elif who.email:
                groups.setdefault(("email", who.email.casefold()), []).append(row)
            elif who.name:
                groups.setdefault(("name", _exact(who.name)), []).append(row)
            else:
                self.intake.warn(
                    Code.ROW_WITHOUT_STUDENT, table.place(row), "This row names no student, and was left out."
                )
        return list(groups.values())


def identity(table: Table, row: int) -> Identity:
    parts = " ".join(filter(None, (table.cell("given", row), table.cell("family", row))))
    name = (table.cell("name", row) or parts).replace("\n", " ")
    return Identity(without_point_zero(table.cell("id", row)), name, table.cell("email", row))


def _are_different_people(names: list[str]) -> bool:
    spellings = sorted({loose(name) for name in names} - {""})
    return any(likeness(spellings[0], other) < SAME_PERSON for other in spellings[1:])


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


def _submission_times(table: Table) -> list[datetime]:
    from .timestamps import submission_times  # dateutil is slow to load

    return submission_times([table.cell("time", row) for row in range(len(table.row_numbers))])
