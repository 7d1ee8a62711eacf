"""What one frame looks like. The player does the same in ui/web/frame_scene.js, and a test holds the two together."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import fmean
from typing import Any

from ..layouts import outline
from ..model import Box, Edge, Id, LegendEntry, Node, Scene
from ..palette import Look
from .model import Lesson

_FADING_VIEWS = ("parts", "star")
_CROWD_MARKS = (LegendEntry("ring", "holds students of this step"), LegendEntry("faded", "all have rooms"))


def frame_scene(lesson: Lesson, at: int) -> Scene:
    """Of everyone if they can be drawn, and otherwise at a glance."""
    frame = lesson.frames[at]
    description = f"{frame.told.title}. {frame.told.happens}"
    if frame.picture:
        return replace(frame.picture, description=description)
    moment = _Moment(lesson, at)
    if not lesson.views:
        overview = lesson.overviews[frame.overview]
        return replace(
            overview, nodes=list(map(moment.crowd, overview.nodes)), legend=[*overview.legend, *_CROWD_MARKS]
        )
    return moment.marked(lesson.views[frame.view], description)


class _Moment:
    """The part that each student and friendship plays in one frame."""

    def __init__(self, lesson: Lesson, at: int) -> None:
        self.frame = lesson.frames[at]
        self.legend = [*lesson.legends[self.frame.view], *self.frame.legend]
        self.arriving = {vertex for _, *pair in self.frame.placed for vertex in pair}
        self.roommate: dict[Id, Id] = {}  # of those who had a room before this frame
        if self.frame.view in _FADING_VIEWS:
            for _, first, second in (placement for earlier in lesson.frames[:at] for placement in earlier.placed):
                self.roommate |= {first: second, second: first}

    def crowd(self, node: Node) -> Node:
        is_placed = bool(node.members) and all(member in self.roommate for member in node.members)
        return replace(node, ring=not set(self.frame.subjects).isdisjoint(node.members), faded=is_placed)

    def marked(self, view: Scene, description: str) -> Scene:
        """Whoever has a room has left A or L. In the drawing she only fades, so that it keeps its shape."""
        students = [node for node in view.nodes if node.twin_of is None]
        beds = [self._bed(node) for node in view.nodes if node.twin_of is not None]
        outlines: list[Box] = []
        if self.frame.view == "star":
            for name, members in (("S", self.frame.group), ("N(S)", self.frame.neighbours)):
                students = _gathered(students, members)
                outlines += _outlines(students, members, name)
            students = [node for node in students if node.id not in self.roommate]
        places = view.places
        return replace(
            view,
            nodes=[*(self._student(node, places) for node in students), *beds],
            edges=self._edges(view, {bed.id for bed in beds if bed.twin_of is None}),
            boxes=[*(self._room(box, beds) for box in view.boxes), *outlines],
            legend=self.legend,
            description=description,
            turned=view.turned and self.marked(view.turned, description),
        )

    def _student(self, node: Node, places: dict[Id, tuple[int, int]]) -> Node:
        changes: dict[str, Any] = dict(self.frame.marks.get(int(node.id), {}))
        if "inside" in changes:
            changes["x"], changes["y"] = places[changes.pop("inside")]
        return replace(node, faded=node.id in self.roommate, cell=None, **changes)

    def _bed(self, node: Node) -> Node:
        if node.twin_of in self.roommate or node.twin_of in self.arriving:
            return node
        return replace(node, label="", title="A free bed", hollow=True, twin_of=None)

    def _room(self, box: Box, beds: Sequence[Node]) -> Box:
        is_given_now = any(bed.twin_of in self.arriving and box.holds(bed) for bed in beds)
        return replace(box, tone="focus") if is_given_now else box

    def _edges(self, view: Scene, free_beds: Collection[Id]) -> list[Edge]:
        """A friendship fades or goes with whoever has a room. A pair is always joined."""
        lines, roommate = self.frame.lines, self.roommate
        looks: dict[frozenset[Id], Look] = {frozenset((a, b)): look for a, b, look in lines}
        base: dict[Id, Id] = {v: mark["inside"] for v, mark in self.frame.marks.items() if "inside" in mark}
        edges = []
        for edge in view.edges:
            source, target = edge.source, edge.target
            look = looks.pop(frozenset((source, target)), edge.look)
            is_past = source in roommate or target in roommate
            if is_past and self.frame.view == "parts":
                edges.append(replace(edge, look="settled" if roommate.get(source) == target else "past"))
            elif not is_past and source not in free_beds and base.get(source, source) != base.get(target, target):
                edges.append(replace(edge, look=look))
        return edges + [Edge(a, b, look) for a, b, look in lines if look == "together" and frozenset((a, b)) in looks]


def _gathered(students: Sequence[Node], members: Collection[int]) -> list[Node]:
    """Those of one side change places, so that these stand together: in a row where they were, in a column on top."""
    sides = {node.side for node in students if node.id in members}
    line = [node for node in students if node.side in sides]
    positions = [position for position, node in enumerate(line) if node.id in members]
    meeting = fmean(positions) if sides & {"above", "below"} else -1
    before = [node for position, node in enumerate(line) if node.id not in members and position < meeting]
    after = [node for position, node in enumerate(line) if node.id not in members and position >= meeting]
    order = [*before, *(line[position] for position in positions), *after]
    moved = (replace(node, x=place.x, y=place.y) for node, place in zip(order, line, strict=True))
    return [next(moved) if node.side in sides else node for node in students]


def _outlines(students: Sequence[Node], members: Collection[int], name: str) -> list[Box]:
    """One for each row or column that holds some of them."""
    found = (node for node in students if node.id in members)
    lines = (list(line) for _, line in groupby(found, lambda node: node.y if node.side in ("above", "below") else 0))
    return [
        outline(line, f"{name}: {len(line)}" + (f" of {len(members)}" if len(line) < len(members) else ""), "focus")
        for line in lines
    ]
