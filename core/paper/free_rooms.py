"""The paper's M̃: the rooms not yet given out, held by value class, so that a choice looks at each class once."""

from collections.abc import Collection, Iterable
from functools import cached_property

from .choices import Choices
from .decomposition import Pair
from .pools import Pool
from .trace import Placement


class FreeRooms:
    def __init__(self, pool: Pool, choices: Choices) -> None:
        self.pool, self.choices = pool, choices
        self.class_of = pool.scenario.instance.value_class
        self.by_class: dict[int, list[int]] = {}  # only classes with a room left; the next room to give is last
        for room in pool.rooms:
            self.by_class.setdefault(self.class_of[room], []).append(room)
        for rooms in self.by_class.values():
            rooms.reverse()

    def favourite(self, student: int) -> int:
        return max(self.by_class, key=self.pool.values[student].__getitem__)

    def shared_favourites(self, pair: Iterable[int]) -> list[int]:
        """The value classes that neither of them would give up for any other."""
        tops = [(self.pool.values[student], self.favourite(student)) for student in pair]
        return [value_class for value_class in self.by_class if all(row[value_class] == row[top] for row, top in tops)]

    def give(self, pair: Pair, among: Collection[int] | None = None) -> Placement:
        """An "arbitrary" room: the free one that the pair likes best, or the least wanted for two empty beds."""
        classes = self.by_class if among is None else among
        first, second = self.pool.values[pair[0]], self.pool.values[pair[1]]
        if self.pool.is_empty_bed(min(pair)):
            best = min(classes, key=self._demand.__getitem__)
        else:
            best = max(classes, key=lambda value_class: first[value_class] + second[value_class])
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
        ranked = sorted(self.by_class, key=row.__getitem__, reverse=best)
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
            due = [value_class for value_class in self.by_class if quota.get(row[value_class])]
            placed.append(self.give(pair, due))
            quota[row[self.class_of[placed[-1].room]]] -= 1
        return placed

    def _take(self, value_class: int, pair: Pair) -> Placement:
        room = self.by_class[value_class].pop()
        if not self.by_class[value_class]:
            del self.by_class[value_class]
        return Placement(room, *pair)

    @cached_property
    def _demand(self) -> list[int]:
        return [sum(column) for column in zip(*self.pool.values[: len(self.pool.students)], strict=True)]
