"""The course of a line. One that ran through a third student would read as two friendships, so it bends."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import atan2, cos, hypot, pi, sin

from .labels import widest_line
from .model import NODE_RADIUS, Edge, Id, Node, Point, Scene, Side

Place = tuple[float, float]
Line = tuple[Place, Place]  # a straight one

_MOST_CHECKS = 40_000  # each edge is checked against each node
_CLEARANCE = NODE_RADIUS + 5
_BENDS = (0.0, 0.22, -0.22, 0.36, -0.36, 0.5, -0.5)  # to try, in this order
_SIDES: dict[Side, Point] = {"below": (0, 1), "above": (0, -1), "right": (1, 0), "left": (-1, 0)}
_CROSSING = 0.72  # the cosine of the angle within which a line meets a label
_LABEL_REACH = 54  # from a label to the nearest student whose own label cannot touch it
_PIECES = 6  # a curve is checked as this many straight lines


def control_point(start: Place, end: Place, bend: float) -> Place:
    """Of the quadratic curve that vis-network draws for this roundness."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    reach, angle = (1 + abs(bend)) / 2, bend * pi / 2
    return (
        start[0] + reach * (dx * cos(angle) + dy * sin(angle)),
        start[1] + reach * (dy * cos(angle) - dx * sin(angle)),
    )


def point_along(start: Place, end: Place, bend: float, share: float) -> Place:
    control = control_point(start, end, bend)
    weights = ((1 - share) ** 2, 2 * share * (1 - share), share**2)
    return (
        weights[0] * start[0] + weights[1] * control[0] + weights[2] * end[0],
        weights[0] * start[1] + weights[1] * control[1] + weights[2] * end[1],
    )


def cross(first: Line, second: Line) -> bool:
    """Whether two straight lines pass through each other. Meeting at an end is not crossing."""

    def parts(line: Line, ends: Line) -> bool:
        (x, y), (to_x, to_y) = line
        one, other = ((to_x - x) * (end_y - y) - (to_y - y) * (end_x - x) for end_x, end_y in ends)
        return one * other < 0

    return parts(first, second) and parts(second, first)


def detoured(edges: Iterable[Edge], places: Mapping[Id, Point]) -> list[Edge]:
    """Each with the least bend that clears everyone else, or else the one that meets fewest.

    A line that crosses no other is not bent across one, unless it would otherwise run through a student.
    """
    edges = list(edges)
    if len(edges) * len(places) > _MOST_CHECKS:
        return edges
    courses: list[list[Line]] = [[(places[edge.source], places[edge.target])] for edge in edges]
    for number, edge in enumerate(edges):
        others = [piece for course in (*courses[:number], *courses[number + 1 :]) for piece in course]
        if bend := _best_bend(edge, places, others):
            courses[number] = _course(places[edge.source], places[edge.target], bend)
        edges[number] = replace(edge, bend=bend)
    return edges


def untangled(scene: Scene) -> Scene:
    """A free drawing, with lines that avoid students, and each label on the side that has fewest lines."""
    places = scene.places
    if len(scene.edges) * len(places) > _MOST_CHECKS:
        return scene
    edges = detoured(scene.edges, places)
    setting_out: dict[Id, list[Place]] = {node: [] for node in places}  # a point early on each of her lines
    for edge in edges:
        ends = places[edge.source], places[edge.target]
        setting_out[edge.source].append(control_point(*ends, edge.bend))
        setting_out[edge.target].append(control_point(*ends, edge.bend))
    nodes = [replace(node, side=_clearest_side(node, setting_out[node.id], scene.nodes)) for node in scene.nodes]
    return replace(scene, nodes=nodes, edges=edges)


def _clearest_side(node: Node, towards: Sequence[Place], others: Sequence[Node]) -> Side:
    """Beneath her, where the layout has left room, unless a line runs there and another side is free."""
    width = widest_line(node.label)
    headings = [atan2(y - node.y, x - node.x) for x, y in towards]
    for side, (dx, dy) in _SIDES.items():
        is_crossed = any(cos(heading - atan2(dy, dx)) > _CROSSING for heading in headings)
        x, y = node.x + dx * (_CLEARANCE + width / 2), node.y + dy * _CLEARANCE * 2
        is_taken = any(
            abs(other.x - x) < width / 2 + widest_line(other.label) + _CLEARANCE and abs(other.y - y) < _LABEL_REACH
            for other in others
            if other is not node
        )
        if not is_crossed and (side == "below" or not is_taken):
            return side
    return "below"


def _best_bend(edge: Edge, places: Mapping[Id, Point], other_lines: Sequence[Line]) -> float:
    start, end = places[edge.source], places[edge.target]
    middle = point_along(start, end, 0, 0.5)
    reach = hypot(end[0] - start[0], end[1] - start[1]) / 2
    near = [
        place
        for node, place in places.items()
        if node not in (edge.source, edge.target) and hypot(place[0] - middle[0], place[1] - middle[1]) < reach
    ]

    def met(bend: float, within: float) -> int:
        course = _course(start, end, bend)
        return sum(any(_distance(place, *piece) < within for piece in course) for place in near)

    def crosses(bend: float) -> bool:
        return any(cross(piece, other) for piece in _course(start, end, bend) for other in other_lines)

    if not met(0, _CLEARANCE):
        return 0
    if not crosses(0):
        for within, bend in product((_CLEARANCE, NODE_RADIUS), _BENDS):
            if not met(bend, within) and not crosses(bend):
                return bend
    return min(_BENDS, key=lambda bend: met(bend, _CLEARANCE))


def _course(start: Place, end: Place, bend: float) -> list[Line]:
    pieces = _PIECES if bend else 1
    return list(pairwise(point_along(start, end, bend, piece / pieces) for piece in range(pieces + 1)))


def _distance(place: Place, start: Place, end: Place) -> float:
    """From a place to a straight line's nearest point."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    x, y = place[0] - start[0], place[1] - start[1]
    share = min(1, max(0, (x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    return hypot(x - share * dx, y - share * dy)
