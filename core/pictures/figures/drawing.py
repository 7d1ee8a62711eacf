"""A scene as outlines, curves and words on white paper. The sizes are those of ui/web at a scale of 1."""

from collections.abc import Iterator, Sequence
from math import cos, hypot, pi, sin
from typing import Literal, NamedTuple

from .. import labels
from ..model import Box, Edge, LegendEntry, Node, Scene
from ..palette import COLOURS, LOOKS, SHAPES, Stroke, Tone
from ..routing import Place, control_point, point_along

INK = "#22262B"
PAPER = "#FFFFFF"

_MARGIN = 16
_LABEL_SIZE = 16
_TITLE_SIZE = 14
_SMALL_SIZE = 13
_BOX_FILL = 0.09
_BOX_CORNER = 10
_BOX_PADDING = 8
_TITLE_FROM_EDGE = 13
_THIN = 1.3
_DASHES = (6, 4)
_FADED = 0.25
_RING_GAP = 5
_RING_WIDTH = 3
_LABEL_GAP = 3
_ARROW_LENGTH = 11
_ARROW_HALF_WIDTH = 4.5
_STEPS_ALONG_A_LINE = 200  # in which to look for where it meets its target
_CORNERS = {"square": (4, pi / 4, 1.41), "triangle": (3, -pi / 2, 1.33), "diamond": (4, 0, 1), "hexagon": (6, 0, 1)}
_LEGEND_ROW = 24
_SIGN_WIDTH = 30
_SIGN_RADIUS = 6
_NARROWEST_LEGEND = 420


class Paint(NamedTuple):
    colour: str
    opacity: float = 1
    width: float = 0  # of a line; 0 fills the shape
    dashes: tuple[int, ...] = ()


class Circle(NamedTuple):
    centre: Place
    radius: float
    paint: Paint


class Polygon(NamedTuple):
    corners: Sequence[Place]
    paint: Paint


class Panel(NamedTuple):
    """A rectangle with round corners."""

    corner: Place
    width: float
    height: float
    rounding: float
    paint: Paint


class Curve(NamedTuple):
    """Quadratic."""

    start: Place
    control: Place
    end: Place
    paint: Paint


class Words(NamedTuple):
    """One line, whose middle is level with `place`."""

    place: Place
    text: str
    size: float
    anchor: Literal["start", "middle", "end"] = "start"
    is_bold: bool = False
    aside: str = ""  # after it, never bold


Item = Circle | Polygon | Panel | Curve | Words


class Drawing(NamedTuple):
    corner: Place
    width: float
    height: float
    items: list[Item]
    description: str


def drawing(scene: Scene) -> Drawing:
    nodes = {node.id: node for node in scene.nodes}
    items: list[Item] = [item for box in scene.boxes for item in _box(box)]
    items += [item for edge in scene.edges for item in _edge(edge, nodes[edge.source], nodes[edge.target])]
    items += [item for node in scene.nodes for item in _node(node)]
    items.sort(key=lambda item: isinstance(item, Words))

    left, _, right, bottom = _extent(items)
    items += _legend(scene.legend, left, bottom + _LEGEND_ROW, max(right - left, _NARROWEST_LEGEND))
    if scene.note:
        *_, bottom = _extent(items)
        items.append(Words((left, bottom + _LEGEND_ROW / 2), scene.note, _SMALL_SIZE))
    left, top, right, bottom = _extent(items)
    corner = (left - _MARGIN, top - _MARGIN)
    return Drawing(corner, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN, items, scene.description)


def _box(box: Box) -> Iterator[Item]:
    colour = COLOURS[box.tone]
    for paint in (Paint(colour, _BOX_FILL), Paint(colour, 1, _THIN, _DASHES if box.dashed else ())):
        yield Panel((box.x, box.y), box.width, box.height, _BOX_CORNER, paint)
    y = box.y + (box.height - _TITLE_FROM_EDGE if box.label_at_foot else _TITLE_FROM_EDGE)
    if box.label:
        yield Words((box.x + _BOX_PADDING + box.indent, y), box.label, _TITLE_SIZE, is_bold=True, aside=box.aside)


def _edge(edge: Edge, source: Node, target: Node) -> Iterator[Item]:
    start, end = (source.x, source.y), (target.x, target.y)
    stroke = LOOKS[edge.look]
    yield from _line(start, end, edge.bend, stroke._replace(width=stroke.width * edge.weight), _reach(target))
    if edge.label:
        yield Words(point_along(start, end, edge.bend, 0.5), edge.label, _SMALL_SIZE, "middle", is_bold=True)


def _line(start: Place, end: Place, bend: float, stroke: Stroke, target_radius: float) -> Iterator[Item]:
    paint = Paint(COLOURS[stroke.tone], stroke.opacity, stroke.width, stroke.dashes)
    control = control_point(start, end, bend)
    if not stroke.arrow:
        yield Curve(start, control, end, paint)
        return
    size = max(1, stroke.width / LOOKS["envy"].width)
    tip = point_along(start, end, bend, _share_short_of(start, end, bend, target_radius))
    share = _share_short_of(start, end, bend, target_radius + _ARROW_LENGTH * size)
    x, y = point_along(start, end, bend, share)
    nearer_control = (start[0] + share * (control[0] - start[0]), start[1] + share * (control[1] - start[1]))
    yield Curve(start, nearer_control, (x, y), paint)
    spread = _ARROW_HALF_WIDTH / _ARROW_LENGTH
    dx, dy = (tip[0] - x) * spread, (tip[1] - y) * spread
    yield Polygon([tip, (x - dy, y + dx), (x + dy, y - dx)], Paint(paint.colour, paint.opacity))


