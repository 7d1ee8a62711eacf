"""A student's name as it is drawn, and the room that it needs."""

from collections.abc import Iterable

from ..words import shortened

EMPTY_BED = "(empty)"

# In characters.
_NEVER_SPLIT = 12
_LONGEST_LINE = 20
_BALANCED_UP_TO = 38  # a longer name is cut short anyway, so its first line is filled

# In pixels, for the 16-pixel type of the canvas.
LINE_HEIGHT = 18
_LETTER_WIDTH = 8.3
_IDEOGRAPH_WIDTH = 16
_BETWEEN_LABELS = 14
_NARROWEST_CELL = 68
_WIDEST_CELL = 240
_TITLE_PADDING = 24
_TITLE_SCALE = 0.95  # an outline's words are smaller than a student's label, but bold

_FIRST_IDEOGRAPH = "\u2e81"


def label(name: str) -> str:
    """At most two short lines. A tooltip has the whole name."""
    if len(name) <= _NEVER_SPLIT or " " not in name.strip():
        return shortened(name, _LONGEST_LINE)
    middle = min(len(name), _BALANCED_UP_TO) / 2
    spaces = [position for position, char in enumerate(name) if char == " "]
    cut = min(spaces, key=lambda position: abs(position - middle))
    lines = (name[:cut], name[cut + 1 :])
    return "\n".join(shortened(line, _LONGEST_LINE) for line in lines)


def text_width(text: str) -> float:
    """An estimate: the server has no fonts to measure with."""
    return sum(_IDEOGRAPH_WIDTH if char >= _FIRST_IDEOGRAPH else _LETTER_WIDTH for char in text)


def widest_line(text: str) -> float:
    return max(map(text_width, text.split("\n")))


def title_width(title: str, aside: str = "") -> float:
    """Of an outline that can hold these words."""
    return text_width(f"{title} {aside}".strip()) * _TITLE_SCALE + _TITLE_PADDING


def cell_width(labels: Iterable[str]) -> float:
    """The width that any one of these labels needs."""
    widest = max(map(widest_line, labels), default=0)
    return min(_WIDEST_CELL, max(_NARROWEST_CELL, widest + _BETWEEN_LABELS))
