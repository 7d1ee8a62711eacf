"""The paper's M̃: the rooms not yet given out, held by value class, so that a choice looks at few of them."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import filterfalse, islice
from operator import add

from ..model.classes import grouped
from ..rosters.instance import instance_of
from ..rosters.values import SparseRow
from .choices import Choices
from .decomposition import Pair
from .pools import Pool
from .trace import Placement


class FreeRooms:
    def __init__(self, pool: Pool, choices: Choices) -> None:
        self.pool, self.choices = pool, choices
        self.classes = instance_of(pool.scenario).value_classes
        self.class_of = self.classes.of_room
        self.by_class: dict[int, list[int]] = {}  # only classes with a room left; the next room to give is last
        for room in pool.rooms:
            self.by_class.setdefault(self.class_of[room], []).append(room)
        for rooms in self.by_class.values():
            rooms.reverse()
        self.in_order = list(self.by_class) == sorted(self.by_class)
        self.run_out: list[int] = []  # the other classes, in the order that they went
        families = grouped(self.by_class, map(self.classes.family_of.__getitem__, self.by_class))
        self.by_family = {family: dict.fromkeys(classes) for family, classes in families.items()}

    def favourite(self, student: int) -> int:
        row = self.pool.values[student]
        if self.classes.is_sparse:
            return max(self._contenders([student]), key=row.__getitem__)
        return self._best(row, self.by_class)

    def shared_favourites(self, pair: Iterable[int]) -> list[int]:
        """The value classes that neither of them would give up for any other."""
        tops = [(self.pool.values[student], self.favourite(student)) for student in pair]
        return [value_class for value_class in self.by_class if all(row[value_class] == row[top] for row, top in tops)]

    def give(self, pair: Pair, among: Collection[int] | None = None) -> Placement:
        """An "arbitrary" room: the free one that the pair likes best, or the least wanted for two empty beds."""
        classes = self.by_class if among is None else among
        first, second = self.pool.values[pair[0]], self.pool.values[pair[1]]
        if len(classes) == 1:
            (best,) = classes
        elif self.pool.is_empty_bed(pair[0]) and self.pool.is_empty_bed(pair[1]):
            best = min(classes, key=self._demand.__getitem__)
        elif self.classes.is_sparse:
            contenders = self._contenders(pair) if among is None else among
            best = max(contenders, key=lambda value_class: first[value_class] + second[value_class])
        else:
            best = self._best(list(map(add, first, second)), classes)
        if self.choices.answer:
            offers = ((self.by_class[value_class][-1],) for value_class in classes)
            best = self.class_of[self.choices.pick("room", (self.by_class[best][-1],), offers, about=pair)[0]]
        return self._take(best, pair)

    def give_favourite(self, pair: Pair) -> Placement:
        """For two whose `favourite` is the same, or who were chosen for having one in common."""
        if self.choices.answer:
            return self.give(pair, self.shared_favourites(pair))
        return self._take(self.favourite(pair[0]), pair)

    def give_from_end(self, pairs: list[Pair], student: int, *, best: bool = False) -> list[Placement]:
        """The pairs get the len(pairs) rooms that `student` likes least (or best), and choose among those."""
        row = self.pool.values[student]
        ranked = sorted(self._contenders([student], len(pairs)), key=row.__getitem__, reverse=best)
        quota: dict[int, int] = {}  # her value -> how many rooms of that value go
        wanted = len(pairs)
        for value_class in ranked:
            if not wanted:
                break
            share = min(wanted, len(self.by_class[value_class]))
            quota[row[value_class]] = quota.get(row[value_class], 0) + share
            wanted -= share
        placed = []
        for pair in pairs:
            due = [value_class for value_class in self._contenders([*pair, student]) if quota.get(row[value_class])]
            placed.append(self.give(pair, due))
            quota[row[self.class_of[placed[-1].room]]] -= 1
        return placed

    def _best(self, worth: Sequence[int], classes: Collection[int]) -> int:
        """The first of these classes that is worth most. The best of all is quicker to find, and usually still free."""
        if self.in_order and classes is self.by_class and (best := worth.index(max(worth))) in classes:
            return best
        return max(classes, key=worth.__getitem__)

    def _contenders(self, students: Sequence[int], spare: int = 1) -> Collection[int]:
        """The free classes that any of them listed, and `spare` of each family. The others are worth the same."""
        if not self.classes.is_sparse or self.choices.answer:
            return self.by_class
        rows = (self.pool.values[student] for student in students)
        listed = {value_class for row in rows if isinstance(row, SparseRow) for value_class in row.listed}
        found = [value_class for value_class in listed if value_class in self.by_class]
        for classes in self.by_family.values():
            found += islice(filterfalse(listed.__contains__, classes), spare)
        return sorted(found)

    def _take(self, value_class: int, pair: Pair) -> Placement:
        rooms = self.by_class[value_class]
        room = rooms.pop()
        if not rooms:
            del self.by_class[value_class]
            self.run_out.append(value_class)
            del self.by_family[self.classes.family_of[value_class]][value_class]
        return Placement(room, *pair)

    @cached_property
    def _demand(self) -> list[int]:
        return self.classes.totals(self.pool.values)
