"""Places for a graph of friendships, with friends near each other."""

from collections.abc import Collection, Mapping, Sequence
from math import ceil, sqrt

from ..paper.decomposition import components
from .layouts import ASPECT, CELL_HEIGHT, NODE_FROM_TOP, Block, grid, shelved, triangle
from .model import Point
from .spreading import spread

Neighbours = Sequence[Collection[int]] | Mapping[int, Collection[int]]

LARGEST_UNTANGLED = 300


def friendships(vertices: Sequence[int], neighbours: Sequence[Collection[int]], cell_width: float) -> Block:
    """Each connected group by itself, largest first."""
    outside = set(range(len(neighbours))).difference(vertices)
    groups = sorted(map(sorted, components(neighbours, outside)), key=len, reverse=True)
    return shelved([cluster(group, neighbours, cell_width) for group in groups])


def beneath(stored: Mapping[int, Point]) -> Point:
    """The top left corner of those who have no stored place."""
    return min((x for x, _ in stored.values()), default=0), max(
        (y + CELL_HEIGHT for _, y in stored.values()), default=0
    )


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
    edges = {(number[v], number[w]) for v in vertices for w in neighbours[v] if w in inside and number[v] < number[w]}
    cells = spread(len(vertices), tuple(sorted(edges)))
    last_column = max(column for column, _ in cells)
    last_row = max(row for _, row in cells)
    block = Block(last_column * cell_width + cell_width, last_row * CELL_HEIGHT + CELL_HEIGHT)
    for vertex, (column, row) in zip(vertices, cells, strict=True):
        block.places[vertex] = (column * cell_width + cell_width / 2, row * CELL_HEIGHT + NODE_FROM_TOP)
    return block


def surroundings(start: int, neighbours: Neighbours, most: int) -> list[int]:
    """Her, her friends, their friends, and so on."""
    found, seen = [start], {start}
    for vertex in found:
        for other in neighbours[vertex]:
            if other not in seen and len(found) < most:
                seen.add(other)
                found.append(other)
    return found
