"""Rooms in the order of a walk through them, by hall, floor and suite; and the beds in each."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from ..model.classes import grouped
from ..model.scenario import OfflineBed, Room, Scenario
from ..model.valuing import TYPE_JOINER
from ..model.whereabouts import floor_name, floor_of
from ..rosters.roster import Roster, rooms_by_bed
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


def offline_beds(scenario: Scenario) -> Mapping[str, OfflineBed]:
    """Return, by id, those that the files mark so, and the named beds of the rooms that were closed by hand."""
    return scenario.whole.derived(_offline_beds)


def _offline_beds(scenario: Scenario) -> dict[str, OfflineBed]:
    found, in_use = {bed.id: bed for bed in scenario.offline}, scenario.derived(rooms_by_bed)
    for bed, room in rooms_by_bed(scenario.answers.said).items() if scenario.answers else ():
        if room not in scenario.room_index and bed not in in_use:
            found.setdefault(bed, OfflineBed(bed, room, _CLOSED))
    return found


def offline_by_room(scenario: Scenario) -> dict[str, list[OfflineBed]]:
    beds = offline_beds(scenario).values()
    return grouped(beds, (bed.room for bed in beds))


def offline_rooms(scenario: Scenario) -> list[Room]:
    """Return a room of no capacity for each whose beds are all offline. Only its id can tell its building."""
    buildings = {room.tags["building"] for room in scenario.rooms if "building" in room.tags}
    closed = (room for room in offline_by_room(scenario) if room not in scenario.room_index)
    hall_of = {room: _hall_in_id(room, buildings) for room in closed}
    return [Room(room, 0, tags={"building": hall} if hall else {}) for room, hall in hall_of.items()]


def has_named_beds(scenario: Scenario) -> bool:
    return bool(offline_beds(scenario) or scenario.derived(rooms_by_bed))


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
    offline = offline_beds(scenario)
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
    by_hall = grouped([*rooms, *offline], names)
    return [Hall(name or unnamed, _floors(scenario, by_hall[name])) for name in in_natural_order(by_hall)]


def _hall_in_id(room_id: str, names: Collection[str]) -> str:
    return max((name for name in names if room_id.startswith(f"{name} ")), key=len, default="")


def _floors(scenario: Scenario, in_hall: list[Room]) -> list[Floor]:
    by_floor = grouped(in_hall, (floor_of(room.id, room.tags) for room in in_hall))
    floors = []
    for name in in_natural_order(by_floor):
        rooms = {room.id: room for room in by_floor[name]}
        if any(room.capacity == 0 for room in rooms.values()):  # an offline room has no place in the list
            rooms = {room_id: rooms[room_id] for room_id in in_natural_order(rooms)}
        suites = (suite_of(room, scenario) or position for position, room in enumerate(rooms.values()))
        by_suite = grouped(rooms.values(), suites)
        floors.append(Floor(name and floor_name(name), [room for suite in by_suite.values() for room in suite]))
    return floors
