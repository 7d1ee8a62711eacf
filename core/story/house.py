"""The small invented houses in which the puzzles are set."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..model.scenario import Room, Scenario, Student, Tie
from ..paper.matching import graph_of
from ..paper.pools import DOUBLE
from ..pictures.model import Node, Point
from ..words import listed
from .model import Shelf, ShelvedRoom, State


@dataclass(frozen=True)
class House:
    """Students and rooms are known by their positions. Nobody values two rooms alike."""

    scenario: Scenario

    @cached_property
    def friends(self) -> list[list[int]]:
        index = self.scenario.student_index
        return graph_of(len(index), ((index[tie.a], index[tie.b]) for tie in self.scenario.friends))

    @property
    def students(self) -> range:
        return range(len(self.scenario.students))

    @property
    def rooms(self) -> range:
        return range(len(self.scenario.rooms))

    @property
    def friendships(self) -> list[tuple[int, int]]:
        return [(a, b) for a in self.students for b in self.friends[a] if a < b]

    def called(self, names: str) -> tuple[int, ...]:
        """Return the students with these names, which spaces part."""
        return tuple(self.scenario.student_index[name] for name in names.split())

    def name(self, student: int) -> str:
        return self.scenario.students[student].id

    def names(self, students: Iterable[int]) -> str:
        return listed(map(self.name, sorted(students)), most=len(self.students)) or "nobody"

    def room_name(self, room: int) -> str:
        return self.scenario.rooms[room].id

    def worth(self, student: int, room: int) -> int:
        return int(self.scenario.students[student].values[self.room_name(room)])

    def best_first(self, student: int, rooms: Iterable[int]) -> list[int]:
        return sorted(rooms, key=lambda room: -self.worth(student, room))

    def shelf(self, title: str, student: int, rooms: Mapping[int, State | None]) -> Shelf:
        """`rooms` holds the state that choosing each leads to."""
        ranked = self.best_first(student, rooms)
        return Shelf(title, [ShelvedRoom(self.room_name(r), self.worth(student, r), rooms[r]) for r in ranked])

    def nodes(self) -> list[Node]:
        """Return everyone, in her place in the drawing."""
        places = enumerate(self.scenario.layout.items())
        return [Node(id=student, x=x, y=y, label=name, title=name) for student, (name, (x, y)) in places]


def house(
    friends: str,
    *,
    places: Mapping[str, Point] | None = None,
    tastes: Mapping[str, str] | None = None,
    beds: int = DOUBLE,
    step: int = 1,
) -> House:
    """`friends` reads like `Ana-Ben Ben-Cleo`.

    `tastes` maps some names to their rooms, best first. Each room is worth `step` more to them than the next.
    """
    rankings = {name: rooms.split() for names, rooms in (tastes or {}).items() for name in names.split()}
    names = sorted(places or rankings)
    ties = (pair.partition("-") for pair in friends.split())
    scenario = Scenario(
        rooms=tuple(Room(room, beds) for room in sorted(next(iter(rankings.values()), []))),
        students=tuple(Student(name, values=_values(rankings.get(name, []), step)) for name in names),
        friends=tuple(Tie(a, b) for a, _, b in ties),
        layout={name: places[name] for name in names} if places else {},
    )
    return House(scenario)


def _values(best_first: Sequence[str], step: int) -> dict[str, int]:
    return {room: step * rank for rank, room in enumerate(reversed(best_first), 1)}
