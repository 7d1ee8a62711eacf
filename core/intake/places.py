"""The things that a student can prefer: a room, or all rooms of a building, a floor, a type or a size."""

import re
from collections.abc import Iterable
from functools import cache, cached_property
from typing import NamedTuple

from ..model.whereabouts import facts_of, size_word
from ..text import vocabulary as v
from ..text.cells import key, number, says_nothing, unaccented
from .lookup import loose, near
from .rooms.listing import Listing
from .table import Column

_GENERIC = rf"\b({v.BUILDING}|{v.ROOM}|court|college|tower|lodge|the|in|^a(?= \w\w))\b"
LONGEST_NAME = 200  # characters: a longer cell is prose
MOST_WORDS_IN_NAME = 5
MOST_WORDS_IN_SIZE = 3  # `a double room`
MOST_WORDS_IN_HEADING = 40  # searched for a name; a longer heading goes on with instructions


class Place(NamedTuple):
    name: str
    facts: tuple[tuple[str, str], ...]  # what a room must be: (("building", "Ash"), ("size", "Double"))

    @property
    def is_room(self) -> bool:
        return self.facts[0][0] == "room"

    @property
    def is_by_tag(self) -> bool:
        """Such as “en suite”: any answer of a student could be one by chance."""
        return self.facts[0][0] not in ("room", "building", "room type", "size", "floor")

    @property
    def subject(self) -> str:
        """Rankings of different subjects are separate questions, and their values add up."""
        facet = self.facts[0][0]
        return {"room": "building", "size": "room type"}.get(facet, facet)

    @property
    def noun(self) -> str:
        """What a letter calls it."""
        facet = self.facts[0][0] if len(self.facts) == 1 else "room"
        return {"building": "hall", "size": "room type"}.get(facet, facet)


