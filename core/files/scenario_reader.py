"""A parsed scenario file to a Scenario, with every problem in it."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple, get_args

from .. import limits
from ..errors import InputError
from ..model.numbers import Number
from ..model.scenario import OneWay, Room, Rules, Scenario, Student, Tags, Tie
from ..rules.kinds import KINDS, held_by
from ..rules.rule import Holder
from ..words import listed, shortened
from .fields import Fields

VERSION = 1
Document = dict[str, Any]

FARTHEST_PLACE = 1_000_000_000  # from the middle of a drawing
_TOP_KEYS = {"format", "version", "name", "rooms", "students", "friends", "requests"}
_TOP_KEYS |= {"one_way", "friend_weight", "rules", "layout"}
_ROOM_KEYS = {"id", "capacity", "type", "tags"}
_STUDENT_KEYS = {"id", "name", "values", "tags"}


class Entry(NamedTuple):
    """A room or a student in the file."""

    given: Document
    id: str
    key: str  # rooms or students
    number: int

    @property
    def where(self) -> str:
        if self.id:
            return f"{self.key.removesuffix('s')} “{shortened(self.id)}”"
        return f"{self.key}, entry {self.number}"


class ScenarioReader(Fields):
    def __init__(self) -> None:
        super().__init__()
        self.unknown_keys: dict[str, None] = {}
        self.rule_kinds = {holder: held_by(holder) for holder in get_args(Holder)}
        self.room_keys = _ROOM_KEYS | {kind.key for kind in held_by("rooms")}
        self.student_keys = _STUDENT_KEYS | {kind.key for kind in held_by("students")}

    def scenario(self, document: Document) -> Scenario:
        self.header(document)
        room_entries = list(self.entries(document, "rooms", limits.ROOMS))
        student_entries = list(self.entries(document, "students", limits.STUDENTS))
        self.room_ids = {entry.id for entry in room_entries}
        self.student_ids = {entry.id for entry in student_entries}
        rooms = tuple(map(self.room, room_entries))
        students = tuple(map(self.student, student_entries))
        if (beds := sum(room.capacity for room in rooms)) > limits.BEDS:
            self.problems.append(f"Too many beds: {beds:,}, and the limit is {limits.BEDS:,}.")
        friends = self.items(document.get("friends"), "friends")
        requests = self.items(document.get("requests"), "requests")
        limits.check(len(friends) + len(requests), limits.TIES, "ties")
        one_way = document.get("one_way", "ignore")
        if one_way not in get_args(OneWay):
            self.wrong("one_way", "must be ignore, count or mutual", one_way)
        return Scenario(
            rooms=rooms,
            students=students,
            friends=self.ties(friends, "friends"),
            requests=self.ties(requests, "requests"),
            one_way=one_way,
            friend_weight=self.number(document.get("friend_weight", 1), "friend_weight"),
            rules=self.rules(document.get("rules")),
            name=self.optional_text(document.get("name"), "name") or "Untitled",
            layout=self.layout(document.get("layout")),
        )

    def header(self, document: Document) -> None:
        if document.get("format") != "dormfair":
            self.problems.append('format must be "dormfair".')
        version = document.get("version")
        if type(version) is int and version > VERSION:
            raise InputError(f"This file has format version {version}, and needs a newer dormfair than this one.")
        if version != VERSION or version is True:
            self.problems.append(f"version must be {VERSION}.")
        self.note_unknown(document, _TOP_KEYS)

    def entries(self, document: Document, key: str, limit: int) -> Iterator[Entry]:
        if document.get(key) is None:
            self.problems.append(f"{key} is missing.")
        entries = self.items(document.get(key), key)
        limits.check(len(entries), limit, key)
        first_use: dict[str, int] = {}
        for number, given in enumerate(entries, 1):
            where = f"{key}, entry {number}"
            if not isinstance(given, dict):
                self.wrong(where, "must be an object with an id", given)
                continue
            if given.get("id") in (None, ""):
                self.problems.append(f"{where}: id is missing.")
            own_id = self.optional_text(given.get("id"), f"{where}: id") or ""
            if own_id and first_use.setdefault(own_id, number) != number:
                duplicate = f"duplicate id {self.quoted(own_id)}"
                self.problems.append(f"{where}: {duplicate}, already used by entry {first_use[own_id]}.")
            yield Entry(given, own_id, key, number)

    def room(self, entry: Entry) -> Room:
        given, where = entry.given, entry.where
        self.note_unknown(given, self.room_keys)
        capacity = self.capacity(given.get("capacity"), f"{where}: capacity")
        room_type = self.optional_text(given.get("type"), f"{where}: type")
        return Room(
            entry.id, capacity, room_type, self.tags(given, where), **self.settings("rooms", given, f"{where}: ")
        )

    def capacity(self, raw: Any, where: str) -> int:
        is_whole = type(raw) in (int, float, Decimal) and float(Decimal(raw)).is_integer()
        if is_whole and raw >= 1:
            return int(raw)
        self.wrong(where, f"must be a whole number from 1 to {limits.BEDS:,}", raw)
        return 1

    def student(self, entry: Entry) -> Student:
        given, where = entry.given, entry.where
        self.note_unknown(given, self.student_keys)
        values = dict(self.mapping(given.get("values"), f"{where}: values"))
        for key, raw in values.items():
            if not (type(raw) is int and 0 <= raw <= limits.VALUE):  # the usual case needs no words
                values[key] = self.number(raw, f"{where}: the value for {self.quoted(key)}")
        name = self.optional_text(given.get("name"), f"{where}: name")
        return Student(
            entry.id, name, values, self.tags(given, where), **self.settings("students", given, f"{where}: ")
        )

    def tags(self, holder: Document, where: str) -> Tags:
        given = self.mapping(holder.get("tags"), f"{where}: tags")
        return {
            tag: self.tag_value(raw, f"{where}: tag {self.quoted(tag)}")
            for tag, raw in given.items()
            if raw is not None
        }

    def ties(self, entries: list[Any], key: str) -> tuple[Tie, ...]:
        found = []
        for number, entry in enumerate(entries, 1):
            where = f"{key}, entry {number}"
            if self.is_pair(entry, where, with_strength=True):
                first, second, *rest = entry
                strength = self.number(rest[0], f"{where}: the strength") if rest else 1
                found.append(Tie(first, second, strength))
        return tuple(found)

    def rules(self, raw: object) -> Rules:
        given = self.mapping(raw, "rules")
        known = [kind.key for kind in self.rule_kinds["rules"]]
        if unknown := sorted(given.keys() - known, key=str):
            choices = listed(known, most=len(known))
            self.problems.append(f"rules: {listed(map(self.quoted, unknown))} is not one of {choices}.")
        return Rules(**self.settings("rules", given, "rules."))

    def settings(self, holder: Holder, given: Document, prefix: str) -> Document:
        """The rules that one holder states, each read by its own kind."""
        return {
            kind.key: kind.read(given[kind.key], prefix + kind.key, self)
            for kind in self.rule_kinds[holder]
            if kind.key in given
        }

    def layout(self, raw: object) -> dict[str, tuple[int, int]]:
        places = {}
        for student, place in self.mapping(raw, "layout").items():
            match place:
                case [x, y] if all(type(number) is int and abs(number) < FARTHEST_PLACE for number in place):
                    if student in self.student_ids:
                        places[student] = (x, y)
                case _:
                    self.wrong(f"layout, for {self.quoted(student)}", "must be two whole numbers", place)
        return places

    def note_unknown(self, given: Document, known: set[str]) -> None:
        if not known.issuperset(given):
            self.unknown_keys.update(dict.fromkeys(key for key in given if key not in known))

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        if self.unknown_keys:
            yield f"Not part of the scenario format, and ignored: {listed(map(self.quoted, self.unknown_keys))}."
        valued = {key for student in scenario.students for key in student.values}
        if stray := sorted(valued - {key for room in scenario.rooms for key in (room.id, room.type)}):
            yield f"Values are given for {listed(map(self.quoted, stray))}, but no room has such an id or type."
        strengths: dict[tuple[str, str], Number] = {}
        for a, b, strength in scenario.friends:
            if strengths.setdefault((a, b) if a < b else (b, a), strength) != strength:
                pair = f"{self.quoted(a)} and {self.quoted(b)}"
                yield f"The friendship of {pair} has two strengths. The later one counts."
        for kind in KINDS:
            yield from kind(scenario).warnings()
