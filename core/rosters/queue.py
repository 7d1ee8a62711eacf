"""The order in which beds are offered when there is a waiting list, and the scenario of those who get one."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from hashlib import sha256
from operator import attrgetter
from typing import NamedTuple

from ..editing.edits import without_students
from ..model.numbers import Number, plain
from ..model.scenario import Scenario

QUEUE_HEADER = ("place", "student", "name", "priority", "text drawn", "ticket")


class Place(NamedTuple):
    """A student's place in the queue. Anyone who knows the draw can work out the ticket."""

    student: int
    priority: Number  # her group's lowest
    ticket: str  # the SHA-256 hex digest of `draw:id`, with her group's least id


def queue(scenario: Scenario, among: Iterable[int] | None = None) -> list[Place]:
    """Everyone, or just these students, first served first."""
    students, index = scenario.expanded.students, scenario.student_index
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
    return replace(without_students(replace(scenario, answers=None), set(waiting)), draw=None, cut_from=scenario)


def queue_rows(scenario: Scenario) -> list[tuple[int, str, str, int | float, str, str]]:
    """Return the rows under QUEUE_HEADER. Each ticket is the digest of the text drawn, so anyone can check it."""
    drawn_as = {member: min(group) for group in scenario.rules.together for member in group}
    rows = []
    for number, place in enumerate(queue(scenario), 1):
        student = scenario.students[place.student]
        text = f"{scenario.draw}:{drawn_as.get(student.id, student.id)}"
        rows.append((number, student.id, student.name or "", plain(place.priority), text, place.ticket))
    return rows
