"""Picks the two students of L who share a room without being friends, in Cases 1 and 4."""

from collections.abc import Collection, Iterator
from itertools import chain, combinations, pairwise

from .bipartite import Bipartite
from .choices import may_take_shortcuts
from .decomposition import Pair
from .free_rooms import FreeRooms
from .pools import DOUBLE, Pool


class Strangers:
    def __init__(self, pool: Pool, star: Bipartite, rooms: FreeRooms) -> None:
        self.pool, self.star, self.rooms = pool, star, rooms
        self.everyone = _Favourites(rooms, star.lone, list(star.lone))
        self.isolated = _Favourites(rooms, star.lone, [])
        self.empty_beds: list[int] = []
        self.exhausted = False  # there was no such pair, and nobody has lost her last edge since

    def without_friends(self) -> Pair | None:
        """Two with no edge in G*. Two who want the same room if possible, and students before empty beds."""
        for i in reversed(self.star.newly_friendless()):
            (self.empty_beds if self.pool.is_empty_bed(i) else self.isolated.unseen).append(i)
            self.exhausted = False
        if self.exhausted:
            return None
        if pair := self.isolated.pair():
            return pair
        while self.empty_beds and self.empty_beds[-1] not in self.star.lone:
            self.empty_beds.pop()
        students = self.isolated.first_two_waiting()
        beds = (i for i in reversed(self.empty_beds) if i in self.star.lone)
        pair = next(pairwise(chain(students[:1], beds, students[1:])), None)
        self.exhausted = pair is None
        return pair

    def all_without_friends(self) -> Iterator[Pair]:
        yield from combinations((i for i, friends in self.star.friends_in_a.items() if not friends), 2)

    def with_one_favourite(self) -> Pair:
        pair = self.everyone.pair()
        if pair is None:
            raise AssertionError("In Case 4, L outnumbers the free rooms.")
        return pair

    def all_with_one_favourite(self) -> Iterator[Pair]:
        yield from (pair for pair in combinations(self.star.lone, 2) if self.rooms.shared_favourites(pair))


class _Favourites:
    """Finds two students with the same favourite free room. Each is looked at about once in a whole run.

    Where students rank single rooms, thousands may be waiting. The shortcuts save going through them all.
    """

    def __init__(self, rooms: FreeRooms, present: Collection[int], unseen: list[int]) -> None:
        self.rooms, self.present = rooms, present
        self.unseen = unseen[::-1]
        self.waiting: dict[int, int] = {}  # a value class -> the one student seen so far who likes it best
        self.takes_shortcuts = may_take_shortcuts(len(rooms.pool.friends))
        self.known_run_out = len(rooms.run_out)

    def pair(self) -> Pair | None:
        if news := self.rooms.run_out[self.known_run_out :]:
            # Whoever waited for a class that has run out thinks again.
            self.known_run_out += len(news)
            wanted = self.waiting.keys()
            gone = wanted & news if self.takes_shortcuts else wanted - self.rooms.by_class.keys()
            self.unseen += map(self.waiting.pop, gone)
        while self.unseen:
            student = self.unseen[-1]
            if student in self.present:
                value_class = self.rooms.favourite(student)
                if (other := self.waiting.get(value_class)) in self.present and other is not None:
                    return other, student  # both stay on file, in case another pair is chosen
                self.waiting[value_class] = student
            self.unseen.pop()
        return None

    def first_two_waiting(self) -> list[int]:
        found, forsaken = [], []
        for value_class, student in self.waiting.items():
            if student not in self.present:
                forsaken.append(value_class)
                continue
            found.append(student)
            if len(found) == DOUBLE:
                break
        if self.takes_shortcuts:
            for value_class in forsaken:
                del self.waiting[value_class]
        return found
