"""Scenes as the JSON that the browser draws. Fields keep their names."""

import json

from core.pictures.lesson.model import Lesson
from core.pictures.model import Scene


def to_json(scene: Scene | Lesson) -> str:
    fields = vars(scene)
    if isinstance(scene, Scene):
        fields = fields | _network(scene)
    return json.dumps(fields, default=vars, separators=(",", ":"))


def _network(scene: Scene) -> dict[str, object]:
    """Nodes and edges in vis-network's form. pyvis checks that every edge has both its ends."""
    from pyvis.network import Network

    graph = Network(directed=True)  # its undirected mode takes quadratic time
    for node in scene.nodes:
        graph.add_node(node.id, **vars(node))
    for edge in scene.edges:
        graph.add_edge(edge.source, edge.target, look=edge.look)
    nodes, edges, *_ = graph.get_network_data()
    return {"nodes": nodes, "edges": edges}
