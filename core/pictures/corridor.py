"""Rooms on both sides of a corridor. Names are on the outside, so every arrow has the corridor to itself."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from . import labels
from .layouts import Block
from .model import Box, Edge, Id, LegendEntry, Node, Scene, Side

MOST_BEDS = 24  # that a screen can name

_BETWEEN_ROOMS = 12
_BED_FROM_CORRIDOR = 24
_TITLE_HEIGHT = 28
_ACROSS_ROOM_HEIGHT = 94
_DOWN_BED_HEIGHT = 42
_NARROWEST_CORRIDOR = 120
# Its width, as a share of its length. An arrow from end to end then stays inside, and clears the beds next to its own.
_ACROSS_SHARE = 0.3
_DOWN_SHARE = 0.45  # beds lie closer together
_SAME_SIDE_BEND = 0.5
_BOTH_WAYS_BEND = 0.12
_TIES = ("friend", "request")  # these stay straight, and an arrow between the same two bends clear of them
# From a bed to the ghost by it. Where rooms run down, she stands in the door, clear of the room's title.
_GHOST_ACROSS = (27, 14)
_GHOST_DOWN = (38, 18)
_JUST_OPPOSITE = 30
_BOW = 0.35
_OPPOSITE: dict[Side, Side] = {"above": "below", "below": "above", "left": "right", "right": "left"}


class RoomPlan(NamedTuple):
    title: str
    aside: str
    beds: Sequence[int]
    other_asides: Sequence[str] = ()  # it leaves room for these too, so that no bed moves when the aside changes

    @property
    def title_width(self) -> float:
        return max(labels.title_width(self.title, aside) for aside in (self.aside, *self.other_asides))


class Ghost(NamedTuple):
    """A student who lives in the bed `home`, drawn once more by another."""

    node: Node
    home: int
    bed: int
    meaning: str  # for the legend


def scene(rooms: Sequence[RoomPlan], unplaced: Scene, ghost: Ghost | None = None) -> Scene:
    """Gives places, boxes and bends to a scene whose nodes are the beds. It runs across, and `turned` runs down."""
    names = [node.label for node in unplaced.nodes]
    sides = _halves(rooms)
    down = _placed(unplaced, _down(sides, names), sides, "down")
    across = _placed(unplaced, _across(sides, names), sides, "across")
    if ghost:
        across, down = _with_ghost(across, ghost), _with_ghost(down, ghost)
    return replace(across, turned=down)


def _with_ghost(placed: Scene, ghost: Ghost) -> Scene:
    """She stands on the far side of the bed from her home, with her label in the corridor."""
    by_id = {node.id: node for node in placed.nodes}
    bed, home = by_id[ghost.bed], by_id[ghost.home]
    runs_across = bed.side in ("above", "below")
    along, home_along = (bed.x, home.x) if runs_across else (bed.y, home.y)
    length = max(box.x + box.width if runs_across else box.y + box.height for box in placed.boxes)
    is_opposite = abs(along - home_along) < _JUST_OPPOSITE
    onward = 1 if along >= (length / 2 if is_opposite else home_along) else -1
    inward = 1 if bed.side in ("above", "left") else -1

    dx, dy = _GHOST_ACROSS if runs_across else _GHOST_DOWN
    x, y = (bed.x + dx * onward, bed.y + dy * inward) if runs_across else (bed.x + dx * inward, bed.y + dy * onward)
    node = replace(ghost.node, x=x, y=y, side=_OPPOSITE[bed.side])

    # An arrow from just opposite would run through her label, so it bows away.
    bow = _BOW * onward * (inward if runs_across else -inward)
    bowed = (home.id, bed.id, "envy") if is_opposite else None
    edges = [replace(one, bend=bow) if (one.source, one.target, one.look) == bowed else one for one in placed.edges]
    # A new view makes the camera find room for a label that sticks out at the corridor's end.
    half_label = labels.widest_line(node.label) / 2
    is_inside = half_label < (x if runs_across else y) < length - half_label
    view = placed.view if is_inside else f"{placed.view} {x} {y}"
    legend = [*placed.legend, LegendEntry("faded", ghost.meaning)]
    return replace(placed, view=view, nodes=[*placed.nodes, node], edges=edges, legend=legend)


def _halves(rooms: Sequence[RoomPlan]) -> tuple[Sequence[RoomPlan], Sequence[RoomPlan]]:
    beds_so_far = list(accumulate((len(room.beds) for room in rooms), initial=0))
    cuts = range(len(rooms), -1, -1)
    cut = min(cuts, key=lambda cut: abs(2 * beds_so_far[cut] - beds_so_far[-1]))
    return rooms[:cut], rooms[cut:]


def _across(sides: Sequence[Sequence[RoomPlan]], names: Sequence[str]) -> Block:
    cell = labels.cell_width(names)
    height = _ACROSS_ROOM_HEIGHT + (labels.LINE_HEIGHT if any("\n" in name for name in names) else 0)
    rows = []
    for rooms, is_lower in zip(sides, (False, True), strict=True):
        row = Block()
        for plan in rooms:
            title, aside, beds, _ = plan
            width = max(cell * len(beds), plan.title_width)
            box = Box(x=0, y=0, width=width, height=height, label=title, aside=aside, label_at_foot=is_lower)
            room = Block(width, height, boxes=[box])
            y = _BED_FROM_CORRIDOR if is_lower else height - _BED_FROM_CORRIDOR
            room.places = {bed: ((position + 0.5) * width / len(beds), y) for position, bed in enumerate(beds)}
            room.sides = dict.fromkeys(beds, "below" if is_lower else "above")
            row.put(room, row.width + _BETWEEN_ROOMS, 0)
        rows.append(row)
    length = max(row.width for row in rows)
    whole = Block()
    for row, top in zip(rows, (0, height + max(_NARROWEST_CORRIDOR, _ACROSS_SHARE * length)), strict=True):
        whole.put(row, (length - row.width) / 2, top)
    return whole


def _down(sides: Sequence[Sequence[RoomPlan]], names: Sequence[str]) -> Block:
    beside_beds = 2 * _BED_FROM_CORRIDOR
    titles = (room.title_width for rooms in sides for room in rooms)
    width = max(beside_beds + labels.cell_width(names), *titles, 0)
    bed_height = _DOWN_BED_HEIGHT + (labels.LINE_HEIGHT if any("\n" in name for name in names) else 0)
    columns = []
    for rooms, is_right in zip(sides, (False, True), strict=True):
        column = Block()
        for title, aside, beds, _ in rooms:
            height = _TITLE_HEIGHT + bed_height * len(beds)
            indent = width - labels.title_width(title, aside) if is_right else 0
            box = Box(x=0, y=0, width=width, height=height, label=title, aside=aside, indent=min(indent, beside_beds))
            room = Block(width, height, boxes=[box])
            x = _BED_FROM_CORRIDOR if is_right else width - _BED_FROM_CORRIDOR
            for position, bed in enumerate(beds):
                room.places[bed] = (x, _TITLE_HEIGHT + (position + 0.5) * bed_height)
            side: Side = "right" if is_right else "left"
            room.sides = dict.fromkeys(beds, side)
            column.put(room, 0, column.height + _BETWEEN_ROOMS)
        columns.append(column)
    length = max(column.height for column in columns)
    whole = Block()
    for column, left in zip(columns, (0, width + max(_NARROWEST_CORRIDOR, _DOWN_SHARE * length)), strict=True):
        whole.put(column, left, (length - column.height) / 2)
    return whole


def _placed(unplaced: Scene, block: Block, sides: Sequence[Sequence[RoomPlan]], way: str) -> Scene:
    router = _Router(sides, unplaced.edges, is_down=way == "down")
    edges = [replace(edge, bend=router.bend(edge)) for edge in unplaced.edges]
    view = f"{unplaced.view} {way} {block.width:.0f} {block.height:.0f}"
    return replace(unplaced, view=view, nodes=block.placed(unplaced.nodes), edges=edges, boxes=block.boxes)


class _Router:
    def __init__(self, sides: Sequence[Sequence[RoomPlan]], edges: Sequence[Edge], *, is_down: bool) -> None:
        self.is_down = is_down
        self.lines = Counter(frozenset((edge.source, edge.target)) for edge in edges)
        self.beds: dict[Id, tuple[int, int, int]] = {}  # its side, room and position in the room
        for side, rooms in enumerate(sides):
            for room, plan in enumerate(rooms):
                self.beds |= {bed: (side, room, position) for position, bed in enumerate(plan.beds)}

    def bend(self, edge: Edge) -> float:
        side, room, position = self.beds[edge.source]
        other_side, other_room, other_position = self.beds[edge.target]
        if side != other_side:
            has_company = self.lines[frozenset((edge.source, edge.target))] > 1
            return _BOTH_WAYS_BEND if has_company and edge.look not in _TIES else 0
        if room == other_room and abs(position - other_position) == 1:
            return 0
        goes_onward = (room, position) < (other_room, other_position)
        corridor_is_to_the_left = (side == 0) == self.is_down  # of one who goes onward
        return _SAME_SIDE_BEND if goes_onward == corridor_is_to_the_left else -_SAME_SIDE_BEND
