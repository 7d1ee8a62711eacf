"""A shortcut for large files: a list whose entries are all plain and sound is parsed and checked in one go.

At the first doubt it gives up. The reader then goes entry by entry, and says what is wrong and where.
"""

from collections import deque
from collections.abc import Callable
from itertools import repeat
from operator import attrgetter
from typing import Annotated, Any, Generic, TypeVar

from msgspec import UNSET, Meta, Raw, Struct, UnsetType, ValidationError
from msgspec.json import decode

from .. import limits
from ..model.scenario import Room, Student, Tie

Entry = TypeVar("Entry", Room, Student)
Item = TypeVar("Item")
_Id = Annotated[str, Meta(min_length=1, max_length=limits.TEXT)]
_Text = Annotated[str, Meta(max_length=limits.TEXT)]
_Value = Annotated[int, Meta(ge=0, le=limits.VALUE)]


class _Room(Struct, forbid_unknown_fields=True, gc=False):
    id: _Id
    capacity: Annotated[int, Meta(ge=1, le=limits.BEDS)]
    type: _Text | UnsetType = UNSET
    tags: dict[str, _Text] | UnsetType = UNSET


class _Student(Struct, forbid_unknown_fields=True, gc=False):
    id: _Id
    name: _Text | UnsetType = UNSET
    values: dict[str, _Value] | UnsetType = UNSET
    tags: dict[str, _Text] | UnsetType = UNSET


class Checked(list[Item], Generic[Item]):
    """Rooms, students or friendships that are ready for a scenario, but for a check of the ids in friendships."""

    keys = 0  # how many the JSON objects had that these came from


def checked(key: str, raw: Raw) -> Checked[Any] | None:
    """From the JSON under this key of a scenario file."""
    try:
        return _READERS[key](raw) if key in _READERS else None
    except ValidationError:
        return None


def _rooms(raw: Raw) -> Checked[Room] | None:
    return _built(decode(raw, type=list[_Room]), _Room, Room("", 1))


def _students(raw: Raw) -> Checked[Student] | None:
    return _built(decode(raw, type=list[_Student]), _Student, Student(""))


def _ties(raw: Raw) -> Checked[Tie] | None:
    ties = Checked(decode(raw, type=list[Tie]))
    strengths = list(map(attrgetter("strength"), ties))
    are_whole = set(map(type, strengths)) <= {int}
    return ties if are_whole and all(0 <= strength <= limits.VALUE for strength in set(strengths)) else None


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
        if field == "id" and len(set(present)) < len(present):
            return None
        values = (usual if value is UNSET else value for value in column) if present else repeat(usual)
        deque(map(getattr(kind, field).__set__, entries, present if len(present) == len(given) else values), maxlen=0)
    return entries


_READERS: dict[str, Callable[[Raw], Checked[Any] | None]] = {
    "rooms": _rooms,
    "students": _students,
    "friends": _ties,
}
