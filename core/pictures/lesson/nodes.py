"""A vertex of a pool, as a node that has no place yet."""

from ...paper.pools import Pool
from .. import labels
from ..model import Node


def title_of(pool: Pool, vertex: int) -> str:
    return labels.EMPTY_BED if pool.is_empty_bed(vertex) else pool.name(vertex)


def label_of(pool: Pool, vertex: int) -> str:
    return labels.EMPTY_BED if pool.is_empty_bed(vertex) else labels.label(pool.scenario.names[pool.students[vertex]])


def node_of(pool: Pool, vertex: int) -> Node:
    hollow = pool.is_empty_bed(vertex)
    return Node(id=vertex, x=0, y=0, label=label_of(pool, vertex), title=title_of(pool, vertex), hollow=hollow)
