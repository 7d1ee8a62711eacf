"""A shortcut for large files: a list whose entries are all plain and sound is parsed and checked in one go.

At the first doubt it gives up. The reader then goes entry by entry, and says what is wrong and where.
"""

from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cache
from itertools import chain, repeat
from operator import attrgetter
from typing import Annotated, Any, Generic, TypeVar

from msgspec import UNSET, Meta, Raw, Struct, UnsetType, ValidationError
from msgspec.json import Decoder, decode

from .. import limits
from ..model.numbers import Number, exact
from ..model.scenario import Room, Student, Tie

Entry = TypeVar("Entry", Room, Student)
Item = TypeVar("Item")
_Id = Annotated[str, Meta(min_length=1, max_length=limits.TEXT)]
_Text = Annotated[str, Meta(max_length=limits.TEXT)]
_Value = Annotated[int, Meta(ge=0, le=limits.VALUE)]
_Priority = Annotated[int, Meta(ge=-limits.VALUE, le=limits.VALUE)]


class _Room(Struct, forbid_unknown_fields=True, gc=False):
    id: _Id
    capacity: Annotated[int, Meta(ge=1, le=limits.BEDS)]
    type: _Text | UnsetType = UNSET
    tags: dict[str, _Text] | UnsetType = UNSET
    requires: dict[str, tuple[_Text, ...]] | UnsetType = UNSET


class _Student(Struct, Generic[Item], forbid_unknown_fields=True, gc=False):
    id: _Id
    name: _Text | UnsetType = UNSET
    values: dict[str, Item] | UnsetType = UNSET
    tags: dict[str, _Text] | UnsetType = UNSET


class _StudentOfVersion2(_Student[Item], Generic[Item]):
    priority: _Priority | UnsetType = UNSET


class Checked(list[Item], Generic[Item]):
    """Rooms, students or ties that are ready for a scenario, but for a check of their ids."""

    keys = 0  # how many the JSON objects had that these came from


def checked(document: Mapping[str, Raw], key: str) -> Checked[Any] | None:
    """From the JSON under this key of a scenario file."""
    raw = document[key]
    with suppress(ValidationError):
        if key == "rooms":
            return _built(decode(raw, type=list[_Room]), _Room, Room("", 1))
        if key == "students":
            return _students(raw, _StudentOfVersion2 if document.get("version") in (Raw(b"2"), Raw(b"3")) else _Student)
        if key in ("friends", "requests"):
            return _ties(raw)
    return None


def _students(raw: Raw, schema: Any) -> Checked[Student] | None:
    with suppress(ValidationError):  # the parser can check whole numbers by itself, which is quickest
        return _built(decode(raw, type=list[schema[_Value]]), schema, Student(""))
    given = Decoder(list[schema[Any]], float_hook=cache(_number)).decode(raw)
    values = list(chain.from_iterable(student.values.values() for student in given if student.values))
    return _built(given, schema, Student("")) if _are_sound(values) else None


def _ties(raw: Raw) -> Checked[Tie] | None:
    ties = Checked(decode(raw, type=list[Tie]))
    strengths = list(map(attrgetter("strength"), ties))
    return ties if _are_sound(strengths, kinds=[int]) else None


def _number(text: str) -> Number:
    return exact(Decimal(text))


def _are_sound(values: list[Any], kinds: Iterable[type] = (int, Decimal)) -> bool:
    return set(map(type, values)).issubset(kinds) and all(0 <= value <= limits.VALUE for value in set(values))


def _built(given: list[Any], schema: type[Struct], blank: Entry) -> Checked[Entry] | None:
    """Entries like `blank`, with whatever was given.

    They are filled a field at a time, which takes a third as long as calling a frozen class for each.
    """
    kind = type(blank)
    entries = Checked(map(object.__new__, repeat(kind, len(given))))
    for field in kind.__match_args__:
        usual = getattr(blank, field)
        column = list(map(attrgetter(field), given)) if field in schema.__struct_fields__ else []
        present = [value for value in column if value is not UNSET]
        entries.keys += len(present)
        if isinstance(usual, dict):
            entries.keys += sum(map(len, present))
            # Checked here, since a limit on keys would stop the parser from reusing them.
            if any(len(key) > limits.TEXT for key in set[str]().union(*present)):
                return None
        values = (usual if value is UNSET else value for value in column) if present else repeat(usual)
        deque(map(getattr(kind, field).__set__, entries, present if len(present) == len(given) else values), maxlen=0)
    return entries
