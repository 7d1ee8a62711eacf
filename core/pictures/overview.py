"""The whole at a glance, at any size: each crowd is one shape, whose area is its count."""

from collections.abc import Collection, Sequence
from math import log2, pi, sqrt
from typing import NamedTuple

from ..model.classes import grouped
from ..paper.decomposition import Decomposition
from ..paper.matching import Graph
from ..words import counted, listed, shortened
from . import labels
from .model import NODE_RADIUS, Box, Edge, LegendEntry, Node, Scene, Side
from .palette import AREAS, SHAPES, Tone

_MOST_SHAPES = 16  # in a row. With more, components of one size share a shape.
_FOLDED_ROW = 6  # shapes, which a phone can label
_LARGEST_RADIUS = 56
_SMALLEST_RADIUS = 7
_BETWEEN_SHAPES = 16
_BETWEEN_ROWS = 50
_WORDS_HEIGHT = 54  # a row's title and its labels
_PADDING = 10
_MOST_NAMED = 5
_LONGEST_NAME = 24
_WEIGHT_PER_DOUBLING = 0.5
_NOTE = "A shape’s area is its count."


class Crowd(NamedTuple):
    label: str
    tone: Tone
    members: Sequence[int]
    title: str = ""


def decomposition(graph: Graph, parts: Decomposition, names: Sequence[str]) -> Scene:
    """A, between the even components and the odd ones."""
    tutte_set = parts.tutte_set
    label = f"A: {counted(len(tutte_set), 'student')}" if tutte_set else "A is empty"
    middle = Crowd(label, "tutte", tutte_set, _title("The Tutte set A", tutte_set, names))
    even = _components(parts.even, "even", "even component", names)
    odd = _components(parts.odd, "odd", "odd component", names)

    rows = _Rows([*even, middle, *odd])
    rows.add(even, "above", _heading(parts.even, "even component"))
    (a,) = rows.add([middle], "right")
    rows.add(odd, "below", _heading(parts.odd, "odd component"))

    in_a = set(tutte_set)
    ties = {node.id: _ties(graph, node.members, in_a) for node in rows.nodes if node is not a}
    edges = [Edge(a.id, node, "friend", weight=weight(count)) for node, count in ties.items() if count]
    description = f"{label}; {_heading(parts.even, 'even component')}; {_heading(parts.odd, 'odd component')}."
    legend = [
        LegendEntry("even", _meaning(parts.even, "even component")),
        LegendEntry("tutte", "the Tutte set A"),
        LegendEntry("odd", _meaning(parts.odd, "odd component")),
        LegendEntry("friend", "friendships with A"),
    ]
    return rows.scene("decomposition", edges, legend, description)


def groups(components: Sequence[Sequence[int]], names: Sequence[str]) -> Scene:
    """The connected groups of friends, above those who have no friend."""
    joined = [component for component in components if len(component) > 1]
    alone = [component[0] for component in components if len(component) == 1]
    crowds = _components(joined, "student", "group", names)
    heading = f"{counted(len(joined), 'separate group')} of friends, holding {sum(map(len, joined)):,}"
    label = f"{counted(len(alone), 'student')} with no friend"
    friendless = [Crowd(label, "student", alone, _title(label, alone, names))] if alone else []
    rows = _Rows([*crowds, *friendless])
    rows.add_folded(crowds, heading)
    rows.add(friendless, "below")
    return rows.scene("groups", [], [], f"{heading}; {label}.")


def star(graph: Graph, tutte_set: Sequence[int], lone: Sequence[int]) -> Scene:
    """G* as the loop begins: A above L, and one line for the friendships between them."""
    crowds = [
        Crowd(f"A: {len(tutte_set):,} at first", "tutte", tutte_set),
        Crowd(f"L: {len(lone):,} at first", "lone", lone),
    ]
    rows = _Rows(crowds)
    (above,), (below,) = (rows.add([crowd], "right") for crowd in crowds)
    ties = _ties(graph, tutte_set, set(lone))
    edges = [Edge(above.id, below.id, "friend", weight=weight(ties))] if ties else []
    meaning = f"{counted(ties, 'friendship')} between A and L at first"
    description = f"{above.label}; {below.label}; {meaning}."
    return rows.scene("star", edges, [LegendEntry("friend", meaning)], description)


def side_by_side(view: str, crowds: Sequence[Crowd]) -> Scene:
    rows = _Rows(crowds)
    rows.add(crowds, "below")
    return rows.scene(view, [], [], "; ".join(_one_line(crowd.label) for crowd in crowds) + ".")


def radii(counts: Sequence[int]) -> list[int]:
    unit = min(NODE_RADIUS, _LARGEST_RADIUS / sqrt(max([1, *counts])))
    return [max(_SMALLEST_RADIUS, round(unit * sqrt(count))) if count else NODE_RADIUS for count in counts]


def weight(count: int) -> float:
    """Of a line that stands for this many."""
    return round(1 + _WEIGHT_PER_DOUBLING * log2(count), 2)


