"""The scenario file (docs/formats.md): JSON to a validated Scenario, and back."""

import json
import re
from collections import Counter
from collections.abc import Container, Iterator
from decimal import Decimal
from itertools import accumulate
from os import PathLike
from typing import Any, get_args

from .. import limits
from ..errors import InputError
from ..model.numbers import Number, exact, plain
from ..model.scenario import OneWay, Requires, Room, Rules, Scenario, Student, Tags, Tie
from ..words import listed, shortened
from .disk import read_bytes, write_bytes
from .text import Warn, decode

VERSION = 1
Document = dict[str, Any]

_TOP_KEYS = {"format", "version", "name", "rooms", "students", "friends", "requests"}
_TOP_KEYS |= {"one_way", "friend_weight", "rules", "layout"}
_ROOM_KEYS = {"id", "capacity", "type", "tags", "requires"}
_STUDENT_KEYS = {"id", "name", "values", "tags", "requires"}
_SURROGATE = re.compile("[\ud800-\udfff]")


def load(path: str | PathLike[str], warn: Warn | None = None) -> Scenario:
    """Read a scenario file. Raises InputError with every problem in it; `warn` hears of what was passed over."""
    data = read_bytes(path)
    try:
        return loads(data, warn)
    except InputError as error:
        raise InputError(*(f"{path}: {problem}" for problem in error.problems)) from None


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    write_bytes(path, dumps(scenario).encode())


