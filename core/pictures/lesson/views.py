"""Where everyone stands in each of a lesson's four pictures."""

from collections.abc import Sequence
from math import ceil, sqrt
from statistics import fmean

from ...paper.trace import Run
from ...words import shortened
from .. import graph_layout, layouts
from ..layouts import Block
from .model import View, ViewName

_MOST_DRAWN = 400  # beds; a larger run is only ever shown close up
_EMPTY_BEDS_IN_A_ROW = 10
_MOST_IN_ONE_ROW = 24  # beds, up to which the components lie side by side beneath A
_ONE_ROW_ASPECT = 6
_COMPONENTS_ASPECT = 2.6
_LONE_ASPECT = 2.2
_FEWEST_LONE_COLUMNS = 12
_WIDEST_TUTTE_STEP = 2.4  # cells from one member of A to the next
_BENEATH_TUTTE_SET = 56
_ROOM_MARGIN = 30
_LONGEST_ROOM_NAME = 22


def can_draw_whole(run: Run) -> bool:
    return len(run.pool.friends) <= _MOST_DRAWN


def views(run: Run, cell_width: float) -> dict[ViewName, View]:
    layout = _Layout(run, cell_width)
    return {
        "friends": _view(layout.friendships()),
        "parts": _view(layout.beneath_tutte_set(layout.components(), "Tutte set A")),
        "star": _view(layout.beneath_tutte_set(layout.lone(), "A")),
        "rooms": _view(layout.rooms()),
    }


def _view(block: Block) -> View:
    return View({v: block.point(v) for v in block.places}, block.boxes)


class _Layout:
    def __init__(self, run: Run, cell_width: float) -> None:
        self.run = run
        self.cell_width = cell_width
        self.friends = run.pool.friends
        self.scenario = run.pool.scenario
        self.position_in_a = {a: position for position, a in enumerate(run.parts.tutte_set)}

    def friendships(self) -> Block:
        """As on the Build page, if everyone has a place there."""
        everyone = range(len(self.friends))
        stored = self.scenario.layout
        ids = [self.scenario.students[student].id for student in self.run.pool.students]
        if not ids or any(student not in stored for student in ids):
            return graph_layout.friendships(everyone, self.friends, self.cell_width)

        block = Block(places={v: stored[student] for v, student in enumerate(ids)})
        left = min(x for x, _ in block.places.values())
        bottom = max(y for _, y in block.places.values())
        empty_beds = layouts.grid(everyone[len(ids) :], self.cell_width, _EMPTY_BEDS_IN_A_ROW)
        block.put(empty_beds, left, bottom + layouts.CELL_HEIGHT)
        return block

    def components(self) -> Block:
        parts = self.run.parts
        components = [*parts.even, *sorted(parts.odd, key=self._position_of_friends)]
        in_one_row = parts.tutte_set and len(self.friends) <= _MOST_IN_ONE_ROW
        aspect = _ONE_ROW_ASPECT if in_one_row else _COMPONENTS_ASPECT
        return layouts.shelved([self._component(component) for component in components], aspect=aspect)

    def lone(self) -> Block:
        lone = sorted(self.run.lone, key=lambda v: self._position_of_friends([v]))
        columns = max(_FEWEST_LONE_COLUMNS, ceil(sqrt(_LONE_ASPECT * len(lone))))
        return layouts.grid(lone, self.cell_width, columns).outlined("L", tone="lone")

    def beneath_tutte_set(self, below: Block, label: str) -> Block:
        tutte_set = self.run.parts.tutte_set
        columns = max(1, min(len(tutte_set), int(below.width / self.cell_width)))
        step = max(self.cell_width, min(_WIDEST_TUTTE_STEP * self.cell_width, below.width / columns))
        above = layouts.grid(tutte_set, step, columns, labels_above=True).outlined(label, tone="tutte")
        return layouts.stacked([above, below], _BENEATH_TUTTE_SET)

    def rooms(self) -> Block:
        blocks = []
        for room, *pair in sorted(placement for step in self.run.steps for placement in step.placed):
            name = shortened(self.scenario.rooms[room].id, _LONGEST_ROOM_NAME)
            blocks.append(layouts.grid(pair, self.cell_width, columns=2).outlined(name))
        return layouts.shelved(blocks, _ROOM_MARGIN)

    def _component(self, component: Sequence[int]) -> Block:
        is_odd = len(component) % 2 == 1
        friends_of_a_first = sorted(component, key=lambda v: self.position_in_a.keys().isdisjoint(self.friends[v]))
        block = graph_layout.cluster(friends_of_a_first, self.friends, self.cell_width)
        return block.outlined("odd" if is_odd else "even", label_at_foot=True, dashed=is_odd)

    def _position_of_friends(self, group: Sequence[int]) -> float:
        """Groups go beneath A in the order of their friends there, so that few lines cross. Those with none go last."""
        positions = [self.position_in_a[a] for v in group for a in self.friends[v] if a in self.position_in_a]
        return fmean(positions) if positions else len(self.position_in_a)
