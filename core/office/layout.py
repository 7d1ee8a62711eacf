"""Rooms in the order of a walk through them, by hall, floor and suite; and the beds in each."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ..model.classes import grouped
from ..model.scenario import OfflineBed, Room, Scenario
from ..model.valuing import TYPE_JOINER
from ..model.whereabouts import floor_name, floor_of
from ..rosters.roster import Roster
from ..words import in_natural_order

MOST_TYPES_AS_HALLS = 24
_OFFLINE_HALL = "Offline rooms"
_CLOSED = "Closed by hand"
_LETTERS_OR_DIGITS = re.compile(r"[^\W\d_]+|\d+")


class Floor(NamedTuple):
    name: str  # empty where nothing shows it
    rooms: list[Room]  # a suite's are side by side


class Hall(NamedTuple):
    name: str
    floors: list[Floor]


class NamedBed(NamedTuple):
    id: str
    student: str | None
    offline: OfflineBed | None

    @property
    def status(self) -> str:
        if self.offline:
            return "offline"
        return "taken" if self.student else "empty"


def suite_of(room: Room, scenario: Scenario) -> str:
    """Return its suite as the files name it, or else as the room itself or a policy does."""
    place = scenario.room_index.get(room.id)
    return room.tags.get("suite") or (room if place is None else scenario.expanded.rooms[place]).suite or ""


def offline_beds(scenario: Scenario) -> list[OfflineBed]:
    """Return those that the files mark so, and the named beds of the rooms that were closed by hand."""
    listed = scenario.answers.said.rooms if scenario.answers else ()
    closed = (
        OfflineBed(bed, room.id, _CLOSED)
        for room in listed
        if room.id not in scenario.room_index
        for bed in room.bed_ids
    )
    known = {bed.id for bed in scenario.offline}.union(*(room.bed_ids for room in scenario.rooms))
    return [*scenario.offline, *(bed for bed in closed if bed.id not in known)]


def offline_by_room(scenario: Scenario) -> dict[str, list[OfflineBed]]:
    found: dict[str, list[OfflineBed]] = {}
    for bed in offline_beds(scenario):
        found.setdefault(bed.room, []).append(bed)
    return found


def offline_rooms(scenario: Scenario) -> list[Room]:
    """Return a room of no capacity for each whose beds are all offline. Only its id can tell its building."""
    buildings = {room.tags["building"] for room in scenario.rooms if "building" in room.tags}
    found = {
        room: _hall_in_id(room, buildings) for room in offline_by_room(scenario) if room not in scenario.room_index
    }
    return [Room(room, 0, tags={"building": building} if building else {}) for room, building in found.items()]


def has_named_beds(scenario: Scenario) -> bool:
    return bool(scenario.offline) or any(room.bed_ids for room in scenario.rooms)


def beds_by_room(rooms: Iterable[Room], offline: Iterable[OfflineBed]) -> dict[str, list[str]]:
    """Return the ids of each room's beds, offline or not."""
    found = {room.id: list(room.bed_ids) for room in rooms if room.bed_ids}
    for bed in offline:
        found.setdefault(bed.room, []).append(bed.id)
    return found


def named_beds(roster: Roster) -> dict[str, list[NamedBed]]:
    """List the beds that have ids, offline or not, by room and in order."""
    scenario = roster.scenario
    sleepers = {bed: student for student, bed in roster.beds.items()}
    offline = {bed.id: bed for bed in offline_beds(scenario)}
    ids = beds_by_room(scenario.rooms, offline.values())
    return {
        room: [NamedBed(bed, sleepers.get(bed), offline.get(bed)) for bed in in_natural_order(own)]
        for room, own in ids.items()
    }


def bed_letters(bed_ids: Sequence[str]) -> list[str]:
    """Shorten the ids of one room's beds, as `ALD-101-A` to `A`, unless that would make two alike."""
    endings = [(_LETTERS_OR_DIGITS.findall(bed) or [bed])[-1] for bed in bed_ids]
    return endings if len(set(endings)) == len(endings) else list(bed_ids)


def with_reason(bed: OfflineBed) -> str:
    """Name an offline bed, as in `ALD-307-A (Water damage)`."""
    return f"{bed.id} ({bed.why})" if bed.why else bed.id


def halls(scenario: Scenario) -> list[Hall]:
    """Group all rooms, offline ones too. Where no room has a building, its type stands for one."""
    rooms, offline = scenario.rooms, offline_rooms(scenario)
    names = [room.tags.get("building", "") for room in rooms]
    types = [(room.type or "").partition(TYPE_JOINER)[0] for room in rooms]
    if not any(names) and len(set(types)) <= min(MOST_TYPES_AS_HALLS, len(rooms) // 2):
        names = types
    known = set(names)
    unnamed, elsewhere = ("Other rooms", _OFFLINE_HALL) if any(names) else ("All rooms", "")
    names += [_hall_in_id(room.id, known) or elsewhere for room in offline]
    by_hall, every_room = grouped(range(len(names)), names), [*rooms, *offline]
    return [Hall(name or unnamed, _floors(scenario, every_room, by_hall[name])) for name in in_natural_order(by_hall)]


def _hall_in_id(room_id: str, names: Collection[str]) -> str:
    return max((name for name in names if room_id.startswith(f"{name} ")), key=len, default="")


def _floors(scenario: Scenario, rooms: list[Room], within: list[int]) -> list[Floor]:
    by_floor = grouped(within, (floor_of(rooms[room].id, rooms[room].tags) for room in within))
    floors = []
    for name in in_natural_order(by_floor):
        on_floor = {rooms[room].id: room for room in by_floor[name]}
        if any(rooms[room].capacity == 0 for room in on_floor.values()):  # an offline room has no place in the list
            on_floor = {room_id: on_floor[room_id] for room_id in in_natural_order(on_floor)}
        by_suite = grouped(on_floor.values(), (suite_of(rooms[room], scenario) or room for room in on_floor.values()))
        floors.append(Floor(name and floor_name(name), [rooms[room] for suite in by_suite.values() for room in suite]))
    return floors
