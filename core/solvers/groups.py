"""A roster seen as connected groups of friends, each in a class of interchangeable rooms.

This view has no room symmetry, and welfare adds up over groups. It forgets which groups share a room, so whatever
is proved about it bounds the true problem from above.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..model.instance import Instance

LARGEST = 4
MOST_GROUPS = 120_000
MOST_CELLS = 12_000_000  # groups × classes


@dataclass(frozen=True)
class Groups:
    members: list[tuple[int, ...]]  # the students alone come first, in order
    padded: NDArray[np.intp]  # the same, filled out with n
    size: NDArray[np.intp]
    worth: NDArray[np.float64]  # group × class; −inf where it cannot go
    capacity: NDArray[np.intp]  # of each class
    rooms: NDArray[np.intp]
    whole: NDArray[np.bool_]  # classes for which every group is listed; the others hold an estimate from above


def friend_groups(instance: Instance, most: int = MOST_GROUPS) -> Groups | None:
    """None if even the students alone would make too large a table."""
    n, first_rooms = instance.n, [rooms[0] for rooms in instance.room_classes]
    if n * len(first_rooms) > MOST_CELLS:
        return None
    capacity = np.array([instance.capacity[room] for room in first_rooms])
    members, company, listed = _connected(instance, int(capacity.max()), min(most, MOST_CELLS // len(first_rooms)))
    size = np.array([len(group) for group in members])
    padded = np.array([group + (n,) * (size[-1] - len(group)) for group in members])

    example = {(instance.profile[i], instance.pins.get(i)): i for i in range(n)}
    admitted = {sort: [instance.may_take(i, room) for room in first_rooms] for sort, i in example.items()}
    allowed = np.array([admitted[instance.profile[i], instance.pins.get(i)] for i in range(n)])
    values = np.array(instance.values, dtype=float)[:, [instance.value_class[room] for room in first_rooms]]
    alone = np.vstack([np.where(allowed, values, -np.inf), np.zeros(len(first_rooms))])

    worth = sum((alone[column] for column in padded.T), np.array(company, dtype=float)[:, None])
    whole = capacity <= listed
    worth[size[:, None] > np.where(whole, capacity, 1)] = -np.inf
    for beds in set(capacity[~whole].tolist()):
        best_company = [sum(sorted(likes.values(), reverse=True)[: beds - 1]) for likes in instance.likes]
        worth[:n, capacity == beds] += np.array(best_company, dtype=float)[:, None]
    return Groups(members, padded, size, worth, capacity, np.array([*map(len, instance.room_classes)]), whole)


def _connected(instance: Instance, beds: int, most: int) -> tuple[list[tuple[int, ...]], list[int], int]:
    """Groups that may share, smallest first; their company in total; and the size up to which none is missing."""
    ties = instance.ties
    level: dict[tuple[int, ...], int] = {(i,): 0 for i in range(instance.n)}
    found = dict(level)
    for size in range(2, beds + 1):
        larger: dict[tuple[int, ...], int] = {}
        room_for = (most if size <= LARGEST else most // 20) - len(found)
        for group, company in level.items():
            for newcomer in {j for i in group for j in ties[i]}.difference(group):
                grown = tuple(sorted((*group, newcomer)))
                if grown not in larger and instance.may_share(grown):
                    larger[grown] = company + sum(ties[newcomer].get(i, 0) for i in group)
            if len(larger) > room_for:
                return list(found), list(found.values()), size - 1
        if not larger:
            break
        found |= larger
        level = larger
    return list(found), list(found.values()), beds
