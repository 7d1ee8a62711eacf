"""The scenario file (docs/formats.md): JSON to a validated Scenario, and back."""

import json
from dataclasses import replace
from decimal import Decimal
from os import PathLike

from msgspec import to_builtins

from .. import limits
from ..editing.by_hand import with_edits_followed
from ..errors import InputError
from ..model.numbers import plain
from ..model.scenario import Answers, Room, Rules, Scenario, Student, Tie
from ..rosters.values import ValueClasses
from ..rules.kinds import KINDS, held_by
from ..rules.rule import Rule, as_json
from .answers_reader import read_answers
from .disk import read_bytes, write_bytes
from .scenario_reader import KEYS, Document, ScenarioReader, bed_problems
from .slips import slips
from .strict_json import RepeatedKeys, parsed
from .text import Warn, in_utf8

_EMPTY: tuple[object, ...] = (None, {}, [])


def load(path: str | PathLike[str], warn: Warn | None = None) -> Scenario:
    """Read a scenario file. Raises InputError with every problem in it; `warn` hears of what was passed over."""
    data = read_bytes(path)
    try:
        return loads(data, warn)
    except InputError as error:
        raise InputError(*(f"{path}: {problem}" for problem in error.problems)) from None


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    """Raises InputError rather than write a file that `load` would refuse for its size."""
    data = dumps(scenario).encode()
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
    write_bytes(path, data)


def loads(data: bytes, warn: Warn | None = None) -> Scenario:
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
    try:
        return from_document(parsed(in_utf8(data, warn)), warn)
    except RepeatedKeys as repeats:
        raise InputError(*repeats.problems, *_problems_in(repeats.document)) from None


def _problems_in(document: object) -> tuple[str, ...]:
    try:
        from_document(document)
    except InputError as error:
        return error.problems
    return ()


def dumps(scenario: Scenario) -> str:
    """JSON with one room, student or tie to a line, so that it reads and diffs well."""
    encode = json.JSONEncoder(ensure_ascii=False, default=plain).encode

    def block(value: object, indent: str) -> str:
        inner = f"{indent}  "
        if isinstance(value, list) and value:
            lines, brackets = list(map(encode, value)), "[]"
        elif isinstance(value, dict) and isinstance(value.get("rooms"), list):  # the scenario, or its answers
            lines, brackets = [f"{encode(key)}: {block(part, inner)}" for key, part in value.items()], "{}"
        else:
            return encode(value)
        return f"{brackets[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{brackets[1]}"

    return block(to_document(scenario), "") + "\n"


def compact(scenario: Scenario) -> str:
    """Return the file on one line. It is kept, since the store writes it again with each roster."""
    return scenario.derived(_on_one_line)


def _on_one_line(scenario: Scenario) -> str:
    return json.dumps(to_document(scenario), default=plain, separators=(",", ":"))


def to_document(scenario: Scenario) -> Document:
    document: Document = {
        "format": "dormfair",
        "version": _least_version(scenario),
        "name": scenario.name,
        **_people_and_rooms(scenario),
        "one_way": scenario.one_way,
        "friend_weight": scenario.friend_weight,
    }
    optional = {
        "tag_labels": dict(scenario.tag_labels),
        "recipe": dict(scenario.recipe),
        "forms": to_builtins(scenario.forms, builtin_types=(Decimal,)),
        "answers": scenario.answers and _answers_document(scenario.answers),
        "office": to_builtins(scenario.office),
        "layout": as_json(scenario.layout),
    }
    return document | _rules_document(scenario) | _filled(optional)


def from_document(document: object, warn: Warn | None = None) -> Scenario:
    """Return the scenario in this parsed JSON. Raises InputError with every problem in it."""
    scenario = from_stored(document, warn)
    _ = scenario.derived(ValueClasses)  # refuses too many room values
    return scenario


def from_stored(document: object, warn: Warn | None = None) -> Scenario:
    """As `from_document`, but too many room values are let through: a store may hold them, and must still open."""
    if not isinstance(document, dict):
        raise InputError('This is not a dormfair scenario: it must be a JSON object with "format": "dormfair".')
    reader = ScenarioReader()
    scenario = reader.scenario(document)
    answers = read_answers(document, reader)
    if answers and not reader.problems:
        scenario = with_edits_followed(replace(scenario, answers=answers))
    if problems := [*reader.problems, *bed_problems(scenario)]:
        raise InputError(*problems)
    if warn:
        for warning in (*reader.keys_passed_over(), *slips(scenario)):
            warn(warning)
    return scenario


def validated(scenario: Scenario) -> Scenario:
    """Return the scenario as it would be after saving and loading: checked, with its numbers made exact."""
    scenario = with_edits_followed(scenario)
    checked = from_document(to_document(replace(scenario, answers=None)))  # no edit can spoil those
    return replace(checked, answers=scenario.answers) if scenario.answers else checked


def _least_version(scenario: Scenario) -> int:
    """So that an older release opens every file that it can, and refuses the others."""
    versions = [kind(scenario).least_version() for kind in KINDS]
    versions += [KEYS["rooms"]["suite"] for room in scenario.rooms if room.suite is not None]
    versions += [KEYS["rooms"]["beds"] for room in scenario.rooms if room.bed_ids]
    return max(versions)


def _people_and_rooms(scenario: Scenario) -> Document:
    of_rooms, of_students = held_by("rooms"), held_by("students")
    return {
        "rooms": [_room_document(room) | _settings(of_rooms, room) for room in scenario.rooms],
        "students": [_student_document(one) | _settings(of_students, one) for one in scenario.students],
        "friends": list(map(_tie_document, scenario.friends)),
        "requests": list(map(_tie_document, scenario.requests)),
    }


def _rules_document(scenario: Scenario) -> Document:
    rules = _settings(held_by("rules"), scenario.rules)
    own = {"rules": rules, "offline": [bed._asdict() for bed in scenario.offline]}
    return _filled(own) | _settings(held_by("scenario"), scenario)


def _answers_document(answers: Answers) -> Document:
    notes = {"columns": as_json(to_builtins(answers.columns)), "withdrawn": list(answers.withdrawn)}
    notes |= {"unlisted": list(answers.unlisted), "aliases": as_json(answers.aliases), "digests": dict(answers.digests)}
    notes["offline_rooms"] = as_json(answers.offline_rooms)
    return _people_and_rooms(answers.said) | _rules_document(answers.said) | _filled(notes)


def _room_document(room: Room) -> Document:
    own = {"id": room.id, "capacity": room.capacity, "type": room.type, "suite": room.suite}
    return _filled(own | {"beds": list(room.bed_ids), "tags": dict(room.tags)})


def _student_document(student: Student) -> Document:
    names = {"id": student.id, "name": student.name, "given": student.given, "family": student.family}
    return _filled(names | {"values": dict(student.values), "tags": dict(student.tags)})


def _tie_document(tie: Tie) -> list[object]:
    return [tie.a, tie.b] if tie.strength == 1 else list(tie)


def _settings(kinds: list[type[Rule]], one: Scenario | Rules | Room | Student) -> Document:
    settings = ((kind, getattr(one, kind.attribute)) for kind in kinds)
    return {kind.key: kind.written(setting) for kind, setting in settings if kind.is_set(setting)}


def _filled(entries: Document) -> Document:
    return {key: value for key, value in entries.items() if value not in _EMPTY}
