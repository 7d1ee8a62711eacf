"""A copy of a scenario with fewer friendships. Dense networks have an empty Tutte set, and so little to show."""

from dataclasses import replace
from random import Random

from ..model.scenario import Scenario, Tie
from .decomposition import decompose
from .matching import Graph, graph_of
from .pools import Pool

_FRIENDS_EACH = 2  # on average, at the first try
_KEPT_EACH_TRY = 0.8


def can_be_thinned(graph: Graph) -> bool:
    """Whether some of its friendships would have a Tutte set. Two friends of one student do."""
    return any(len(friends) > 1 for friends in graph)


def thinned(pool: Pool) -> Scenario:
    """With only a random part of the pool's friendships, small enough that A is not empty."""
    scenario, students, graph = pool.scenario, pool.students, pool.friends
    edges = [(v, w) for v, friends in enumerate(graph) for w in friends if v < w]
    Random(0).shuffle(edges)
    hub = max(range(len(graph)), key=lambda v: len(graph[v]))
    edges.sort(key=lambda edge: hub not in edge)  # so that the last two left are hers
    kept = min(len(edges), len(students) * _FRIENDS_EACH // 2)
    while kept > 2 and not decompose(graph_of(len(graph), edges[:kept])).tutte_set:
        kept = max(2, int(kept * _KEPT_EACH_TRY))
    ids = [scenario.students[student].id for student in students]
    friends = tuple(Tie(ids[v], ids[w]) for v, w in sorted(edges[:kept]))
    return replace(scenario, friends=friends, requests=())
