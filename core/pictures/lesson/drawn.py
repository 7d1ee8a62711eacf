"""A pool's friendships as the learner drew them, and the same drawing with some students lifted out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from ...paper.decomposition import components
from ...paper.trace import Run
from ...words import counted
from .. import graph_layout, labels, layouts, overview, pieces
from ..layouts import Block
from ..model import Edge, Node, Scene
from ..overview import Crowd
from ..routing import untangled
from .nodes import node_of

MOST_DRAWN = 1_000  # beds; a larger run is only shown at a glance, or close up

_MOST_NAMES_MEASURED = 500
_MOST_SET_ASIDE = 200  # faint lines. More would hide the pieces.
_LEFT_OUT = "Some friendships are left out."


class Drawn:
    def __init__(self, run: Run) -> None:
        self.pool = run.pool
        self.friends = run.pool.friends
        self.mate = run.parts.mate
        self.unplaced = [node_of(run.pool, v) for v in range(len(self.friends))]
        self.cell_width = labels.cell_width(node.label for node in self.unplaced[:_MOST_NAMES_MEASURED])
        scenario = run.pool.scenario
        ids = (scenario.students[student].id for student in run.pool.students)
        self.stored = {v: scenario.layout[student] for v, student in enumerate(ids) if student in scenario.layout}

    @cached_property
    def nodes(self) -> list[Node]:
        """As on the Build page: those with no stored place go beneath the others."""
        groups = sorted(map(sorted, components(self.friends, self.stored)), key=len, reverse=True)
        block = Block(places=dict(self.stored))
        block.put(layouts.shelved([self._cluster(group) for group in groups]), *graph_layout.beneath(self.stored))
        return block.placed(self.unplaced)

    @cached_property
    def turned_nodes(self) -> list[Node]:
        """For an upright screen. A drawing of her own is never turned."""
        block = Block(places={int(node.id): (node.x, node.y) for node in self.nodes})
        return (block if self.stored else graph_layout.turned(block, self.cell_width)).placed(self.unplaced)

    def whole(self, nodes: Sequence[Node]) -> Scene:
        ties = [Edge(v, w, "friend") for v, friends in enumerate(self.friends) for w in friends if v < w]
        edges = [edge for edge in ties if edge.source not in self._tangled]
        return untangled(Scene(view="", nodes=nodes, edges=edges, note=_LEFT_OUT if edges != ties else ""))

    def apart(
        self,
        nodes: Sequence[Node],
        lifted: Collection[int],
        label: str,
        roominess: float | None = None,
        *,
        is_packed: bool = False,
    ) -> Scene:
        """A group that was too large to untangle has no shape to keep, so its pieces are laid out afresh."""
        afresh = [sorted(group) for group in components(self.friends, lifted) if group[0] in self._tangled]
        moved = {node.id: node for node in layouts.shelved(list(map(self._cluster, afresh))).placed(nodes)}
        nodes = [moved.get(node.id, node) for node in nodes]
        scene = pieces.scene(
            nodes, self.friends, lifted, view=label, label=label, roominess=roominess, is_packed=is_packed
        )

        tangled = _in_large(afresh)
        has_many_cut = sum(edge.look == "faint" for edge in scene.edges) > _MOST_SET_ASIDE

        def is_drawn(edge: Edge) -> bool:
            if edge.look == "faint":
                return not has_many_cut
            return edge.source not in tangled or self.mate[int(edge.source)] == edge.target

        edges = list(filter(is_drawn, scene.edges))
        return replace(scene, edges=edges, note=_LEFT_OUT if len(edges) < len(scene.edges) else "")

    @cached_property
    def _tangled(self) -> set[int]:
        return _in_large(components(self.friends, self.stored))

    def _cluster(self, group: Sequence[int]) -> Block:
        if len(group) > graph_layout.LARGEST_UNTANGLED:
            mate, inside = self.mate, set(group)
            group = sorted(group, key=lambda v: (mate[v] not in inside, min(v, mate[v])))  # partners side by side
        return graph_layout.cluster(group, self.friends, self.cell_width)


def without(run: Run, lifted: Collection[int]) -> Scene:
    """What is left when these are set aside, whether or not they are a Tutte set."""
    if len(run.pool.friends) <= MOST_DRAWN:
        drawn = Drawn(run)
        return drawn.apart(drawn.nodes, lifted, "your set")
    groups = components(run.pool.friends, lifted)
    odd = [group for group in groups if len(group) % 2]
    even = [group for group in groups if not len(group) % 2]
    crowds = [
        Crowd(f"your set: {len(lifted):,}", "tutte", sorted(lifted)),
        Crowd(counted(len(odd), "odd component"), "odd", [v for group in odd for v in group]),
        Crowd(counted(len(even), "even component"), "even", [v for group in even for v in group]),
    ]
    return replace(overview.side_by_side("her own set", crowds), hint="")


def _in_large(groups: Iterable[Sequence[int]]) -> set[int]:
    return {v for group in groups if len(group) > graph_layout.LARGEST_UNTANGLED for v in group}
