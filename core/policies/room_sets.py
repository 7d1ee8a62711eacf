"""Sets of rooms: choosing them by building, floor, type, suite, size or any tag, and naming them again."""

from collections.abc import Collection, Mapping
from itertools import combinations
from typing import NamedTuple

from ..model.scenario import Scenario
from ..model.whereabouts import floor_of
from ..rules.requires import condition
from ..words import listed
from .sets import MOST_NAMES, Ids

MARK = "rooms for "  # begins the tag that a policy puts on rooms which no other tag picks out
MARKED = "yes"
_MOST_VALUES = 4  # of one facet, in a sentence
_FEW_ROOMS = 2  # so few are clearer by name


class Facet(NamedTuple):
    """Something that tells rooms apart."""

    name: str
    is_tag: bool = False

    def label(self, scenario: Scenario) -> str:
        return scenario.tag_label(self.name) if self.is_tag else self.name


Facets = Mapping[Facet, Mapping[str, str]]  # then a room's id -> its value
Choice = Mapping[Facet, Collection[str]]


def facets(scenario: Scenario) -> Facets:
    found: dict[Facet, dict[str, str]] = {}
    for room in scenario.rooms:
        for tag, value in room.tags.items():
            if not tag.startswith(MARK):
                found.setdefault(Facet(tag, is_tag=True), {})[room.id] = value
    if Facet("floor", is_tag=True) not in found:
        found[Facet("floor")] = {room.id: floor for room in scenario.rooms if (floor := floor_of(room.id, room.tags))}
    found[Facet("type")] = {room.id: room.type for room in scenario.rooms if room.type}
    found[Facet("suite")] = {room.id: room.suite for room in scenario.rooms if room.suite}
    found[Facet("number of beds")] = {room.id: str(room.capacity) for room in scenario.rooms}
    return {facet: values for facet, values in found.items() if values}


def matching(known: Facets, choice: Choice) -> Ids:
    """The rooms that have a chosen value of every facet in the choice."""
    each = [frozenset(room for room, value in known[facet].items() if value in choice[facet]) for facet in choice]
    return frozenset.intersection(*each) if each else frozenset()


def choice_of(known: Facets, rooms: Ids) -> Choice | None:
    """A short choice that gives just these rooms."""
    usable = {}
    for facet, values in known.items():
        if rooms and rooms <= values.keys() and len(held := {values[room] for room in rooms}) <= _MOST_VALUES:
            usable[facet] = sorted(held)
    matched = {facet: matching(known, {facet: values}) for facet, values in usable.items()}
    for size in (1, 2):
        exact = [
            some
            for some in combinations(usable, size)
            if frozenset.intersection(*map(matched.__getitem__, some)) == rooms
        ]
        if exact:
            shortest = min(exact, key=lambda some: sum(len(usable[facet]) for facet in some))
            return {facet: usable[facet] for facet in shortest}
    return None


def words(scenario: Scenario, rooms: Ids) -> str:
    """`Ash 1 and Ash 2`, or `the rooms whose building is Ash and whose floor is 2`."""
    if len(rooms) > _FEW_ROOMS:
        if len(rooms) == len(scenario.rooms):
            return "all rooms"
        if choice := choice_of(facets(scenario), rooms):
            conditions = (condition(facet.label(scenario), values) for facet, values in choice.items())
            return f"the rooms {' and '.join(conditions)}"
    return listed(sorted(rooms, key=scenario.room_index.__getitem__), MOST_NAMES) or "no room"


def beds(scenario: Scenario, rooms: Ids) -> int:
    return sum(scenario.rooms[scenario.room_index[room]].capacity for room in rooms)


def shared_rooms(scenario: Scenario) -> int:
    return sum(room.capacity > 1 for room in scenario.rooms)
