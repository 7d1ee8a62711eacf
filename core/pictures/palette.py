"""One meaning for each colour. They are Okabe and Ito's colour-blind-safe set, and read on light and dark alike.

Colour is never the only sign: each also has a shape, a line style or a label.
"""

from math import pi
from typing import Literal, NamedTuple

Tone = Literal["student", "tutte", "lone", "odd", "even", "together", "envy", "focus", "value"]
Shape = Literal["dot", "square", "triangle", "diamond", "hexagon"]
Look = Literal[
    "friend", "faint", "past", "request", "together", "settled", "focus", "path", "envy", "forbidden", "wish"
]

COLOURS: dict[Tone, str] = {
    "student": "#8A94A0",
    "tutte": "#E69F00",  # in A
    "lone": "#56B4E9",  # in L
    "odd": "#56B4E9",  # in an odd component, which gives one student to L
    "even": "#009E73",  # in an even component, where all are paired
    "together": "#009E73",  # friends who are paired: a thick line
    "envy": "#D55E00",  # an arrow, and a broken ring
    "focus": "#CC79A7",  # what the page is talking about: a ring and a label
    "value": "#2B7FB8",  # a room, and how much a room or roster is worth
}
SHAPES: dict[Tone, Shape] = {"tutte": "square", "lone": "triangle", "odd": "diamond", "value": "hexagon"}
# At a radius of 1, as vis-network draws them.
AREAS: dict[Shape, float] = {"dot": pi, "square": 4, "triangle": 2.29, "diamond": 2, "hexagon": 2.6}


class Stroke(NamedTuple):
    tone: Tone
    width: float
    opacity: float = 1
    dashes: tuple[int, ...] = ()
    arrow: bool = False


LOOKS: dict[Look, Stroke] = {
    "friend": Stroke("student", 1.5),
    "faint": Stroke("student", 1.2, 0.6),
    "past": Stroke("student", 1.5, 0.3),
    "request": Stroke("student", 1.5, dashes=(5, 5), arrow=True),
    "together": Stroke("together", 5),
    "settled": Stroke("together", 5, 0.3),
    "focus": Stroke("focus", 3),
    "path": Stroke("focus", 4, dashes=(8, 7)),
    "envy": Stroke("envy", 2.5, arrow=True),
    "forbidden": Stroke("student", 2, dashes=(3, 6), arrow=True),
    "wish": Stroke("value", 2, arrow=True),
}


def tint(tone: Tone, opacity: float) -> str:
    red, green, blue = bytes.fromhex(COLOURS[tone].removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"
