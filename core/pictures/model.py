"""What a picture is made of. web/types.js describes the same shapes to the browser's code."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .palette import Tone

Point = tuple[int, int]
Look = Literal["friend", "faint", "request", "together", "settled", "focus", "envy", "other envy", "forbidden"]
Ring = Literal["focus", "envy"]
Sign = Literal[
    "student", "tutte", "lone", "faded", "ring", "envious", "friend", "together", "request", "forbidden", "envy"
]


@dataclass(frozen=True, kw_only=True)
class Node:
    """A student, or an empty bed."""

    id: int | str
    x: int
    y: int
    label: str  # short enough to draw
    title: str  # the tooltip
    ring: Ring | None = None
    badge: str = ""
    hollow: bool = False  # an empty bed
    room: int | None = None  # in a picture of a roster
    name: str = ""  # in a picture where she can be renamed


@dataclass(frozen=True)
class Edge:
    source: int | str
    target: int | str
    look: Look


@dataclass(frozen=True, kw_only=True)
class Box:
    """An outline round some nodes, placed by its top left corner."""

    x: float
    y: float
    width: float
    height: float
    label: str
    aside: str = ""  # at the top right
    label_at_foot: bool = False
    tone: Tone = "student"
    dashed: bool = False


@dataclass(frozen=True)
class LegendEntry:
    sign: Sign
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Scene:
    view: str  # the camera refits when this changes, and otherwise stays where the user left it
    nodes: Sequence[Node]
    edges: Sequence[Edge]
    boxes: Sequence[Box] = ()


@dataclass(frozen=True, kw_only=True)
class RoomsScene(Scene):
    legend: Sequence[LegendEntry]
    description: str  # for a screen reader
    note: str = ""  # what the picture leaves out

    @property
    def students(self) -> list[int]:
        return [int(node.id) for node in self.nodes if not node.hollow]


@dataclass(frozen=True, kw_only=True)
class FriendshipScene(Scene):
    partial: bool  # only the surroundings of one student are drawn
    auto_placed: bool  # someone had no stored place, and was given one

    @property
    def places(self) -> dict[str, Point]:
        return {str(node.id): (node.x, node.y) for node in self.nodes}
