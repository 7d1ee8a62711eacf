"""The rooms, beside or beneath the students who are to move into them, arranged for one shape of screen."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from ...paper.trace import Run
from ...words import shortened
from .. import labels
from ..layouts import extent
from ..model import Box, Edge, Node, Scene
from .nodes import node_of


class Canvas(NamedTuple):
    """The pixels that the player has for its picture."""

    width: int
    height: int


LAPTOP = Canvas(820, 340)
PHONE = Canvas(334, 350)

_FULL_SCALE = 0.75  # below which words stop shrinking with the picture
_WORTH_OF_ROOMS = 1.2  # they are left out only if the students then read this many times better
_BOLD = 1.1
_LONGEST_NAME = 16

# At full scale.
_TITLE_HEIGHT = 23
_BED_HEIGHT = 23
_BED_RADIUS = 7
_BED_FROM_WALL = 14
_BESIDE_NAME = 39
_BETWEEN_ROOMS = 7
_FROM_STUDENTS = 16


class _Plan(NamedTuple):
    scale: float  # at which the canvas holds the whole
    columns: int  # of rooms; 0 leaves them out
    is_beneath: bool = False


class Arrangement(NamedTuple):
    """One way to set out the students."""

    scene: Scene
    roominess: float  # the space that its words have, over what they take at full scale

    def legibility(self, scale: float) -> float:
        return min(1, self.roominess * scale / _FULL_SCALE)


def best(arrangements: Iterable[Arrangement], canvas: Canvas) -> Scene:
    """The one that reads best, without rooms."""
    scaled = ((one, _scale_on(canvas, one.scene)) for one in arrangements)
    chosen, scale = max(scaled, key=lambda pair: (pair[0].legibility(pair[1]), pair[1]))
    return replace(chosen.scene, least_scale=min(_FULL_SCALE, scale))


def _scale_on(canvas: Canvas, scene: Scene) -> float:
    left, top, right, bottom = extent(scene.boxes)
    return min(canvas.width / max(1, right - left), canvas.height / max(1, bottom - top))


class House:
    def __init__(self, run: Run) -> None:
        self.pool = pool = run.pool
        self.placements = sorted(placement for step in run.steps for placement in step.placed)
        self.titles = {room: shortened(pool.scenario.rooms[room].id, _LONGEST_NAME) for room in pool.rooms}
        self.beds = [self._bed(v) for v in range(len(pool.friends))]
        for_names = (labels.text_width(bed.label) + _BESIDE_NAME for bed in self.beds)
        self.room_width = max(*for_names, *(labels.title_width(title) * _BOLD for title in self.titles.values()))
        self.room_height = _TITLE_HEIGHT + 2 * _BED_HEIGHT

    def around(self, arrangements: Iterable[Arrangement], canvas: Canvas) -> Scene:
        """The one that reads best with the rooms."""

        def merit(option: tuple[Arrangement, _Plan]) -> tuple[float, ...]:
            one, plan = option
            return one.legibility(plan.scale) * (_WORTH_OF_ROOMS if plan.columns else 1), plan.scale, -plan.columns

        chosen, plan = max(((one, plan) for one in arrangements for plan in self._plans(one.scene, canvas)), key=merit)
        scene = replace(chosen.scene, least_scale=min(_FULL_SCALE, plan.scale))
        return self._built(scene, plan) if plan.columns else scene

    def _bed(self, vertex: int) -> Node:
        student = node_of(self.pool, vertex)
        label = shortened(student.title, _LONGEST_NAME)
        return replace(student, id=f"bed {vertex}", label=label, side="right", twin_of=vertex)

    def _plans(self, students: Scene, canvas: Canvas) -> Iterator[_Plan]:
        """The rooms take the pixels that their words need, and the students have the rest."""
        yield _Plan(_scale_on(canvas, students), 0)
        for columns in range(1, len(self.placements) + 1):
            width, height = (round(length * _FULL_SCALE) for length in self._size(columns))
            gap = round(_FROM_STUDENTS * _FULL_SCALE)
            if width <= canvas.width and height <= canvas.height:
                yield _Plan(_scale_on(canvas._replace(height=canvas.height - height - gap), students), columns, True)
                yield _Plan(_scale_on(canvas._replace(width=canvas.width - width - gap), students), columns)

    def _size(self, columns: int) -> tuple[float, float]:
        rows = ceil(len(self.placements) / columns)
        return (
            columns * (self.room_width + _BETWEEN_ROOMS) - _BETWEEN_ROOMS,
            rows * (self.room_height + _BETWEEN_ROOMS) - _BETWEEN_ROOMS,
        )

    def _built(self, students: Scene, plan: _Plan) -> Scene:
        unit = max(1, _FULL_SCALE / plan.scale)
        width, height = (length * unit for length in self._size(plan.columns))
        left, top, right, bottom = extent(students.boxes)
        if plan.is_beneath:
            left, top = (left + right - width) / 2, bottom + _FROM_STUDENTS * unit
        else:
            left, top = right + _FROM_STUDENTS * unit, (top + bottom - height) / 2

        nodes, edges, boxes = list(students.nodes), list(students.edges), list(students.boxes)
        for position, (room, first, second) in enumerate(self.placements):
            row, column = divmod(position, plan.columns)
            x = left + column * (self.room_width + _BETWEEN_ROOMS) * unit
            y = top + row * (self.room_height + _BETWEEN_ROOMS) * unit
            boxes.append(
                Box(x=x, y=y, width=self.room_width * unit, height=self.room_height * unit, label=self.titles[room])
            )
            for level, vertex in enumerate((first, second)):
                down = _TITLE_HEIGHT + level * _BED_HEIGHT + _BED_HEIGHT // 2
                bed_x, bed_y = round(x + _BED_FROM_WALL * unit), round(y + down * unit)
                nodes.append(replace(self.beds[vertex], x=bed_x, y=bed_y, radius=round(_BED_RADIUS * unit)))
            if second in self.pool.friends[first]:
                edges.append(Edge(self.beds[first].id, self.beds[second].id, "together"))
        return replace(students, nodes=nodes, edges=edges, boxes=boxes)
