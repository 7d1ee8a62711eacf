"""The matching and Algorithm 1 beside networkx and rustworkx, and the command line at scale. About three minutes."""

import gc
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import networkx as nx
import rustworkx

from benchmarks.command import dormfair, heading, python, row
from core import Scenario, save, trace
from core.fairness.envy import NOTIONS, Envy
from core.lab.chance import random_roster
from core.model.generate import SHAPES, furnished, network
from core.model.scenario import Tie
from core.paper.decomposition import decompose
from core.paper.pools import pools

DEGREE = 3
BARE_LOAD = "import json, sys; json.load(open(sys.argv[1], encoding='utf-8'))"


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    """The best of several runs, with the garbage collector off, as `timeit` does."""
    times = []
    gc.disable()
    for _ in range(repeats):
        began = time.perf_counter()
        job()
        times.append(time.perf_counter() - began)
    gc.enable()
    return min(times)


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
    beside_the_peers("long path", with_edges(10_000, ((v, v + 1) for v in range(9_999))), with_networkx=False)
    beside_the_peers("nested blossoms", nested_blossoms(9_999), with_networkx=False)
    beside_the_peers("dense, 200 friends each", furnished(network(2_000, "random", 200)), with_networkx=False)
    beside_the_peers("dense hubs, 100 each", furnished(network(2_000, "hubs", 100)), with_networkx=False)

    heading(
        "Graph",
        "`solve` 10,000",
        "`solve` 100,000",
        "Ratio",
        "Times a bare `json.load`",
        "Memory",
        "PEF audit 10,000",
        "PEF audit 100,000",
        "All four 100,000",
    )
    with TemporaryDirectory() as folder:
        for shape in SHAPES:
            runs, audits = [], []
            for n in (10_000, 100_000):
                save(scenario := furnished(network(n, shape, DEGREE)), path := Path(folder, "campus.json"))
                tries = (dormfair("solve", path, "--method", "paper", "--json") for _ in range(3))
                runs.append(min(tries, key=lambda ran: ran.seconds))
                envy = Envy(random_roster(scenario, 0))
                audits.append(seconds(partial(envy.envious, "pef"), repeats=2))
            audits.append(sum(seconds(partial(envy.envious, notion), repeats=1) for notion in NOTIONS))
            small, large = runs
            times = [f"{small.seconds:.2f} s", f"{large.seconds:.2f} s", f"{large.seconds / small.seconds:.1f}"]
            bare = min(python("-c", BARE_LOAD, path).seconds for _ in range(3))
            times.append(f"{large.seconds / bare:.1f}")
            row(shape, *times, f"{large.megabytes:.0f} MB", *(f"{audit:.2f} s" for audit in audits))
    print(f"\n`dormfair --help` takes {dormfair('--help').seconds:.2f} s.")


if __name__ == "__main__":
    main()
