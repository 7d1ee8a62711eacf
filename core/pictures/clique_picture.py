"""A reduction from Clique. Each crowd is drawn as one student."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from ..examples.constructions import Construction
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..words import counted
from . import layouts
from .model import Edge, LegendEntry, Node, Scene
from .routing import detoured

# How `from_clique` names the students it adds.
_TWIN_MARK = "′"
_PADDING_PREFIX = "pad"
_CROWD_PREFIXES = ("crowd", "other")

_CELL_WIDTH = 84
_ADDED_IN_A_ROW = 4
_ROW_MARGIN = 10
_BOX_MARGIN = 50
_ASPECT = 1.5
_LEGEND = (
    LegendEntry("focus", "an edge of the graph"),
    LegendEntry("faint", "a friendship that the reduction adds"),
    LegendEntry("together", "the clique"),
    LegendEntry("ring", "in the clique"),
    LegendEntry("student", "point at a student for their values"),
)


def scene(built: Construction, fair: Roster | None = None) -> Scene:
    """Students by their part in the construction; or, given a `fair` roster, by room."""
    scenario = built.scenario
    cast = _Cast(built)
    if fair:
        homes = zip(scenario.rooms, built.arranged(fair).members, strict=True)
        blocks = [cast.outlined(room.id, members) for room, members in homes]
        clique = {scenario.student_index[name] for name in built.clique(fair)}
    else:
        added = [*cast.twins, *cast.crowds]
        blocks = [cast.outlined("The graph’s vertices", cast.vertices), cast.outlined("Added students", added)]
        clique = set()
    whole = layouts.shelved([block for block in blocks if block.places], _BOX_MARGIN, _ASPECT)
    edges = list(cast.edges(list(whole.places), clique))
    nodes = [cast.node(student, whole, clique) for student in whole.places]
    return Scene(
        view=f"{scenario.name} {len(edges)} {fair is not None}",
        nodes=nodes,
        edges=detoured(edges, {node.id: (node.x, node.y) for node in nodes}),
        boxes=whole.boxes,
        legend=_LEGEND,
        description=scenario.name,
    )


class _Cast:
    """The part that each student plays in the construction."""

    def __init__(self, built: Construction) -> None:
        self.scenario = built.scenario
        self.likes = instance_of(built.scenario).likes
        index = built.scenario.student_index
        self.twins = [i for name, i in index.items() if _TWIN_MARK in name]
        padding = [name for name in index if name.startswith(_PADDING_PREFIX) and _TWIN_MARK not in name]
        self.vertices = sorted(index[name] for name in (*built.vertices, *padding))
        self.crowds: dict[int, list[int]] = {}  # by the member who is drawn
        for prefix in _CROWD_PREFIXES:
            if members := [i for name, i in index.items() if name.startswith(prefix)]:
                self.crowds[members[0]] = members

    def outlined(self, title: str, members: Sequence[int]) -> layouts.Block:
        vertices = [i for i in members if i in self.vertices]
        added = [i for i in members if i in self.twins or i in self.crowds]
        graph = layouts.ring(vertices, _CELL_WIDTH) if len(vertices) > 2 else layouts.grid(vertices, _CELL_WIDTH, 2)
        beneath = layouts.grid(added, _CELL_WIDTH, _ADDED_IN_A_ROW)
        return layouts.stacked([graph, beneath], _ROW_MARGIN).outlined(title)

    def node(self, i: int, whole: layouts.Block, clique: Collection[int]) -> Node:
        student = self.scenario.students[i]
        worth = student.values.get(self.scenario.rooms[0].id, 0)
        friends = sum(member in self.likes[i] for crowd in self.crowds.values() for member in crowd)
        x, y = whole.point(i)
        return Node(
            id=i,
            x=x,
            y=y,
            label=f"crowd\nof {len(self.crowds[i])}" if i in self.crowds else student.id,
            title=f"{student.id}: Room 1 is worth {worth}; {counted(friends, 'friend')} in a crowd",
            ring=i in clique,
        )

    def edges(self, drawn: Sequence[int], clique: Collection[int]) -> Iterator[Edge]:
        for i, j in combinations(drawn, 2):
            if j not in self.likes[i]:
                continue
            if i in clique and j in clique:
                yield Edge(i, j, "together")
            elif i in self.vertices and j in self.vertices:
                yield Edge(i, j, "focus")
            else:
                yield Edge(i, j, "faint")
