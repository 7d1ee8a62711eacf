"""Case 4's argument as a picture: each member of L points at a favourite free room."""

from dataclasses import replace

from ...paper.trace import Run
from ...words import counted, shortened
from .. import labels, layouts
from ..model import Edge, LegendEntry, Node, Scene
from .nodes import node_of

_MOST_LONE = 24  # as the loop begins
_BETWEEN_ROWS = 70
_LONGEST_ROOM_NAME = 20
_LEGEND = (
    LegendEntry("lone", "in L"),
    LegendEntry("value", "a free room"),
    LegendEntry("wish", "likes it best"),
    LegendEntry("request", "an empty bed likes all rooms alike"),
    LegendEntry("ring", "two with one favourite"),
)


def scene(run: Run, number: int) -> Scene | None:
    """Before that step. None if L is too large to draw."""
    if len(run.lone) > _MOST_LONE:
        return None
    pool, to_come = run.pool, run.steps[number:]
    free = sorted(placement.room for step in to_come for placement in step.placed)
    lone = set(run.lone).intersection(v for step in to_come for v in step.students)
    given, *pair = to_come[0].placed[0]
    shared = pool.favourites(pair[0], free) & pool.favourites(pair[1], free)
    hole = given if given in shared else min(shared)
    wish = {v: hole if v in pair else min(pool.favourites(v, free)) for v in lone}

    nodes = []
    for v in sorted(lone, key=lambda v: (wish[v], v not in pair, v)):
        nodes.append(replace(node_of(pool, v), tone="lone", ring=v in pair))
    for room in free:
        name = pool.scenario.rooms[room].id
        label = labels.label(shortened(name, _LONGEST_ROOM_NAME))
        nodes.append(Node(id=_id_of(room), x=0, y=0, label=label, title=name, tone="value", ring=room == hole))

    cell_width = labels.cell_width(node.label for node in nodes)
    pigeons = layouts.grid([int(node.id) for node in nodes[: len(lone)]], cell_width, len(lone), labels_above=True)
    holes = layouts.grid(list(map(_id_of, free)), max(cell_width, pigeons.width / len(free)), len(free))
    rows = [
        pigeons.outlined(f"L: {len(lone)} members", tone="lone"),
        holes.outlined(counted(len(free), "free room"), label_at_foot=True, tone="value"),
    ]
    whole = layouts.stacked(rows, _BETWEEN_ROWS)
    return Scene(
        view=f"pigeonhole {number} {len(lone)}",
        nodes=whole.placed(nodes),
        edges=[
            Edge(v, _id_of(room), "request" if pool.is_empty_bed(v) else "wish", weight=2 if v in pair else 1)
            for v, room in sorted(wish.items())
        ],
        boxes=whole.boxes,
        legend=_LEGEND,
    )


def _id_of(room: int) -> int:
    """Negative, so that no student has it."""
    return -1 - room
