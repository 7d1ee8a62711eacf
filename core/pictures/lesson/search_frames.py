"""Step 1, opened up: the search for a maximum matching."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...paper.matching import Event, Graph, maximum_matching
from ...paper.narration import Narrator, Told
from ...paper.trace import Run
from .model import Frame, Search, SearchMove


def search_frames(run: Run, narrator: Narrator) -> Iterator[Frame]:
    """A frame for each move, except that easy searches in a row share one."""
    graph = run.pool.friends
    events: list[Event] = []
    maximum_matching(graph, events.append)

    for is_easy, positions in groupby(range(len(events)), lambda position: _is_easy(events, position, graph)):
        batch = [events[position] for position in positions]
        if is_easy:
            marked = [v for event in batch if event.kind != "start" for v in event.vertices]
            yield _frame(narrator.easy_searches(batch), "easy", marked, batch[-1])
        else:
            for event in batch:
                yield _frame(narrator.search(event), event.kind, event.vertices, event)
    if events:
        yield _frame(narrator.final_labels(events[-1]), "labels", (), events[-1])


def _is_easy(events: Sequence[Event], position: int, graph: Graph) -> bool:
    """Whether the event belongs to a search that pairs two friends at once, or that starts with no friends."""
    event = events[position]
    if event.kind == "start":
        event = events[position + 1]
    pairs_at_once = event.kind == "augment" and len(event.vertices) == 2
    return pairs_at_once or not graph[event.vertices[0]]


def _frame(told: Told, move: SearchMove, marked: Sequence[int], event: Event) -> Frame:
    return Frame(*told, view="friends", line="parts", search=Search(move, marked, event.label, event.mate))
