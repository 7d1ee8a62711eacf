"""What a picture is made of. ui/web/types.js describes the same shapes to the browser's code."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .palette import LOOKS, Look, Tone

NODE_RADIUS = 13

Id = int | str
Point = tuple[int, int]
Margins = tuple[int, int, int, int]  # left, top, right and bottom
Side = Literal["below", "above", "left", "right"]
Sign = Tone | Look | Literal["ring", "envious", "faded"]

_FLAGS: tuple[Sign, ...] = ("ring", "envious", "faded")


@dataclass(frozen=True, kw_only=True)
class Node:
    """A student, an empty bed, a room, or a crowd drawn as one shape."""

    id: Id
    x: int
    y: int
    label: str  # short enough to draw
    title: str  # the tooltip
    tone: Tone = "student"  # which also decides the shape
    radius: int = NODE_RADIUS
    side: Side = "below"  # where the label goes
    ring: bool = False  # the page is talking about this one
    envious: bool = False
    badge: str = ""
    hollow: bool = False  # an empty bed, or an empty set
    faded: bool = False
    members: Sequence[int] = ()  # of a crowd
    room: int | None = None  # in a picture of a roster
    name: str = ""  # in a picture where she can be renamed
    twin_of: int | None = None  # the student whom this one shows again, in her bed
    cell: Margins | None = None  # how far an outline round her must reach


@dataclass(frozen=True)
class Edge:
    source: Id
    target: Id
    look: Look
    bend: float = 0  # from −1 to 1; more than 0 curves to the left of its way
    weight: float = 1  # times the look's width
    label: str = ""


@dataclass(frozen=True, kw_only=True)
class Box:
    """An outline round some nodes, placed by its top left corner."""

    x: float
    y: float
    width: float
    height: float
    label: str
    aside: str = ""  # after the label, in lighter type
    label_at_foot: bool = False
    indent: float = 0  # of the label
    tone: Tone = "student"
    dashed: bool = False

    def holds(self, node: Node) -> bool:
        return self.x < node.x < self.x + self.width and self.y < node.y < self.y + self.height


class LegendEntry(NamedTuple):
    sign: Sign
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Scene:
    view: str  # the camera refits when this changes, and otherwise stays where the user left it
    nodes: Sequence[Node]
    edges: Sequence[Edge]
    boxes: Sequence[Box] = ()
    legend: Sequence[LegendEntry] = ()
    description: str = ""  # what it shows, for those who cannot see it
    note: str = ""  # what it leaves out
    hint: str = ""  # what a click does
    least_scale: float = 0  # that its words need, if it was arranged with that in mind
    turned: Scene | None = None  # the same, arranged for another shape of screen

    def __post_init__(self) -> None:
        """The legend keeps only marks that are drawn, each with the last meaning that it was given."""
        drawn = self.signs if self.legend else ()
        entries = [LegendEntry(sign, meaning) for sign, meaning in dict(self.legend).items() if sign in drawn]
        object.__setattr__(self, "legend", entries)

    @property
    def signs(self) -> set[Sign]:
        """The marks that are drawn. A name that is both a look and a tone means the line."""
        signs: set[Sign] = {edge.look for edge in self.edges}
        signs |= {node.tone for node in self.nodes if node.tone not in LOOKS}
        signs |= {flag for flag in _FLAGS if any(getattr(node, flag) for node in self.nodes)}
        return signs

    @property
    def places(self) -> dict[Id, Point]:
        return {node.id: (node.x, node.y) for node in self.nodes}
