"""A small hall whose beds have ids, some of them offline."""

from dataclasses import replace

from core import Roster, Scenario
from core.model.scenario import OfflineBed, Room, Student


def room(number, letters):
    beds = tuple(f"ASH-{number}-{letter}" for letter in letters)
    return Room(f"Ash {number}", len(beds), tags={"building": "Ash"}, bed_ids=beds)


def student(name):
    given, family = name.split()
    return Student(given.lower(), name, given=given, family=family)


def with_bed_offline(scenario, bed, why="Leak"):
    (home,) = (one for one in scenario.rooms if bed in one.bed_ids)
    smaller = replace(home, capacity=home.capacity - 1, bed_ids=tuple(one for one in home.bed_ids if one != bed))
    rooms = (smaller if one is home else one for one in scenario.rooms)
    offline = (*scenario.offline, OfflineBed(bed, home.id, why))
    return replace(scenario, rooms=tuple(one for one in rooms if one.capacity), offline=offline)


ASH = Scenario(
    (room(101, "AB"), room(102, "ABC"), room(103, "AB")),
    (*map(student, ("Ana Young", "Ben Xu", "Cleo Webb", "Dev Vale")), Student("esme", "Esme de la Tour")),
    offline=(OfflineBed("ASH-103-C", "Ash 103", "Broken <b>frame</b>"), OfflineBed("ASH-104-A", "Ash 104", "Mould")),
)
# Nobody has the bed that filling each room in order would give.
BEDS = {"ana": "ASH-101-B", "ben": "ASH-101-A", "cleo": "ASH-102-C", "dev": "ASH-102-B", "esme": "ASH-103-B"}
ROOMS = {"Ash 101": ["ana", "ben"], "Ash 102": ["cleo", "dev"], "Ash 103": ["esme"]}
PUBLISHED = Roster.from_rooms(ASH, ROOMS).keeping_beds(BEDS)
