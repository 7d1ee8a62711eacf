"""G*: A facing L, in rows or columns. Each student has a cell, so that a frame can outline any who stand together."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, sqrt

from .. import labels
from ..layouts import outline
from ..model import NODE_RADIUS, Box, Margins, Node, Scene, Side

LONGEST_ROW = 22  # students. In a longer one names would be too small, so it is folded.

_FOLDED_ASPECT = 4
_NARROWEST_CELL = 96  # so that “spared” fits beside a student
_WIDEST_STEP = 2.4  # cells from one member of A to the next
_REACH = NODE_RADIUS + 9  # room for a ring
_PADDING = 6
_BETWEEN_ROWS = 64
_BETWEEN_COLUMNS = 150


def in_rows(tutte_set: Sequence[Node], lone: Sequence[Node], cell_width: float, roominess: float) -> Scene:
    """A above L, with the names outside."""
    columns = max(1, len(lone) if len(lone) <= LONGEST_ROW else ceil(sqrt(_FOLDED_ASPECT * len(lone))))
    title = ceil(labels.LINE_HEIGHT * roominess)
    words = _REACH + _PADDING + title + _name_height([*tutte_set, *lone], roominess)
    half = ceil(max(_NARROWEST_CELL, cell_width * roominess) / 2)

    def rows(nodes: Sequence[Node], step: float, side: Side) -> list[Node]:
        away, cell = (-1, (half, words, half, _REACH)) if side == "above" else (1, (half, _REACH, half, words))
        placed = []
        for position, node in enumerate(nodes):
            row, column = divmod(position, columns)
            x = (column - (min(columns, len(nodes)) - 1) / 2) * step
            y = away * (_REACH + _BETWEEN_ROWS // 2 + row * (_REACH + words + _PADDING))
            placed.append(replace(node, x=round(x), y=y, side=side, cell=cell))
        return placed

    spread = max(1, min(_WIDEST_STEP, columns / max(1, len(tutte_set))))
    return _scene(rows(tutte_set, 2 * half * spread, "above"), rows(lone, 2 * half, "below"), title)


def in_columns(tutte_set: Sequence[Node], lone: Sequence[Node], cell_width: float, roominess: float) -> Scene:
    """A to the left of L, with the names outside, where there is room for long ones."""
    title = ceil(labels.LINE_HEIGHT * roominess)
    half = max(_REACH, ceil((_name_height([*tutte_set, *lone], roominess) + _PADDING) / 2))
    words = _REACH + ceil(cell_width * roominess)

    def column(nodes: Sequence[Node], x: int, side: Side, cell: Margins) -> list[Node]:
        top = -half * (len(nodes) - 1)
        return [replace(node, x=x, y=top + 2 * half * row, side=side, cell=cell) for row, node in enumerate(nodes)]

    left = column(tutte_set, 0, "left", (words, half + title, _REACH, half))
    right = column(lone, round(_BETWEEN_COLUMNS * roominess), "right", (_REACH, half + title, words, half))
    return _scene(left, right, title)


def _name_height(nodes: Sequence[Node], roominess: float) -> int:
    lines = max((len(node.label.splitlines()) for node in nodes), default=1)
    return ceil(labels.LINE_HEIGHT * roominess * lines)


def _scene(tutte_set: Sequence[Node], lone: Sequence[Node], title_height: int) -> Scene:
    sides = (("A", tutte_set), ("L", lone))
    boxes = [_around(nodes, label, title_height) for label, nodes in sides if nodes]
    return Scene(view="", nodes=[*tutte_set, *lone], edges=[], boxes=boxes)


def _around(nodes: Sequence[Node], label: str, title_height: int) -> Box:
    """Wide of any outline that a frame draws inside it."""
    inner = outline(nodes, label, nodes[0].tone)
    return replace(
        inner,
        x=inner.x - _PADDING,
        y=inner.y - _PADDING - (0 if inner.label_at_foot else title_height),
        width=inner.width + 2 * _PADDING,
        height=inner.height + 2 * _PADDING + title_height,
    )
