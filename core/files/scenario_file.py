"""The scenario file (docs/formats.md): JSON to a validated Scenario, and back."""

import json
from collections.abc import Mapping
from decimal import Decimal
from os import PathLike

from msgspec import to_builtins

from .. import limits
from ..errors import InputError
from ..model.numbers import plain
from ..model.scenario import Habit, Room, Rules, Scenario, Student, Tie
from ..rosters.values import ValueClasses
from ..rules.kinds import KINDS, held_by
from ..rules.rule import Holder
from .disk import read_bytes, write_bytes
from .scenario_reader import Document, ScenarioReader
from .slips import slips
from .strict_json import RepeatedKeys, parsed
from .text import Warn, in_utf8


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

    def block(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n    " + ",\n    ".join(map(encode, value)) + "\n  ]"
        return encode(value)

    return "{\n" + ",\n".join(f'  "{key}": {block(value)}' for key, value in to_document(scenario).items()) + "\n}\n"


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
        "rooms": list(map(_room_document, scenario.rooms)),
        "students": list(map(_student_document, scenario.students)),
        "friends": list(map(_tie_document, scenario.friends)),
        "requests": list(map(_tie_document, scenario.requests)),
        "one_way": scenario.one_way,
        "friend_weight": scenario.friend_weight,
    }
    optional = {
        "rules": _settings("rules", scenario.rules),
        "habits": list(map(_habit_document, scenario.habits)),
        "waitlist": {"draw": scenario.draw} if scenario.has_waiting_list else None,
        "offline": [bed._asdict() for bed in scenario.offline],
        "tag_labels": dict(scenario.tag_labels),
        "recipe": dict(scenario.recipe),
        "forms": to_builtins(scenario.forms, builtin_types=(Decimal,)),
        "office": to_builtins(scenario.office),
        "layout": _as_json(scenario.layout),
    }
    return document | _filled(optional)


def from_document(document: object, warn: Warn | None = None) -> Scenario:
    """A scenario from parsed JSON. Raises InputError with every problem in it."""
    scenario = from_stored(document, warn)
    _ = scenario.derived(ValueClasses)  # refuses too many room values
    return scenario


def from_stored(document: object, warn: Warn | None = None) -> Scenario:
    """As `from_document`, but too many room values are let through: a store may hold them, and must still open."""
    if not isinstance(document, dict):
        raise InputError('This is not a dormfair scenario: it must be a JSON object with "format": "dormfair".')
    reader = ScenarioReader()
    scenario = reader.scenario(document)
    if reader.problems:
        raise InputError(*reader.problems)
    if warn:
        for warning in (*reader.keys_passed_over(), *slips(scenario)):
            warn(warning)
    return scenario


def validated(scenario: Scenario) -> Scenario:
    """The scenario as it would be after saving and loading: checked, with its numbers made exact."""
    return from_document(to_document(scenario))


def _least_version(scenario: Scenario) -> int:
    """So that an older release opens every file that it can, and refuses the others."""
    if scenario.rules.within or any(h.mix for h in scenario.habits) or any(r.bed_ids for r in scenario.rooms):
        return 3
    has_policies = scenario.habits or scenario.has_waiting_list
    if has_policies or any(s.priority for s in scenario.students) or any(r.suite is not None for r in scenario.rooms):
        return 2
    return max((kind.version for kind in KINDS if kind(scenario).is_used()), default=1)


def _room_document(room: Room) -> Document:
    own = {
        "id": room.id,
        "capacity": room.capacity,
        "type": room.type,
        "suite": room.suite,
        "tags": dict(room.tags),
        "beds": list(room.bed_ids),
    }
    return _filled(own) | _settings("rooms", room)


def _student_document(student: Student) -> Document:
    own = {
        "id": student.id,
        "name": student.name,
        "given": student.given,
        "family": student.family,
        "values": dict(student.values),
        "tags": dict(student.tags),
    }
    return _filled(own | {"priority": student.priority or None}) | _settings("students", student)


def _habit_document(habit: Habit) -> Document:
    return _filled({"tag": habit.tag, "scale": list(habit.scale), "weight": habit.weight, "mix": habit.mix or None})


def _tie_document(tie: Tie) -> list[object]:
    return [tie.a, tie.b] if tie.strength == 1 else list(tie)


def _settings(holder: Holder, one: Rules | Room | Student) -> Document:
    return {kind.key: _as_json(setting) for kind in held_by(holder) if (setting := getattr(one, kind.key))}


def _as_json(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _as_json(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return list(map(_as_json, value))
    return value


def _filled(entries: Document) -> Document:
    return {key: value for key, value in entries.items() if value not in (None, {}, [])}
