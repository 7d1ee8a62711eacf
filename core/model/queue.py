"""The order in which beds are offered when there is a waiting list, and the scenario of those who get one."""

from collections.abc import Collection
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

from .edits import without_students
from .numbers import Number
from .scenario import Scenario


class Place(NamedTuple):
    """A student's place in the queue. Anyone who knows the draw can work out the ticket."""

    student: int
    priority: Number  # her group's lowest
    ticket: str  # the SHA-256 hex digest of `draw:id`, with her group's least id


def queue(scenario: Scenario) -> list[Place]:
    """Everyone, first served first."""
    students, index = scenario.students, scenario.student_index
    group_of = {member: group for group in scenario.rules.together for member in group}

    def place(position: int) -> Place:
        group = group_of.get(students[position].id, (students[position].id,))
        priority = min(students[index[member]].priority for member in group)
        return Place(position, priority, sha256(f"{scenario.draw}:{min(group)}".encode()).hexdigest())

    places = map(place, range(len(students)))
    return sorted(places, key=lambda place: (-place.priority, place.ticket, students[place.student].id))


def housing(scenario: Scenario, waiting: Collection[str]) -> Scenario:
    """The scenario of those who have a bed. One who waits has no part in anyone's welfare or envy."""
    if not waiting:
        return scenario
    return replace(without_students(scenario, set(waiting)), draw=None, cut_from=scenario)
