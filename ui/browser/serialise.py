"""Scenes as the JSON that the browser draws, and back. Fields keep their names, and defaults are left out."""

import json
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from core.pictures.board import BoardScene
from core.pictures.lesson.model import Lesson
from core.pictures.model import Box, Edge, LegendEntry, Node, Scene

_DEFAULTS: dict[type, dict[str, Any]] = {
    kind: {field.name: field.default for field in fields(kind)} for kind in (Node, Edge, Box)
}


def to_json(scene: Scene | Lesson | BoardScene) -> str:
    return json.dumps(scene, default=_plain, separators=(",", ":"))


def scene_from(sent: Mapping[str, Any]) -> Scene:
    """The picture as a browser shows it. Raises KeyError or TypeError if it has another shape."""
    return Scene(
        view="",
        nodes=[Node(**_known(Node, node)) for node in sent["nodes"]],
        edges=[Edge(edge["from"], edge["to"], **_known(Edge, edge)) for edge in sent["edges"]],
        boxes=[Box(**_known(Box, box)) for box in sent["boxes"]],
        legend=[LegendEntry(*entry) for entry in sent["legend"]],
        description=sent["description"],
        note=sent["note"],
    )


def _plain(value: Any) -> dict[str, Any]:
    if isinstance(value, Scene):
        return vars(value) | _network(value)
    if isinstance(value, Node | Edge | Box):
        defaults = _DEFAULTS[type(value)]
        return {name: item for name, item in vars(value).items() if item != defaults[name]}
    return dict(vars(value))


def _network(scene: Scene) -> dict[str, object]:
    """Nodes and edges in vis-network's form. pyvis checks that every edge has both its ends."""
    from pyvis.network import Network

    graph = Network(directed=True)  # its undirected mode takes quadratic time
    for node in scene.nodes:
        graph.add_node(node.id, **_plain(node))
    for edge in scene.edges:
        rest = _plain(edge)
        graph.add_edge(rest.pop("source"), rest.pop("target"), **rest)
    nodes, edges, *_ = graph.get_network_data()
    return {"nodes": nodes, "edges": edges}


def _known(kind: type, sent: Mapping[str, Any]) -> dict[str, Any]:
    return {name: sent[name] for name in _DEFAULTS[kind] if name in sent}
