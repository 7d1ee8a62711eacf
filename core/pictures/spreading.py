"""Places for a connected graph, in units of one student's cell, such that distances are like those along its edges.

The stress is lowered pair by pair, by stochastic gradient descent.
It uses only arithmetic that every machine rounds alike, so a browser draws the same picture as a server.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from math import fsum, sqrt
from random import Random
from statistics import median

from ..paper.matching import Graph, graph_of
from .layouts import ASPECT
from .routing import Place, cross

Link = tuple[int, int]

_SEED = 1
_ROUNDS = 40
_FEWEST_ROUNDS = 8
_MOST_MOVES = 150_000  # of a pair. A small graph spends them on several tries, and a large one takes fewer rounds.
_MOST_TRIES = 8
_MOST_EDGES_COMPARED = 100  # for crossings, between tries
_LAST_PULL = 0.02
_MOST_WIDENING = 1.6
_MOST_PUSHES = 150

# In cells.
_EDGE_LENGTH = 1.3
_LEAST_AREA = 1.4  # for each student. In less, pushing them apart would shuffle a dense graph.
_JITTER = 0.01  # so that two students on one spot have a direction to part in
_FAR_ENOUGH = 0.97
_PUSHED_TO = 1.05  # beyond far enough, so that the pushing ends


@lru_cache(maxsize=512)  # a class draws the same sample thirty times
def spread(size: int, edges: tuple[Link, ...]) -> list[Place]:
    """The long way lies across, no two are in one cell, and the top left corner is at the origin."""
    random = Random(_SEED)
    pairs = list(_distances(graph_of(size, edges)))
    rounds = max(_FEWEST_ROUNDS, min(_ROUNDS, _MOST_MOVES // len(pairs)))
    tries = max(1, min(_MOST_TRIES, _MOST_MOVES // (rounds * len(pairs))))
    if len(edges) > _MOST_EDGES_COMPARED:
        tries = 1
    drawings = [_parted(_to_cells(_level(_relaxed(size, pairs, rounds, random)), edges), random) for _ in range(tries)]
    best = min(drawings, key=lambda places: _crossings(places, edges)) if tries > 1 else drawings[0]
    left, top = map(min, zip(*best, strict=True))
    return [(x - left, y - top) for x, y in best]


def _distances(graph: Graph) -> Iterator[tuple[int, int, int]]:
    """Every two vertices, and the number of edges between them."""
    for start in range(len(graph)):
        steps = {start: 0}
        queue = [start]
        for v in queue:
            for w in graph[v]:
                if w not in steps:
                    steps[w] = steps[v] + 1
                    queue.append(w)
        yield from ((start, v, count) for v, count in steps.items() if v > start)


def _relaxed(size: int, pairs: list[tuple[int, int, int]], rounds: int, random: Random) -> list[Place]:
    """Each pair in turn is pulled toward its distance: all the way at first, and then less, the far ones least."""
    xs = [random.random() for _ in range(size)]
    ys = [random.random() for _ in range(size)]
    pairs = sorted(pairs, key=lambda _: random.random())
    longest = max(wanted for _, _, wanted in pairs)
    for pull in _falling(longest * longest, _LAST_PULL, rounds):
        shares = {wanted: min(1, pull / (wanted * wanted)) / 2 for wanted in range(1, longest + 1)}
        pairs.reverse()
        for v, w, wanted in pairs:
            dx, dy = xs[v] - xs[w], ys[v] - ys[w]
            move = shares[wanted] * (1 - wanted / (sqrt(dx * dx + dy * dy) or _JITTER))
            xs[v] -= move * dx
            ys[v] -= move * dy
            xs[w] += move * dx
            ys[w] += move * dy
    return list(zip(xs, ys, strict=True))


def _falling(first: float, last: float, count: int) -> list[float]:
    """At least so many numbers from first to last, each a fixed share of the one before. Powers would round apart."""
    numbers = [first, last]
    while len(numbers) < count:
        means = [sqrt(a * b) for a, b in pairwise(numbers)]
        numbers = sorted(numbers + means, reverse=True)
    return numbers


def _level(places: Sequence[Place]) -> list[Place]:
    """Turned so that the long way lies across."""
    mean_x, mean_y = (fsum(values) / len(places) for values in zip(*places, strict=True))
    centred = [(x - mean_x, y - mean_y) for x, y in places]
    # The principal axis is at half the angle of this vector.
    across = fsum(x * x - y * y for x, y in centred)
    down = fsum(2 * x * y for x, y in centred)
    doubled = across / (_length(across, down) or 1)
    cos, sin = sqrt(max(0, 1 + doubled) / 2), sqrt(max(0, 1 - doubled) / 2)
    if down < 0:
        sin = -sin
    return [(x * cos + y * sin, y * cos - x * sin) for x, y in centred]


def _to_cells(places: Sequence[Place], edges: Sequence[Link]) -> list[Place]:
    """Scaled by its usual edge, and widened toward the shape of the canvas."""
    usual = median(_length(places[v][0] - places[w][0], places[v][1] - places[w][1]) for v, w in edges)
    width, height = (max(values) - min(values) for values in zip(*places, strict=True))
    widening = min(_MOST_WIDENING, max(1, ASPECT * height / width))
    roomy_enough = sqrt(_LEAST_AREA * len(places) / (width * widening * max(height, usual)))
    scale = max(_EDGE_LENGTH / usual, roomy_enough)
    return [(x * scale * widening, y * scale) for x, y in places]


def _parted(places: Sequence[Place], random: Random) -> list[Place]:
    """Any two that are closer than one cell are pushed apart."""
    xs = [x + _JITTER * random.random() for x, _ in places]
    ys = [y + _JITTER * random.random() for _, y in places]
    for _ in range(_MOST_PUSHES):
        is_crowded = False
        from_left = sorted(range(len(places)), key=xs.__getitem__)
        for position, v in enumerate(from_left, 1):
            for w in from_left[position:]:
                dx, dy = xs[w] - xs[v], ys[w] - ys[v]
                if dx > _PUSHED_TO:
                    break
                if dx * dx + dy * dy < _FAR_ENOUGH * _FAR_ENOUGH:
                    is_crowded = True
                    move = (_PUSHED_TO / _length(dx, dy) - 1) / 2
                    xs[v] -= move * dx
                    ys[v] -= move * dy
                    xs[w] += move * dx
                    ys[w] += move * dy
        if not is_crowded:
            break
    return list(zip(xs, ys, strict=True))


def _crossings(places: Sequence[Place], edges: Sequence[Link]) -> int:
    lines = [(places[v], places[w]) for v, w in edges]
    return sum(cross(first, second) for first, second in combinations(lines, 2))


def _length(dx: float, dy: float) -> float:
    return sqrt(dx * dx + dy * dy)
