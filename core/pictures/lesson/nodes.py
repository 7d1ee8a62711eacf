"""A vertex of a pool, as a node that has no place yet."""

from ...paper.pools import Pool
from .. import labels
from ..model import Node


def name_of(pool: Pool, vertex: int) -> str:
    """As typed."""
    return labels.EMPTY_BED if pool.is_empty_bed(vertex) else pool.scenario.names[pool.students[vertex]]


def node_of(pool: Pool, vertex: int) -> Node:
    name = name_of(pool, vertex)
    return Node(id=vertex, x=0, y=0, label=labels.label(name), title=name, hollow=pool.is_empty_bed(vertex))
