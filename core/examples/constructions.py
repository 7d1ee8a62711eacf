"""Instances that the paper builds from parameters: its three reductions from Clique, and its tight family."""

from collections.abc import Collection, Iterable, Mapping
from itertools import combinations
from typing import Literal, NamedTuple

from ..fairness.envy import Notion
from ..model.scenario import Room, Scenario, Student, Tie
from ..rosters.instance import instance_of
from ..rosters.roster import Roster

Reduction = Literal["ef", "ef-zero", "pef"]
FIRST, SECOND = "Room 1", "Room 2"


class Construction(NamedTuple):
    scenario: Scenario
    notion: Notion  # a roster meets it exactly when the graph has a clique of size k
    vertices: list[str]  # the students who stand for the graph's own vertices

    def arranged(self, roster: Roster) -> Roster:
        """Where the two rooms are interchangeable, call the one without the big crowd the second."""
        crowd = self.scenario.student_index.get("crowd 1")
        flip = crowd is not None and roster.room_of[crowd] == 1 and instance_of(self.scenario).value_class_count == 1
        return Roster(self.scenario, tuple(1 - room for room in roster.room_of)) if flip else roster

    def clique(self, roster: Roster) -> list[str]:
        """From a fair roster: the vertices in the second room. At least k of them, and all adjacent."""
        return [student for student in self.arranged(roster).rooms[SECOND] if student in self.vertices]


def from_clique(kind: Reduction, size: int, edges: Collection[tuple[int, int]], k: int) -> Construction:
    """The graph's vertices are 1 to `size`. The proofs need k > size/2, so a smaller k first gets a padded graph."""
    own = [f"v{i}" for i in range(1, size + 1)]
    vertices, ties = list(own), [(f"v{a}", f"v{b}") for a, b in edges]
    if 2 * k <= size:
        padding = _crowd("pad", size)
        ties += [*combinations(padding, 2), *((pad, vertex) for pad in padding for vertex in own)]
        vertices, k = own + padding, k + size
    n, degree = len(vertices), {vertex: sum(vertex in tie for tie in ties) for vertex in vertices}
    name = f"Clique of {k} among {n} vertices, as {kind.upper()}"

    if kind == "pef":
        crowd = _crowd("crowd", 2 * k)
        ties += [*combinations(crowd, 2), *((v, c) for v in vertices for c in crowd[: 2 * k - degree[v] - 2])]
        scenario = _two_rooms(name, (k + n, k), dict.fromkeys(vertices + crowd, 1), ties)
        return Construction(scenario, "pef", own)

    ties += [(vertex, f"{vertex}′") for vertex in vertices]
    pull = {vertex: 2 * k - degree[vertex] - 1 for vertex in vertices}
    twins = {f"{vertex}′": 0 for vertex in vertices}
    if kind == "ef":
        values = pull | twins | dict.fromkeys(_crowd("crowd", 4 * k - 2 * n), 1)
        return Construction(_two_rooms(name, (2 * k, 2 * k), values, ties), "ef", own)

    # With every room worth 0, friends in a big crowd play the part of the value for the first room.
    crowd, others = _crowd("crowd", 4 * k + 2 * n), _crowd("other", 4 * n)
    ties += [*combinations(crowd, 2), *combinations(others, 2), *((v, c) for v in vertices for c in crowd[: pull[v]])]
    everyone = dict.fromkeys([*vertices, *twins, *crowd, *others], 0)
    return Construction(_two_rooms(name, (2 * k + 4 * n,) * 2, everyone, ties), "ef", own)


def tight_family(capacity: int, rooms: int) -> Roster:
    """An EF roster in which student 1 gets only (n² − n)/(n² − c) of her Δ.

    The paper shows that she envies nobody. The others here value their own rooms enough to envy nobody either.
    """
    ids = [str(i + 1) for i in range(capacity * rooms)]
    scenario = Scenario(
        name=f"The tight family: {rooms} rooms of {capacity}",
        rooms=tuple(Room(f"Room {r + 1}", capacity) for r in range(rooms)),
        students=tuple(
            Student(s, values={f"Room {i // capacity + 1}": 1 if i else capacity - 1}) for i, s in enumerate(ids)
        ),
        friends=tuple(Tie("1", other) for other in ids[capacity:]),
    )
    return Roster(scenario, tuple(i // capacity for i in range(len(ids))))


def _crowd(word: str, size: int) -> list[str]:
    return [f"{word} {i + 1}" for i in range(size)]


def _two_rooms(name: str, beds: tuple[int, int], first: Mapping[str, int], ties: Iterable[tuple[str, str]]) -> Scenario:
    return Scenario(
        name=name,
        rooms=(Room(FIRST, beds[0]), Room(SECOND, beds[1])),
        students=tuple(Student(student, values={FIRST: value} if value else {}) for student, value in first.items()),
        friends=tuple(Tie(a, b) for a, b in ties),
    )
