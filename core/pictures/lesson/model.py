"""What a lesson is made of. Students are vertices of the run's pool, and its empty beds come after them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ...paper.trace import Placement
from ..model import Box, Point

ViewName = Literal["friends", "parts", "star", "rooms"]  # G; A over the components; G*; the finished roster
Line = Literal["start", "parts", "even", "odd", "loop", "case1", "case2", "case3", "case4", "done"]
SearchMove = Literal["start", "grow", "shrink", "augment", "fail", "easy", "labels"]


@dataclass(frozen=True)
class View:
    places: Mapping[int, Point]
    boxes: Sequence[Box]


@dataclass(frozen=True)
class RankedRoom:
    name: str
    worth: str = ""
    given: bool = False  # in this step


@dataclass(frozen=True)
class Ranking:
    """The free rooms, best first."""

    who: str
    rooms: Sequence[RankedRoom]


@dataclass(frozen=True)
class Choice:
    """One of the algorithm's arbitrary choices, which the learner may take herself."""

    number: int
    asked: str
    options: Sequence[str]
    taken: int


@dataclass(frozen=True)
class Search:
    """A moment of the search for a maximum matching."""

    move: SearchMove
    marked: Sequence[int]
    label: Sequence[int]
    mate: Sequence[int]


@dataclass(frozen=True)
class Frame:
    """One stop of the player. It holds only what changed; the browser derives the rest."""

    title: str
    happens: str
    why_now: str
    no_envy: str
    view: ViewName
    line: Line  # of the pseudocode
    search: Search | None = None

    # A step that gives rooms.
    placed: Sequence[Placement] = ()
    group: Sequence[int] = ()  # the component, or S
    spared: int | None = None
    rankings: Sequence[Ranking] = ()
    choices: Sequence[Choice] = ()

    # A round of the while loop.
    neighbours: Sequence[int] = ()  # N(S)
    hall: str = ""  # how Hall's condition stands
    why_wrong: Sequence[str | None] = ()  # for each case as a prediction; None for the right one

    # The end.
    envious: Sequence[int] = ()
    arrows: Sequence[tuple[int, int]] = ()


@dataclass(frozen=True, kw_only=True)
class Lesson:
    name: str  # the player keeps its place for as long as this stays the same
    start_at: Line | None
    names: Sequence[str]
    labels: Sequence[str]
    students: int
    edges: Sequence[tuple[int, int]]
    mate: Sequence[int]
    tutte: Sequence[int]
    lone: Sequence[int]
    rooms: Mapping[int, str]
    cell_width: float
    views: Mapping[ViewName, View] | None  # None when there are too many students to draw them all
    pseudocode: Mapping[Line, str]
    frames: Sequence[Frame]
