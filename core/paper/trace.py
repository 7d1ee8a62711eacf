"""The record of a run: typed steps that hold only what changed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ..model.scenario import Scenario
from ..rosters.roster import Roster
from .choices import Decision
from .decomposition import Decomposition
from .pools import Pool, settled

Kind = Literal["even", "odd", "case1", "case2", "case3", "case4", "rest"]  # the last only once a run is stuck
CASES: tuple[Kind, ...] = ("case1", "case2", "case3", "case4")


class Placement(NamedTuple):
    room: int
    first: int
    second: int


class Step(NamedTuple):
    """A component, or one round of the while loop. Students are vertices of the pool."""

    kind: Kind
    placed: list[Placement]
    group: Sequence[int] = ()  # the component, or S
    spared: int | None = None  # the student whose least preferred rooms are given away
    decisions: tuple[Decision, ...] = ()

    @property
    def students(self) -> list[int]:
        """Those whom it places, pair by pair."""
        return [vertex for _, first, second in self.placed for vertex in (first, second)]


@dataclass(frozen=True)
class Run:
    """Algorithm 1 on one pool."""

    pool: Pool
    parts: Decomposition
    lone: list[int]  # L after step 3
    steps: list[Step]


@dataclass(frozen=True)
class Trace:
    scenario: Scenario
    runs: list[Run]

    @cached_property
    def roster(self) -> Roster:
        room_of = [0] * len(self.scenario.students)
        for student, room in settled(self.scenario).items():
            room_of[student] = room
        for run in self.runs:
            room_of_vertex = [0] * len(run.pool.friends)
            for step in run.steps:
                for room, first, second in step.placed:
                    room_of_vertex[first] = room_of_vertex[second] = room
            for student, room in zip(run.pool.students, room_of_vertex, strict=False):  # the empty beds come last
                room_of[student] = room
        return Roster(self.scenario, tuple(room_of))

    def to_document(self) -> dict[str, Any]:
        """The output of `dormfair trace --json`. Empty beds are left out of every list."""
        document: dict[str, Any] = {key: [] for key in ("tutte_set", "odd_components", "even_components", "lone")}
        document |= {"rooms": self.roster.rooms, "waiting": self.roster.waiting, "steps": []}
        for number, run in enumerate(self.runs):
            document["tutte_set"] += _ids(run.pool, run.parts.tutte_set)
            document["odd_components"] += filter(None, (_ids(run.pool, part) for part in run.parts.odd))
            document["even_components"] += (_ids(run.pool, part) for part in run.parts.even)
            document["lone"] += _ids(run.pool, run.lone)
            document["steps"] += (_step_document(run.pool, step) | {"pool": number} for step in run.steps)
        return document


def _step_document(pool: Pool, step: Step) -> dict[str, Any]:
    placed = {pool.scenario.rooms[room].id: _ids(pool, pair) for room, *pair in step.placed}
    document: dict[str, Any] = {"kind": step.kind, "placed": placed}
    if step.kind in ("case2", "case3"):
        document["S"] = _ids(pool, step.group)
    if step.spared is not None:
        (document["spared"],) = _ids(pool, [step.spared])
    return document


def _ids(pool: Pool, vertices: Iterable[int]) -> list[str]:
    return [pool.scenario.students[student].id for student in pool.real(vertices)]
