"""A scenario as a set of small items, and a digest of each that the files gave.

An item whose digest is on record has not changed in the files. So if the scenario now differs there, someone changed it
by hand, and an update leaves it alone.
"""

from base64 import urlsafe_b64encode
from collections.abc import Iterator, Mapping
from dataclasses import replace
from hashlib import blake2b
from typing import Any, NamedTuple

from msgspec import json, structs

from ...model.scenario import Room, Scenario, Student

DIGEST_BYTES, DIGEST_CHARACTERS = 6, 8
SETTINGS = ("one_way", "friend_weight", "draw")
_ENCODER = json.Encoder(order="deterministic", decimal_format="number")


class Item(NamedTuple):
    field: str  # such as “name”, “tags” or “apart”
    tag: str = ""  # where the field is a mapping by tag
    students: tuple[str, ...] = ()
    room: str | None = None

    @property
    def kind(self) -> str:
        """Files speak of a kind or do not, as they have a column or lack it."""
        return f"{'rooms' if self.room is not None else 'students'} {self.field} {self.tag}".strip()


Items = dict[Item, Any]


def items_of(scenario: Scenario) -> Items:
    """Values, types and refused rooms are left out, since they follow from the choices."""
    found: Items = {}
    for student in scenario.students:
        found.update(_of_student(student, scenario))
    for room in scenario.rooms:
        found.update(_of_room(room))
    rules, blank = scenario.rules, Scenario()
    found |= {Item("requests", students=(a, b)): strength for a, b, strength in scenario.requests}
    found |= {Item("friends", students=tuple(sorted((a, b)))): strength for a, b, strength in scenario.friends}
    found |= {Item("pins", students=(student,)): room for student, room in rules.pins.items()}
    for field in ("apart", "together"):
        found |= {Item(field, students=tuple(sorted(ids))): True for ids in getattr(rules, field)}
    for field in ("same", "same_in_suite"):
        found |= {Item(field, tag): True for tag in getattr(rules, field)}
    found |= {Item("habits", habit.tag): habit for habit in scenario.habits}
    settings = {name: getattr(scenario, name) for name in SETTINGS}
    return found | {Item(name): value for name, value in settings.items() if value != getattr(blank, name)}


def _of_student(student: Student, scenario: Scenario) -> Iterator[tuple[Item, Any]]:
    who, form = (student.id,), scenario.forms.of(student.id)
    plain = {"listed": True, "name": student.name, "priority": student.priority}
    plain |= {"questions": form.rankings, "refused": form.refused}  # type: ignore[dict-item]
    yield from ((Item(field, students=who), value) for field, value in plain.items() if value)
    for field in ("tags", "requires", "accepts"):
        yield from ((Item(field, tag, who), value) for tag, value in getattr(student, field).items())


def _of_room(room: Room) -> Iterator[tuple[Item, Any]]:
    plain = {"listed": True, "capacity": room.capacity, "minimum": room.minimum, "suite": room.suite}
    yield from ((Item(field, room=room.id), value) for field, value in plain.items() if value)
    for field in ("tags", "requires", "limits"):
        yield from ((Item(field, tag, room=room.id), value) for tag, value in getattr(room, field).items())


def digest(item: Item, value: object) -> str:
    return urlsafe_b64encode(blake2b(_ENCODER.encode([item, value]), digest_size=DIGEST_BYTES).digest()).decode()


def digests_of(items: Items) -> dict[str, set[str]]:
    """By kind."""
    found: dict[str, set[str]] = {}
    for item, value in items.items():
        found.setdefault(item.kind, set()).add(digest(item, value))
    return found


def packed(digests: Mapping[str, set[str]]) -> dict[str, str]:
    return {kind: "".join(sorted(own)) for kind, own in digests.items()}


def unpacked(digests: Mapping[str, str]) -> dict[str, set[str]]:
    return {
        kind: {text[start : start + DIGEST_CHARACTERS] for start in range(0, len(text), DIGEST_CHARACTERS)}
        for kind, text in digests.items()
    }


def with_digests(imported: Scenario) -> Scenario:
    return replace(imported, forms=structs.replace(imported.forms, digests=packed(digests_of(items_of(imported)))))
