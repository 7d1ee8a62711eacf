"""Rooms in the order of a walk through them: by hall, floor and suite."""

from typing import NamedTuple

from ..model.classes import grouped
from ..model.scenario import Room, Scenario
from ..model.valuing import TYPE_JOINER
from ..model.whereabouts import floor_name, floor_of
from ..policies.sets import in_natural_order

MOST_TYPES_AS_HALLS = 24


class Floor(NamedTuple):
    name: str  # empty where nothing shows it
    rooms: list[int]  # a suite's are side by side


class Hall(NamedTuple):
    name: str
    floors: list[Floor]


def suite_of(room: Room) -> str:
    return room.tags.get("suite") or room.suite or ""


def halls(scenario: Scenario) -> list[Hall]:
    """Where no room has a building, its type stands for one."""
    rooms = scenario.rooms
    names = [room.tags.get("building", "") for room in rooms]
    types = [(room.type or "").partition(TYPE_JOINER)[0] for room in rooms]
    if not any(names) and len(set(types)) <= min(MOST_TYPES_AS_HALLS, len(rooms) // 2):
        names = types
    by_hall = grouped(range(len(rooms)), names)
    unnamed = "Other rooms" if any(names) else "All rooms"
    return [Hall(name or unnamed, _floors(scenario, by_hall[name])) for name in in_natural_order(by_hall)]


def _floors(scenario: Scenario, within: list[int]) -> list[Floor]:
    rooms = scenario.rooms
    by_floor = grouped(within, (floor_of(rooms[room].id, rooms[room].tags) for room in within))
    floors = []
    for name in in_natural_order(by_floor):
        by_suite = grouped(by_floor[name], (suite_of(rooms[room]) or room for room in by_floor[name]))
        floors.append(Floor(name and floor_name(name), [room for suite in by_suite.values() for room in suite]))
    return floors
