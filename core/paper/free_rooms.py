"""The paper's M̃: the rooms not yet given out, held by kind so that a choice costs O(kinds)."""

from collections.abc import Collection, Iterable
from functools import cached_property

from .choices import Choices
from .decomposition import Pair
from .pools import Pool
from .trace import Placement


class FreeRooms:
    def __init__(self, pool: Pool, choices: Choices) -> None:
        self.pool, self.choices = pool, choices
        self.kind = pool.scenario.instance.value_class
        self.by_kind: dict[int, list[int]] = {}  # only kinds with a room left; the next room to give is last
        for room in pool.rooms:
            self.by_kind.setdefault(self.kind[room], []).append(room)
        for rooms in self.by_kind.values():
            rooms.reverse()

    def favourite(self, student: int) -> int:
        return max(self.by_kind, key=self.pool.values[student].__getitem__)

    def shared_favourites(self, pair: Iterable[int]) -> list[int]:
        """The kinds that neither of them would give up for any other."""
        tops = [(self.pool.values[student], self.favourite(student)) for student in pair]
        return [kind for kind in self.by_kind if all(row[kind] == row[top] for row, top in tops)]

    def give(self, pair: Pair, among: Collection[int] | None = None) -> Placement:
        """An "arbitrary" room: the free one that the pair likes best, or the least wanted for two empty beds."""
        kinds = self.by_kind if among is None else among
        first, second = self.pool.values[pair[0]], self.pool.values[pair[1]]
        if self.pool.is_empty_bed(min(pair)):
            best = min(kinds, key=self._demand.__getitem__)
        else:
            best = max(kinds, key=lambda kind: first[kind] + second[kind])
        if self.choices.answer:
            offers = ((self.by_kind[kind][-1],) for kind in kinds)
            best = self.kind[self.choices.pick("room", (self.by_kind[best][-1],), offers, about=pair)[0]]
        return self._take(best, pair)

    def give_favourite(self, pair: Pair) -> Placement:
        """For two whose `favourite` is the same, or who were chosen for having one in common."""
        if self.choices.answer:
            return self.give(pair, self.shared_favourites(pair))
        return self._take(self.favourite(pair[0]), pair)

    def give_from_end(self, pairs: list[Pair], student: int, *, best: bool = False) -> list[Placement]:
        """The pairs get the len(pairs) rooms that `student` likes least (or best), and choose among those."""
        row = self.pool.values[student]
        ranked = sorted(self.by_kind, key=row.__getitem__, reverse=best)
        quota: dict[int, int] = {}  # her value -> how many rooms of that value go
        wanted = len(pairs)
        for kind in ranked:
            if not wanted:
                break
            share = min(wanted, len(self.by_kind[kind]))
            quota[row[kind]] = quota.get(row[kind], 0) + share
            wanted -= share
        placed = []
        for pair in pairs:
            placed.append(self.give(pair, [kind for kind in self.by_kind if quota.get(row[kind])]))
            quota[row[self.kind[placed[-1].room]]] -= 1
        return placed

    def _take(self, kind: int, pair: Pair) -> Placement:
        room = self.by_kind[kind].pop()
        if not self.by_kind[kind]:
            del self.by_kind[kind]
        return Placement(room, *pair)

    @cached_property
    def _demand(self) -> list[int]:
        return [sum(column) for column in zip(*self.pool.values[: len(self.pool.students)], strict=True)]
