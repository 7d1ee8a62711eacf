"""From a run to a lesson."""

from ...fairness.audit import described
from ...fairness.envy import Envy
from ...paper.choices import Mistake
from ...paper.matching import SMALL
from ...paper.narration import Narrator
from ...paper.trace import Run, Trace
from .. import labels
from .model import Frame, Lesson, Line
from .search_frames import search_frames
from .step_frames import step_frames
from .views import can_draw_whole, views

PSEUDOCODE: dict[Line, str] = {
    "start": "0  All rooms are free",
    "parts": "1  Find a maximum matching and a Tutte set A",
    "even": "2  Even component: its pairs take any rooms",
    "odd": "3  Odd component: the one left over, i, joins L;\n    its pairs take the rooms i likes least",
    "loop": "4  While anyone is left in A or L:",
    "case1": "    Case 1  two of L have no friend in A: any room",
    "case2": "    Case 2  |N(S)| = |S|: pair off, any rooms",
    "case3": "    Case 3  |N(S)| = |S| + 1: spare i, pair off the\n                 rest in the rooms i likes least",
    "case4": "    Case 4  two of L share a favourite: they get it",
}
_MOST_NAMES_MEASURED = 500
_MOST_SWAPS_DESCRIBED = 3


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
    names = [labels.EMPTY_BED if pool.is_empty_bed(v) else pool.name(v) for v in range(len(pool.friends))]
    cell_width = labels.cell_width(names[:_MOST_NAMES_MEASURED])
    return Lesson(
        name=name,
        start_at=start_at,
        names=names,
        labels=[labels.label(one) for one in names],
        students=len(pool.students),
        edges=[(v, w) for v, friends in enumerate(pool.friends) for w in friends if v < w],
        mate=run.parts.mate,
        tutte=run.parts.tutte_set,
        lone=run.lone,
        rooms={room: pool.scenario.rooms[room].id for room in pool.rooms},
        cell_width=cell_width,
        views=views(run, cell_width) if can_draw_whole(run) else None,
        pseudocode=PSEUDOCODE,
        frames=_frames(trace, run, Narrator(pool, mistake), open_search),
    )


def _frames(trace: Trace, run: Run, narrator: Narrator, open_search: bool) -> list[Frame]:
    steps = list(step_frames(run, narrator))
    frames = [Frame(*narrator.opening(), view="friends", line="start")]
    if open_search and len(run.pool.friends) <= SMALL:
        frames += search_frames(run, narrator)
    frames.append(Frame(*narrator.decomposition(run), view="parts", line="parts"))
    frames += [frame for frame in steps if frame.view == "parts"]
    if run.lone:
        frames.append(Frame(*narrator.loop(run), view="star", line="loop"))
        frames += [frame for frame in steps if frame.view == "star"]
    frames.append(_last_frame(trace, run, narrator))
    return frames


def _last_frame(trace: Trace, run: Run, narrator: Narrator) -> Frame:
    students = run.pool.students
    envy = Envy(trace.roster)
    swaps = [swap for student in students if (swap := envy.witness(student, "pef"))]
    if swaps:
        examples = [described(trace.scenario, swap) for swap in swaps[:_MOST_SWAPS_DESCRIBED]]
        told = narrator.unfair_ending(len(swaps), examples)
    else:
        with_a_friend = sum(trace.roster.company_values[student] > 0 for student in students)
        told = narrator.fair_ending(with_a_friend)

    vertex = {student: v for v, student in enumerate(students)}
    envious = [vertex[swap.student] for swap in swaps]
    arrows = [(vertex[s.student], vertex[s.other]) for s in swaps if s.other is not None and s.other in vertex]
    return Frame(*told, view="rooms", line="done", envious=envious, arrows=arrows)
