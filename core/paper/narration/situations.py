"""The state of a run as each step finds it, and the envy that the step lays someone open to."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...rosters.instance import instance_of
from ..trace import CASES, Run, Step


class Risk(NamedTuple):
    """`friend` has or may get `better`, which `student` prefers to `worse`, the room that she has or may get."""

    student: int
    friend: int
    better: int
    worse: int
    friend_is_placed: bool


class Situation(NamedTuple):
    tutte_set: int  # how many are left
    lone: int
    friendless: list[int]  # up to two of L with no edge in G*
    neighbours: list[int]  # N(S), where the step has an S
    passed_over: Sequence[int]  # the S of a Case 2 that was due, and not taken
    risk: Risk | None

    @property
    def free_rooms(self) -> int:
        """In the loop."""
        return (self.lone + self.tutte_set) // 2


def situations(run: Run) -> Iterator[Situation]:
    """One for each step."""
    friends = run.pool.friends
    rooms = _Rooms(run)
    tutte_set, lone = set(run.parts.tutte_set), set(run.lone)
    edges_left = {i: sum(a in tutte_set for a in friends[i]) for i in run.lone}
    friendless = {i for i, count in edges_left.items() if not count}
    for number, step in enumerate(run.steps):
        placed = step.students
        following = run.steps[number + 1 : number + 2]
        has_set = step.kind in CASES or step.kind == "rest"
        rooms.take(step)
        yield Situation(
            tutte_set=len(tutte_set),
            lone=len(lone),
            friendless=list(islice(friendless, 2)),
            neighbours=sorted({i for a in step.group for i in friends[a] if i in lone}) if has_set else [],
            passed_over=following[0].group if following and following[0].kind == "rest" else (),
            risk=next(rooms.risks(step), None),
        )
        for a in tutte_set.intersection(placed):
            for i in lone.intersection(friends[a]):
                edges_left[i] -= 1
                if not edges_left[i]:
                    friendless.add(i)
        for group in (tutte_set, lone, friendless):
            group.difference_update(placed)


class _Rooms:
    """Who has which room, and which are free."""

    def __init__(self, run: Run) -> None:
        self.pool = run.pool
        self.value_class = instance_of(run.pool.scenario).value_class
        self.room_of: dict[int, int] = {}
        self.free: dict[int, set[int]] = {}  # by value class
        for room in run.pool.rooms:
            self.free.setdefault(self.value_class[room], set()).add(room)

    def take(self, step: Step) -> None:
        for room, *pair in step.placed:
            self.room_of |= dict.fromkeys(pair, room)
            alike = self.free[self.value_class[room]]
            alike.remove(room)
            if not alike:
                del self.free[self.value_class[room]]

    def risks(self, step: Step) -> Iterator[Risk]:
        """Once the step has been taken."""
        if (spared := step.spared) is not None:
            worst = min(self._one_of_each_kind(), key=lambda room: self.pool.worth(spared, room))
            yield from self._from_placed_friends(spared, worst, step.students)
        elif step.kind in ("case1", "case4"):
            room, *pair = step.placed[0]
            for student in pair:
                yield from self._from_placed_friends(student, room, self.pool.friends[student])
            for student in pair:
                yield from self._from_waiting_friends(student, room)

    def _from_placed_friends(self, student: int, own: int, others: Iterable[int]) -> Iterator[Risk]:
        friends = set(self.pool.friends[student])
        for friend in others:
            room = self.room_of.get(friend)
            if friend in friends and room is not None and self._prefers(student, room, own):
                yield Risk(student, friend, room, own, friend_is_placed=True)

    def _from_waiting_friends(self, student: int, own: int) -> Iterator[Risk]:
        friend = next((friend for friend in self.pool.friends[student] if friend not in self.room_of), None)
        if friend is not None:
            best = max(self._one_of_each_kind(), key=lambda room: self.pool.worth(student, room))
            if self._prefers(student, best, own):
                yield Risk(student, friend, best, own, friend_is_placed=False)

    def _prefers(self, student: int, room: int, other: int) -> bool:
        return self.pool.worth(student, room) > self.pool.worth(student, other)

    def _one_of_each_kind(self) -> Iterator[int]:
        return (next(iter(rooms)) for rooms in self.free.values())
