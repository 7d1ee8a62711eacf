"""Everyone, in each of a lesson's pictures."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from statistics import fmean

from ...fairness.envy import Swap
from ...paper.narration.ending import MOST_SWAPS
from ...paper.trace import Run
from ...words import shortened
from .. import corridor, layouts
from ..model import Edge, LegendEntry, Node, Scene
from ..routing import detoured
from . import house, star
from .drawn import MOST_DRAWN, Drawn
from .house import Arrangement, House
from .model import ViewName

_FRIENDS = LegendEntry("friend", "friends")
_IN_PIECES = (
    LegendEntry("tutte", "in A"),
    LegendEntry("lone", "left over"),
    _FRIENDS,
    LegendEntry("faint", "a friendship of A"),
    LegendEntry("together", "paired"),
)
LEGENDS: dict[ViewName, Sequence[LegendEntry]] = {
    "friends": (_FRIENDS,),
    "pieces": _IN_PIECES,
    "parts": (*_IN_PIECES, LegendEntry("faded", "has a room"), LegendEntry("settled", "roommates")),
    "star": (
        LegendEntry("tutte", "in A"),
        LegendEntry("lone", "in L"),
        _FRIENDS,
        LegendEntry("focus", "a friendship of S"),
        LegendEntry("together", "friends in one room"),
    ),
    "rooms": (
        _FRIENDS,
        LegendEntry("together", "friends in one room"),
        LegendEntry("envy", "would rather have that bed"),
        LegendEntry("envious", "envious"),
    ),
}

_MOST_TURNED = 60  # beds, up to which the friendships are also arranged for an upright screen
_WORTH_TURNING = 1.15  # times larger, as in ui/web/camera.js
_ROOMINESS = (1, 1.2, 1.4, 1.6, 1.8)  # to try
_WIDEST_SHORT_NAME = 90  # with wider cells, a phone may have to pack the pieces to name everyone
_ROOM_MARGIN = 16
_LONGEST_ROOM_NAME = 22
_ARROW_BEND = 0.18
_HINT = "Click a student for their friendships."


class Views:
    def __init__(self, run: Run, key: str) -> None:
        self.run = run
        self.key = key
        self.friends = run.pool.friends
        self.drawn = Drawn(run)
        self.is_small = len(self.friends) <= corridor.MOST_BEDS

    def every(self, swaps: Sequence[Swap]) -> dict[ViewName, Scene]:
        if len(self.friends) > MOST_DRAWN:
            return {}
        views: dict[ViewName, tuple[Scene, Scene | None]] = {"friends": self._friends(), "star": self._star()}
        if self.is_small:
            wide, upright = self._ways_apart()
            views |= {"pieces": (house.best(wide, house.LAPTOP), house.best(upright, house.PHONE))}
            views |= {"parts": self._housed(wide, upright)}
        else:
            turned = self._apart(self.drawn.turned_nodes) if self._is_turned else None
            views |= {"parts": (self._apart(self.drawn.nodes), turned)}
        return {name: self._named(name, *both) for name, both in views.items()} | {"rooms": self._rooms(swaps)}

    def _named(self, name: ViewName, wide: Scene, upright: Scene | None) -> Scene:
        hint = "" if self.is_small else _HINT
        turned = upright and replace(upright, view=f"{self.key} {name} upright", hint=hint)
        return replace(wide, view=f"{self.key} {name}", hint=hint, turned=turned)

    @cached_property
    def _is_turned(self) -> bool:
        """Whether a phone shows the drawing turned. It then does so in every picture."""

        def scale(nodes: Sequence[Node]) -> float:
            xs, ys = [node.x for node in nodes], [node.y for node in nodes]
            width, height = max(xs) - min(xs) + self.drawn.cell_width, max(ys) - min(ys) + layouts.CELL_HEIGHT
            return min(house.PHONE.width / width, house.PHONE.height / height)

        drawn = self.drawn
        return len(self.friends) <= _MOST_TURNED and scale(drawn.turned_nodes) > _WORTH_TURNING * scale(drawn.nodes)

    def _friends(self) -> tuple[Scene, Scene | None]:
        drawn = self.drawn
        return drawn.whole(drawn.nodes), drawn.whole(drawn.turned_nodes) if self._is_turned else None

    def _ways_apart(self) -> tuple[list[Arrangement], list[Arrangement]]:
        """For a wide screen, and for an upright one."""

        def ways(nodes: Sequence[Node], *, is_packed: bool = False) -> list[Arrangement]:
            return [Arrangement(self._apart(nodes, each, is_packed=is_packed), each) for each in _ROOMINESS]

        wide = ways(self.drawn.nodes)
        nodes = self.drawn.turned_nodes if self._is_turned else self.drawn.nodes
        packed = ways(nodes, is_packed=True) if self.drawn.cell_width > _WIDEST_SHORT_NAME else []
        return wide, [*(ways(nodes) if self._is_turned else wide), *packed]

    def _apart(self, nodes: Sequence[Node], roominess: float | None = None, *, is_packed: bool = False) -> Scene:
        """Only pairs within a component are thick: whoever is left over is shown as such, even if A could take her."""
        parts, lone = self.run.parts, set(self.run.lone)
        nodes = [replace(node, tone="lone") if node.id in lone else node for node in nodes]
        scene = self.drawn.apart(nodes, parts.tutte_set, "Tutte set A", roominess, is_packed=is_packed)

        def marked(edge: Edge) -> Edge:
            is_pair = edge.look == "friend" and parts.mate[int(edge.source)] == edge.target
            return replace(edge, look="together") if is_pair else edge

        boxes = [box for box in scene.boxes if parts.tutte_set or box.tone != "tutte"]
        return replace(scene, edges=list(map(marked, scene.edges)), boxes=boxes)

    def _star(self) -> tuple[Scene, Scene | None]:
        """A stands in the order of the drawing, and L in that of their friends in A, so that few lines cross."""
        tutte_set = sorted(self.run.parts.tutte_set, key=lambda a: self.drawn.nodes[a].x)
        position = {a: number for number, a in enumerate(tutte_set)}

        def position_of_friends(v: int) -> float:
            return fmean([position[a] for a in self.friends[v] if a in position] or [len(position)])

        lone = sorted(self.run.lone, key=position_of_friends)
        edges = [Edge(a, v, "friend") for v in lone for a in self.friends[v] if a in position]
        sides = (
            [replace(self.drawn.unplaced[a], tone="tutte") for a in tutte_set],
            [replace(self.drawn.unplaced[v], tone="lone") for v in lone],
        )

        def both_ways(roominess: float) -> list[Scene]:
            ways = (star.in_rows, star.in_columns)
            return [replace(way(*sides, self.drawn.cell_width, roominess), edges=edges) for way in ways]

        if self.is_small and lone:
            ways = [Arrangement(scene, each) for each in _ROOMINESS for scene in both_ways(each)]
            return self._housed(ways, ways)
        rows, columns = both_ways(1)
        return rows, columns if len(lone) <= star.LONGEST_ROW else None

    def _housed(self, wide: Sequence[Arrangement], upright: Sequence[Arrangement]) -> tuple[Scene, Scene]:
        rooms = House(self.run)
        return rooms.around(wide, house.LAPTOP), rooms.around(upright, house.PHONE)

    def _rooms(self, swaps: Sequence[Swap]) -> Scene:
        rooms = self.run.pool.scenario.rooms
        placements = sorted(placement for step in self.run.steps for placement in step.placed)
        plans = [
            corridor.RoomPlan(shortened(rooms[room].id, _LONGEST_ROOM_NAME), "", pair) for room, *pair in placements
        ]
        edges = [Edge(first, second, "together") for _, first, second in placements if second in self.friends[first]]
        vertex_of = {student: v for v, student in enumerate(self.run.pool.students)}
        beds = {room: pair for room, *pair in placements}
        sought = set()  # the friendships that explain the arrows; in a large run, only those that the words tell of
        for number, swap in enumerate(swaps):
            student = vertex_of[swap.student]
            bed = max(beds[swap.room]) if swap.other is None else vertex_of[swap.other]
            edges.append(Edge(student, bed, "envy", _ARROW_BEND))
            if self.is_small or number < MOST_SWAPS:
                sought |= {(min(student, v), max(student, v)) for v in beds[swap.room] if v != bed}
        ties = [Edge(v, w, "friend") for v, w in sorted(sought)]
        unplaced = Scene(view=f"{self.key} rooms", nodes=self.drawn.unplaced, edges=[*edges, *ties])
        if self.is_small:
            return corridor.scene(plans, unplaced)
        blocks = [layouts.grid(plan.beds, self.drawn.cell_width, columns=2).outlined(plan.title) for plan in plans]
        whole = layouts.shelved(blocks, _ROOM_MARGIN)
        placed = replace(unplaced, nodes=whole.placed(unplaced.nodes), boxes=whole.boxes)
        return replace(placed, edges=[*edges, *detoured(ties, placed.places)])
