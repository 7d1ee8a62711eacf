"""The paper's example with no PEF roster: a clique, one more friend for each member, and the room each prefers."""

from math import cos, pi, sin

from ..model.scenario import Scenario
from ..rosters.instance import instance_of
from . import labels
from .model import Box, Edge, LegendEntry, Node, Scene, Side

_RADIUS = 80
_OUTER_ROWS = (-135, 190)  # of the friends who prefer the first room, and the second
_OUTER_SPREAD = 1.4  # times as far from the middle as their friends in the clique
_HALF_WIDTH = 185
_ROOM_FOR_WORDS = 70  # for a name and a title, at an outline's far end
_PADDING = 45


def scene(scenario: Scenario) -> Scene:
    """There are two rooms, and the clique prefers the first. Its members are those with more than one friend."""
    instance = instance_of(scenario)
    students = range(instance.n)
    favourite = [int(instance.value(student, 1) > instance.value(student, 0)) for student in students]
    outside = {
        member: friend for member in students for friend in instance.likes[member] if len(instance.likes[friend]) == 1
    }

    def node(student: int, x: float, y: float, side: Side) -> Node:
        name = scenario.names[student]
        return Node(id=student, x=round(x), y=round(y), label=labels.label(name), title=name, side=side)

    nodes = []
    on_top = sum(favourite[friend] == 0 for friend in outside.values())
    for position, member in enumerate(sorted(outside, key=lambda member: favourite[outside[member]])):
        angle = 2 * pi * (position - (on_top - 1) / 2) / len(outside)
        x, y = _RADIUS * sin(angle), -_RADIUS * cos(angle)
        room = favourite[outside[member]]
        nodes.append(node(member, x, y, "left" if round(x) < 0 else "right"))
        nodes.append(node(outside[member], x * _OUTER_SPREAD, _OUTER_ROWS[room], "below" if room else "above"))

    upper, lower = _OUTER_ROWS
    spans = [(upper - _ROOM_FOR_WORDS, _RADIUS + _PADDING), (lower - _PADDING, lower + _ROOM_FOR_WORDS)]
    boxes = [
        Box(
            x=-_HALF_WIDTH,
            y=top,
            width=2 * _HALF_WIDTH,
            height=foot - top,
            label=f"These prefer {room.id}",
            label_at_foot=top > 0,
            tone="value",
        )
        for room, (top, foot) in zip(scenario.rooms, spans, strict=True)
    ]
    return Scene(
        view=scenario.name,
        nodes=sorted(nodes, key=lambda node: int(node.id)),
        edges=[Edge(a, b, "friend") for a in students for b in instance.likes[a] if a < b],
        boxes=boxes,
        legend=[LegendEntry("friend", "friends")],
        description="Who are friends, and which room each prefers.",
    )
