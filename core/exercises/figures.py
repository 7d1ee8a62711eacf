"""The pictures. A question's is made from its data alone, so that it cannot give the answer away."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations
from math import dist

from ..fairness.envy import Envy
from ..model.scenario import Scenario
from ..pictures import corridor, friendship_picture, graph_layout, labels, roster_picture
from ..pictures.layouts import Block
from ..pictures.model import Edge, Node, Point, Scene
from ..pictures.routing import Place
from ..rosters.roster import Roster
from . import invented
from .loop import Moment
from .model import Figure

_FRIENDS = "A line joins two friends."
_ROOMMATES = "A line joins two friends, and is thick if they share a room."

# In pixels.
_ACROSS_FRAME = (420, 200)
_UPRIGHT_FRAME = (250, 340)
_NEAREST = 60  # that two students may be
_BETWEEN_A_AND_L = 190
_ROW_HEIGHT = 46


def friendships(scenario: Scenario) -> Figure:
    return Figure(_both_ways(scenario, None), _FRIENDS)


def decomposition(structure: friendship_picture.Structure) -> Figure:
    caption = "Squares are in A, diamonds in odd components, and any circles in even ones. Thick lines are the pairs."
    return Figure(_both_ways(structure.scenario, structure), caption)


def _both_ways(scenario: Scenario, structure: friendship_picture.Structure | None) -> Scene:
    def drawn(block: Block, frame: Point) -> Scene:
        layout = dict(zip(scenario.names, _fitted(list(block.places.values()), frame), strict=True))
        return friendship_picture.scene(replace(scenario, layout=layout), structure=structure)

    nodes = friendship_picture.scene(scenario).nodes
    across = Block(places={i: (node.x, node.y) for i, node in enumerate(nodes)})
    upright = graph_layout.turned(across, labels.cell_width(scenario.names))
    return replace(drawn(across, _ACROSS_FRAME), turned=drawn(upright, _UPRIGHT_FRAME))


def _fitted(places: Sequence[Place], frame: Point) -> list[Point]:
    """Drawn together toward the frame's size, as far as the names leave room."""
    xs, ys = zip(*places, strict=True)
    width, height = frame
    scale_x = width / max(width, max(xs) - min(xs))
    scale_y = height / max(height, max(ys) - min(ys))
    squeezed = [(x * scale_x, y * scale_y) for x, y in places]
    spread = max(1, _NEAREST / min(dist(*pair) for pair in combinations(squeezed, 2)))
    return [(round(x * spread), round(y * spread)) for x, y in squeezed]


def between_a_and_l(scenario: Scenario, moment: Moment, ringed: Collection[int] = (), meaning: str = "") -> Figure:
    """`meaning` says who the ringed students are."""
    names = scenario.names
    nodes = []
    for students, is_a in ((moment.in_a, True), (moment.in_l, False)):
        spacing = _ROW_HEIGHT * len(moment.in_l) / len(students)
        for row, i in enumerate(students):
            node = Node(
                id=names[i],
                x=0 if is_a else _BETWEEN_A_AND_L,
                y=round((row + 0.5) * spacing),
                label=names[i],
                title=names[i],
                tone="tutte" if is_a else "lone",
                side="left" if is_a else "right",
                ring=i in ringed,
            )
            nodes.append(node)
    edges = [
        Edge(names[a], names[i], "focus" if a in ringed else "friend") for a in moment.in_a for i in moment.friends[a]
    ]
    scene = Scene(view="loop", nodes=nodes, edges=edges, description="The friendships between A and L.")
    return Figure(scene, f"Squares are in A, and triangles in L. {meaning or _FRIENDS}")


def rooms(roster: Roster) -> Figure:
    scenario, room_of = roster.scenario, roster.room_of
    nodes = [Node(id=i, x=0, y=0, label=name, title=name) for i, name in enumerate(scenario.names)]
    edges = [
        Edge(a, b, "together" if room_of[a] == room_of[b] else "friend")
        for a, friends in enumerate(invented.friends_of(scenario))
        for b in friends
        if a < b
    ]
    plans = [corridor.RoomPlan(room.id, "", beds) for room, beds in zip(scenario.rooms, roster.members, strict=True)]
    unplaced = Scene(view="rooms", nodes=nodes, edges=edges, description="Who lives where, and who are friends.")
    return Figure(corridor.scene(plans, unplaced), _ROOMMATES)


def envy(roster: Roster) -> Figure:
    scene = roster_picture.scene(Envy(roster), "pef", most_arrows=None)
    return Figure(scene, "An arrow points to an envied bed. A plain line is a friendship that matters here.")
