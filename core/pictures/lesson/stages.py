"""The opening, and step 1 built up in stages: the matching, A, the components, and the count."""

from collections.abc import Iterator

from ...paper.narration import beginning
from ...paper.thinning import can_be_thinned
from ...paper.trace import Run
from ..corridor import MOST_BEDS
from ..model import LegendEntry
from ..palette import Look
from .model import Frame, Mark, ViewName

_PAIRED = LegendEntry("together", "paired by the matching")
_UNPAIRED = LegendEntry("ring", "unpaired")


def opening_frame(run: Run) -> Frame:
    return Frame(told=beginning.opening(run), line="start", view="friends", overview="groups")


def stage_frames(run: Run) -> Iterator[Frame]:
    parts, friends = run.parts, run.pool.friends
    apart: ViewName = "pieces" if len(friends) <= MOST_BEDS else "parts"
    unpaired = {v: Mark(ring=True) for v in parts.unmatched}
    yield Frame(
        told=beginning.matching(run),
        line="parts",
        view="friends",
        overview="matching",
        marks=unpaired,
        lines=[(*pair, "together") for pair in parts.matching],
        legend=[_PAIRED, _UNPAIRED],
    )
    if parts.tutte_set:
        cut: list[tuple[int, int, Look]] = [(a, friend, "path") for a in parts.tutte_set for friend in friends[a]]
        yield Frame(
            told=beginning.bottleneck(run),
            line="parts",
            view="friends",
            overview="parts",
            marks={a: Mark(tone="tutte") for a in parts.tutte_set},
            lines=cut,
            legend=[LegendEntry("tutte", "in the Tutte set A"), LegendEntry("path", "a friendship of A")],
        )
    yield Frame(
        told=beginning.pieces(run),
        line="parts",
        view=apart,
        overview="parts",
        marks={v: Mark(tone="student") for v in run.lone},
    )
    yield Frame(
        told=beginning.count(run),
        line="parts",
        view=apart,
        overview="parts",
        marks=unpaired,
        lines=[(a, parts.mate[a], "focus") for a in parts.tutte_set],
        legend=[_UNPAIRED, LegendEntry("focus", "the matching’s choice for A")],
        offer="thin" if not parts.tutte_set and can_be_thinned(friends) else None,
    )
