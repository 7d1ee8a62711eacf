"""Who lives where."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from ..errors import InputError
from ..model.scenario import Scenario
from ..words import counted, listed
from .instance import Instance, instance_of
from .queue import housing, queue


@dataclass(frozen=True)
class Roster:
    """A room for each student of `scenario`, by position. It keeps to capacities, but may break rules.

    Those who wait for a bed are not in `scenario`, but only in `scenario.whole`.
    """

    scenario: Scenario
    room_of: tuple[int, ...]
    kept_beds: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)  # set by `keeping_beds`
    # Roommates are drawn in the order of their positions, but one who was moved by hand takes this one for hers.
    drawn_as: Mapping[int, int] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def from_rooms(cls, scenario: Scenario, rooms: Mapping[str, Iterable[str]]) -> Roster:
        """From room id -> student ids. Reports everything that keeps this from being a roster.

        With a waiting list, whoever is left out waits.
        """
        problems = []
        placed: dict[str, str] = {}
        for room, students in rooms.items():
            members = list(students)
            if room not in scenario.room_index:
                problems.append(f"The scenario has no room “{room}”.")
            elif len(members) > (capacity := scenario.rooms[scenario.room_index[room]].capacity):
                problems.append(
                    f"Room “{room}” is over capacity: {len(members)} students in {counted(capacity, 'bed')}."
                )
            for student in members:
                if student not in scenario.student_index:
                    problems.append(f"The scenario has no student “{student}” (placed in “{room}”).")
                elif student in placed:
                    problems.append(f"Student “{student}” is placed twice: in “{placed[student]}” and in “{room}”.")
                placed[student] = room
        waiting = [student.id for student in scenario.students if student.id not in placed]
        problems += _may_not_wait(scenario, waiting)
        if problems:
            raise InputError(*problems)
        housed = housing(scenario, waiting)
        return cls(housed, tuple(scenario.room_index[placed[student.id]] for student in housed.students))

    @property
    def instance(self) -> Instance:
        return instance_of(self.scenario)

    @cached_property
    def waiting(self) -> list[str]:
        """The ids of those with no bed, in the order of the queue."""
        whole = self.scenario.cut_from
        if whole is None:
            return []
        housed = self.scenario.student_index
        without_bed = (position for position, student in enumerate(whole.students) if student.id not in housed)
        return [whole.students[place.student].id for place in queue(whole, without_bed)]

    @property
    def rooms(self) -> dict[str, list[str]]:
        """Room id -> student ids, for every room."""
        ids: list[list[str]] = [[] for _ in self.scenario.rooms]
        for student, room in zip(self.scenario.students, self.room_of, strict=True):
            ids[room].append(student.id)
        return {room.id: members for room, members in zip(self.scenario.rooms, ids, strict=True)}

    @property
    def room_ids(self) -> dict[str, str]:
        """Student id -> room id, for those with a bed."""
        rooms = self.scenario.rooms
        return {student.id: rooms[room].id for student, room in zip(self.scenario.students, self.room_of, strict=True)}

    @cached_property
    def beds(self) -> dict[str, str]:
        """Map each student's id to her bed's, in rooms that have bed ids.

        Those with no kept bed take the free beds of their room in order.
        """
        if not self.scenario.derived(rooms_by_bed):
            return {}
        beds, taken = dict(self.kept_beds), set(self.kept_beds.values())
        for room, residents in zip(self.scenario.rooms, self.rooms.values(), strict=True):
            newcomers = [student for student in residents if student not in beds]
            beds |= zip(newcomers, (bed for bed in room.bed_ids if bed not in taken), strict=False)
        return {student.id: beds[student.id] for student in self.scenario.students if student.id in beds}

    def keeping_beds(self, *claims: Mapping[str, str]) -> Roster:
        """Return the same roster, in which each student has the bed that she claims if it is in her room.

        Each claim maps student ids to bed ids. Where two disagree, the earlier holds.
        """
        room_of_bed = self.scenario.derived(rooms_by_bed)
        if not room_of_bed:
            return self
        room_ids, kept, free = self.room_ids, dict[str, str](), set(room_of_bed)
        for claim in claims:
            for student, bed in claim.items():
                if student not in kept and bed in free and room_of_bed[bed] == room_ids.get(student):
                    kept[student] = bed
                    free.remove(bed)
        return replace(self, kept_beds=kept)

    @cached_property
    def members(self) -> list[list[int]]:
        members: list[list[int]] = [[] for _ in self.scenario.rooms]
        for student, room in enumerate(self.room_of):
            members[room].append(student)
        return members

    @cached_property
    def room_values(self) -> list[int]:
        """Each student's v, scaled."""
        instance = self.instance
        return [row[instance.value_class[room]] for row, room in zip(instance.values, self.room_of, strict=True)]

    @cached_property
    def company_values(self) -> list[int]:
        """Each student's e, scaled."""
        room_of, company = self.room_of, [0] * len(self.room_of)
        for student, likes in enumerate(self.instance.likes):
            for friend in likes:
                if room_of[friend] == room_of[student]:
                    company[student] += likes[friend]
        return company

    @cached_property
    def utilities(self) -> list[int]:
        """Each student's v + e, scaled."""
        return [v + e for v, e in zip(self.room_values, self.company_values, strict=True)]

    @cached_property
    def welfare(self) -> Fraction:
        return self.instance.real(sum(self.utilities))

    @cached_property
    def room_frictions(self) -> list[int]:
        """In each room, scaled."""
        habits = self.instance.habits
        return list(map(habits.among, self.members)) if habits.questions else [0] * len(self.scenario.rooms)

    @property
    def friction(self) -> Fraction:
        return self.instance.real(sum(self.room_frictions))

    @property
    def score(self) -> Fraction:
        return self.welfare - self.friction

    @property
    def is_lawful(self) -> bool:
        """Whether it keeps every capacity and every rule."""
        instance = self.instance
        if any(count > instance.capacity[room] for room, count in Counter(self.room_of).items()):
            return False
        return not instance.has_rules or instance.rules.keeps(self.members, dict(enumerate(self.members)))

    def carried_to(self, scenario: Scenario) -> Roster | None:
        """Return the same rooms and beds in an edited scenario, or None if they no longer house its students."""
        if scenario is self.scenario or scenario is self.scenario.whole:
            return self
        if not scenario.student_index.keys() <= self.scenario.whole.student_index.keys():
            return None
        rooms = {room: [s for s in students if s in scenario.student_index] for room, students in self.rooms.items()}
        try:
            carried = Roster.from_rooms(scenario, {room: students for room, students in rooms.items() if students})
        except InputError:
            return None
        return carried.keeping_beds(self.beds)

    def mates(self, student: int) -> list[int]:
        return [other for other in self.members[self.room_of[student]] if other != student]

    def place_drawn(self, student: int) -> int:
        """A key to sort roommates by, so that a swap moves nobody else in a picture."""
        return self.drawn_as.get(student, student)

    def has_empty_bed(self, room: int) -> bool:
        return len(self.members[room]) < self.scenario.rooms[room].capacity

    def swapped(self, student: int, other: int) -> Roster:
        """Return the roster in which each of the two has the other's bed. They may be roommates."""
        room_of = list(self.room_of)
        room_of[student], room_of[other] = room_of[other], room_of[student]
        first, second = self.scenario.students[student].id, self.scenario.students[other].id
        exchanged = {first: self.beds.get(second, ""), second: self.beds.get(first, "")}
        drawn_as = {**self.drawn_as, student: self.place_drawn(other), other: self.place_drawn(student)}
        return Roster(self.scenario, tuple(room_of), drawn_as=drawn_as).keeping_beds(exchanged, self.beds)

    def moved(self, student: int, room: int) -> Roster:
        """Return the roster in which the student has an empty bed of `room`."""
        if room != self.room_of[student] and not self.has_empty_bed(room):
            raise InputError(f"{self.scenario.rooms[room].id} is full. Swap with someone who lives there.")
        room_of = (*self.room_of[:student], room, *self.room_of[student + 1 :])
        drawn_as = {**self.drawn_as, student: max([len(room_of), *self.drawn_as.values()]) + 1}
        return Roster(self.scenario, room_of, drawn_as=drawn_as).keeping_beds(self.beds)


def rooms_by_bed(scenario: Scenario) -> dict[str, str]:
    """Map the id of each bed that can be given out to its room's."""
    return {bed: room.id for room in scenario.rooms for bed in room.bed_ids}


def _may_not_wait(scenario: Scenario, waiting: list[str]) -> Iterator[str]:
    def named(ids: Iterable[str]) -> str:
        return listed((f"“{student}”" for student in ids), most=10)

    if not scenario.has_waiting_list:
        if waiting:
            yield f"No room is given for {named(waiting)}."
        return
    if pinned := [student for student in waiting if student in scenario.rules.pins]:
        yield f"No room is given for {named(pinned)}, and a pinned student may not wait."
    without_bed = set(waiting)
    for group in scenario.rules.together:
        if not without_bed.isdisjoint(group) and not without_bed.issuperset(group):
            yield f"{named(group)} must share a room or wait together, but only some of them have a room."
