"""What one frame looks like. The player does the same in ui/web/frame_scene.js, and a test holds the two together."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ..model import Edge, Id, Node, Scene
from ..palette import Look
from .model import Frame, Lesson

_FADING_VIEWS = ("parts", "star")


def frame_scene(lesson: Lesson, at: int) -> Scene:
    """Of everyone if they can be drawn, and otherwise at a glance."""
    frame = lesson.frames[at]
    description = f"{frame.told.title}. {frame.told.happens}"
    if frame.picture:
        return replace(frame.picture, description=description)
    roommate: dict[Id, Id] = {}  # of those who have a room by now
    if frame.view in _FADING_VIEWS:
        for _, first, second in (placement for earlier in lesson.frames[:at] for placement in earlier.placed):
            roommate |= {first: second, second: first}
    if not lesson.views:
        overview = lesson.overviews[frame.overview]
        return replace(overview, nodes=[_crowd(node, frame, roommate) for node in overview.nodes])

    view = lesson.views[frame.view]
    nodes = [_student(node, frame, view, roommate) for node in view.nodes]
    return replace(
        view,
        nodes=nodes,
        edges=_edges(view, frame, roommate),
        legend=[*view.legend, *frame.legend],
        description=description,
        turned=None,
    )


def _crowd(node: Node, frame: Frame, placed: Collection[Id]) -> Node:
    is_placed = bool(node.members) and all(member in placed for member in node.members)
    return replace(node, ring=not set(frame.subjects).isdisjoint(node.members), faded=is_placed)


def _student(node: Node, frame: Frame, view: Scene, placed: Collection[Id]) -> Node:
    changes: dict[str, Any] = dict(frame.marks.get(int(node.id), {}))
    if "inside" in changes:
        changes["x"], changes["y"] = view.places[changes.pop("inside")]
    return replace(node, faded=node.id in placed, **changes)


def _edges(view: Scene, frame: Frame, roommate: dict[Id, Id]) -> list[Edge]:
    """A friendship of someone who has a room is gone, unless it is with her roommate. A pair is always joined."""
    looks: dict[frozenset[Id], Look] = {frozenset((a, b)): look for a, b, look in frame.lines}
    edges = []
    for edge in view.edges:
        if roommate.get(edge.source) == edge.target:
            edges.append(replace(edge, look="settled"))
        elif edge.source not in roommate and edge.target not in roommate:
            edges.append(replace(edge, look=looks.pop(frozenset((edge.source, edge.target)), edge.look)))
    pairs = [Edge(a, b, look) for a, b, look in frame.lines if look == "together" and frozenset((a, b)) in looks]
    return edges + pairs