class Places:
    """With no rooms to go by, whatever is named is taken as a type of room."""

    def __init__(self, rooms: list[Listing], earlier: Iterable[Place] = ()) -> None:
        """`earlier` are places that students have chosen before, perhaps under a name that the rooms have lost."""
        self.rooms = rooms
        self.facts = [facts_of(room.id, room.capacity, room.tags, room.number) for room in rooms]
        self.by_key: dict[str, Place] = {}
        self.invented: dict[str, Place] = {}
        self.find = cache(self._find)
        others = [tag for tag in dict.fromkeys(t for room in rooms for t in room.tags) if not v.has(tag, v.GENDER)]
        shapes: list[tuple[str, ...]] = [("building",), ("room",), ("room type",), ("size",), ("floor",)]
        shapes += [("building", facet) for facet in ("room type", "size", "floor")] + [(tag,) for tag in others]
        for shape in dict.fromkeys(shapes):
            for facts in self.facts:
                if all(facet in facts for facet in shape):
                    name = " ".join(facts[facet] for facet in shape)
                    could_be_any_answer = number(name) is not None or _is_answer(name)
                    if shape[0] in ("building", "room") or not could_be_any_answer:
                        self.by_key.setdefault(_key(name), Place(name, tuple((f, facts[f]) for f in shape)))
        for place in earlier:
            if not place.is_room and any(facts.items() >= set(place.facts) for facts in self.facts):
                self.by_key.setdefault(_key(place.name), place)
        short: dict[str, set[Place]] = {}
        self._single_rooms = {room.id: Place(room.id, (("room", room.id),)) for room in rooms}
        for room in rooms:
            for name in (room.number, f"{room.tags.get('building', '')} {room.number}"):
                short.setdefault(_short(name), set()).add(self._single_rooms[room.id])
        halls = {_short(p.name) for p in self.by_key.values() if not p.is_room}
        short = {name: found for name, found in short.items() if name not in halls}
        for place in self.by_key.values():
            if not place.is_room:
                short.setdefault(_short(place.name), set()).add(place)
        self.by_database_key = {room.key: self._single_rooms[room.id] for room in rooms if room.key}
        self.by_short = {name: found.pop() for name, found in short.items() if name and len(found) == 1}

    def _find(self, text: str, heading: str = "") -> Place | None:
        """The heading tells what a bare number means."""
        if len(text) > LONGEST_NAME:
            return None
        if v.has(heading, v.FLOOR) and (place := self.by_key.get(_key(f"floor {text}"))):
            return place
        if v.has(heading, "size|beds|how many|occupancy|capacity") and key(text).isdecimal():
            text = f"{key(text)} beds"
        by_key = self.by_database_key.get(key(text))
        if by_key and v.has(heading, v.ID):
            return by_key
        place = self.by_key.get(_key(text)) or self.by_short.get(_short(text))
        if not place and len(text.split()) <= MOST_WORDS_IN_SIZE and (size := v.size_in(text)):
            rest = re.sub(r"\b(rooms?|a|beds?|bedded|person|people|occupancy|\d+)\b", "", v.plain(text)).split()
            if len(rest) <= 1 and all(map(v.size_in, rest)):
                return self.by_key.get(_key(size_word(size)))
        return place

    @cached_property
    def halls(self) -> list[Place]:
        return [place for place in self.by_key.values() if [facet for facet, _ in place.facts] == ["building"]]

    def in_order(self, count: int) -> list[Place]:
        """The rooms, or else the halls, if there are just this many."""
        rooms = [self._single_rooms[room.id] for room in self.rooms]
        return next((places for places in (rooms, self.halls) if len(places) == count), [])

    def spaced(self, text: str) -> list[Place]:
        """`larch maple rowan`, as a form gives a ranking. Empty unless every word is a place."""
        found = [self.find(word) for word in text.split()[:MOST_WORDS_IN_HEADING]]
        return [place for place in found if place] if all(found) else []

    def find_or_invent(self, text: str, heading: str = "") -> Place | None:
        if self.rooms or says_nothing(text):
            return self.find(text, heading)
        return self.invented.setdefault(_key(text), Place(text, (("building", text),)))

    def in_heading(self, column: Column) -> Place | None:
        """The place that a column of a grid is about: `Ash Hall`, `Rank the halls [Ash Hall]`, `ash_hall_score`."""
        return self._named_in(column.heading) or self._named_in(column.description)

    def _named_in(self, heading: str) -> Place | None:
        words = v.plain(heading)
        if found := next(filter(None, (self.find(part, words) for part in heading_parts(heading))), None):
            return found
        tokens = words.split()[:MOST_WORDS_IN_HEADING]
        for length in range(min(MOST_WORDS_IN_NAME, len(tokens)), 0, -1):
            for start in range(len(tokens) - length + 1):
                part = " ".join(tokens[start : start + length])
                if not v.is_only(part, r"[\d ]+|\w|one|two|three|four") and (found := self.find(part)):
                    return found
        return None

    def near(self, text: str) -> list[Place]:
        by_loose = {loose(place.name): place for place in self.by_key.values()}
        return [by_loose[found] for found in near(text, list(by_loose))]


def heading_parts(heading: str) -> list[str]:
    """The pieces of a heading that may name an option, likeliest first. PrefLib adds the option's number."""
    bracketed = re.findall(r"\[(.+)\]", heading)
    _, *after_marks = re.split(r"[?:]? [-–—] |: |\? |\n", heading)
    option_number = re.findall(r"\] #(\d+)$", heading)
    return [*bracketed, heading, *after_marks[-1:], *option_number]


def _is_answer(text: str) -> bool:
    return says_nothing(text) or len(text) == 1 or key(text) in ("yes", "true", "false")


def _key(text: str) -> str:
    """`First floor`, `1st floor` and `Level 1` are one key."""
    words = v.plain(re.sub(r"(?<!\w)[-−](?=\d)", "minus ", text))
    floor = rf"(?:{v.FLOOR})"

    def numbered(match: re.Match[str]) -> str:
        said = match[1] or match[2]
        if said in ("ground", "g"):
            return "floor 0"
        numbers = v.ordinals(said)
        return f"floor {numbers[0] if numbers else said}"

    storey = r"(\d+(?:st|nd|rd|th)?|g|ground|first|second|third|fourth|fifth|sixth)"
    return re.sub(rf"\b(?:{storey} {floor}|{floor} {storey})\b", numbered, words) or unaccented(key(text))


def _short(text: str) -> str:
    return " ".join(re.sub(_GENERIC, "", _key(text)).split())
