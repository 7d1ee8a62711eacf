"""Places for a graph of friendships, with friends near each other."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from math import ceil, sqrt

from ..paper.decomposition import components
from .layouts import ASPECT, CELL_HEIGHT, NODE_FROM_TOP, Block, grid, shelved, triangle

Neighbours = Sequence[Collection[int]] | Mapping[int, Collection[int]]

_LARGEST_FOR_KAMADA_KAWAI = 80  # it draws better than springs do, but needs the distance between every two
LARGEST_UNTANGLED = 300
_MOST_WIDENING = 1.6
_MOST_PUSHES = 150
_SEED = 1

# In cells.
_EDGE_LENGTH = 1.3
_JITTER = 0.01  # so that two students on one spot have a direction to part in
_FAR_ENOUGH = 0.97
_PUSHED_TO = 1.05  # beyond far enough, so that the pushing ends


def friendships(vertices: Sequence[int], neighbours: Sequence[Collection[int]], cell_width: float) -> Block:
    """Each connected group by itself, largest first."""
    outside = set(range(len(neighbours))).difference(vertices)
    groups = sorted(map(sorted, components(neighbours, outside)), key=len, reverse=True)
    return shelved([cluster(group, neighbours, cell_width) for group in groups])


def turned(block: Block, cell_width: float) -> Block:
    """Its students with across and down exchanged, for an upright screen."""
    stretch = cell_width / CELL_HEIGHT
    return Block(places={vertex: (y * stretch, x / stretch) for vertex, (x, y) in block.places.items()})


def cluster(vertices: Sequence[int], neighbours: Neighbours, cell_width: float) -> Block:
    """One connected group. One too large to untangle is set out in rows of even length, in the order given."""
    if len(vertices) <= 2:
        return grid(vertices, cell_width, columns=2)
    if len(vertices) > LARGEST_UNTANGLED:
        return grid(vertices, cell_width, columns=2 * ceil(sqrt(ASPECT * len(vertices)) / 2))
    inside = set(vertices)
    is_triangle = len(vertices) == 3 and all(len(inside.intersection(neighbours[v])) == 2 for v in vertices)
    if is_triangle:
        return triangle(vertices, cell_width)

    number = {v: position for position, v in enumerate(vertices)}
    edges = tuple((number[v], number[w]) for v in vertices for w in neighbours[v] if w in inside)
    cells = _spread(len(vertices), edges)
    last_column = max(column for column, _ in cells)
    last_row = max(row for _, row in cells)
    block = Block(last_column * cell_width + cell_width, last_row * CELL_HEIGHT + CELL_HEIGHT)
    for vertex, (column, row) in zip(vertices, cells, strict=True):
        block.places[vertex] = (column * cell_width + cell_width / 2, row * CELL_HEIGHT + NODE_FROM_TOP)
    return block


@lru_cache(maxsize=512)  # a class draws the same sample thirty times
def _spread(size: int, edges: tuple[tuple[int, int], ...]) -> list[list[float]]:
    """Places in units of one student's cell."""
    import networkx as nx
    import numpy as np

    graph = nx.Graph(edges)
    if size <= _LARGEST_FOR_KAMADA_KAWAI:
        found = nx.kamada_kawai_layout(graph)
    else:
        found = nx.spring_layout(graph, seed=_SEED, method="force")
    points = np.array([found[v] for v in range(size)])

    # Turn it so that its long way lies across.
    points -= points.mean(axis=0)
    _, _, axes = np.linalg.svd(points, full_matrices=False)
    points = points @ axes.T

    # Scale it to cells, and widen it toward the shape of the canvas.
    usual_length = np.median([np.hypot(*(points[a] - points[b])) for a, b in graph.edges])
    points *= _EDGE_LENGTH / (usual_length or 1)
    width, height = np.ptp(points, axis=0)
    points[:, 0] *= np.clip(ASPECT * height / (width or 1), 1, _MOST_WIDENING)

    # Push apart any two that are closer than one cell.
    points += np.random.default_rng(_SEED).normal(0, _JITTER, points.shape)
    for _ in range(_MOST_PUSHES):
        offsets = points[:, None] - points[None]
        distances = np.hypot(offsets[..., 0], offsets[..., 1])
        np.fill_diagonal(distances, np.inf)
        if distances.min() > _FAR_ENOUGH:
            break
        overlaps = np.maximum(0, _PUSHED_TO - distances) / distances
        points += (offsets * overlaps[..., None]).sum(axis=1) / 2
    return list((points - points.min(axis=0)).tolist())


def surroundings(start: int, neighbours: Neighbours, most: int) -> list[int]:
    """Her, her friends, their friends, and so on."""
    found, seen = [start], {start}
    for vertex in found:
        for other in neighbours[vertex]:
            if other not in seen and len(found) < most:
                seen.add(other)
                found.append(other)
    return found
