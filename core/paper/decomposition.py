"""A Tutte set A, the components of G∖A, and a maximum matching that fits them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ..errors import InputError
from ..words import counted
from .matching import NOBODY, ODD, Graph, maximum_matching

Pair = tuple[int, int]


@dataclass(frozen=True)
class Decomposition:
    tutte_set: list[int]
    odd: list[list[int]]
    even: list[list[int]]
    mate: list[int]

    def pairs(self, component: Iterable[int], without: int = NOBODY) -> list[Pair]:
        """The matched pairs inside a component; for an odd one, name the student who is left over."""
        return [(v, self.mate[v]) for v in component if v != without and v < self.mate[v]]

    @property
    def matching(self) -> list[Pair]:
        return self.pairs(range(len(self.mate)))

    @property
    def unmatched(self) -> list[int]:
        return [v for v, mate in enumerate(self.mate) if mate == NOBODY]

    def left_over(self, component: list[int]) -> int:
        """The one student of an odd component who is not matched inside it."""
        if len(component) == 1:
            return component[0]
        inside = set(component)
        return next(v for v in component if self.mate[v] not in inside)


def decompose(graph: Graph, tutte_set: Collection[int] | None = None, *, empty_beds: int = 0) -> Decomposition:
    """The Gallai-Edmonds decomposition, or the decomposition by any other Tutte set.

    Each odd component of G∖A leaves a vertex unmatched unless A takes her, so at least odd − |A| stay unmatched.
    A is a Tutte set exactly when that count is met, and then every maximum matching splits along it.
    `empty_beds` is how many vertices are no students, for the message that refuses a set.
    """
    mate, label = maximum_matching(graph)
    chosen = [v for v, mark in enumerate(label) if mark == ODD] if tutte_set is None else sorted(set(tutte_set))
    pieces = components(graph, chosen)
    odd = [component for component in pieces if len(component) % 2]
    if len(odd) - len(chosen) != (unmatched := mate.count(NOBODY)):
        beds = f" (counting {counted(empty_beds, 'empty bed')})" if empty_beds else ""
        raise InputError(
            f"That is not a Tutte set. Taking out its {counted(len(chosen), 'student')} leaves "
            f"{counted(len(odd), 'odd component')}{beds}, and {len(odd)} − {len(chosen)} = "
            f"{len(odd) - len(chosen)}. For a Tutte set this equals the number that a maximum matching leaves "
            f"without a partner, which here is {unmatched}."
        )
    return Decomposition(chosen, odd, [component for component in pieces if len(component) % 2 == 0], mate)


def components(graph: Graph, removed: Iterable[int] = ()) -> list[list[int]]:
    seen = [False] * len(graph)
    for v in removed:
        seen[v] = True
    found = []
    for start, is_seen in enumerate(seen):
        if not is_seen:
            seen[start] = True
            component = [start]
            for v in component:
                for w in graph[v]:
                    if not seen[w]:
                        seen[w] = True
                        component.append(w)
            found.append(component)
    return found
