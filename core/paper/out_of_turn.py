"""A run that takes Case 4 when Case 2 is due, and gets stuck. It shows a class what the order of cases is for."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import combinations

from .decomposition import decompose
from .pools import Pool
from .trace import Placement, Run, Step


def out_of_turn(run: Run) -> Run | None:
    """The run up to the first round where Case 4 could take a student whom Case 2 needs. None if there is none."""
    pool = run.pool
    free, waiting = set(pool.rooms), {*run.parts.tutte_set, *run.lone}
    for number, step in enumerate(run.steps):
        if step.kind == "case2":
            needed = set(step.students).difference(step.group)
            lone = [i for i in run.lone if i in waiting]
            if taken := next(_shared_favourites(pool, lone, needed, free), None):
                rest = _rest(pool, waiting - {taken.first, taken.second}, free - {taken.room})
                return replace(run, steps=[*run.steps[:number], Step("case4", [taken]), Step("rest", rest, step.group)])
        free.difference_update(placement.room for placement in step.placed)
        waiting.difference_update(step.students)
    return None


def _shared_favourites(pool: Pool, lone: list[int], needed: set[int], free: Collection[int]) -> Iterator[Placement]:
    favourites = {i: pool.favourites(i, free) for i in lone}
    for first, second in combinations(lone, 2):
        shared = favourites[first] & favourites[second]
        if shared and needed & {first, second}:
            yield Placement(min(shared), first, second)


def _rest(pool: Pool, waiting: set[int], free: set[int]) -> list[Placement]:
    """As many friends as can still be paired, then the others, each pair in the free room that it likes best."""
    friends = [waiting.intersection(others) if v in waiting else () for v, others in enumerate(pool.friends)]
    parts = decompose(friends)
    alone = [v for v in parts.unmatched if v in waiting]
    placed = []
    for pair in [*parts.matching, *zip(alone[::2], alone[1::2], strict=True)]:
        worth = {room: sum(pool.worth(v, room) for v in pair) for room in sorted(free)}
        room = max(worth, key=worth.__getitem__)
        free.remove(room)
        placed.append(Placement(room, *pair))
    return placed