def _heading(components: Sequence[Sequence[int]], noun: str) -> str:
    return f"{counted(len(components), noun)}, holding {sum(map(len, components)):,}"


def _meaning(components: Sequence[Sequence[int]], noun: str) -> str:
    """Of one shape."""
    return f"an {noun}" if len(components) <= _MOST_SHAPES else f"all {noun}s of one size"


def _components(components: Sequence[Sequence[int]], tone: Tone, noun: str, names: Sequence[str]) -> list[Crowd]:
    largest_first = sorted(components, key=len, reverse=True)
    if len(largest_first) <= _MOST_SHAPES:
        batches = [[position] for position in range(len(largest_first))]
    else:
        batches = list(grouped(range(len(largest_first)), map(len, largest_first)).values())
    crowds = []
    for batch in batches:
        size = len(largest_first[batch[0]])
        members = [member for position in batch for member in largest_first[position]]
        label = f"size\n{size:,}" if len(components) <= _MOST_SHAPES else f"{len(batch):,} of\nsize {size:,}"
        crowds.append(Crowd(label, tone, members, _title(f"{counted(len(batch), noun)} of {size:,}", members, names)))
    return crowds


def _title(what: str, members: Sequence[int], names: Sequence[str]) -> str:
    who = listed((shortened(names[member], _LONGEST_NAME) for member in members), _MOST_NAMED)
    return f"{what}: {who or 'nobody'}"


def _ties(graph: Graph, members: Sequence[int], others: Collection[int]) -> int:
    return sum(friend in others for member in members for friend in graph[member])


def _widening(tone: Tone) -> float:
    """Return by how much this tone's shape must grow to cover as much as a circle."""
    return sqrt(pi / AREAS[SHAPES.get(tone, "dot")])


def _one_line(label: str) -> str:
    return label.replace("\n", " ")


class _Rows:
    """Rows of shapes, one under another, centred."""

    def __init__(self, crowds: Sequence[Crowd]) -> None:
        counts = [len(crowd.members) for crowd in crowds]
        self.radius = dict(zip(counts, radii(counts), strict=True))
        self.nodes: list[Node] = []
        self.boxes: list[Box] = []
        self.top = 0.0

    def add(self, crowds: Sequence[Crowd], side: Side, heading: str = "") -> list[Node]:
        if not crowds:
            return []
        sizes = [round(self.radius[len(crowd.members)] * _widening(crowd.tone)) for crowd in crowds]
        widths = [
            max(2 * radius, labels.widest_line(crowd.label)) + _BETWEEN_SHAPES
            for crowd, radius in zip(crowds, sizes, strict=True)
        ]
        lines = max(crowd.label.count("\n") for crowd in crowds)
        words = _WORDS_HEIGHT + labels.LINE_HEIGHT * lines if heading else 0
        height = 2 * (max(sizes) + _PADDING) + words
        y = self.top + _PADDING + max(sizes) + (words if side == "above" else 0)
        left = -sum(widths) / 2
        row: list[Node] = []
        for crowd, radius, width in zip(crowds, sizes, widths, strict=True):
            node = Node(
                id=f"crowd {len(self.nodes) + len(row)}",
                x=round(left + width / 2),
                y=round(y),
                label=crowd.label,
                title=crowd.title or _one_line(crowd.label),
                tone=crowd.tone,
                radius=radius,
                side=side,
                hollow=not crowd.members,
                members=crowd.members,
            )
            row.append(node)
            left += width
        if heading:
            self._outline(max(sum(widths) + 2 * _PADDING, labels.title_width(heading)), height, heading, row[0])
        self.nodes += row
        self.top += height + _BETWEEN_ROWS
        return row

    def add_folded(self, crowds: Sequence[Crowd], heading: str) -> None:
        """In short rows, within one outline."""
        if not crowds:
            return
        top, starts = self.top, range(0, len(crowds), _FOLDED_ROW)
        nodes = [node for start in starts for node in self.add(crowds[start : start + _FOLDED_ROW], "below")]
        reach = max(abs(node.x) + max(node.radius, labels.widest_line(node.label) / 2) for node in nodes)
        height = self.top - top + 2 * labels.LINE_HEIGHT
        self.top = top
        self._outline(max(2 * (reach + _PADDING), labels.title_width(heading)), height, heading, nodes[0])
        self.top += height + _BETWEEN_SHAPES

    def _outline(self, width: float, height: float, heading: str, first: Node) -> None:
        box = Box(
            x=-width / 2,
            y=self.top,
            width=width,
            height=height,
            label=heading,
            label_at_foot=first.side == "below",
            tone=first.tone,
            dashed=first.tone == "odd",
        )
        self.boxes.append(box)

    def scene(self, view: str, edges: Sequence[Edge], legend: Sequence[LegendEntry], description: str) -> Scene:
        return Scene(
            view=f"overview of {view} {len(self.nodes)}",
            nodes=self.nodes,
            edges=edges,
            boxes=self.boxes,
            legend=legend,
            description=description,
            note=_NOTE,
            hint="Click one to open it.",
        )
