"""Everyone, in each of a lesson's four pictures."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import ceil, sqrt
from statistics import fmean

from ...fairness.envy import Swap
from ...paper.decomposition import components
from ...paper.trace import Run
from ...words import counted, shortened
from .. import corridor, graph_layout, labels, layouts
from ..layouts import Block
from ..model import Edge, LegendEntry, Node, Scene
from ..palette import Tone
from ..routing import detoured, untangled
from . import upright
from .model import ViewName
from .nodes import node_of

_FRIENDS = LegendEntry("friend", "friends")
_SIDES = (LegendEntry("tutte", "in the Tutte set A"), LegendEntry("lone", "left over, in L"))
LEGENDS: dict[ViewName, Sequence[LegendEntry]] = {
    "friends": (_FRIENDS,),
    "parts": (*_SIDES, _FRIENDS, LegendEntry("together", "paired by the matching")),
    "star": (*_SIDES, LegendEntry("friend", "friends (G*)"), LegendEntry("together", "placed together")),
    "rooms": (LegendEntry("together", "friends in one room"), LegendEntry("envy", "would rather have that bed")),
}

_MOST_DRAWN = 1_000  # beds; a larger run is only shown at a glance, or close up
_MOST_TURNED = 60  # beds, up to which the friendships are also arranged for an upright screen
_EMPTY_BEDS_IN_A_ROW = 10
_LONGEST_ROW = 22  # cells. In a longer one names would be too small, so it is folded.
_LARGEST_IN_A_COLUMN = 5  # students of one component
_FOLDED_ASPECT = 4
_WIDEST_TUTTE_STEP = 2.4  # cells from one member of A to the next
_BETWEEN_ROWS = 48
_ROOM_MARGIN = 16
_LONGEST_ROOM_NAME = 22
_ARROW_BEND = 0.18
_LEFT_OUT = "Some friendships are left out."


class Views:
    def __init__(self, run: Run, cell_width: float, key: str) -> None:
        self.run = run
        self.cell_width = cell_width
        self.key = key
        self.friends = run.pool.friends
        self.scenario = run.pool.scenario
        self.position_in_a = {a: position for position, a in enumerate(run.parts.tutte_set)}
        self.tones: dict[int, Tone] = dict.fromkeys(run.lone, "lone")
        self.tones |= dict.fromkeys(run.parts.tutte_set, "tutte")

    def every(self, swaps: Sequence[Swap]) -> dict[ViewName, Scene]:
        if len(self.friends) > _MOST_DRAWN:
            return {}
        return {"friends": self._friends(), "parts": self._parts(), "star": self._star(), "rooms": self._rooms(swaps)}

    def _friends(self) -> Scene:
        block = self._stored_places()
        tangled: set[int] = set()
        if block is None:
            groups = sorted(map(sorted, components(self.friends)), key=len, reverse=True)
            block = layouts.shelved([self._cluster(group) for group in groups])
            tangled = self._tangled(groups)

        def arranged(places: Block, way: str) -> Scene:
            return self._scene("friends", places, lambda v, w: v not in tangled, way)

        turned = None
        if len(self.friends) <= _MOST_TURNED:
            turned = arranged(graph_layout.turned(block, self.cell_width), "turned")
        return replace(arranged(block, ""), turned=turned)

    def _stored_places(self) -> Block | None:
        """As on the Build page, if everyone has a place there."""
        stored = self.scenario.layout
        ids = [self.scenario.students[student].id for student in self.run.pool.students]
        if not ids or any(student not in stored for student in ids):
            return None
        block = Block(places={v: stored[student] for v, student in enumerate(ids)})
        left = min(x for x, _ in block.places.values())
        bottom = max(y for _, y in block.places.values())
        empty_beds = layouts.grid(range(len(ids), len(self.friends)), self.cell_width, _EMPTY_BEDS_IN_A_ROW)
        block.put(empty_beds, left, bottom + layouts.CELL_HEIGHT)
        return block

    def _parts(self) -> Scene:
        """A between the even components and the odd ones. Its lines are drawn only to those next to it."""
        parts = self.run.parts
        above, in_reach_above = self._band(parts.even, is_above=True)
        below, in_reach_below = self._band(parts.odd, is_above=False)
        middle = self._tutte_set(max(above.width, below.width), "Tutte set A", has_lines_above=bool(in_reach_above))
        tangled = self._tangled([*parts.even, *parts.odd])
        in_reach = {*in_reach_above, *in_reach_below, *parts.tutte_set}

        def is_drawn(v: int, w: int) -> bool:
            if v in self.position_in_a or w in self.position_in_a:
                return v in in_reach and w in in_reach
            return v not in tangled or parts.mate[v] == w

        scene = self._scene("parts", layouts.stacked([above, middle, below], _BETWEEN_ROWS), is_drawn)
        if len(self.friends) > corridor.MOST_BEDS or max(map(len, parts.even + parts.odd)) > _LARGEST_IN_A_COLUMN:
            return scene
        even, odd = (sorted(groups, key=self._position_of_friends) for groups in (parts.even, parts.odd))
        columns = upright.parts(even, parts.tutte_set, odd, self.cell_width)
        return replace(scene, turned=self._scene("parts", columns, lambda v, w: True, "upright"))

    def _band(self, groups: Sequence[Sequence[int]], *, is_above: bool) -> tuple[Block, list[int]]:
        """The components of one kind, and the students whom a line from A can reach without crossing another."""
        ordered = sorted(groups, key=self._position_of_friends)
        blocks = [self._component(group, is_above=is_above) for group in ordered]
        longest = _LONGEST_ROW * self.cell_width
        if not self.position_in_a:
            return layouts.shelved(blocks), []
        touching = sum(self._position_of_friends(group) < len(self.position_in_a) for group in ordered)
        near = touching if layouts.in_a_row(blocks).width > longest else len(blocks)
        row = layouts.in_a_row(blocks[:near], on_one_floor=is_above)
        if row.width > longest and near > 1:
            return layouts.shelved(blocks, aspect=_FOLDED_ASPECT), []
        far = layouts.shelved(blocks[near:], aspect=_FOLDED_ASPECT)
        return layouts.stacked([far, row] if is_above else [row, far], _ROOM_MARGIN), list(row.places)

    def _component(self, component: Sequence[int], *, is_above: bool) -> Block:
        friends_of_a_first = sorted(component, key=lambda v: self.position_in_a.keys().isdisjoint(self.friends[v]))
        block = self._cluster(friends_of_a_first)
        if is_above and len(component) == 2:
            block = layouts.grid(component, self.cell_width, columns=2, labels_above=True)
        kind: Tone = "even" if is_above else "odd"
        title = kind if len(component) <= 2 else f"{kind}: {len(component):,}"
        return block.outlined(title, label_at_foot=not is_above, tone=kind, dashed=not is_above)

    def _cluster(self, group: Sequence[int]) -> Block:
        if len(group) > graph_layout.LARGEST_UNTANGLED:
            mate = self.run.parts.mate
            inside = set(group)
            group = sorted(group, key=lambda v: (mate[v] not in inside, min(v, mate[v])))  # partners side by side
        return graph_layout.cluster(group, self.friends, self.cell_width)

    def _star(self) -> Scene:
        lone = sorted(self.run.lone, key=lambda v: self._position_of_friends([v]))
        is_one_row = len(lone) <= _LONGEST_ROW
        columns = _LONGEST_ROW if is_one_row else ceil(sqrt(_FOLDED_ASPECT * len(lone)))
        below = layouts.grid(lone, self.cell_width, columns).outlined("L", label_at_foot=True, tone="lone")
        whole = layouts.stacked([self._tutte_set(below.width, "A"), below], 2 * _BETWEEN_ROWS)

        def is_in_star(v: int, w: int) -> bool:
            return (v in self.position_in_a) != (w in self.position_in_a)

        scene = self._scene("star", whole, is_in_star)
        if not is_one_row:
            return scene
        facing = upright.star(self.run.parts.tutte_set, lone, self.cell_width)
        return replace(scene, turned=self._scene("star", facing, is_in_star, "upright"))

    def _tutte_set(self, width: float, label: str, *, has_lines_above: bool = False) -> Block:
        tutte_set = self.run.parts.tutte_set
        columns = max(1, min(len(tutte_set), int(width / self.cell_width)))
        step = max(self.cell_width, min(_WIDEST_TUTTE_STEP * self.cell_width, width / columns))
        block = layouts.grid(tutte_set, step, columns, labels_above=True)
        if has_lines_above and step >= 2 * self.cell_width:
            block = layouts.grid(tutte_set, step, columns)
            block.sides = dict.fromkeys(tutte_set, "right")
            block.height -= labels.LINE_HEIGHT * 2
        return block.outlined(label, tone="tutte")

    def _rooms(self, swaps: Sequence[Swap]) -> Scene:
        placements = sorted(placement for step in self.run.steps for placement in step.placed)
        plans = [
            corridor.RoomPlan(shortened(self.scenario.rooms[room].id, _LONGEST_ROOM_NAME), "", pair)
            for room, *pair in placements
        ]
        edges = [Edge(first, second, "together") for _, first, second in placements if second in self.friends[first]]
        vertex_of = {student: v for v, student in enumerate(self.run.pool.students)}
        beds = {room: pair for room, *pair in placements}
        for swap in swaps:
            bed = max(beds[swap.room]) if swap.other is None else vertex_of[swap.other]
            edges.append(Edge(vertex_of[swap.student], bed, "envy", _ARROW_BEND))
        unplaced = Scene(
            view=f"{self.key} rooms",
            nodes=self._nodes(range(len(self.friends)), {}),
            edges=edges,
            legend=LEGENDS["rooms"],
        )
        if len(self.friends) <= corridor.MOST_BEDS:
            return corridor.scene(plans, unplaced)
        rooms = [layouts.grid(plan.beds, self.cell_width, columns=2).outlined(plan.title) for plan in plans]
        whole = layouts.shelved(rooms, _ROOM_MARGIN)
        return replace(unplaced, nodes=whole.placed(unplaced.nodes), boxes=whole.boxes)

    def _scene(self, view: ViewName, block: Block, is_drawn: Callable[[int, int], bool], way: str = "") -> Scene:
        nodes = block.placed(self._nodes(block.places, {} if view == "friends" else self.tones))
        ties = [(v, w) for v in block.places for w in self.friends[v] if v < w and w in block.places]
        matching = set(self.run.parts.matching if view == "parts" else ())
        edges = [Edge(v, w, "together" if (v, w) in matching else "friend") for v, w in ties if is_drawn(v, w)]
        scene = Scene(
            view=f"{self.key} {view} {way}",
            nodes=nodes,
            edges=edges,
            boxes=block.boxes,
            legend=LEGENDS[view],
            description=f"{counted(len(nodes), 'student or empty bed', 'students and empty beds')}.",
            note=_LEFT_OUT if len(edges) < len(ties) and view != "star" else "",
            hint="Click a student for their friendships." if len(self.friends) > corridor.MOST_BEDS else "",
        )
        if view == "friends":
            return untangled(scene)
        return replace(scene, edges=detoured(edges, scene.places))

    def _nodes(self, vertices: Iterable[int], tones: dict[int, Tone]) -> list[Node]:
        return [replace(node_of(self.run.pool, v), tone=tones.get(v, "student")) for v in vertices]

    @staticmethod
    def _tangled(groups: Iterable[Sequence[int]]) -> set[int]:
        return {v for group in groups if len(group) > graph_layout.LARGEST_UNTANGLED for v in group}

    def _position_of_friends(self, group: Sequence[int]) -> float:
        """Groups lie in the order of their friends in A, so that few lines cross. Those with none go last."""
        positions = [self.position_in_a[a] for v in group for a in self.friends[v] if a in self.position_in_a]
        return fmean(positions) if positions else len(self.position_in_a)
