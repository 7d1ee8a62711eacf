"""Envy between buildings or types of room: the whole of a large roster in one picture."""

from collections import Counter
from collections.abc import Callable, Sequence
from math import ceil, cos
from typing import NamedTuple

from ..fairness.tally import Tally
from ..model.classes import grouped
from ..model.scenario import Room, Scenario
from ..words import counted, listed, shortened
from . import overview
from .model import Edge, LegendEntry, Node, Scene, Side

BY_ORDER = "room order"

_MOST_GROUPS = 12
_GROUPS_BY_ORDER = 8
_MOST_ARROWS = 14
_LONGEST_NAME = 18
_MOST_NAMED = 8  # envious students in all
_MOST_NAMED_IN_A_LABEL = 2
_WIDE = (250, 84)  # from the middle to an arc, and from one row to the next
_UPRIGHT = (105, 90)
_SHAPE_SCALE = 0.45  # many groups are about as large as the largest
_BEND = 0.12
_INWARD_BEND = 0.5
_ARC = 1.1  # radians, from the middle of an arc to its end
_LEGEND = (
    LegendEntry("value", "a group of rooms, sized by its students"),
    LegendEntry("envy", "so many students envy a bed there"),
    LegendEntry("envious", "holds envious students"),
)


class Group(NamedTuple):
    name: str
    rooms: list[int]


def groupings(scenario: Scenario) -> dict[str, list[Group]]:
    """The ways to sort the rooms into a few groups, most telling first. There is always one."""
    rooms = scenario.rooms
    keys: dict[str, Callable[[Room], str | None]] = {
        "building": lambda room: room.tags.get("building"),
        "room type": lambda room: room.type,
        "room size": lambda room: f"Rooms of {room.capacity}",
    }
    found = {}
    for way, key in keys.items():
        groups = grouped(range(len(rooms)), (key(room) or f"No {way}" for room in rooms))
        if len(groups) > 1:
            found[way] = _few([Group(name, members) for name, members in groups.items()])
    size = max(1, ceil(len(rooms) / _GROUPS_BY_ORDER))
    runs = [list(range(start, min(start + size, len(rooms)))) for start in range(0, len(rooms), size)]
    return found | {BY_ORDER: [Group(f"Rooms {run[0] + 1:,}–{run[-1] + 1:,}", run) for run in runs]}


def _few(groups: list[Group]) -> list[Group]:
    if len(groups) <= _MOST_GROUPS:
        return groups
    largest_first = sorted(groups, key=lambda group: len(group.rooms), reverse=True)
    kept, rest = largest_first[: _MOST_GROUPS - 1], largest_first[_MOST_GROUPS - 1 :]
    return [*kept, Group(f"{len(rest):,} others", sorted(room for group in rest for room in group.rooms))]


def flows(tally: Tally, groups: Sequence[Group]) -> Counter[tuple[int, int]]:
    """How many students of one group envy some bed of another, or of their own."""
    group_of = {room: number for number, group in enumerate(groups) for room in group.rooms}
    room_of = tally.envy.roster.room_of
    wishes = tally.by_label([group_of[bed.room] for bed in tally.beds])
    return Counter((group_of[room_of[student]], target) for student, targets in wishes for target in targets)


def scene(tally: Tally, groups: Sequence[Group]) -> Scene:
    """A node's id is its group's position."""
    between = Counter({ends: count for ends, count in flows(tally, groups).items() if ends[0] != ends[1]})
    drawn = between.most_common(_MOST_ARROWS)
    edges = [
        Edge(*ends, "envy", _bend(*ends, len(groups)), overview.weight(count) / 2, f"{count:,}")
        for ends, count in drawn
    ]
    note = f"The {len(drawn)} largest of {len(between)} flows of envy." if len(drawn) < len(between) else ""
    students = len(tally.envy.roster.room_of)
    if 0 < len(tally.envious) <= _MOST_NAMED:
        names = [shortened(tally.envy.roster.scenario.labels[student]) for student in tally.envious]
        note = f"Envious: {listed(names, _MOST_NAMED)}. {note}".strip()

    def arranged(spacing: tuple[int, int], turned: Scene | None = None) -> Scene:
        return Scene(
            view=f"{[group.name for group in groups]} {spacing}",
            nodes=_nodes(tally, groups, spacing),
            edges=edges,
            legend=_LEGEND,
            description=f"Envious: {len(tally.envious):,} of {counted(students, 'student')}.",
            note=note,
            hint="Click a group to see its rooms.",
            turned=turned,
        )

    return arranged(_WIDE, arranged(_UPRIGHT))


def _bend(source: int, target: int, groups: int) -> float:
    """An arrow within one arc swings inward, clear of the groups between."""
    is_left = source < groups / 2
    if is_left != (target < groups / 2):
        return _BEND
    return _INWARD_BEND if (source < target) == is_left else -_INWARD_BEND


def _nodes(tally: Tally, groups: Sequence[Group], spacing: tuple[int, int]) -> list[Node]:
    """In two arcs that face each other, with the labels outside."""
    members, names = tally.envy.roster.members, tally.envy.roster.scenario.names
    envious = set(tally.envious)
    living = [[student for room in group.rooms for student in members[room]] for group in groups]
    radii = overview.radii(list(map(len, living)))
    half_width, row_height = spacing
    on_the_left = ceil(len(groups) / 2)
    nodes = []
    for number, (group, students, radius) in enumerate(zip(groups, living, radii, strict=True)):
        is_left = number < on_the_left
        row, rows = (number, on_the_left) if is_left else (number - on_the_left, len(groups) - on_the_left)
        height = (2 * row + 1) / rows - 1
        outward = cos(height * _ARC)
        side: Side = "left" if is_left else "right"
        found = [student for student in students if student in envious]
        count = len(found)
        lines = [shortened(group.name, _LONGEST_NAME), f"{count:,} of {len(students):,} envy"]
        if len(envious) <= _MOST_NAMED and count <= _MOST_NAMED_IN_A_LABEL:
            lines += [shortened(names[student], _LONGEST_NAME) for student in found]
        node = Node(
            id=number,
            x=round(half_width * outward * (-1 if is_left else 1)),
            y=round(height * rows * row_height / 2),
            label="\n".join(lines),
            title=f"{group.name}: {counted(len(group.rooms), 'room')}; envious: {count:,} of {len(students):,}",
            tone="value",
            radius=round(radius * _SHAPE_SCALE),
            side=side,
            envious=count > 0,
            hollow=not students,
        )
        nodes.append(node)
    return nodes