def _share_short_of(start: Place, end: Place, bend: float, distance: float) -> float:
    """How far along the line it is still this far from its end."""
    for step in range(_STEPS_ALONG_A_LINE, 0, -1):
        x, y = point_along(start, end, bend, step / _STEPS_ALONG_A_LINE)
        if hypot(x - end[0], y - end[1]) >= distance:
            return step / _STEPS_ALONG_A_LINE
    return 0


def _reach(node: Node) -> float:
    """Its radius, with its rings."""
    return node.radius + _RING_GAP * (node.ring + node.envious)


def _node(node: Node) -> Iterator[Item]:
    yield from _mark(node)
    lines = node.label.split("\n") if node.label else []
    away = _reach(node) + _LABEL_GAP
    half_height = labels.LINE_HEIGHT * len(lines) / 2
    dx = {"left": -away - _LABEL_GAP, "right": away + _LABEL_GAP}.get(node.side, 0)
    dy = {"above": -away - half_height, "below": away + half_height}.get(node.side, 0)
    for number, line in enumerate(lines):
        words = Words((node.x + dx, node.y + dy - half_height + (number + 0.5) * labels.LINE_HEIGHT), line, _LABEL_SIZE)
        if node.side != "right":
            words = words._replace(anchor="end" if node.side == "left" else "middle")
        yield words
    if node.badge:
        leftward = node.side == "right"
        place = (node.x - away if leftward else node.x + away, node.y - node.radius / 2)
        yield Words(place, node.badge, _SMALL_SIZE, "end" if leftward else "start", is_bold=True)


def _mark(node: Node) -> Iterator[Item]:
    """The shape and its rings."""
    centre, colour = (node.x, node.y), COLOURS[node.tone]
    yield _shape(centre, node.radius, node.tone, Paint(PAPER))
    paint = Paint(colour, 1, _THIN, _DASHES) if node.hollow else Paint(colour, _FADED if node.faded else 1)
    yield _shape(centre, node.radius, node.tone, paint)
    if node.envious:
        yield Circle(centre, node.radius + _RING_GAP, Paint(COLOURS["envy"], 1, _RING_WIDTH, _DASHES))
    if node.ring:
        yield Circle(centre, _reach(node), Paint(COLOURS["focus"], 1, _RING_WIDTH))


def _shape(centre: Place, radius: float, tone: Tone, paint: Paint) -> Item:
    if tone not in SHAPES:
        return Circle(centre, radius, paint)
    count, first_angle, stretch = _CORNERS[SHAPES[tone]]
    angles = [first_angle + 2 * pi * corner / count for corner in range(count)]
    reach = radius * stretch
    return Polygon([(centre[0] + reach * cos(angle), centre[1] + reach * sin(angle)) for angle in angles], paint)


def _legend(entries: Sequence[LegendEntry], left: float, top: float, width: float) -> Iterator[Item]:
    x, y = left, top
    for sign, meaning in entries:
        needed = _SIGN_WIDTH + _BOX_PADDING + _width(meaning, _SMALL_SIZE) + _MARGIN
        if x > left and x + needed > left + width:
            x, y = left, y + _LEGEND_ROW
        if sign in LOOKS:
            yield from _line((x, y), (x + _SIGN_WIDTH, y), 0, LOOKS[sign], 0)
        else:
            yield from _mark(_sample(sign, x + _SIGN_WIDTH / 2, y))
        yield Words((x + _SIGN_WIDTH + _BOX_PADDING, y), meaning, _SMALL_SIZE)
        x += needed


def _sample(sign: str, x: float, y: float) -> Node:
    return Node(
        id=sign,
        x=round(x),
        y=round(y),
        label="",
        title="",
        radius=_SIGN_RADIUS,
        tone=sign if sign in COLOURS else "student",
        ring=sign == "ring",
        envious=sign == "envious",
        faded=sign == "faded",
    )


def _width(text: str, size: float) -> float:
    return labels.text_width(text) * size / _LABEL_SIZE


def _extent(items: Sequence[Item]) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    xs, ys = zip(*([place for item in items for place in _outermost(item)] or [(0, 0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _outermost(item: Item) -> Sequence[Place]:
    match item:
        case Circle((x, y), radius, _):
            return [(x - radius, y - radius), (x + radius, y + radius)]
        case Polygon(corners, _):
            return corners
        case Panel((x, y), width, height, _, _):
            return [(x, y), (x + width, y + height)]
        case Curve(start, control, end, _):
            return [((start[0] + 2 * control[0] + end[0]) / 4, (start[1] + 2 * control[1] + end[1]) / 4)]
        case Words((x, y), text, size, anchor, _, aside):
            width = _width(f"{text} {aside}", size)
            left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            return [(left, y - size / 2), (left + width, y + size / 2)]
