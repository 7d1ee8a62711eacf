"""A roster seen as connected groups of friends, each in a class of interchangeable rooms.

This view has no room symmetry, and welfare adds up over groups. It forgets which groups share a room, and so the
friction between them. Whatever is proved about it bounds the true problem from above.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...rosters.instance import Instance
from .places import Places, Positions, Reals

# Listing more groups than this takes longer than the linear program that uses them.
MOST_GROUPS = 120_000
# Groups of more than this size are listed only where they are few: they multiply fast, and add little to the bound.
LARGEST_USUAL_GROUP = 4
MOST_WITH_LARGER_GROUPS = MOST_GROUPS // 20
# Groups × slots. A few tables of this size are held at once, at 8 bytes a cell.
MOST_CELLS = 12_000_000


@dataclass(frozen=True)
class Groups:
    students: int
    members: list[tuple[int, ...]]  # smallest first, so the students alone come first, in order
    padded: Positions  # the same, each filled out with the number of students
    size: Positions
    places: Places
    place: Positions  # group × slot: the places that it is offered
    worth: Reals  # group × slot; −inf where it cannot go
    is_exact: bool  # every group is listed, with every class of rooms. Otherwise some worth is an estimate from above.


class _Listing(NamedTuple):
    company: dict[tuple[int, ...], int]  # each group's total, less its own friction
    complete_to: int  # no group up to this size is missing


def friend_groups(instance: Instance, *, alone: bool = False) -> Groups | None:
    """With `alone`, only groups of one. None if even those would make too large a table."""
    n, places = instance.n, Places(instance)
    if n * places.slots(1) > MOST_CELLS:
        return None
    largest_room = int(places.capacity.max())
    most = 0 if alone else min(MOST_GROUPS, MOST_CELLS // places.slots(min(largest_room, LARGEST_USUAL_GROUP)))
    listing = _connected_groups(instance, largest_room, most)
    members = list(listing.company)
    size = np.array([len(group) for group in members])
    padded = np.array([group + (n,) * (size[-1] - len(group)) for group in members])
    place = places.offered(padded)
    worth = places.values(padded, place)
    worth += np.array(list(listing.company.values()), dtype=float)[:, None]

    # Where groups are missing, each student stands alone, and is credited with her best company.
    is_complete = places.capacity <= listing.complete_to
    worth[size[:, None] > np.where(is_complete, places.capacity, 1)[place]] = -np.inf
    for beds in set(places.capacity[~is_complete].tolist()):
        best_company = np.array([instance.best_company(student, beds) for student in range(n)], dtype=float)
        worth[:n] += best_company[:, None] * (places.capacity[place[:n]] == beds)
    is_exact = bool(is_complete.all()) and not places.has_pools
    return Groups(n, members, padded, size, places, place, worth, is_exact)


def _connected_groups(instance: Instance, beds: int, most: int) -> _Listing:
    """Grow each group by one friend at a time. A size with too many groups is left out whole."""
    ties, habits = instance.ties, instance.habits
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
                    if habits.questions:
                        larger[grown] -= sum(habits.between(newcomer, member) for member in group)
            if len(found) + len(larger) > allowed:
                return _Listing(found, size - 1)
        if not larger:
            break
        found |= larger
        newest = larger
    return _Listing(found, beds)
