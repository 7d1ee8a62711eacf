import itertools
import os
import subprocess
import sys
from random import Random

import networkx as nx
import pytest

from core.errors import InputError
from core.paper.decomposition import decompose
from core.paper.matching import NOBODY, maximum_matching


def adjacency(graph):
    return [list(graph[v]) for v in range(len(graph))]


def matching_size(graph):
    return len(nx.max_weight_matching(graph, maxcardinality=True))


def check_against_the_definition(graph):
    """D: missed by some maximum matching. A: its other neighbours."""
    size = matching_size(graph)
    missed = {v for v in graph if matching_size(nx.restricted_view(graph, [v], []).copy()) == size}
    parts = decompose(adjacency(graph))
    assert all(w == NOBODY or (parts.mate[w] == v and graph.has_edge(v, w)) for v, w in enumerate(parts.mate))
    assert len(graph) - parts.mate.count(NOBODY) == 2 * size
    assert set(parts.tutte_set) == nx.node_boundary(graph, missed)
    assert {frozenset(part) for part in parts.odd} == set(
        map(frozenset, nx.connected_components(graph.subgraph(missed)))
    )
    assert {v for part in parts.even for v in part} == set(graph) - missed - set(parts.tutte_set)


def test_decomposition_on_every_graph_of_up_to_seven_vertices():
    for graph in nx.graph_atlas_g():
        check_against_the_definition(graph)


@pytest.mark.parametrize("seed", range(24))
def test_decomposition_on_random_larger_graphs(seed):
    rng = Random(seed)
    n = rng.choice([15, 30, 55, 70, 90])
    check_against_the_definition(nx.gnm_random_graph(n, int(n * rng.uniform(0.7, 2)), seed=seed))


def test_the_tutte_berge_formula_certifies_thousands_of_matchings():
    for seed in range(3000):
        rng = Random(seed)
        n = rng.randint(8, 120)
        graph = nx.gnm_random_graph(n, int(n * rng.uniform(0.8, 2.5)), seed=seed)
        parts = decompose(adjacency(graph))
        assert all(w == NOBODY or (parts.mate[w] == v and graph.has_edge(v, w)) for v, w in enumerate(parts.mate))
        graph.remove_nodes_from(parts.tutte_set)
        odd = sum(len(part) % 2 for part in nx.connected_components(graph))
        assert parts.mate.count(NOBODY) == odd - len(parts.tutte_set)


def test_a_chain_of_blossoms_needs_no_recursion():
    graph = nx.Graph(edge for v in range(0, 20_000, 2) for edge in [(v, v + 1), (v + 1, v + 2), (v, v + 2)])
    parts = decompose(adjacency(graph))
    assert (parts.tutte_set, len(parts.odd), parts.mate.count(NOBODY)) == ([], 1, 1)


def test_a_set_is_accepted_exactly_when_it_meets_the_tutte_berge_count():
    for graph in nx.graph_atlas_g()[:209:3]:
        unmatched = len(graph) - 2 * matching_size(graph)
        for chosen in itertools.chain.from_iterable(itertools.combinations(graph, k) for k in range(3)):
            odd = sum(len(part) % 2 for part in nx.connected_components(nx.restricted_view(graph, chosen, [])))
            if odd - len(chosen) == unmatched:
                assert decompose(adjacency(graph), chosen).tutte_set == sorted(chosen)
            else:
                with pytest.raises(InputError, match="not a Tutte set"):
                    decompose(adjacency(graph), chosen)


def test_each_reported_augmenting_path_alternates():
    for seed in range(100):
        graph, events = nx.gnm_random_graph(14, 20, seed=seed), []
        maximum_matching(adjacency(graph), events.append)
        for before, event in itertools.pairwise(events):
            if event.kind == "augment":
                path = event.vertices
                assert nx.is_simple_path(graph, list(path))
                assert before.mate[path[0]] == before.mate[path[-1]] == NOBODY
                assert all(event.mate[v] == w for v, w in zip(path[::2], path[1::2], strict=True))


def test_the_trace_is_the_same_under_any_hash_seed():
    script = (
        "from core.editing.generate import *; from core import trace;"
        "print(trace(furnished(network(301, 'hubs', 3))).to_document())"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in ("0", "1", "77")
    }
    assert len(outputs) == 1


def test_the_refusal_of_a_set_speaks_of_empty_beds_only_where_there_are_some():
    with pytest.raises(InputError, match="leaves 1 odd component, and"):
        decompose([[1], [0, 2], [1]], [0, 1])
    with pytest.raises(InputError, match=r"leaves 2 odd components \(counting 1 empty bed\), and"):
        decompose([[1], [0, 2], [1], []], [0, 1], empty_beds=1)
