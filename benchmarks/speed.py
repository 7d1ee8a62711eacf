"""The matching and Algorithm 1 beside networkx and rustworkx. About a minute."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import pairwise
from random import Random

import networkx as nx
import rustworkx

from benchmarks.command import heading, row, seconds
from core import Scenario, trace
from core.editing.generate import SHAPES, furnished, network
from core.model.scenario import Tie
from core.paper.decomposition import decompose
from core.paper.pools import pools

DEGREE = 3


def with_edges(n: int, edges: Iterable[tuple[int, int]]) -> Scenario:
    """Shuffled, so that the order of the vertices gives no help."""
    people = furnished(network(n, degree=0))
    ids = Random(0).sample(list(people.student_index), n)
    return replace(people, friends=tuple(Tie(ids[a], ids[b]) for a, b in edges))


def nested_blossoms(n: int) -> Scenario:
    """A triangle, then ear after ear of two vertices, each closing an odd cycle round all that came before."""
    ears = (edge for v in range(3, n - 1, 2) for edge in ((v - 2, v), (v, v + 1), (v + 1, v - 1)))
    return with_edges(n, [(0, 1), (1, 2), (0, 2), *ears])


def beside_the_peers(name: str, scenario: Scenario, with_networkx: bool) -> None:
    """Each side starts from its own graph, already in memory."""
    (pool,) = pools(scenario)
    edges = [(v, w) for v, friends in enumerate(pool.friends) for w in friends if v < w]
    graph: rustworkx.PyGraph[int, None] = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(pool.friends)))
    graph.add_edges_from_no_data(edges)
    parts, whole = seconds(lambda: decompose(pool.friends)), seconds(lambda: trace(scenario))
    rust = seconds(lambda: rustworkx.max_weight_matching(graph, max_cardinality=True), repeats=1)
    cells = [
        f"{parts * 1000:.1f} ms",
        f"{whole * 1000:.0f} ms",
        f"{rust * 1000:,.0f} ms ({rust / parts:.0f}×, {rust / whole:.1f}×)",
    ]
    if with_networkx:
        python = seconds(partial(nx.max_weight_matching, nx.Graph(edges), maxcardinality=True), repeats=1)
        cells.append(f"{python * 1000:,.0f} ms ({python / whole:.0f}×)")
    row(name, f"{len(scenario.students):,}", *cells, *["not run"] * (not with_networkx))


def main() -> None:
    heading(
        "Graph",
        "Students",
        "Matching and decomposition",
        "All of Algorithm 1",
        "rustworkx matching",
        "networkx matching",
    )
    for n in (2_000, 10_000):
        for shape in SHAPES:
            beside_the_peers(shape, furnished(network(n, shape, DEGREE)), with_networkx=n == 2_000)
    beside_the_peers("long path", with_edges(9_999, pairwise(range(9_999))), with_networkx=False)
    beside_the_peers("nested blossoms", nested_blossoms(9_999), with_networkx=False)
    beside_the_peers("dense, 200 friends each", furnished(network(2_000, "random", 200)), with_networkx=False)
    beside_the_peers("dense hubs, 100 each", furnished(network(2_000, "hubs", 100)), with_networkx=False)


if __name__ == "__main__":
    main()
