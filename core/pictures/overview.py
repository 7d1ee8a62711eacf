"""The whole at a glance, at any size: each crowd is one shape, whose area is its count."""

from collections.abc import Collection, Sequence
from math import log2, sqrt
from typing import NamedTuple

from ..model.classes import grouped
from ..paper.decomposition import Decomposition
from ..paper.matching import Graph
from ..words import counted, listed, shortened
from . import labels
from .model import NODE_RADIUS, Box, Edge, LegendEntry, Node, Scene, Side
from .palette import Tone

_MOST_SHAPES = 16  # in a row. With more, components of one size share a shape.
_LARGEST_RADIUS = 56
_SMALLEST_RADIUS = 7
_BETWEEN_SHAPES = 16
_BETWEEN_ROWS = 50
_WORDS_HEIGHT = 54  # a row's title and its labels
_PADDING = 10
_MOST_NAMED = 5
_LONGEST_NAME = 24
_WEIGHT_PER_DOUBLING = 0.5
_LEGEND = (
    LegendEntry("even", "an even component"),
    LegendEntry("tutte", "the Tutte set A"),
    LegendEntry("odd", "an odd component"),
    LegendEntry("friend", "friendships with A"),
)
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
    return rows.scene("decomposition", edges, _LEGEND, description)


def groups(components: Sequence[Sequence[int]], names: Sequence[str]) -> Scene:
    """The connected groups of friends."""
    crowds = _components(components, "student", "group", names)
    heading = _heading(components, "separate group")
    rows = _Rows(crowds)
    rows.add(crowds, "below", heading)
    return rows.scene("groups", [], [LegendEntry("student", "students joined by friendships")], f"{heading}.")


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
        label = f"{size:,}" if len(batch) == 1 else f"{len(batch):,} of\nsize {size:,}"
        crowds.append(Crowd(label, tone, members, _title(f"{counted(len(batch), noun)} of {size:,}", members, names)))
    return crowds


def _title(what: str, members: Sequence[int], names: Sequence[str]) -> str:
    who = listed((shortened(names[member], _LONGEST_NAME) for member in members), _MOST_NAMED)
    return f"{what}: {who or 'nobody'}"


def _ties(graph: Graph, members: Sequence[int], others: Collection[int]) -> int:
    return sum(friend in others for member in members for friend in graph[member])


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
        sizes = [self.radius[len(crowd.members)] for crowd in crowds]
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
