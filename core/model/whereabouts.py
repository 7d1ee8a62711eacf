"""Where a room is, and what it is."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from .scenario import Room

Facts = Mapping[str, str]  # such as {"building": "Ash", "size": "Double"}
_STOREY = re.compile(r"(?<!\d)(\d{1,2})\d\d(?!\d)")
SIZE_WORDS = {1: "Single", 2: "Double", 3: "Triple", 4: "Quad"}


def floor_of(number: str, tags: Mapping[str, str]) -> str:
    """Room 204 is on floor 2, unless a tag says otherwise."""
    storey = _STOREY.search(number)
    return tags.get("floor", storey[1] if storey else "")


def number_of(room: Room) -> str:
    """Return its id, without its building."""
    return room.id.removeprefix(f"{room.tags.get('building', '')} ")


@lru_cache
def floor_name(floor: str) -> str:
    is_named = re.search(r"\b(floor|level|storey|story|fl|etage|stock|piso|planta|verdieping)\b", floor, re.IGNORECASE)
    return floor if is_named else f"Floor {floor}"


def size_word(capacity: int) -> str:
    return SIZE_WORDS.get(capacity, f"{capacity} beds")


def known_tags(rooms: Sequence[Room]) -> list[Facts]:
    """Where no room has a building or a room type, its own type stands for its building."""
    has_halls = any("building" in room.tags or "room type" in room.tags for room in rooms)
    return [room.tags if has_halls or not room.type else {"building": room.type, **room.tags} for room in rooms]


def facts_of(room_id: str, capacity: int, tags: Mapping[str, str], number: str = "") -> Facts:
    """All by which a student could choose a room."""
    facts = {**tags, "room": room_id, "size": size_word(capacity)}
    if floor := floor_of(number or room_id, tags):
        facts["floor"] = floor_name(floor)
    return facts
