"""Who the students are, and whom a typed id, email or name means."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ... import limits
from ...text.cells import key, without_point_zero
from ...words import called
from ..looks import form
from ..lookup import items, loose
from ..places import heading_parts
from ..table import Column, Table

Pair = tuple[str, str]  # of ids


class Identity(NamedTuple):
    """What a row says of who its student is. Each part may be blank."""

    id: str
    name: str
    email: str

    @property
    def text(self) -> str:
        return self.id or self.email or self.name

    @property
    def has_key(self) -> bool:
        return bool(self.id or self.email)


@dataclass(eq=False)
class Person:
    id: str
    name: str = ""
    email: str = ""
    rows: list[tuple[Table, int]] = field(default_factory=list)  # those whose answers count
    earlier_tags: Mapping[str, str] = field(default_factory=dict)  # of one whom only the scenario knows

    @property
    def label(self) -> str:
        return called(self.name or self.id)

    @property
    def label_with_id(self) -> str:
        return self.id if self.name in ("", self.id) else f"{self.name} ({self.id})"


def identity(table: Table, row: int) -> Identity:
    parts = " ".join(filter(None, (table.cell("given", row), table.cell("family", row))))
    name = (table.cell("name", row) or parts).replace("\n", " ")
    email = table.cell("email", row)
    return Identity(without_point_zero(table.cell("id", row)), name, email if "@" in email else "")


def aliases(table: Table, row: int, who: Identity) -> list[str]:
    """What else the student of this row goes by: a nickname, alone or with the family name; a login; a row's number."""
    in_name = who.name.partition(",")[0] if "," in who.name else who.name.rpartition(" ")[2]
    family = table.cell("family", row) or in_name
    others = [without_point_zero(column.cells[row]) for column in table.having("alias") if column.cells[row]]
    with_family = (f"{other} {family}" for other in others if family and other.isalpha())
    return [*others, *with_family, who.email.partition("@")[0]]


class Directory:
    def __init__(self, sharing: Mapping[str, Mapping[str, str]] | None = None) -> None:
        """`sharing` has, for each email that served several students as an id, their ids here with their names."""
        self._sharing = sharing or {}
        self.people: dict[str, Person] = {}
        self.exact: dict[str, list[Person]] = {}
        self.loosely: dict[str, list[Person]] = {}
        self._by_alias: dict[str, list[Person]] = {}
        self._by_part_of_name: dict[str, list[Person]] = {}
        self._names_with_comma = 0
        self._namesakes: Counter[str] = Counter()

    def add(self, who: Identity) -> Person:
        limits.check(len(self.people) + 1, limits.STUDENTS, "students")
        unique = wanted = who.text
        earlier = self._sharing.get(wanted, {})
        while unique in self.people or unique in earlier:
            self._namesakes[wanted] += 1
            unique = f"{wanted} ({self._namesakes[wanted] + 1})"
        by_name = (one for one, name in earlier.items() if one not in self.people and loose(name) == loose(who.name))
        unique = next(by_name, unique)
        self.people[unique] = person = Person(unique)
        self.learn(person, who._replace(id=unique))
        return person

    def learn(self, person: Person, who: Identity, also: list[str] | None = None) -> None:
        """A later table may give a name or an email that the first lacked."""
        if who.name and not person.name:
            self._names_with_comma += "," in who.name
            for part in _short_forms(who.name):
                _index(self._by_part_of_name, part, person)
        person.name, person.email = person.name or who.name, person.email or who.email
        for text in {person.id, person.name, person.email} - {""}:
            _index(self.exact, exact_key(text), person)
            _index(self.loosely, loose(text), person)
        for text in filter(None, [*who, *(also or ())]):
            _index(self._by_alias, exact_key(text), person)

    def matches(self, text: str) -> list[Person]:
        """Those whom the text names exactly, letter case and `Family, Given` aside."""
        found = self.exact.get(exact_key(text)) or self._by_alias.get(exact_key(text), [])
        if len(found) != 1 and (inner := re.fullmatch(r"([^<(\[,;&]*)[<(\[]([^<>()]+)[>)\]]", text)):
            outer = found or self.exact.get(exact_key(inner[1].strip()), [])  # Ana Lee (my cousin)
            found = outer if len(outer) == 1 else self.exact.get(exact_key(inner[2]), outer)  # Ana <ana@example.edu>
        as_typed = [person for person in found if text in (person.id, person.name)]
        names_differ = len({person.name for person in found}) == len(found)
        return as_typed if len(as_typed) == 1 and names_differ else found

    def loose_matches(self, text: str) -> list[Person]:
        """Where only accents, zeros or the order of words differ."""
        return self.loosely.get(loose(text), [])

    def short_matches(self, text: str) -> list[Person]:
        """By a given name alone, or with an initial."""
        return self._by_part_of_name.get(key(text), [])

    def fitting(self, text: str) -> list[Person]:
        return self.matches(text) or self.loose_matches(text)

    def knows(self, text: str) -> bool:
        return bool(self.fitting(text))

    def rows_of(self, table: Table) -> list[tuple[Person, int]]:
        """Return the table's rows whose answers count, each with its student."""
        return [(person, row) for person in self.people.values() for source, row in person.rows if source is table]

    def in_heading(self, column: Column) -> Person | None:
        found = (self.matches(part.strip()) for part in heading_parts(column.heading) if part.strip())
        return next((people[0] for people in found if len(people) == 1), None)

    def named_in(self, cell: str) -> list[str]:
        if not self.knows(cell):
            if form(cell) == "date" and re.search(r"\d{4}|:", cell):
                return [cell]
            words = cell.strip("[]").split()
            is_spaced = len(words) > 1 and not re.search("[,;]", cell)
            if is_spaced and (all(map(self.matches, words)) or all(re.fullmatch(r"\d{4,}|\S+@\S+", w) for w in words)):
                return words
            cell = re.sub(r"<(\S+@\S+?)>", r"(\1)", cell)  # or the > would split the list
        family_name_first = self._names_with_comma > len(self.people) / 2
        return [text for text, _ in items(cell, self.knows, comma_in_names=family_name_first)]


def shared_key(student_id: str) -> str | None:
    """Return the name or email that the student has in common with another, if her id was numbered for that reason."""
    numbered = re.fullmatch(r"(.+) \(\d+\)", student_id)
    return numbered[1] if numbered else None


def exact_key(text: str) -> str:
    """Punctuation is dropped from names, but counts in emails, and in whatever starts or ends with it."""
    if "@" in text or not (text[:1].isalnum() and text.rstrip(".")[-1:].isalnum()):
        return text.casefold()
    family, comma, given = text.partition(",")
    return key(f"{given} {family}" if comma and not any(map(str.isdigit, text)) else text)


def _short_forms(name: str) -> list[str]:
    given, *rest = exact_key(name).split() or [""]
    return [given, f"{given} {rest[-1][0]}", f"{given[0]} {rest[-1]}"] if rest else []


def _index(index: dict[str, list[Person]], text: str, person: Person) -> None:
    found = index.setdefault(text, [])
    if not found or (found[-1] is not person and person not in found):
        found.append(person)
