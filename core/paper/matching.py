"""Edmonds' blossom search for a maximum matching. Its final labels are the Gallai-Edmonds decomposition."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple

Graph = Sequence[Collection[int]]  # the neighbours of each vertex
UNLABELLED, EVEN, ODD = 0, 1, 2
NOBODY = -1
SMALL = 60  # up to here there is no greedy start, so that a class can watch the very search that was used


class Event(NamedTuple):
    """A moment of the search, with copies of the labels and the matching as they then stand."""

    kind: Literal["start", "grow", "shrink", "augment", "fail"]
    vertices: tuple[int, ...]  # the root; the path grown; the blossom, base first; the augmenting path; the root
    label: tuple[int, ...]
    mate: tuple[int, ...]


class Matching(NamedTuple):
    mate: list[int]
    label: list[int]  # EVEN: some maximum matching misses her (D). ODD: a neighbour of D (A). UNLABELLED: the rest.


def graph_of(size: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Each vertex's neighbours, in the order of the edges."""
    graph: list[list[int]] = [[] for _ in range(size)]
    for v, w in edges:
        graph[v].append(w)
        graph[w].append(v)
    return graph


def maximum_matching(graph: Graph, watch: Callable[[Event], object] | None = None) -> Matching:
    """One search from each unmatched vertex: O(nm α) at worst, and near-linear on sparse graphs."""
    search = _Search(graph, watch)
    if len(graph) > SMALL:
        _match_greedily(graph, search.mate)
    for root, mate in enumerate(search.mate):
        if mate == NOBODY:
            search.grow_tree(root)
    return Matching(search.mate, search.label)


def _match_greedily(graph: Graph, mate: list[int]) -> None:
    """Karp and Sipser's start: a vertex with one neighbour left can take her without loss. Else go by low degree."""
    left = [len(neighbours) for neighbours in graph]
    waiting = sorted(range(len(graph)), key=left.__getitem__, reverse=True)
    while waiting:
        v = waiting.pop()
        if mate[v] != NOBODY or not left[v]:
            continue
        best = NOBODY
        for w in graph[v]:
            if mate[w] == NOBODY and (best == NOBODY or left[w] < left[best]):
                best = w
        mate[v], mate[best] = best, v
        for taken in (v, best) if left[v] > 1 else (best,):
            for w in graph[taken]:
                left[w] -= 1
                if left[w] == 1:
                    waiting.append(w)


class _Search:
    """A tree that finds no augmenting path keeps its labels: no later path can pass through it."""

    def __init__(self, graph: Graph, watch: Callable[[Event], object] | None) -> None:
        self.graph, self.watch = graph, watch
        self.mate = [NOBODY] * len(graph)
        self.label = [UNLABELLED] * len(graph)
        self.parent = [NOBODY] * len(graph)  # the even vertex from which an odd one was reached
        self.link = list(range(len(graph)))  # union-find; the representative of a blossom is its base
        self.bridge: dict[int, tuple[int, int]] = {}  # for an odd vertex made even: the edge that closed her blossom

    def grow_tree(self, root: int) -> None:
        """Breadth-first along alternating paths, until an unmatched vertex turns up or the tree is stuck."""
        graph, mate, label, parent, watch = self.graph, self.mate, self.label, self.parent, self.watch
        label[root] = EVEN
        evens = [root]
        if watch:
            self.report("start", root)
        for v in evens:
            for w in graph[v]:
                if label[w] == UNLABELLED:
                    if mate[w] == NOBODY:
                        self.augment(evens, v, w)
                        return
                    parent[w], label[w], label[mate[w]] = v, ODD, EVEN
                    evens.append(mate[w])
                    if watch:
                        self.report("grow", v, w, mate[w])
                elif label[w] == EVEN and self.base(v) != self.base(w):
                    self.shrink(evens, v, w)
        if watch:
            self.report("fail", root)

    def shrink(self, evens: list[int], v: int, w: int) -> None:
        """The edge vw closes an odd cycle. Merge it into its base; its odd vertices become even."""
        base = self.common_ancestor(v, w)
        for start in (v, w):
            even = self.base(start)
            while even != base:
                odd = self.mate[even]
                self.bridge[odd], self.label[odd] = (v, w), EVEN
                evens.append(odd)
                self.link[even] = self.link[odd] = base
                even = self.base(self.parent[odd])
        if self.watch:
            self.report("shrink", base, *(u for u in evens if u != base and self.base(u) == base))

    def common_ancestor(self, v: int, w: int) -> int:
        """Climb from both in turn, so that the cost is the length of the cycle and not the depth of the tree."""
        seen = set()
        v, w = self.base(v), self.base(w)
        while v not in seen:
            if v != NOBODY:
                seen.add(v)
                v = NOBODY if self.mate[v] == NOBODY else self.base(self.parent[self.mate[v]])
            v, w = w, v
        return v

    def augment(self, evens: list[int], v: int, w: int) -> None:
        """Clear the tree, and flip the path from its root through v to the unmatched w (Gabow's rematching)."""
        mate, label, link = self.mate, self.label, self.link
        before = tuple(mate) if self.watch else ()
        for even in evens:
            label[even], link[even] = UNLABELLED, even
            if mate[even] != NOBODY:
                label[mate[even]] = UNLABELLED
        mate[w] = v
        pending = [(v, w)]
        while pending:
            v, w = pending.pop()
            old, mate[v] = mate[v], w
            if old == NOBODY or mate[old] != v:
                continue  # the root, or the point where this side of a blossom joins the part already flipped
            if v in self.bridge:
                x, y = self.bridge[v]
                pending += [(y, x), (x, y)]
            else:
                mate[old] = self.parent[old]
                pending.append((mate[old], old))
        self.bridge.clear()
        if self.watch:
            path = [evens[0], mate[evens[0]]]
            while before[path[-1]] != NOBODY:
                path += [before[path[-1]], mate[before[path[-1]]]]
            self.report("augment", *path)

    def base(self, v: int) -> int:
        link = self.link
        while link[v] != v:
            link[v] = link[link[v]]
            v = link[v]
        return v

    def report(self, kind: Literal["start", "grow", "shrink", "augment", "fail"], *vertices: int) -> None:
        if self.watch:
            self.watch(Event(kind, vertices, tuple(self.label), tuple(self.mate)))
