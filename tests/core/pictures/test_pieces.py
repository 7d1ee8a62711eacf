"""A graph laid out, and fallen into pieces."""

import subprocess
import sys
from itertools import combinations
from math import dist
from random import Random

import networkx as nx
import pytest

from benchmarks.command import ROOT
from core.paper.matching import graph_of
from core.pictures import pieces
from core.pictures.model import Edge, LegendEntry, Node, Scene
from core.pictures.routing import cross
from core.pictures.spreading import spread

LAY_OUT_A_SAMPLE = """
import sys
from core.examples.samples import FIRST, sample
from core.pictures import friendship_picture
friendship_picture.scene(sample(FIRST))
print(*sys.modules)
"""


def nodes_at(places):
    return [Node(id=v, x=x, y=y, label=f"Name {v}", title="") for v, (x, y) in enumerate(places)]


def inside(scene, box):
    return {n.id for n in scene.nodes if box.x < n.x < box.x + box.width and box.y < n.y < box.y + box.height}


def overlap(a, b):
    return a.x < b.x + b.width and b.x < a.x + a.width and a.y < b.y + b.height and b.y < a.y + a.height


@pytest.mark.parametrize("size", [0, 1, 2, 7, 12, 30, 120])
def test_any_set_leaves_the_pieces_that_networkx_finds_each_in_its_own_shape_and_outline(size):
    for seed in range(25 if size < 100 else 2):
        random = Random(seed)
        graph = nx.gnm_random_graph(size, random.randint(0, size + size // 2), seed)
        drawn = [(random.randrange(500), random.randrange(400)) for _ in graph]
        lifted = set(random.sample(range(size), random.choice([0, size // 4, size // 2, size])))
        scene = pieces.scene(nodes_at(drawn), graph_of(size, graph.edges), lifted, view="", label="out")

        expected = [(f"out: {len(lifted)}", sorted(lifted))]
        for piece in nx.connected_components(graph.subgraph(set(graph) - lifted)):
            expected.append((f"{'odd' if len(piece) % 2 else 'even'}: {len(piece)}", sorted(piece)))
            assert len({(scene.places[v][0] - drawn[v][0], scene.places[v][1] - drawn[v][1]) for v in piece}) == 1
        assert sorted((box.label, sorted(inside(scene, box))) for box in scene.boxes) == sorted(expected)
        assert not any(overlap(*pair) for pair in combinations(scene.boxes, 2))
        looks = {(min(ends), max(ends)): "faint" if lifted & set(ends) else "friend" for ends in graph.edges}
        assert {(edge.source, edge.target): edge.look for edge in scene.edges} == looks


def test_pieces_move_only_if_they_must_and_keep_their_order():
    path = graph_of(4, [(0, 1), (1, 2), (1, 3)])
    scene = pieces.scene(nodes_at([(0, 0), (20, 60), (40, 0), (400, 0)]), path, [1], view="")
    assert scene.places[3] == (400, 0)
    (left, left_y), (right, right_y) = scene.places[0], scene.places[2]
    assert left < 0 and right > 40 and left_y == right_y == 0
    assert left + right == pytest.approx(40, abs=1)


@pytest.mark.parametrize(
    "graph",
    [nx.path_graph(3), nx.cycle_graph(5), nx.star_graph(9), nx.balanced_tree(2, 3), nx.grid_2d_graph(4, 5)],
    ids=str,
)
def test_a_plain_planar_graph_is_laid_out_without_crossings(graph):
    edges = tuple(nx.convert_node_labels_to_integers(graph).edges)
    places = spread(len(graph), edges)
    assert not any(cross(*pair) for pair in combinations([(places[v], places[w]) for v, w in edges], 2))


@pytest.mark.parametrize("graph", [nx.complete_graph(12), nx.star_graph(60), nx.barabasi_albert_graph(300, 3, 1)])
def test_no_two_students_share_a_cell(graph):
    assert min(dist(*pair) for pair in combinations(spread(len(graph), tuple(graph.edges)), 2)) > 0.95


def test_a_layout_needs_no_compiled_library():
    ran = subprocess.run([sys.executable, "-c", LAY_OUT_A_SAMPLE], cwd=ROOT, capture_output=True, check=True)
    assert {"numpy", "networkx", "scipy"}.isdisjoint(ran.stdout.decode().split())


def test_a_legend_keeps_only_what_is_drawn():
    legend = [LegendEntry(sign, sign) for sign in ("friend", "envy", "ring", "tutte", "student")]
    scene = Scene(view="", nodes=nodes_at([(0, 0), (99, 0)]), edges=[Edge(0, 1, "envy")], legend=legend)
    assert [entry.sign for entry in scene.legend] == ["envy", "student"]
