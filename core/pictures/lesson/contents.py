"""What stands beside the slides: the pseudocode, and the chapters."""

from collections.abc import Sequence

from ...paper.trace import CASES, Run
from .model import Chapter, Frame, Line, Plainly

PSEUDOCODE: dict[Line, str] = {
    "start": "0 All rooms are free",
    "parts": "1 Find a maximum matching and a Tutte set A",
    "even": "2 Even component: its pairs take any rooms",
    "odd": "3 Odd component: one is left over and joins L; its pairs take the rooms that one likes least",
    "loop": "4 While anyone is left in A or L:",
    "case1": "Case 1 Two of L have no friend in A: any room",
    "case2": "Case 2 |N(S)| = |S|: pair off, any rooms",
    "case3": "Case 3 |N(S)| = |S| + 1: spare one; the rest take the rooms that one likes least",
    "case4": "Case 4 |N(S)| ≥ |S| + 2 for every S, so |L| > free rooms: two of L get a shared favourite",
}
_CHAPTERS: dict[Line, str] = {
    "start": "The friendships",
    "parts": "Step 1: pairing up",
    "even": "Step 2: even groups",
    "odd": "Step 3: odd groups",
    "loop": "Step 4: the rest",
    **{case: f"From the first Case {number}" for number, case in enumerate(CASES, 1)},
    "rest": "Stuck",
    "done": "The result",
}


def _first_of_each_line(frames: Sequence[Frame]) -> dict[Line, int]:
    """In the order in which the run reaches them."""
    first: dict[Line, int] = {}
    for at, frame in enumerate(frames):
        first.setdefault(frame.line, at)
    return first


def chapters(frames: Sequence[Frame]) -> list[Chapter]:
    return [Chapter(_CHAPTERS[line], at) for line, at in _first_of_each_line(frames).items()]


def plain_code(run: Run, frames: Sequence[Frame]) -> dict[Line, Plainly]:
    """Each line of the pseudocode waits for the slide that defines the last of its words."""
    first, never = _first_of_each_line(frames), len(frames)
    components = next(at for at, frame in enumerate(frames) if frame.view in ("pieces", "parts"))
    loop = first.get("loop", never)
    sets = loop if run.parts.tutte_set else never
    return {
        "parts": Plainly("1 Pair up as many friends as possible, and see why no more can be paired", components),
        "even": Plainly("2 Give rooms to groups that pair off exactly", components),
        "odd": Plainly("3 Give rooms to groups that have one left over", first.get("odd", loop)),
        "loop": Plainly("4 Give rooms to the rest, so that nobody envies", loop),
        "case1": Plainly("", loop),
        "case2": Plainly("", sets),
        "case3": Plainly("", sets),
        "case4": Plainly("", sets),
    }
