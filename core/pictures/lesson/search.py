"""Step 1, opened up: the search for a maximum matching."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, groupby, pairwise
from math import sqrt

from ...paper.matching import NOBODY, ODD, Event, maximum_matching
from ...paper.narration import search as narration
from ...paper.narration.names import Names, Told
from ...paper.trace import Run
from ..model import NODE_RADIUS, LegendEntry
from ..palette import Look
from .model import Frame, Mark

Lines = list[tuple[int, int, Look]]

_BADGES = ("", "even", "odd")  # as matching.py numbers its labels
_LARGEST_BLOSSOM = 2 * NODE_RADIUS
_LEGEND = (
    LegendEntry("together", "paired so far"),
    LegendEntry("ring", "in this move"),
    LegendEntry("focus", "a link that the search follows"),
    LegendEntry("path", "an unpaired link of the path"),
    LegendEntry("odd", "a blossom, shrunk"),
    LegendEntry("tutte", "labelled odd: in A"),
)


def search_frames(run: Run) -> Iterator[Frame]:
    """Easy searches in a row share a frame. A blossom and a path each get two: as found, and as changed."""
    events: list[Event] = []
    maximum_matching(run.pool.friends, events.append)
    search = _Search(run)
    for is_easy, positions in groupby(range(len(events)), lambda position: search.is_easy(events, position)):
        batch = [events[position] for position in positions]
        if is_easy:
            yield search.easy(batch)
        else:
            for event in batch:
                yield from search.move(event)
    if events:
        yield search.final()


class _Search:
    """Follows the search from event to event."""

    def __init__(self, run: Run) -> None:
        self.graph = run.pool.friends
        self.names = Names(run.pool)
        self.now = Event("start", (), (0,) * len(self.graph), (NOBODY,) * len(self.graph))
        self.blossoms: dict[int, Sequence[int]] = {}  # the members of each shrunk one, by its base

    def is_easy(self, events: Sequence[Event], position: int) -> bool:
        """Whether the event belongs to a search that pairs two friends at once, or that starts with no friends."""
        event = events[position]
        if event.kind == "start":
            event = events[position + 1]
        pairs_at_once = event.kind == "augment" and len(event.vertices) == 2
        return pairs_at_once or not self.graph[event.vertices[0]]

    def easy(self, batch: Sequence[Event]) -> Frame:
        self.now = batch[-1]
        marked = [v for event in batch if event.kind != "start" for v in event.vertices]
        return self._frame(narration.easy(self.names, batch), marked)

    def move(self, event: Event) -> Iterator[Frame]:
        told = narration.move(self.names, event)
        if event.kind == "shrink":
            self.blossoms = {base: inside for base, inside in self.blossoms.items() if base not in event.vertices}
            yield self._frame(told, event.vertices, self._unpaired_links(event.vertices))
            self.now = event
            self.blossoms[event.vertices[0]] = event.vertices
            yield self._frame(narration.shrunk(self.names, event), event.vertices[:1])
        elif event.kind == "augment":
            self.blossoms = {base: inside for base, inside in self.blossoms.items() if event.label[base]}
            links = list(pairwise(event.vertices))
            yield self._frame(told, event.vertices, [(*link, "path") for link in links[::2]])
            self.now = event
            yield self._frame(
                narration.flipped(self.names, event), event.vertices, [(*link, "path") for link in links[1::2]]
            )
        else:
            self.now = event
            yield self._frame(told, event.vertices, self._unpaired_links(event.vertices[:2]))

    def final(self) -> Frame:
        self.blossoms = {}
        in_a = {v: Mark(tone="tutte") for v, label in enumerate(self.now.label) if label == ODD}
        return self._frame(narration.final_labels(self.names, self.now), (), more_marks=in_a)

    def _unpaired_links(self, vertices: Sequence[int]) -> Lines:
        pairs = combinations(vertices, 2)
        return [(v, w, "focus") for v, w in pairs if w in self.graph[v] and self.now.mate[v] != w]

    def _frame(
        self,
        told: Told,
        marked: Sequence[int],
        lines: Lines | None = None,
        more_marks: Mapping[int, Mark] | None = None,
    ) -> Frame:
        marks = {v: Mark(badge=_BADGES[label]) for v, label in enumerate(self.now.label) if label}
        for v, mark in [*((v, Mark(ring=True)) for v in marked), *(more_marks or {}).items(), *self._shrunk()]:
            marks[v] = marks.get(v, Mark()) | mark
        paired: Lines = [(v, w, "together") for v, w in enumerate(self.now.mate) if v < w]
        return Frame(
            told=told,
            line="parts",
            view="friends",
            overview="groups",
            marks=marks,
            lines=[*paired, *(lines or ())],
            legend=_LEGEND,
            subjects=marked,
        )

    def _shrunk(self) -> Iterator[tuple[int, Mark]]:
        for base, members in self.blossoms.items():
            radius = min(_LARGEST_BLOSSOM, round(NODE_RADIUS * sqrt(len(members))))
            yield base, Mark(label=f"blossom\nof {len(members)}", radius=radius, tone="odd")
            yield from ((v, Mark(inside=base, label="", badge="", ring=False)) for v in members if v != base)
