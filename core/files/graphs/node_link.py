"""Node-link JSON, as networkx and D3 write it."""

from typing import Any

import msgspec

from ...errors import InputError
from ...text.cells import without_point_zero
from .network import Network, label_among

Item = dict[str, Any]
_ENDS = ("source", "target")


class _Document(msgspec.Struct):
    nodes: list[Item]
    links: list[Item] = []
    edges: list[Item] = []
    directed: bool = False


def _id(node: object) -> str:
    return without_point_zero(str(node))


def read_node_link(text: str) -> Network:
    try:
        document = msgspec.json.decode(text, type=_Document)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise InputError(f"This node-link JSON file cannot be read: {error}.") from None
    network = Network(f"{'a directed' if document.directed else 'an undirected'} node-link JSON file")
    network.nodes = {_id(node.get("id", position)): label_among(node) for position, node in enumerate(document.nodes)}
    for position, edge in enumerate(document.links + document.edges, 1):
        source, target = (_id(edge.get(end)) for end in _ENDS)
        if source not in network.nodes or target not in network.nodes:
            raise InputError(f"Link {position} needs a “source” and a “target” that are among the nodes.")
        marks = {name: mark for name, mark in edge.items() if name not in _ENDS and isinstance(mark, str | int | float)}
        network.add(source, target, document.directed, marks)
    return network
