"""The linear program's solution, as a pull on the search."""

from collections import Counter
from itertools import permutations

import numpy as np

from ...rosters.instance import Instance
from ..bounds.linear_program import Relaxation
from .arrays import NO_NOTION, Campus


class Guide:
    """For each value and each tie, how much of it the solution takes, from 0 to 1."""

    def __init__(self, instance: Instance, campus: Campus, relaxation: Relaxation) -> None:
        self.campus = campus
        values, groups = campus.values, relaxation.groups
        self.table = np.zeros_like(values.table)
        on_shelf: Counter[tuple[int, int]] = Counter()
        together: Counter[tuple[int, ...]] = Counter()
        for group, place, share in zip(relaxation.group, relaxation.place, relaxation.share, strict=True):
            members, room = groups.members[group], groups.places.example[place]
            self.table[members, values.column[room]] += share
            if place < len(instance.room_classes):  # not a pool
                on_shelf.update({(student, values.shelf[room]): share for student in members})
            together.update(dict.fromkeys(permutations(members, 2), share))
        listers = np.repeat(np.arange(instance.n), np.diff(values.list_start)).tolist()
        entries = zip(listers, values.listed_shelf.tolist(), strict=True)
        self.departure = np.array([on_shelf[entry] for entry in entries], np.float64)
        self.ties = np.array([together[i, j] for i, tied in enumerate(instance.ties) for j in tied], np.float64)

    def bent(self, pull: float) -> Campus:
        """The campus with this much added to what the solution takes. In bent values, envy is not counted."""
        campus, values = self.campus, self.campus.values
        bent = values._replace(
            table=values.table + pull * self.table, departure=values.departure + pull * self.departure
        )
        return campus._replace(
            values=bent, tie_both=campus.tie_both + pull * self.ties, notion=NO_NOTION, second_notion=NO_NOTION
        )
