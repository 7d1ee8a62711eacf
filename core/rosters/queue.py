"""The order in which beds are offered when there is a waiting list, and the scenario of those who get one."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from hashlib import sha256
from operator import attrgetter
from typing import NamedTuple

from ..editing.edits import without_students
from ..model.numbers import Number
from ..model.scenario import Scenario


class Place(NamedTuple):
    """A student's place in the queue. Anyone who knows the draw can work out the ticket."""

    student: int
    priority: Number  # her group's lowest
    ticket: str  # the SHA-256 hex digest of `draw:id`, with her group's least id


def queue(scenario: Scenario, among: Iterable[int] | None = None) -> list[Place]:
    """Everyone, or just these students, first served first."""
    students, index = scenario.students, scenario.student_index
    of_group: dict[str, tuple[Number, str]] = {}  # for each member: the lowest priority and the least id
    for group in scenario.rules.together:
        of_group |= dict.fromkeys(group, (min(students[index[member]].priority for member in group), min(group)))

    def place(position: int) -> Place:
        student = students[position]
        priority, drawn_id = of_group.get(student.id) or (student.priority, student.id)
        return Place(position, priority, sha256(f"{scenario.draw}:{drawn_id}".encode()).hexdigest())

    places = list(map(place, range(len(students)) if among is None else among))
    # The least important first, since a sort keeps the order of equals.
    places.sort(key=lambda place: students[place.student].id)
    places.sort(key=attrgetter("ticket"))
    places.sort(key=attrgetter("priority"), reverse=True)
    return places


def housing(scenario: Scenario, waiting: Collection[str]) -> Scenario:
    """The scenario of those who have a bed. One who waits has no part in anyone's welfare or envy."""
    if not waiting:
        return scenario
    return replace(without_students(scenario, set(waiting)), draw=None, cut_from=scenario)
