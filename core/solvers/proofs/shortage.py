"""A reason that needs only counting: more students must have some rooms than those rooms have beds."""

from typing import NamedTuple

from ...fairness.envy import Notion
from ...model.classes import grouped
from ...rosters.instance import Instance
from ..budget import Budget


class Shortage(NamedTuple):
    students: frozenset[int]  # one more than the rooms have beds
    rooms: list[int]  # each of the students is envious anywhere else, whatever the company


def find_shortage(instance: Instance, notion: Notion, clock: Budget) -> Shortage | None:
    """The smallest among the sets of rooms that some one student needs."""
    if instance.value_classes.is_sparse:  # thousands of classes for each student would take too long
        return None
    if instance.has_rules or notion == "pef":  # a rule may excuse the swap, and PEF asks for better company too
        return None
    students = [student for student in range(instance.n) if notion != "spef" or not instance.likes[student]]
    largest_room = max(instance.capacity)
    by_need = grouped(students, (_needed_classes(instance, student, largest_room) for student in students))
    class_beds = [sum(instance.capacity[room] for room in rooms) for rooms in instance.rooms_by_value_class]
    beds = {need: sum(class_beds[number] for number in need) for need in by_need}
    for classes in sorted(by_need, key=beds.__getitem__):
        if clock.is_spent:
            return None
        rivals = sorted(student for need, alike in by_need.items() if need <= classes for student in alike)
        if len(rivals) > beds[classes]:
            rooms = sorted(room for number in classes for room in instance.rooms_by_value_class[number])
            return Shortage(frozenset(rivals[: beds[classes] + 1]), rooms)
    return None


def _needed_classes(instance: Instance, student: int, largest_room: int) -> frozenset[int]:
    """The value classes in which the best company could make up for missing the favourite room."""
    values = instance.values[student]
    least = max(values) - instance.best_company(student, largest_room)
    return frozenset(number for number, value in enumerate(values) if value >= least)
