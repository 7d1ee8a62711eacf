"""The decomposition and G* in columns, for a phone: names go beside their students, where there is room for them."""

from collections.abc import Sequence

from .. import labels
from ..layouts import Block
from ..model import Box, Side
from ..palette import Tone

_ROW_HEIGHT = 38
_WIDEST_SHORT_NAME = 90  # a wider cell is likely to hold two lines
_TITLE_HEIGHT = 22
_NODE_FROM_EDGE = 22
_BETWEEN_BOXES = 6
_BETWEEN_COLUMNS = 36
_BETWEEN_A_AND_L = 110
_TUTTE_ROW_HEIGHT = 100  # with her label above her, clear of the lines to both sides


def parts(
    even: Sequence[Sequence[int]], tutte_set: Sequence[int], odd: Sequence[Sequence[int]], cell_width: float
) -> Block:
    middle = Block(cell_width, _TUTTE_ROW_HEIGHT * len(tutte_set))
    for row, vertex in enumerate(tutte_set):
        middle.places[vertex] = (cell_width / 2, (row + 1) * _TUTTE_ROW_HEIGHT - 2 * _NODE_FROM_EDGE)
    middle.sides = dict.fromkeys(tutte_set, "above")
    columns = [
        _column(even, "even", "even", "left", cell_width),
        middle.outlined("A", tone="tutte"),
        _column(odd, "odd", "odd", "right", cell_width),
    ]
    return _side_by_side(columns, _BETWEEN_COLUMNS)


def star(tutte_set: Sequence[int], lone: Sequence[int], cell_width: float) -> Block:
    columns = [
        _column([tutte_set], "A", "tutte", "left", cell_width),
        _column([lone], "L", "lone", "right", cell_width),
    ]
    return _side_by_side(columns, _BETWEEN_A_AND_L)


def _column(groups: Sequence[Sequence[int]], title: str, tone: Tone, side: Side, cell_width: float) -> Block:
    """A box for each group. Only the first has the title."""
    width = cell_width + 2 * _NODE_FROM_EDGE
    row_height = _ROW_HEIGHT + (labels.LINE_HEIGHT if cell_width > _WIDEST_SHORT_NAME else 0)
    x = _NODE_FROM_EDGE if side == "right" else width - _NODE_FROM_EDGE
    column = Block()
    for group in groups:
        label = "" if column.places else title
        top = _TITLE_HEIGHT if label else 0
        height = top + row_height * len(group)
        box = Box(x=0, y=0, width=width, height=height, label=label, tone=tone, dashed=tone == "odd")
        places = {vertex: (float(x), top + (row + 0.5) * row_height) for row, vertex in enumerate(group)}
        column.put(Block(width, height, places, [box], dict.fromkeys(group, side)), 0, column.height + _BETWEEN_BOXES)
    return column


def _side_by_side(columns: Sequence[Block], gap: float) -> Block:
    filled = [column for column in columns if column.places]
    height = max((column.height for column in filled), default=0)
    whole = Block()
    for column in filled:
        whole.put(column, whole.width + gap, (height - column.height) / 2)
    return whole
