"""One meaning for each colour. They are Okabe and Ito's colour-blind-safe set, and read on light and dark alike.

Colour is never the only sign: each also has a shape, a line style or a label.
"""

from typing import Literal

Tone = Literal["student", "tutte", "lone", "together", "envy", "focus", "value"]

COLOURS: dict[Tone, str] = {
    "student": "#8A94A0",  # a circle
    "tutte": "#E69F00",  # in A: a square
    "lone": "#56B4E9",  # in L: a triangle
    "together": "#009E73",  # friends who are paired: a thick line
    "envy": "#D55E00",  # an arrow
    "focus": "#CC79A7",  # what the page is talking about: a ring and a label
    "value": "#2B7FB8",  # how much a room or roster is worth
}


def tint(tone: Tone, opacity: float) -> str:
    red, green, blue = bytes.fromhex(COLOURS[tone].removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"
