"""A parsed scenario file to a Scenario, with every problem in it."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from operator import attrgetter, eq
from typing import Any, NamedTuple, TypeVar, get_args

from msgspec import ValidationError, convert

from .. import limits
from ..errors import InputError
from ..model.fields import Fields
from ..model.forms import Forms, Office
from ..model.scenario import Habit, OfflineBed, OneWay, Room, Rules, Scenario, Student, Tags, Tie
from ..rules.kinds import KINDS, held_by
from ..rules.rule import Holder
from ..words import listed, shortened
from .plain_entries import Checked

VERSIONS = (1, 2, 3)
Document = dict[str, Any]
Read = TypeVar("Read", Room, Student)
Record = TypeVar("Record", Forms, Office)

FARTHEST_PLACE = 1_000_000_000  # from the middle of a drawing
_TOP_KEYS = {"format", "version", "name", "rooms", "students", "friends", "requests"}
_TOP_KEYS |= {"one_way", "friend_weight", "rules", "layout", "tag_labels", "recipe", "forms", "office", "offline"}
_ROOM_KEYS = {"id", "capacity", "type", "tags", "beds"}
_STUDENT_KEYS = {"id", "name", "given", "family", "values", "tags"}
_NEW_IN_VERSION_2 = {"top": {"habits", "waitlist"}, "rooms": {"suite"}, "students": {"priority"}}  # besides rules
_HABIT_KEYS = {"tag", "scale", "weight", "mix"}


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
        self.keys = {"top": _TOP_KEYS, "rooms": _ROOM_KEYS, "students": _STUDENT_KEYS, "rules": set()}
        self.later_keys: set[str] = set()  # those that only a later version than the file's has

    def scenario(self, document: Document) -> Scenario:
        self.learn_keys(self.version(document))
        document = self.known_part(document, self.keys["top"])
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
            habits=self.habits(document.get("habits")),
            draw=self.draw(document.get("waitlist")),
            offline=tuple(OfflineBed(**bed) for bed in document.get("offline", ())),
            tag_labels=self.tag_labels(document.get("tag_labels")),
            recipe=self.mapping(document.get("recipe"), "recipe"),
            forms=self.forms(document.get("forms")),
            office=self.record(document.get("office"), Office, "office"),
            name=self.optional_text(document.get("name"), "name") or "Untitled",
            layout=self.layout(document.get("layout")),
        )
        if isinstance(friends, Checked) and not _each_joins_two(lambda: scenario.friend_ends):
            self.ties(friends, "friends")
        if isinstance(requests, Checked) and not _each_joins_two(lambda: scenario.request_ends):
            self.ties(requests, "requests")
        return scenario

    def version(self, document: Document) -> int:
        if document.get("format") != "dormfair":
            self.problems.append('format must be "dormfair".')
        version = document.get("version")
        if type(version) is int and version > max(VERSIONS):
            raise InputError(f"This file has format version {version}, and needs a newer dormfair than this one.")
        if version not in VERSIONS or version is True:
            self.problems.append(f"version must be {listed(map(str, VERSIONS), last='or')}.")
            return max(VERSIONS)
        return int(version)

    def learn_keys(self, version: int) -> None:
        """A file of version 1 means what it always has, so a later key in it is as unknown as any other."""
        additions = [(holder, keys, 2) for holder, keys in _NEW_IN_VERSION_2.items()]
        additions += [(kind.holder, {kind.key}, kind.version) for kind in KINDS]
        for holder, keys, since in additions:
            if since <= version:
                self.keys[holder] = self.keys[holder] | keys
            else:
                self.later_keys |= keys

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
        return Room(
            entry.id,
            capacity,
            room_type,
            self.tags(given, where),
            suite=suite,
            bed_ids=tuple(given.get("beds", ())),
            **settings,
        )

    def student(self, entry: Entry) -> Student:
        given, where = self.known_part(entry.given, self.keys["students"]), entry.where
        values = dict(self.mapping(given.get("values"), f"{where}: values"))
        for key, raw in values.items():
            if not (type(raw) is int and 0 <= raw <= limits.VALUE):  # the usual case needs no words
                values[key] = self.number(raw, f"{where}: the value for {self.quoted(key)}")
        name = self.optional_text(given.get("name"), f"{where}: name")
        settings = self.settings("students", given, f"{where}: ")
        if given.get("priority") is not None:
            settings["priority"] = self.number(given["priority"], f"{where}: priority", signed=True)
        return Student(
            entry.id,
            name,
            values,
            self.tags(given, where),
            given=given.get("given"),
            family=given.get("family"),
            **settings,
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
        if too_new := sorted(given.keys() & self.later_keys.intersection(known)):
            self.problems.append(f'rules: the file must say "version": 2 to use {listed(map(self.quoted, too_new))}.')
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

    def habits(self, raw: object) -> tuple[Habit, ...]:
        habits = []
        for number, given in enumerate(self.items(raw, "habits"), 1):
            where = f"habits, entry {number}"
            if not isinstance(given, dict) or "tag" not in given:
                self.wrong(where, "must be an object with a tag", given)
                continue
            self.known_part(given, _HABIT_KEYS)
            answers = self.items(given.get("scale"), f"{where}: scale")
            scale = tuple(self.tag_value(answer, f"{where}: an answer of the scale") for answer in answers)
            if len(set(scale)) < len(scale):
                self.wrong(f"{where}: scale", "must not repeat an answer", answers)
            weight = self.number(given.get("weight", 1), f"{where}: weight")
            habits.append(Habit(self.text(given["tag"], f"{where}: tag"), scale, weight, bool(given.get("mix"))))
        return tuple(habits)

    def draw(self, raw: object) -> str | None:
        if raw is None:
            return None
        if not isinstance(raw, dict) or "draw" not in raw:
            self.wrong("waitlist", 'must be an object with a draw, such as {"draw": "Autumn 2027"}', raw)
            return None
        return self.text(self.known_part(raw, {"draw"})["draw"], "waitlist: draw")

    def record(self, raw: object, kind: type[Record], key: str) -> Record:
        try:
            return convert({} if raw is None else raw, kind)
        except ValidationError as error:
            self.problems.append(f"{key}: {error}.")
            return kind()

    def forms(self, raw: object) -> Forms:
        forms = self.record(raw, Forms, "forms")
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

    def known_part(self, given: Document, known: set[str]) -> Document:
        if known.issuperset(given):
            return given
        self.unknown_keys.update(dict.fromkeys(key for key in given if key not in known))
        return {key: value for key, value in given.items() if key in known}

    def keys_passed_over(self) -> Iterator[str]:
        if too_new := [self.quoted(key) for key in self.unknown_keys if key in self.later_keys]:
            yield f'Not applied, because the file does not say "version": 2: {listed(too_new, most=len(too_new))}.'
        if unknown := [self.quoted(key) for key in self.unknown_keys if key not in self.later_keys]:
            yield f"Not part of the scenario format, and ignored: {listed(unknown)}."


def _each_joins_two(ends: Callable[[], list[list[int]]]) -> bool:
    """Whether each tie joins two known students. Their positions are slow to look up, so the scenario keeps them."""
    try:
        return not any(map(eq, *ends()))
    except KeyError:
        return False