def loads(data: bytes, warn: Warn | None = None) -> Scenario:
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
    text = decode(data, warn)
    _check_shape(text)
    try:
        document = json.loads(text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError(f"A number has too many digits. The limit on a value is {limits.VALUE:,}.") from None
    return from_document(document, warn)


def dumps(scenario: Scenario) -> str:
    """JSON with one room, student or tie to a line, so that it reads and diffs well."""
    encode = json.JSONEncoder(ensure_ascii=False, default=plain).encode

    def block(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n    " + ",\n    ".join(map(encode, value)) + "\n  ]"
        return encode(value)

    return "{\n" + ",\n".join(f'  "{key}": {block(value)}' for key, value in to_document(scenario).items()) + "\n}\n"


def to_document(scenario: Scenario) -> Document:
    def entry(one: Room | Student, **own: object) -> Document:
        requires = {tag: list(accepted) for tag, accepted in one.requires.items()}
        return _filled({"id": one.id, **own, "tags": dict(one.tags), "requires": requires})

    def ties(given: tuple[Tie, ...]) -> list[list[object]]:
        return [[a, b] if strength == 1 else [a, b, strength] for a, b, strength in given]

    rules = scenario.rules
    return {
        "format": "dormfair",
        "version": VERSION,
        "name": scenario.name,
        "rooms": [entry(room, capacity=room.capacity, type=room.type) for room in scenario.rooms],
        "students": [entry(s, name=s.name, values=dict(s.values)) for s in scenario.students],
        "friends": ties(scenario.friends),
        "requests": ties(scenario.requests),
        "one_way": scenario.one_way,
        "friend_weight": scenario.friend_weight,
    } | _filled(
        {
            "rules": _filled({"pins": dict(rules.pins), "apart": [*map(list, rules.apart)], "same": [*rules.same]}),
            "layout": {student: list(place) for student, place in scenario.layout.items()},
        }
    )


def from_document(document: object, warn: Warn | None = None) -> Scenario:
    """A scenario from parsed JSON. Raises InputError with every problem in it."""
    if not isinstance(document, dict):
        raise InputError('This is not a dormfair scenario: it must be a JSON object with "format": "dormfair".')
    reader = _Reader()
    scenario = reader.scenario(document)
    if reader.problems:
        raise InputError(*reader.problems)
    if warn:
        for warning in reader.warnings(scenario):
            warn(warning)
    return scenario


def validated(scenario: Scenario) -> Scenario:
    """The scenario as it would be after saving and loading: checked, with its numbers made exact."""
    return from_document(to_document(scenario))


def _filled(entries: Document) -> Document:
    return {key: value for key, value in entries.items() if value not in (None, {}, [])}


def _without_repeats(pairs: list[tuple[str, Any]]) -> Document:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        place = f" with id {_quoted(entries['id'])}" if "id" in entries else ""
        raise InputError(f"The key {_quoted(key)} is given twice in one object{place}.")
    return entries


def _check_shape(text: str) -> None:
    """Refuse deep nesting and floods of lists before the parser spends stack or memory on them."""
    unescaped = text.replace("\\\\", "").replace('\\"', "").encode(errors="replace")
    marks = unescaped.translate(None, bytes(set(range(256)) - set(b'[]{}"'))).replace(b'""', b"")
    brackets = re.sub(rb'"[^"]*"?', b"", marks)
    limits.check(len(brackets) // 2, limits.TIES + 8 * (limits.STUDENTS + limits.ROOMS), "lists and objects")
    depths = accumulate(1 if mark in b"[{" else -1 for mark in brackets)
    limits.check(max(depths, default=0), limits.NESTING, "levels of nesting")


def _quoted(raw: object) -> str:
    text = raw if isinstance(raw, str) else json.dumps(raw, default=str, ensure_ascii=False)
    text = _SURROGATE.sub("?", shortened(text))
    return f"“{text}”" if isinstance(raw, str) else text


class _Reader:
    """Reads on past each problem with a harmless stand-in, so that all are reported together."""

    def __init__(self) -> None:
        self.problems: list[str] = []
        self.unknown_keys: dict[str, None] = {}
        self.good_texts: set[str] = set()

    def scenario(self, document: Document) -> Scenario:
        self.header(document)
        rooms = tuple(self.room(*found) for found in self.entries(document, "rooms", limits.ROOMS))
        students = tuple(self.student(*found) for found in self.entries(document, "students", limits.STUDENTS))
        if (beds := sum(room.capacity for room in rooms)) > limits.BEDS:
            self.problems.append(f"Too many beds: {beds:,}, and the limit is {limits.BEDS:,}.")
        ids = {student.id for student in students}
        friends, requests = (self.items(document.get(key), key) for key in ("friends", "requests"))
        limits.check(len(friends) + len(requests), limits.TIES, "ties")
        one_way = document.get("one_way", "ignore")
        if one_way not in get_args(OneWay):
            self.wrong("one_way", "must be ignore, count or mutual", one_way)
        return Scenario(
            rooms=rooms,
            students=students,
            friends=self.ties(friends, "friends", ids),
            requests=self.ties(requests, "requests", ids),
            one_way=one_way,
            friend_weight=self.number(document.get("friend_weight", 1), "friend_weight"),
            rules=self.rules(document.get("rules"), ids, {room.id for room in rooms}),
            name=self.optional_text(document.get("name"), "name") or "Untitled",
            layout=self.layout(document.get("layout"), ids),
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

    def entries(self, document: Document, key: str, limit: int) -> Iterator[tuple[Document, str, str]]:
        """Each room or student, with its id and the words that place it."""
        if document.get(key) is None:
            self.problems.append(f"{key} is missing.")
        entries = self.items(document.get(key), key)
        limits.check(len(entries), limit, key)
        seen: dict[str, int] = {}
        for number, entry in enumerate(entries, 1):
            where = f"{key}, entry {number}"
            if not isinstance(entry, dict):
                self.wrong(where, "must be an object with an id", entry)
                continue
            if entry.get("id") in (None, ""):
                self.problems.append(f"{where}: id is missing.")
            name = self.optional_text(entry.get("id"), f"{where}: id") or ""
            if name and seen.setdefault(name, number) != number:
                self.problems.append(f"{where}: duplicate id {_quoted(name)}, already used by entry {seen[name]}.")
            yield entry, name, f"{key[:-1]} “{shortened(name)}”" if name else where

    def room(self, entry: Document, name: str, where: str) -> Room:
        self.note_unknown(entry, _ROOM_KEYS)
        capacity: Any = entry.get("capacity")
        if type(capacity) not in (int, float, Decimal) or not float(str(capacity)).is_integer() or capacity < 1:
            self.wrong(f"{where}: capacity", f"must be a whole number from 1 to {limits.BEDS:,}", capacity)
            capacity = 1
        room_type = self.optional_text(entry.get("type"), f"{where}: type")
        return Room(name, int(capacity), room_type, self.tags(entry, where), self.requires(entry, where))

    def student(self, entry: Document, name: str, where: str) -> Student:
        self.note_unknown(entry, _STUDENT_KEYS)
        values = {
            key: raw
            if type(raw) is int and 0 <= raw <= limits.VALUE
            else self.number(raw, f"{where}: the value for {_quoted(key)}")
            for key, raw in self.mapping(entry.get("values"), f"{where}: values").items()
        }
        called = self.optional_text(entry.get("name"), f"{where}: name")
        return Student(name, called, values, self.tags(entry, where), self.requires(entry, where))

    def tags(self, entry: Document, where: str) -> Tags:
        given = self.mapping(entry.get("tags"), f"{where}: tags")
        return {tag: self.tag(raw, f"{where}: tag {_quoted(tag)}") for tag, raw in given.items() if raw is not None}

    def requires(self, entry: Document, where: str) -> Requires:
        found = {}
        for tag, accepted in self.mapping(entry.get("requires"), f"{where}: requires").items():
            place = f"{where}: requires {_quoted(tag)}"
            found[tag] = tuple(self.tag(raw, place) for raw in self.items(accepted, place))
        return found

    def ties(self, entries: list[Any], key: str, ids: Container[str]) -> tuple[Tie, ...]:
        found = []
        for number, entry in enumerate(entries, 1):
            where = f"{key}, entry {number}"
            if self.is_pair(entry, where, ids, longest=3):
                strength = self.number(entry[2], f"{where}: the strength") if len(entry) == 3 else 1
                found.append(Tie(entry[0], entry[1], strength))
        return tuple(found)

    def rules(self, raw: object, students: Container[str], rooms: Container[str]) -> Rules:
        given = self.mapping(raw, "rules")
        if unknown := sorted(given.keys() - {"pins", "apart", "same"}):
            self.problems.append(f"rules: {listed(map(_quoted, unknown))} is not one of pins, apart and same.")
        pins = self.mapping(given.get("pins"), "rules.pins")
        for student, room in pins.items():
            self.is_known(student, "rules.pins", students, "student")
            self.is_known(room, f"rules.pins, for {_quoted(student)}", rooms, "room")
        pairs = enumerate(self.items(given.get("apart"), "rules.apart"), 1)
        apart = [(p[0], p[1]) for n, p in pairs if self.is_pair(p, f"rules.apart, entry {n}", students, longest=2)]
        same = [self.text(tag, "rules.same: a tag") for tag in self.items(given.get("same"), "rules.same")]
        return Rules(dict(pins), tuple(apart), tuple(same))

    def layout(self, raw: object, students: Container[str]) -> dict[str, tuple[int, int]]:
        places = {}
        for student, place in self.mapping(raw, "layout").items():
            if not (
                isinstance(place, list) and len(place) == 2 and all(type(x) is int and abs(x) < 1e9 for x in place)
            ):
                self.wrong(f"layout, for {_quoted(student)}", "must be two whole numbers", place)
            elif student in students:
                places[student] = (place[0], place[1])
        return places

    def is_pair(self, entry: object, where: str, students: Container[str], longest: int) -> bool:
        if not isinstance(entry, list | tuple) or not 2 <= len(entry) <= longest:
            self.wrong(where, "must list two student ids" + " and perhaps a strength" * (longest == 3), entry)
            return False
        known = self.is_known(entry[0], where, students, "student") & self.is_known(
            entry[1], where, students, "student"
        )
        if known and entry[0] == entry[1]:
            self.problems.append(f"{where}: {_quoted(entry[0])} is paired with herself.")
        return True

    def is_known(self, raw: object, where: str, ids: Container[str], noun: str) -> bool:
        if isinstance(raw, str) and raw in ids:
            return True
        self.problems.append(f"{where}: unknown {noun} {_quoted(raw)}.")
        return False

    def number(self, raw: object, where: str) -> Number:
        try:
            return exact(raw)
        except ValueError as error:
            self.wrong(where, str(error), raw)
            return 0

    def tag(self, raw: object, where: str) -> str:
        return str(raw).lower() if isinstance(raw, int | float | Decimal) else self.text(raw, where)

    def optional_text(self, raw: object, where: str) -> str | None:
        return None if raw is None else self.text(raw, where)

    def text(self, raw: object, where: str) -> str:
        if not isinstance(raw, str):
            self.wrong(where, "must be a string, in quotes", raw)
        elif len(raw) > limits.TEXT:
            self.wrong(where, f"is over the limit of {limits.TEXT:,} characters", raw)
        elif not raw.isascii() and _SURROGATE.search(raw):
            self.wrong(where, "holds half of a Unicode character", raw)
        else:
            return raw
        return ""

    def items(self, raw: object, where: str) -> list[Any]:
        if isinstance(raw, list | tuple):
            return list(raw)
        if raw is not None:
            self.wrong(where, "must be a list", raw)
        return []

    def mapping(self, raw: object, where: str) -> Document:
        if isinstance(raw, dict):
            if not self.good_texts.issuperset(raw):
                self.good_texts.update(self.text(key, f"{where}: a key") for key in raw)
            return raw
        if raw is not None:
            self.wrong(where, "must be an object", raw)
        return {}

    def wrong(self, where: str, complaint: str, raw: object) -> None:
        found = str(raw) if isinstance(raw, Decimal) else _quoted(raw)
        self.problems.append(f"{where} {complaint} (found {shortened(found, 70)}).")

    def note_unknown(self, entry: Document, known: set[str]) -> None:
        if not known.issuperset(entry):
            self.unknown_keys.update(dict.fromkeys(key for key in entry if key not in known))

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        if self.unknown_keys:
            yield f"Not part of the scenario format, and ignored: {listed(map(_quoted, self.unknown_keys))}."
        valued = {key for student in scenario.students for key in student.values}
        if stray := sorted(valued - {key for room in scenario.rooms for key in (room.id, room.type)}):
            yield f"Values are given for {listed(map(_quoted, stray))}, but no room has such an id or type."
        strengths: dict[tuple[str, str], Number] = {}
        for a, b, strength in scenario.friends:
            if strengths.setdefault((a, b) if a < b else (b, a), strength) != strength:
                yield f"The friendship of {_quoted(a)} and {_quoted(b)} has two strengths. The later one counts."
        tags = {tag for student in scenario.students for tag in student.tags}
        if idle := [tag for tag in scenario.rules.same if tag not in tags]:
            yield f"No student has the tag {listed(map(_quoted, idle))}, so its “same” rule does nothing."
