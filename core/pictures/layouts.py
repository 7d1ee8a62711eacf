"""Blocks of students, and ways to arrange them so that no labels overlap.

Each student has a cell: `cell_width` wide, which depends on the names, and `CELL_HEIGHT` tall.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import ceil, cos, pi, sin, sqrt

from .labels import title_width
from .model import NODE_RADIUS, Box, Node, Point, Side
from .palette import Tone

CELL_HEIGHT = 84  # a student with her label
NODE_FROM_TOP = 24  # of her cell
ASPECT = 2.1  # the width of a usual canvas over its height

_NODE_FROM_TOP_UNDER_LABEL = 54
_TRIANGLE_HEIGHT = 56
_RING_STEP = 1.12  # cells from one member of a ring to the next
_SHELF_MARGIN = 14
_SHELF_STRETCHES = (0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.7, 2.2)  # widths to try, as multiples of the ideal one

_TITLE_HEIGHT = 24
_FOOT_HEIGHT = 14  # less than a title, since a cell has room to spare at its bottom


@dataclass
class Block:
    """Students and outlines, placed relative to the block's top left corner."""

    width: float = 0
    height: float = 0
    places: dict[int, tuple[float, float]] = field(default_factory=dict)
    boxes: list[Box] = field(default_factory=list)
    sides: dict[int, Side] = field(default_factory=dict)  # of the labels that are not below

    def put(self, other: Block, left: float, top: float) -> None:
        self.places |= {vertex: (x + left, y + top) for vertex, (x, y) in other.places.items()}
        self.sides |= other.sides
        self.boxes += [replace(box, x=box.x + left, y=box.y + top) for box in other.boxes]
        self.width = max(self.width, left + other.width)
        self.height = max(self.height, top + other.height)

    def outlined(
        self, label: str, aside: str = "", *, label_at_foot: bool = False, tone: Tone = "student", dashed: bool = False
    ) -> Block:
        """The label goes at the foot where lines come in from above."""
        width = max(self.width, title_width(label, aside))
        height = self.height + (_FOOT_HEIGHT if label_at_foot else _TITLE_HEIGHT)
        box = Box(
            x=0,
            y=0,
            width=width,
            height=height,
            label=label,
            aside=aside,
            label_at_foot=label_at_foot,
            tone=tone,
            dashed=dashed,
        )
        framed = Block(width, height, boxes=[box])
        framed.put(self, (width - self.width) / 2, 0 if label_at_foot else _TITLE_HEIGHT)
        return framed

    def point(self, vertex: int) -> Point:
        x, y = self.places[vertex]
        return round(x), round(y)

    def placed(self, nodes: Iterable[Node]) -> list[Node]:
        """Those of the nodes that have a place here, moved to it."""
        found = []
        for node in nodes:
            if (vertex := int(node.id)) in self.places:
                x, y = self.point(vertex)
                found.append(replace(node, x=x, y=y, side=self.sides.get(vertex, "below")))
        return found


def extent(boxes: Sequence[Box]) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    return (
        min((box.x for box in boxes), default=0),
        min((box.y for box in boxes), default=0),
        max((box.x + box.width for box in boxes), default=0),
        max((box.y + box.height for box in boxes), default=0),
    )


def outline(nodes: Sequence[Node], label: str, tone: Tone) -> Box:
    """Round their cells, which are all alike. Its label is at the foot if their names are."""
    to_left, to_top, to_right, to_bottom = nodes[0].cell or (0, 0, 0, 0)
    xs, ys = [node.x for node in nodes], [node.y for node in nodes]
    return Box(
        x=min(xs) - to_left,
        y=min(ys) - to_top,
        width=to_left + max(xs) - min(xs) + to_right,
        height=to_top + max(ys) - min(ys) + to_bottom,
        label=label,
        label_at_foot=nodes[0].side == "below",
        tone=tone,
    )


def grid(vertices: Sequence[int], cell_width: float, columns: int, *, labels_above: bool = False) -> Block:
    from_top = _NODE_FROM_TOP_UNDER_LABEL if labels_above else NODE_FROM_TOP
    rows = ceil(len(vertices) / columns)
    block = Block(min(columns, len(vertices)) * cell_width, rows * CELL_HEIGHT)
    for position, vertex in enumerate(vertices):
        row, column = divmod(position, columns)
        block.places[vertex] = ((column + 0.5) * cell_width, row * CELL_HEIGHT + from_top)
    if labels_above:
        block.sides = dict.fromkeys(vertices, "above")
    return block


def triangle(vertices: Sequence[int], cell_width: float) -> Block:
    """The first at the top, with her label beside her, so that no line crosses a name."""
    top, *others = vertices
    block = Block(places={top: (cell_width, NODE_FROM_TOP)}, sides={top: "right"})
    block.put(grid(others, cell_width, columns=2), 0, _TRIANGLE_HEIGHT)
    block.width += NODE_RADIUS
    return block


def ring(vertices: Sequence[int], cell_width: float) -> Block:
    """Clockwise, with the first two level at the top."""
    count = len(vertices)
    radius = _RING_STEP / 2 / sin(pi / count)
    angles = [(2 * position - 1) * pi / count for position in range(count)]
    xs = [radius * cell_width * sin(angle) for angle in angles]
    ys = [-radius * CELL_HEIGHT * cos(angle) for angle in angles]
    left, top = min(xs), min(ys)
    block = Block(cell_width - 2 * left, max(ys) - top + CELL_HEIGHT)
    for vertex, x, y in zip(vertices, xs, ys, strict=True):
        block.places[vertex] = (x - left + cell_width / 2, y - top + NODE_FROM_TOP)
    return block


def shelved(blocks: Sequence[Block], margin: float = _SHELF_MARGIN, aspect: float = ASPECT) -> Block:
    """Left to right in rows, at whichever width lets the whole be drawn largest."""
    area = sum((block.width + margin) * (block.height + margin) for block in blocks)
    ideal_width = sqrt(aspect * area)
    tries = (_in_rows(blocks, ideal_width * stretch, margin) for stretch in _SHELF_STRETCHES)
    return min(tries, key=lambda whole: max(whole.width, aspect * whole.height))


def _in_rows(blocks: Sequence[Block], width: float, margin: float) -> Block:
    whole = Block()
    left = top = 0.0
    for block in blocks:
        if left > 0 and left + block.width > width:
            left, top = 0, whole.height + margin
        whole.put(block, left, top)
        left += block.width + margin
    return whole


def stacked(blocks: Iterable[Block], margin: float) -> Block:
    """One under another, centred. Empty blocks take no room."""
    rows = [block for block in blocks if block.places]
    width = max((block.width for block in rows), default=0)
    whole = Block()
    top = 0.0
    for block in rows:
        whole.put(block, (width - block.width) / 2, top)
        top = whole.height + margin
    return whole
