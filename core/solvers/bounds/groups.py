"""A roster seen as connected groups of friends, each in a class of interchangeable rooms.

This view has no room symmetry, and welfare adds up over groups. It forgets which groups share a room, so whatever
is proved about it bounds the true problem from above.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.classes import numbered, one_of_each
from ...model.instance import Instance

Reals = NDArray[np.float64]
Positions = NDArray[np.intp]

# Listing more groups than this takes longer than the linear program that uses them.
MOST_GROUPS = 120_000
# Groups of more than this size are listed only where they are few: they multiply fast, and add little to the bound.
LARGEST_USUAL_GROUP = 4
MOST_WITH_LARGER_GROUPS = MOST_GROUPS // 20
# Groups × classes. A few tables of this size are held at once, at 8 bytes a cell.
MOST_CELLS = 12_000_000


@dataclass(frozen=True)
class Groups:
    students: int
    members: list[tuple[int, ...]]  # smallest first, so the students alone come first, in order
    padded: Positions  # the same, each filled out with the number of students
    size: Positions
    worth: Reals  # group × class; −inf where it cannot go
    capacity: Positions  # of a room of each class
    rooms: Positions  # in each class
    is_complete: NDArray[np.bool_]  # classes for which every group is listed; the others hold an estimate from above


class _Listing(NamedTuple):
    company: dict[tuple[int, ...], int]  # each group's total
    complete_to: int  # no group up to this size is missing


def friend_groups(instance: Instance, *, alone: bool = False) -> Groups | None:
    """With `alone`, only groups of one. None if even those would make too large a table."""
    n, examples = instance.n, [rooms[0] for rooms in instance.room_classes]
    if n * len(examples) > MOST_CELLS:
        return None
    capacity = np.array([instance.capacity[room] for room in examples])
    most = 0 if alone else min(MOST_GROUPS, MOST_CELLS // len(examples))
    listing = _connected_groups(instance, int(capacity.max()), most)
    members = list(listing.company)
    size = np.array([len(group) for group in members])
    padded = np.array([group + (n,) * (size[-1] - len(group)) for group in members])

    company = np.array(list(listing.company.values()), dtype=float)
    room_values = _room_values(instance, examples)
    worth = company[:, None] + room_values[padded[:, 0]]
    for column in padded.T[1:]:
        worth += room_values[column]

    # Where groups are missing, each student stands alone, and is credited with her best company.
    is_complete = capacity <= listing.complete_to
    worth[size[:, None] > np.where(is_complete, capacity, 1)] = -np.inf
    for beds in set(capacity[~is_complete].tolist()):
        best_company = np.array([instance.best_company(student, beds) for student in range(n)], dtype=float)
        worth[:n, capacity == beds] += best_company[:, None]
    rooms = np.array([len(rooms) for rooms in instance.room_classes])
    return Groups(n, members, padded, size, worth, capacity, rooms, is_complete)


def _room_values(instance: Instance, rooms: list[int]) -> Reals:
    """Student × room, with −inf where she may not live. A last row of zeros stands for nobody."""
    rules = instance.rules
    alike = numbered((rules.student_access[student], rules.pins.get(student)) for student in range(instance.n))
    may_take = np.array([[rules.may_take(student, room) for room in rooms] for student in one_of_each(alike)])
    values = np.array(instance.values, dtype=float)[:, [instance.value_class[room] for room in rooms]]
    return np.vstack([np.where(may_take[alike], values, -np.inf), np.zeros(len(rooms))])


def _connected_groups(instance: Instance, beds: int, most: int) -> _Listing:
    """Grow each group by one friend at a time. A size with too many groups is left out whole."""
    ties = instance.ties
    newest: dict[tuple[int, ...], int] = {(student,): 0 for student in range(instance.n)}
    found = dict(newest)
    for size in range(2, beds + 1):
        allowed = most if size <= LARGEST_USUAL_GROUP else min(most, MOST_WITH_LARGER_GROUPS)
        larger: dict[tuple[int, ...], int] = {}
        for group, company in newest.items():
            for newcomer in {friend for member in group for friend in ties[member]}.difference(group):
                grown = tuple(sorted((*group, newcomer)))
                if grown not in larger and instance.rules.may_share(grown):
                    larger[grown] = company + sum(ties[newcomer].get(member, 0) for member in group)
            if len(found) + len(larger) > allowed:
                return _Listing(found, size - 1)
        if not larger:
            break
        found |= larger
        newest = larger
    return _Listing(found, beds)
