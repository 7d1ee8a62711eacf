"""What a lesson is made of. Students are vertices of the run's pool, and its empty beds come after them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypedDict

from ...paper.narration.names import Told
from ...paper.trace import Placement
from ..model import LegendEntry, Scene
from ..palette import Look, Tone

# G; G in pieces, which a small run shows before any rooms; the same with the rooms; G*; the finished roster.
ViewName = Literal["friends", "pieces", "parts", "star", "rooms"]
OverviewName = Literal["groups", "matching", "parts", "star", "rooms"]
Line = Literal["start", "parts", "even", "odd", "loop", "case1", "case2", "case3", "case4", "rest", "done"]
Offer = Literal["thin", "case4-first", "example"]  # what the learner may ask the server for


class Mark(TypedDict, total=False):
    """Fields of a node that one frame replaces."""

    ring: bool
    envious: bool
    badge: str
    tone: Tone
    label: str
    radius: int
    inside: int  # she is drawn as part of this one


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


class Chapter(NamedTuple):
    title: str
    at: int  # the position of its first frame


class Plainly(NamedTuple):
    """What stands in for a line of the pseudocode whose words are not yet defined."""

    text: str  # if empty, the line is left out
    until: int  # a frame's position


@dataclass(frozen=True, kw_only=True)
class Frame:
    """One slide of the player. It holds only how it differs from its view."""

    told: Told
    line: Line  # of the pseudocode
    view: ViewName
    overview: OverviewName
    marks: Mapping[int, Mark] = field(default_factory=dict)
    lines: Sequence[tuple[int, int, Look]] = ()  # friendships that look different here
    legend: Sequence[LegendEntry] = ()  # for the marks and lines
    subjects: Sequence[int] = ()  # for a close-up, most important first
    picture: Scene | None = None  # of its own, in place of the view
    offer: Offer | None = None

    # A step that gives rooms.
    placed: Sequence[Placement] = ()
    rankings: Sequence[Ranking] = ()
    choices: Sequence[Choice] = ()

    # A round of the while loop.
    group: Sequence[int] = ()  # S
    neighbours: Sequence[int] = ()  # N(S)
    hall: str = ""  # how Hall's condition stands
    why_wrong: Sequence[str | None] = ()  # for each case as a prediction; None for the right one


@dataclass(frozen=True, kw_only=True)
class Lesson:
    name: str  # the player keeps its place for as long as this stays the same
    start: int  # a frame's position
    warning: str  # shown throughout, if a rule is broken
    names: Sequence[str]
    labels: Sequence[str]
    students: int
    edges: Sequence[tuple[int, int]]
    mate: Sequence[int]
    tutte: Sequence[int]
    lone: Sequence[int]
    rooms: Mapping[int, str]
    reasons: Sequence[str]  # why each student is content at the end, or not
    legends: Mapping[ViewName, Sequence[LegendEntry]]  # every mark that the view may come to have
    views: Mapping[ViewName, Scene]  # of everyone; none when there are too many to draw
    overviews: Mapping[OverviewName, Scene]  # none when everyone is easily seen
    pseudocode: Mapping[Line, str]
    plain_code: Mapping[Line, Plainly]
    chapters: Sequence[Chapter]
    frames: Sequence[Frame]
