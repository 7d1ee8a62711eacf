"""A parsed scenario file to a Scenario, with every problem in it."""

from collections import Counter
from collections.abc import Callable, Iterator, Set
from decimal import Decimal
from operator import attrgetter, eq
from typing import Any, NamedTuple, TypeVar, get_args

from .. import limits
from ..errors import InputError
from ..model.fields import Fields
from ..model.forms import Forms, Office
from ..model.scenario import OfflineBed, OneWay, Room, Rules, Scenario, Student, Tags, Tie
from ..rules.kinds import held_by
from ..rules.policies import Policies
from ..rules.rule import Holder
from ..words import counted, listed, shortened
from .plain_entries import Checked

VERSIONS = (1, 2, 3)
Document = dict[str, Any]
Read = TypeVar("Read", Room, Student)
FARTHEST_PLACE = 1_000_000_000  # from the middle of a drawing

# Besides those of the rules: each holder's keys, with the version that first has them.
KEYS: dict[Holder, dict[str, int]] = {
    "scenario": dict.fromkeys(("format", "version", "name", "rooms", "students", "friends", "requests", "one_way"), 1)
    | dict.fromkeys(
        ("friend_weight", "rules", "layout", "tag_labels", "recipe", "forms", "answers", "office", "offline"), 1
    ),
    "rooms": {"id": 1, "capacity": 1, "type": 1, "tags": 1, "suite": 2, "beds": 3},
    "students": dict.fromkeys(("id", "name", "given", "family", "values", "tags"), 1),
    "rules": {},
}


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
        self.rule_kinds = {holder: held_by(holder) for holder in KEYS}
        self.keys: dict[Holder, set[str]] = {}
        self.later_keys: dict[str, int] = {}  # those that only a later version than the file's has

    def scenario(self, document: Document) -> Scenario:
        self.version = self.stated_version(document)
        self.learn_keys()
        self.refuse_later(document.keys() & {Policies.key}, "")
        document = self.known_part(document, self.keys["scenario"])
        room_entries = self.required_list(document, "rooms", limits.ROOMS)
        student_entries = self.required_list(document, "students", limits.STUDENTS)
        rooms, self.room_ids = self.with_ids(room_entries, "rooms", self.room)
        students, self.student_ids = self.with_ids(student_entries, "students", self.student)
        if (beds := sum(room.capacity for room in rooms)) > limits.BEDS:
            self.problems.append(f"Too many beds: {beds:,}, and the limit is {limits.BEDS:,}.")
        friends = self.items(document.get("friends"), "friends")
        requests = self.items(document.get("requests"), "requests")
        limits.check(len(friends) + len(requests), limits.TIES, "ties")
        one_way = document.get("one_way", "ignore")
        if one_way not in get_args(OneWay):
            self.wrong("one_way", "must be ignore, count or mutual", one_way)
        scenario = Scenario(
            rooms=rooms,
            students=students,
            friends=tuple(friends) if isinstance(friends, Checked) else self.ties(friends, "friends"),
            requests=tuple(requests) if isinstance(requests, Checked) else self.ties(requests, "requests"),
            one_way=one_way,
            friend_weight=self.number(document.get("friend_weight", 1), "friend_weight"),
            rules=self.rules(document.get("rules")),
            offline=self.offline(document.get("offline")),
            tag_labels=self.tag_labels(document.get("tag_labels")),
            recipe=self.mapping(document.get("recipe"), "recipe"),
            forms=self.forms(document.get("forms")),
            office=self.record(document.get("office") or {}, Office, "office") or Office(),
            **self.settings("scenario", document, ""),
            name=self.optional_text(document.get("name"), "name") or "Untitled",
            layout=self.layout(document.get("layout")),
        )
        if isinstance(friends, Checked) and not _each_joins_two(lambda: scenario.friend_ends):
            self.ties(friends, "friends")
        if isinstance(requests, Checked) and not _each_joins_two(lambda: scenario.request_ends):
            self.ties(requests, "requests")
        return scenario

    def stated_version(self, document: Document) -> int:
        if document.get("format") != "dormfair":
            self.problems.append('format must be "dormfair".')
        version = document.get("version")
        if type(version) is int and version > max(VERSIONS):
            raise InputError(f"This file has format version {version}, and needs a newer dormfair than this one.")
        if version not in VERSIONS or version is True:
            self.problems.append(f"version must be {listed(map(str, VERSIONS), last='or')}.")
            return max(VERSIONS)
        return int(version)

    def learn_keys(self) -> None:
        """A file of version 1 means what it always has, so a later key in it is as unknown as any other."""
        for holder, own in KEYS.items():
            versions = own | {kind.key: kind.version for kind in self.rule_kinds[holder]}
            self.keys[holder] = {key for key, since in versions.items() if since <= self.version}
            self.later_keys |= {key: since for key, since in versions.items() if since > self.version}

    def refuse_later(self, keys: Set[str], where: str) -> None:
        if too_new := sorted(keys & self.later_keys.keys()):
            version, names = max(map(self.later_keys.__getitem__, too_new)), listed(map(self.quoted, too_new))
            self.problems.append(f'{where or "The "}file must say "version": {version} to use {names}.')

    def required_list(self, document: Document, key: str, limit: int) -> list[Any]:
        if document.get(key) is None:
            self.problems.append(f"{key} is missing.")
        entries = self.items(document.get(key), key)
        limits.check(len(entries), limit, key)
        return entries

    def with_ids(
        self, entries: list[Any], key: str, read: Callable[[Entry], Read]
    ) -> tuple[tuple[Read, ...], set[str]]:
        is_checked = isinstance(entries, Checked)
        found = tuple(entries if is_checked else map(read, self.entries(entries, key)))
        ids = set(map(attrgetter("id"), found))
        if is_checked and len(ids) < len(found):
            list(self.entries([{"id": entry.id} for entry in found], key))  # reports each duplicate
        return found, ids

    def entries(self, entries: list[Any], key: str) -> Iterator[Entry]:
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
        given, where = self.known_part(entry.given, self.keys["rooms"]), entry.where
        capacity = self.whole(given.get("capacity"), f"{where}: capacity", least=1)
        room_type = self.optional_text(given.get("type"), f"{where}: type")
        suite = self.optional_text(given.get("suite"), f"{where}: suite")
        settings = self.settings("rooms", given, f"{where}: ")
        beds = self.items(given.get("beds"), f"{where}: beds")
        bed_ids = tuple(self.text(bed, f"{where}: a bed’s id") for bed in beds)
        return Room(entry.id, capacity, room_type, self.tags(given, where), suite=suite, bed_ids=bed_ids, **settings)

    def student(self, entry: Entry) -> Student:
        given, where = self.known_part(entry.given, self.keys["students"]), entry.where
        values = dict(self.mapping(given.get("values"), f"{where}: values"))
        for key, raw in values.items():
            if not (type(raw) is int and 0 <= raw <= limits.VALUE):  # the usual case needs no words
                values[key] = self.number(raw, f"{where}: the value for {self.quoted(key)}")
        parts = (part for part in ("name", "given", "family") if given.get(part) is not None)
        names: Document = {part: self.text(given[part], f"{where}: {part}") for part in parts}
        settings = self.settings("students", given, f"{where}: ")
        return Student(entry.id, values=values, tags=self.tags(given, where), **names, **settings)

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
        self.refuse_later(given.keys() & known, "rules: the ")
        if unknown := sorted(given.keys() - known, key=str):
            choices = listed(known, most=len(known))
            self.problems.append(f"rules: {listed(map(self.quoted, unknown))} is not one of {choices}.")
        return Rules(**self.settings("rules", given, "rules."))

    def settings(self, holder: Holder, given: Document, prefix: str) -> Document:
        """The rules that one holder states, each read by its own kind."""
        return {
            kind.attribute: kind.read(given[kind.key], prefix + kind.key, self)
            for kind in self.rule_kinds[holder]
            if kind.key in given
        }

    def offline(self, raw: object) -> tuple[OfflineBed, ...]:
        beds = []
        for number, entry in enumerate(self.items(raw, "offline"), 1):
            where = f"offline, entry {number}"
            given = {"why": "", **self.mapping(entry, where)}
            beds.append(OfflineBed(*(self.text(given.get(key), f"{where}: {key}") for key in OfflineBed._fields)))
        return tuple(beds)

    def forms(self, raw: object) -> Forms:
        forms: Forms = self.record(raw or {}, Forms, "forms") or Forms()
        choices = [choice for form in forms.students.values() for one in form.rankings for choice in one.choices]
        for worth in {str(choice.worth) for choice in choices}:
            self.number(Decimal(worth), "forms: the worth of a choice")
        if unknown := {choice.place for choice in choices} - forms.places.keys():
            self.problems.append(f"forms: places lacks {listed(map(self.quoted, sorted(unknown)))}.")
        return forms

    def tag_labels(self, raw: object) -> dict[str, str]:
        given = self.mapping(raw, "tag_labels")
        return {tag: self.text(label, f"tag_labels, for {self.quoted(tag)},") for tag, label in given.items()}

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

    def keys_passed_over(self) -> Iterator[str]:
        if too_new := [self.quoted(key) for key in self.unknown_keys if key in self.later_keys]:
            version = max(self.later_keys.get(key, 1) for key in self.unknown_keys)
            yield f'Not applied, because the file does not say "version": {version}: {listed(too_new, len(too_new))}.'
        if unknown := [self.quoted(key) for key in self.unknown_keys if key not in self.later_keys]:
            yield f"Not part of the scenario format, and ignored: {listed(unknown)}."


def _each_joins_two(ends: Callable[[], list[list[int]]]) -> bool:
    """Whether each tie joins two known students. Their positions are slow to look up, so the scenario keeps them."""
    try:
        return not any(map(eq, *ends()))
    except KeyError:
        return False


def bed_problems(scenario: Scenario) -> Iterator[str]:
    """A room that has bed ids has one for each place, and no two beds have the same."""
    rooms = [room for room in scenario.rooms if room.bed_ids]
    for room in rooms:
        if len(room.bed_ids) != room.capacity or not all(room.bed_ids):
            places = counted(room.capacity, "place")
            yield f"room “{shortened(room.id)}”: beds must hold an id for each of its {places}."
    uses = Counter([*(bed for room in rooms for bed in room.bed_ids), *(bed.id for bed in scenario.offline)])
    if repeated := [f"“{shortened(bed)}”" for bed, amount in uses.items() if amount > 1]:
        yield f"beds: each id must be used once, whether offline or not, unlike {listed(repeated)}."
