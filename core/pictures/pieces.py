"""A graph with some students lifted out, fallen into pieces that keep the shapes in which they were drawn."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations
from math import ceil
from statistics import fmean

from ..paper.decomposition import components
from ..paper.matching import Graph
from ..words import counted
from . import labels, layouts
from .layouts import Block, extent
from .model import Box, Edge, LegendEntry, Node, Scene
from .palette import Tone
from .routing import detoured, untangled

_MOST_MOVED_APART = 40  # pieces. More are set out on shelves, since nobody could follow each with her eye.

# Words are never drawn under 12 pixels, so a picture that a phone must shrink needs more room for them.
_PHONE_SPAN = 400
_LEAST_ROOMINESS = 1.15
_MOST_ROOMINESS = 1.6

_PADDING = 8  # round a student, which is room for a ring
_BETWEEN_PIECES = 10
_BELOW_TRAY = 26
_MOST_IN_A_ROW = 12  # of those lifted, unless the pieces are wider
_ANYONE = Node(id=-1, x=0, y=0, label="Name", title="")  # an empty tray has room for her, so that a first moves nobody
_LINES = (LegendEntry("friend", "friends"), LegendEntry("faint", "a friendship set aside"))


def scene(
    nodes: Sequence[Node],
    graph: Graph,
    lifted: Collection[int],
    *,
    view: str,
    label: str = "lifted out",
    roominess: float | None = None,
    is_packed: bool = False,
) -> Scene:
    """`nodes` are the graph's vertices in order, at their drawn places. `label` names the lifted set.

    The lifted rise into a tray above the rest. The camera refits whenever the picture's size changes.
    Words are given `roominess` times the space that they take at full scale; left alone, what a phone needs.
    Pieces that are packed keep their shapes but not their places, and fill a square.
    """
    lifted = set(lifted)
    roominess = roominess or _roominess(nodes)
    groups = components(graph, lifted)
    drawings = [_drawing(nodes, graph, group) for group in groups]
    pieces = [_outlined(drawing.nodes, roominess) for drawing in drawings]
    if is_packed or len(pieces) > _MOST_MOVED_APART:
        whole = _shelved(pieces, 1 if is_packed else layouts.ASPECT)
    else:
        whole = _moved_apart(pieces)
    _add_tray(whole, [nodes[v] for v in sorted(lifted)], f"{label}: {len(lifted):,}", roominess)

    placed = whole.placed(replace(node, tone="tutte") if node.id in lifted else node for node in nodes)
    cut = [Edge(v, w, "faint") for v, friends in enumerate(graph) for w in friends if v < w and {v, w} & lifted]
    inner = [edge for drawing in drawings for edge in drawing.edges]
    odd = sum(len(group) % 2 for group in groups)
    left, top, right, bottom = extent(whole.boxes)
    return Scene(
        view=f"{view} {left:.0f} {top:.0f} {right:.0f} {bottom:.0f}",
        nodes=placed,
        edges=[*detoured(cut, {node.id: (node.x, node.y) for node in placed}), *inner],
        boxes=whole.boxes,
        legend=[LegendEntry("tutte", label), *_LINES],
        description=f"{label}: {len(lifted):,}. The rest form {counted(len(groups), 'piece')}, {odd:,} of odd size.",
    )


def _roominess(nodes: Sequence[Node]) -> float:
    """How much larger the words may be, beside the drawing, than at full size."""
    xs, ys = [node.x for node in nodes] or [0], [node.y for node in nodes] or [0]
    span = max(max(xs) - min(xs), max(ys) - min(ys))
    return min(_MOST_ROOMINESS, max(_LEAST_ROOMINESS, span / _PHONE_SPAN))


def _drawing(nodes: Sequence[Node], graph: Graph, group: Sequence[int]) -> Scene:
    """One piece by itself, with its lines routed and its names placed."""
    inside = set(group)
    edges = [Edge(v, w, "friend") for v in group for w in graph[v] if v < w and w in inside]
    return untangled(Scene(view="", nodes=[replace(nodes[v], side="below") for v in group], edges=edges))


def _outlined(nodes: Sequence[Node], roominess: float) -> Block:
    """Where it was drawn. Its title is at the foot, since lines come in from above."""
    parity: Tone = "odd" if len(nodes) % 2 else "even"
    title = f"{parity}: {len(nodes):,}"
    left, top, right, bottom = extent([_footprint(node, roominess) for node in nodes])
    width = max(right - left, labels.text_width(title) * roominess + 2 * _PADDING)
    box = Box(
        x=(left + right - width) / 2,
        y=top,
        width=width,
        height=bottom - top + labels.LINE_HEIGHT * roominess,
        label=title,
        label_at_foot=True,
        tone=parity,
        dashed=parity == "odd",
    )
    places = {int(node.id): (float(node.x), float(node.y)) for node in nodes}
    return Block(places=places, boxes=[box], sides={int(node.id): node.side for node in nodes})


def _footprint(node: Node, roominess: float) -> Box:
    """Of a student with her name."""
    reach = node.radius + _PADDING
    width = labels.widest_line(node.label) * roominess + _PADDING
    height = labels.LINE_HEIGHT * roominess * len(node.label.splitlines()) + _PADDING / 2
    half_width = reach if node.side in ("left", "right") else max(reach, width / 2)
    margins = {"left": half_width, "right": half_width, "above": reach, "below": reach}
    margins[node.side] += width if node.side in ("left", "right") else height
    return Box(
        x=node.x - margins["left"],
        y=node.y - margins["above"],
        width=margins["left"] + margins["right"],
        height=margins["above"] + margins["below"],
        label="",
    )


class _Axis:
    """Spans along one line. Those that are told to part do so, in the order in which their middles lay."""

    def __init__(self, middles: Sequence[float], lengths: Sequence[float]) -> None:
        self.middles = middles
        self.lengths = lengths
        self.order = sorted(range(len(middles)), key=middles.__getitem__)
        self.rank = {span: position for position, span in enumerate(self.order)}
        self.parted: list[tuple[int, int]] = []
        self.shifts = [0] * len(middles)

    def overlap(self, a: int, b: int) -> float:
        return self._needed(a, b) - abs(self.middles[a] + self.shifts[a] - self.middles[b] - self.shifts[b])

    def cost(self, a: int, b: int) -> float:
        """How much further they would have to move, to lie apart in their order."""
        first, second = sorted((a, b), key=self.rank.__getitem__)
        return self._shortfall(first, second) + self.shifts[first] - self.shifts[second]

    def part(self, a: int, b: int) -> None:
        """Pushing only onward would do, and so would pushing only back. Halfway between them, each moves least."""
        first, second = sorted((a, b), key=self.rank.__getitem__)
        self.parted.append((first, second))
        onward, back = [0] * len(self.middles), [0] * len(self.middles)
        for first, second in sorted(self.parted, key=lambda pair: self.rank[pair[0]]):
            onward[second] = max(onward[second], onward[first] + self._shortfall(first, second))
        for first, second in sorted(self.parted, key=lambda pair: -self.rank[pair[1]]):
            back[first] = min(back[first], back[second] - self._shortfall(first, second))
        self.shifts = [(most + least) // 2 for most, least in zip(onward, back, strict=True)]

    def _shortfall(self, first: int, second: int) -> int:
        """A whole number, so that rounding bends no shape."""
        return ceil(self._needed(first, second) - (self.middles[second] - self.middles[first]))

    def _needed(self, a: int, b: int) -> float:
        return (self.lengths[a] + self.lengths[b]) / 2 + _BETWEEN_PIECES


def _moved_apart(pieces: Sequence[Block]) -> Block:
    """Two that overlap part across or down, whichever is the shorter way. They never meet again, so this ends."""
    boxes = [piece.boxes[0] for piece in pieces]
    across = _Axis([box.x + box.width / 2 for box in boxes], [box.width for box in boxes])
    down = _Axis([box.y + box.height / 2 for box in boxes], [box.height for box in boxes])
    has_moved = True
    while has_moved:
        has_moved = False
        for a, b in combinations(range(len(pieces)), 2):
            if min(across.overlap(a, b), down.overlap(a, b)) > _BETWEEN_PIECES / 2:
                (across if across.cost(a, b) <= down.cost(a, b) else down).part(a, b)
                has_moved = True
    whole = Block()
    for piece, left, top in zip(pieces, across.shifts, down.shifts, strict=True):
        whole.put(piece, left, top)
    return whole


def _shelved(pieces: Sequence[Block], aspect: float) -> Block:
    """The tallest first."""
    blocks = []
    for piece in pieces:
        (box,) = piece.boxes
        block = Block()
        block.put(piece, -round(box.x), -round(box.y))
        blocks.append(replace(block, width=ceil(box.width), height=ceil(box.height)))
    return layouts.shelved(sorted(blocks, key=lambda block: -block.height), aspect=aspect)


def _add_tray(whole: Block, lifted: Sequence[Node], title: str, roominess: float) -> None:
    """Each rises as straight as the others let her. Too many for one row are set out in several."""
    left, top, right, _ = extent(whole.boxes)
    footprints = [_footprint(replace(node, side="above"), roominess) for node in (*lifted, _ANYONE)]
    cell_width = max(box.width for box in footprints)
    row_height = max(box.height for box in footprints)
    columns = max(_MOST_IN_A_ROW, int((right - left) / cell_width))
    width = max(right - left, cell_width * min(columns, len(lifted)), labels.title_width(title) * roominess)
    left = (left + right - width) / 2 if whole.boxes else fmean([node.x for node in lifted] or [0]) - width / 2
    rows = max(1, ceil(len(lifted) / columns))
    height = labels.LINE_HEIGHT * roominess + row_height * rows
    foot = top - _BELOW_TRAY

    from_left = sorted(lifted, key=lambda node: node.x)
    for row in range(rows):
        members = from_left[row::rows]
        least = left + cell_width / 2
        for position, node in enumerate(members):
            most = left + width - (len(members) - position - 0.5) * cell_width
            x = min(most, max(least, node.x))
            whole.places[int(node.id)] = (x, foot - row * row_height - node.radius - _PADDING)
            whole.sides[int(node.id)] = "above"
            least = x + cell_width
    whole.boxes.append(Box(x=left, y=foot - height, width=width, height=height, label=title, tone="tutte"))
