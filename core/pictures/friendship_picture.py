"""The graph of friendships and requests, as the Build page draws it."""

from collections.abc import Collection, Mapping, Sequence

from ..model.scenario import Scenario
from . import graph_layout, labels
from .layouts import CELL_HEIGHT
from .model import Edge, FriendshipScene, Node, Point

MOST_AROUND = 24  # students in a picture of one student's surroundings
_MOST_STUDENTS = 100  # in a picture of everyone
_MOST_TIES = 200


def is_crowded(scenario: Scenario) -> bool:
    """Whether one picture of everyone would be unreadable."""
    students = len(scenario.students)
    ties = len(scenario.friends) + len(scenario.requests)
    return students > _MOST_STUDENTS or (students > MOST_AROUND and ties > _MOST_TIES)


def scene(scenario: Scenario, focus: int | None = None) -> FriendshipScene:
    """Everyone, in her stored place if she has one; or the surroundings of `focus`, laid out afresh."""
    students = scenario.students
    neighbours = _neighbours(scenario)
    if focus is None:
        shown = list(range(len(students)))
        stored = {i: scenario.layout[students[i].id] for i in shown if students[i].id in scenario.layout}
    else:
        shown = graph_layout.surroundings(focus, neighbours, MOST_AROUND)
        stored = {}
    places = _places(scenario, shown, stored, neighbours)

    nodes = []
    for i in shown:
        x, y = places[i]
        node = Node(
            id=students[i].id,
            x=x,
            y=y,
            label=labels.label(scenario.labels[i]),
            title=scenario.labels[i],
            name=students[i].name or students[i].id,
            ring="focus" if i == focus else None,
        )
        nodes.append(node)
    return FriendshipScene(
        view=str((scenario.name, focus)),
        nodes=nodes,
        edges=_edges(scenario, {students[i].id for i in shown}),
        partial=focus is not None,
        auto_placed=len(stored) < len(shown),
    )


def _neighbours(scenario: Scenario) -> list[list[int]]:
    index = scenario.student_index
    neighbours: list[list[int]] = [[] for _ in scenario.students]
    for tie in (*scenario.friends, *scenario.requests):
        neighbours[index[tie.a]].append(index[tie.b])
        neighbours[index[tie.b]].append(index[tie.a])
    return neighbours


def _places(
    scenario: Scenario, shown: Sequence[int], stored: Mapping[int, Point], neighbours: graph_layout.Neighbours
) -> dict[int, Point]:
    """Those with no stored place go beneath the others."""
    unplaced = [i for i in shown if i not in stored]
    block = graph_layout.friendships(unplaced, neighbours, labels.cell_width(scenario.labels[i] for i in shown))
    left = min((x for x, _ in stored.values()), default=0)
    top = max((y + CELL_HEIGHT for _, y in stored.values()), default=0)
    places = dict(stored)
    for i in unplaced:
        x, y = block.point(i)
        places[i] = (x + left, y + top)
    return places


def _edges(scenario: Scenario, shown: Collection[str]) -> list[Edge]:
    """Two requests that return each other are drawn as one friendship."""
    asked = {(tie.a, tie.b) for tie in (*scenario.requests, *scenario.friends)}
    asked |= {(tie.b, tie.a) for tie in scenario.friends}
    edges = []
    for a, b in sorted((a, b) for a, b in asked if a in shown and b in shown):
        if (b, a) not in asked:
            edges.append(Edge(a, b, "request"))
        elif a < b:
            edges.append(Edge(a, b, "friend"))
    return edges
