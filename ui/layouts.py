"""Where to draw each student, so that labels do not overlap and the whole is about twice as wide as it is tall."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import ceil, cos, pi, sin, sqrt
from typing import Any

from core.words import shortened

Point = tuple[int, int]
Neighbours = Sequence[Collection[int]] | Mapping[int, Collection[int]]
ROW = 84  # the height of a student with her label
ASPECT = 2.1
MOST_DRAWN = 400


@dataclass
class Block:
    """Students and outlines, placed relative to the block's top left corner."""

    width: float = 0
    height: float = 0
    places: dict[int, tuple[float, float]] = field(default_factory=dict)
    boxes: list[dict[str, Any]] = field(default_factory=list)

    def put(self, other: "Block", x: float, y: float) -> None:
        self.places |= {v: (px + x, py + y) for v, (px, py) in other.places.items()}
        self.boxes += [box | {"x": box["x"] + x, "y": box["y"] + y} for box in other.boxes]
        self.width, self.height = max(self.width, x + other.width), max(self.height, y + other.height)

    def outlined(self, label: str, aside: str = "", *, foot: bool = False, **style: Any) -> "Block":
        """With the label at the top, or at the `foot` where lines come in from above."""
        width = max(self.width, _width(label) * 0.9 + _width(aside) * 0.8 + 20)
        framed = Block(width, self.height + (14 if foot else 24))
        box = {"x": 0, "y": 0, "w": width, "h": framed.height, "label": label, "aside": aside, "foot": foot}
        framed.boxes.append(box | style)
        framed.put(self, (width - self.width) / 2, 0 if foot else 24)
        return framed

    def point(self, vertex: int) -> Point:
        return round(self.places[vertex][0]), round(self.places[vertex][1])


def label(name: str) -> str:
    """At most two short lines. A tooltip has the whole name."""
    if len(name) <= 12 or " " not in name.strip():
        return shortened(name, 16)
    cut = min((k for k, char in enumerate(name) if char == " "), key=lambda k: abs(k - min(len(name), 26) / 2))
    return f"{shortened(name[:cut], 14)}\n{shortened(name[cut + 1 :], 14)}"


def _width(text: str) -> float:
    return sum(16 if ord(char) > 0x2E80 else 8.3 for char in text)


def spacing(names: Iterable[str]) -> float:
    """The width that one student needs."""
    widths = (_width(line) for name in names for line in label(name).split("\n"))
    return min(240, max(68, max(widths, default=0) + 14))


def grid(vertices: Sequence[int], gap: float, columns: int, *, labels_above: bool = False) -> Block:
    down = ROW - 34.0 if labels_above else 24.0
    places = {v: ((k % columns + 0.5) * gap, k // columns * ROW + down) for k, v in enumerate(vertices)}
    return Block(min(columns, len(vertices)) * gap, ceil(len(vertices) / columns) * ROW, places)


def ring(vertices: Sequence[int], gap: float) -> Block:
    count = len(vertices)
    radius = 0.56 / sin(pi / count)
    points = [
        (radius * gap * sin(angle), -radius * ROW * cos(angle))
        for k in range(count)
        for angle in [(2 * k - 1) * pi / count]
    ]
    left, top = (min(axis) for axis in zip(*points, strict=True))
    places = {v: (x - left + gap / 2, y - top + 24) for v, (x, y) in zip(vertices, points, strict=True)}
    return Block(gap - 2 * left, max(y for _, y in points) - top + ROW, places)


def cluster(vertices: Sequence[int], neighbours: Neighbours, gap: float) -> Block:
    """One connected group."""
    if len(vertices) <= 2:
        return grid(vertices, gap, 2)
    inside = set(vertices)
    if len(vertices) == 3 and all(len(inside.intersection(neighbours[v])) == 2 for v in vertices):
        return ring(vertices, gap)
    number = {v: k for k, v in enumerate(vertices)}
    edges = tuple((number[v], number[w]) for v in vertices for w in neighbours[v] if w in inside)
    points = _spread(len(vertices), edges)
    places = {v: (x * gap + gap / 2, y * ROW + 24) for v, (x, y) in zip(vertices, points, strict=True)}
    return Block(max(x for x, _ in points) * gap + gap, max(y for _, y in points) * ROW + ROW, places)


@lru_cache(maxsize=512)  # a class draws the same sample thirty times
def _spread(size: int, edges: tuple[tuple[int, int], ...]) -> list[list[float]]:
    """Places in units of one student's cell."""
    import networkx as nx
    import numpy as np

    vertices, graph = range(size), nx.Graph(edges)
    found = nx.kamada_kawai_layout(graph) if len(graph) <= 80 else nx.spring_layout(graph, seed=1, method="force")
    points = np.array([found[v] for v in vertices])
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # the long way across
    row = dict(zip(vertices, points, strict=True))
    points *= 1.3 / (np.median([np.hypot(*(row[a] - row[b])) for a, b in graph.edges]) or 1)
    points[:, 0] *= max(1.0, min(1.6, ASPECT * np.ptp(points[:, 1]) / (np.ptp(points[:, 0]) or 1)))
    points += np.random.default_rng(1).normal(0, 0.01, points.shape)
    for _ in range(150):  # push apart any two that are closer than one cell
        offsets = points[:, None] - points[None]
        distance = np.hypot(offsets[..., 0], offsets[..., 1]) + np.eye(len(points)) * 9
        if distance.min() > 0.97:
            break
        points += (offsets * (np.maximum(0, 1.05 - distance) / distance)[..., None]).sum(axis=1) / 2
    return list((points - points.min(axis=0)).tolist())


def shelved(blocks: Sequence[Block], margin: float = 14, aspect: float = ASPECT) -> Block:
    """Left to right in rows, at whichever width lets the whole be drawn largest."""

    def packed(width: float) -> Block:
        whole, x, y = Block(), 0.0, 0.0
        for block in blocks:
            if x and x + block.width > width:
                x, y = 0, whole.height + margin
            whole.put(block, x, y)
            x += block.width + margin
        return whole

    ideal = sqrt(aspect * sum((block.width + margin) * (block.height + margin) for block in blocks))
    tries = (packed(ideal * stretch) for stretch in (0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.7, 2.2))
    return min(tries, key=lambda whole: max(whole.width, aspect * whole.height))


def stacked(blocks: Iterable[Block], margin: float) -> Block:
    rows, whole = [block for block in blocks if block.places], Block()
    width = max((block.width for block in rows), default=0)
    for block in rows:
        whole.put(block, (width - block.width) / 2, whole.height + margin * bool(whole.places))
    return whole


def friendships(vertices: Sequence[int], neighbours: Neighbours, gap: float) -> Block:
    import networkx as nx

    inside = set(vertices)
    graph = nx.Graph({v: [w for w in neighbours[v] if w in inside] for v in vertices})
    groups = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    return shelved([cluster(group, neighbours, gap) for group in groups])


def surroundings(start: int, neighbours: Neighbours, most: int) -> list[int]:
    """Her, her friends, their friends, and so on."""
    found, seen = [start], {start}
    for vertex in found:
        for other in neighbours[vertex]:
            if other not in seen and len(found) < most:
                seen.add(other)
                found.append(other)
    return found
