"""The graph of friendships and requests, as the Build page draws it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..model.scenario import Scenario
from ..paper.decomposition import Decomposition, decompose
from ..paper.matching import graph_of
from ..rosters.instance import instance_of
from ..words import counted, listed, shortened
from . import graph_layout, labels, overview
from .model import Edge, LegendEntry, Node, Point, Scene
from .palette import Tone
from .routing import untangled

MOST_AROUND = 24  # students in a picture of one student's surroundings
MOST_DRAWN = 300  # in a picture of everyone
_MOST_STUDENTS = 60  # in one that is readable without zooming
_MOST_TIES = 120
_MOST_NAMED = 4
_LONGEST_NAME = 20

_LEGEND = (
    LegendEntry("friend", "friends"),
    LegendEntry("request", "one-way request"),
    LegendEntry("ring", "the one looked up"),
)
_STRUCTURE_LEGEND = (
    LegendEntry("tutte", "in A, the bottleneck"),
    LegendEntry("odd", "in an odd component"),
    LegendEntry("even", "in an even one"),
    LegendEntry("together", "paired by the matching"),
)


@dataclass(frozen=True)
class Structure:
    """The decomposition of the friendships that count for both. It needs no rooms, and leaves out the rules."""

    scenario: Scenario

    @cached_property
    def graph(self) -> list[list[int]]:
        likes = instance_of(self.scenario).likes
        return [[j for j in friends if i in likes[j]] for i, friends in enumerate(likes)]

    @cached_property
    def parts(self) -> Decomposition:
        return decompose(self.graph)

    @cached_property
    def tones(self) -> dict[int, Tone]:
        tones: dict[int, Tone] = dict.fromkeys(self.parts.tutte_set, "tutte")
        tones |= {i: "odd" for component in self.parts.odd for i in component}
        return tones | {i: "even" for component in self.parts.even for i in component}

    def summary(self) -> str:
        parts = self.parts
        names = listed((shortened(self.scenario.labels[i], _LONGEST_NAME) for i in parts.tutte_set), _MOST_NAMED)
        caveat = ""
        if instance_of(self.scenario).has_rules:
            caveat = " Rules are left aside here."
        elif self.scenario.beds > len(self.scenario.students):
            caveat = " Empty beds are not counted here."
        return (
            f"A holds {names or 'nobody'}. {counted(len(parts.odd), 'odd component')} − {len(parts.tutte_set):,} in A "
            f"= {len(parts.unmatched):,} unpaired, with {counted(len(parts.matching), 'pair')}.{caveat}"
        )

    def at_a_glance(self) -> Scene:
        return overview.decomposition(self.graph, self.parts, self.scenario.labels)


def is_crowded(scenario: Scenario) -> bool:
    """Whether one picture of everyone would be unreadable."""
    students = len(scenario.students)
    ties = len(scenario.friends) + len(scenario.requests)
    return students > _MOST_STUDENTS or (students > MOST_AROUND and ties > _MOST_TIES)


def scene(scenario: Scenario, focus: int | None = None, structure: Structure | None = None) -> Scene:
    """Everyone, in her stored place if she has one; or the surroundings of `focus`, laid out afresh.

    A node's id is the student's id.
    """
    students = scenario.students
    neighbours = _neighbours(scenario)
    if focus is None:
        shown = list(range(len(students)))
        stored = {i: scenario.layout[students[i].id] for i in shown if students[i].id in scenario.layout}
    else:
        shown = graph_layout.surroundings(focus, neighbours, MOST_AROUND)
        stored = {}
    cell_width = labels.cell_width(labels.label(scenario.names[i]) for i in shown)
    places = _places(shown, stored, neighbours, cell_width)

    nodes = []
    for i in shown:
        x, y = places[i]
        node = Node(
            id=students[i].id,
            x=x,
            y=y,
            label=labels.label(scenario.names[i]),
            title=scenario.labels[i],
            name=students[i].name or students[i].id,
            tone=structure.tones[i] if structure else "student",
            ring=i == focus,
        )
        nodes.append(node)
    edges = _edges(scenario, {students[i].id for i in shown}, structure)
    picture = Scene(
        view=str((scenario.name, focus)),
        nodes=nodes,
        edges=edges,
        legend=[*(_STRUCTURE_LEGEND if structure else ()), *_LEGEND],
        description=f"{counted(len(shown), 'student')} and {counted(len(edges), 'tie')}.",
        note="" if focus is None else f"{len(shown)} of {len(students):,} students, nearest first.",
    )
    return untangled(picture)


def _neighbours(scenario: Scenario) -> list[list[int]]:
    index = scenario.student_index
    ties = (*scenario.friends, *scenario.requests)
    return graph_of(len(scenario.students), ((index[tie.a], index[tie.b]) for tie in ties))


def _places(
    shown: Sequence[int], stored: Mapping[int, Point], neighbours: Sequence[Sequence[int]], cell_width: float
) -> dict[int, Point]:
    """Those with no stored place go beneath the others."""
    unplaced = [i for i in shown if i not in stored]
    block = graph_layout.friendships(unplaced, neighbours, cell_width)
    left, top = graph_layout.beneath(stored)
    places = dict(stored)
    for i in unplaced:
        x, y = block.point(i)
        places[i] = (x + left, y + top)
    return places


def _edges(scenario: Scenario, shown: Collection[str], structure: Structure | None) -> list[Edge]:
    """Two requests that return each other are drawn as one friendship."""
    index = scenario.student_index
    asked = {(tie.a, tie.b) for tie in (*scenario.requests, *scenario.friends)}
    asked |= {(tie.b, tie.a) for tie in scenario.friends}
    edges = []
    for a, b in sorted((a, b) for a, b in asked if a in shown and b in shown):
        is_mutual = (b, a) in asked
        if is_mutual and a > b:
            continue
        if structure and structure.parts.mate[index[a]] == index[b]:
            edges.append(Edge(a, b, "together"))
        else:
            edges.append(Edge(a, b, "friend" if is_mutual else "request"))
    return edges
