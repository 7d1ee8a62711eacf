"""From a run to a lesson."""

from collections.abc import Sequence

from ...fairness.envy import Envy, Swap
from ...paper.choices import Mistake
from ...paper.matching import SMALL
from ...paper.narration import ending
from ...paper.narration.names import Names
from ...paper.trace import Run, Trace
from .. import labels
from . import contents, overviews
from .model import Frame, Lesson, Line, Mark
from .nodes import name_of
from .search import search_frames
from .stages import opening_frame, stage_frames
from .steps import step_frames
from .views import LEGENDS, Views

BROKEN_RULES: dict[Mistake, str] = {
    "give-best": "Give away the spared student’s best rooms",
    "ignore-favourite": "Ignore the shared favourite in Case 4",
    "case4-first": "Take Case 4 before Case 2",
}


def lesson(
    trace: Trace,
    run: Run,
    *,
    name: str,
    start_at: Line | None = None,
    open_search: bool = False,
    mistake: Mistake | None = None,
) -> Lesson:
    """`run` is one of the trace's, and `mistake` is the rule that was broken in making it."""
    pool = run.pool
    names = [name_of(pool, v) for v in range(len(pool.friends))]
    envy = Envy(trace.roster)
    vertex_of = {student: v for v, student in enumerate(pool.students)}
    swaps = [swap for student in pool.students if (swap := envy.witness(student, "pef"))]
    envious = [vertex_of[swap.student] for swap in swaps]

    frames = [opening_frame(run)]
    if open_search and len(pool.friends) <= SMALL:
        frames += search_frames(run)
    frames += [*stage_frames(run), *step_frames(run, mistake), _last_frame(run, envy, swaps, envious, mistake)]
    return Lesson(
        name=name,
        start=_position(frames, start_at),
        warning=f"A rule is broken on purpose: “{BROKEN_RULES[mistake]}”." if mistake else "",
        names=names,
        labels=list(map(labels.label, names)),
        students=len(pool.students),
        edges=[(v, w) for v, friends in enumerate(pool.friends) for w in friends if v < w],
        mate=run.parts.mate,
        tutte=run.parts.tutte_set,
        lone=run.lone,
        rooms={room: pool.scenario.rooms[room].id for room in pool.rooms},
        reasons=[ending.reason(Names(pool), envy, v, vertex_of) for v in vertex_of.values()],
        legends=LEGENDS,
        views=Views(run, name).every(swaps),
        overviews=overviews.every(run, names, envious),
        pseudocode=contents.PSEUDOCODE,
        plain_code=contents.plain_code(run, frames),
        chapters=contents.chapters(frames),
        frames=frames,
    )


def _last_frame(run: Run, envy: Envy, swaps: Sequence[Swap], envious: list[int], mistake: Mistake | None) -> Frame:
    return Frame(
        told=ending.verdict(run.pool, envy, swaps, has_mistake=mistake is not None),
        line="done",
        view="rooms",
        overview="rooms",
        marks={v: Mark(envious=True) for v in envious},
        subjects=envious,
        offer="example" if mistake and not envious else None,
    )


def _position(frames: Sequence[Frame], line: Line | None) -> int:
    """Of the line's first frame. For step 1, that of the one which sums it up."""
    positions = [position for position, frame in enumerate(frames) if frame.line == line]
    if not positions:
        return 0
    return positions[-1] if line == "parts" else positions[0]
