"""Where the linear program may put a group, and what each such place is worth to each student.

A *place* is a class of interchangeable rooms. Where students list single rooms, there are too many classes to offer
each to every group. A group is then offered those that its members listed, and also each *pool*: all the rooms of one
family, size and kind, at the value that it has for those that it did not list.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...model.classes import grouped, numbered, one_of_each
from ...rosters.instance import Instance
from ...rosters.values import SparseRow

Reals = NDArray[np.float64]
Positions = NDArray[np.intp]

NO_PLACE = -1


class Places:
    """The room classes come first, and then any pools. Those `open_to_all` fill a group's first slots."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        classes = len(instance.room_classes)
        self.has_pools = instance.value_classes.is_sparse
        self.example = [rooms[0] for rooms in instance.room_classes]
        slot_of_class = numbered(map(self._pool_look, self.example)) if self.has_pools else list(range(classes))
        self.open_to_all = np.arange(max(slot_of_class) + 1) + (classes if self.has_pools else 0)
        if self.has_pools:
            self.example += [self.example[room_class] for room_class in one_of_each(slot_of_class)]
        self.open_slot = np.array([*slot_of_class, *range(len(self.example) - classes)])  # the slot that covers a place

        # Place × place: a group in the first takes up beds of the second, which is itself or its pool.
        own = sparse.eye_array(len(self.example), dtype=bool)
        pooled = (np.ones(len(self.example), bool), (np.arange(len(self.example)), self.open_to_all[self.open_slot]))
        self.within = sparse.csr_array(own + sparse.csr_array(pooled, shape=own.shape), dtype=float)
        self.capacity = np.array([instance.capacity[room] for room in self.example])
        self.rooms = (np.array(list(map(len, instance.room_classes))) @ self.within[:classes]).astype(int)
        self._listed = self._departures()

    def slots(self, group_size: int) -> int:
        return len(self.open_to_all) + group_size * int(np.diff(self._listed.indptr).max())

    def offered(self, padded: Positions) -> Positions:
        """Group × slot. A slot that a group has no use for holds NO_PLACE."""
        common = np.broadcast_to(self.open_to_all, (len(padded), len(self.open_to_all)))
        if not self.has_pools:
            return common
        lengths = np.diff(self._listed.indptr)
        lists = np.full((len(lengths), lengths.max()), NO_PLACE)
        lists[np.arange(lengths.max()) < lengths[:, None]] = self._listed.indices
        return np.hstack([common, *(lists[members] for members in padded.T)])

    def values(self, padded: Positions, offered: Positions) -> Reals:
        """Group × slot: the sum of its members' values, or −inf where one may not live."""
        usual, total = self._usual_values(), np.zeros(offered.shape)
        for members in padded.T:
            if self.has_pools:
                total += usual[members[:, None], self.open_slot[offered]]
                total += self._listed[members[:, None], np.maximum(offered, 0)].toarray()
            else:
                total += usual[members]
        total[offered == NO_PLACE] = -np.inf
        return total

    def _usual_values(self) -> Reals:
        """Student × open slot. A last row of zeros stands for nobody."""
        instance, rules = self.instance, self.instance.rules
        rooms = [self.example[place] for place in self.open_to_all]
        alike = numbered((rules.student_access[student], rules.pins.get(student)) for student in range(instance.n))
        may_take = np.array([[rules.may_take(student, room) for room in rooms] for student in one_of_each(alike)])
        classes = instance.value_classes
        table = np.array(list(map(classes.by_column, instance.values)), dtype=float)
        values = table[:, [classes.column_of(room) for room in rooms]]
        return np.vstack([np.where(may_take[alike], values, -np.inf), np.zeros(len(rooms))])

    def _departures(self) -> sparse.csr_array:
        """Student × place: how much more a class that she listed is worth than its pool. The last row is empty."""
        instance = self.instance
        classes = range(len(instance.room_classes))
        places_of = grouped(classes, (instance.value_class[self.example[place]] for place in classes))
        starts, places, gains = [0], list[int](), list[int]()
        for row in instance.values:
            for value_class, gain in row.departures().items() if isinstance(row, SparseRow) else ():
                places += places_of[value_class]
                gains += [gain] * len(places_of[value_class])
            starts.append(len(places))
        shape = (instance.n + 1, len(self.example))
        return sparse.csr_array((gains, places, [*starts, len(places)]), shape=shape, dtype=float)

    def _pool_look(self, room: int) -> tuple[object, ...]:
        instance = self.instance
        return instance.value_classes.column_of(room), instance.capacity[room], instance.rules.room_traits(room)
