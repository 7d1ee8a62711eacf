"""An upper bound on welfare, and a hint of where the best roster lies, from a linear program over friend groups."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.csgraph import connected_components

from ..model.roster import Roster
from .groups import Groups, friend_groups
from .task import Task

ROUNDS = 30
TINY = 1e-6
CLOSE_ENOUGH = 2e-4


@dataclass(frozen=True)
class Relaxation:
    """`share[k]` of group `group[k]` lives in class `room_class[k]`."""

    group: NDArray[np.intp]
    room_class: NDArray[np.intp]
    share: NDArray[np.float64]
    bound: float
    regret: NDArray[np.float64]  # group × class: a roster that uses it falls at least this far below `bound`


def relax(task: Task, groups: Groups, start: Roster) -> Relaxation | None:
    """Column generation. Any prices give a true bound, so each round tightens `task.bound` and may be the last.

    Rows: each student is in one group. For each class and size s, its groups hold no more blocks of s students than
    its rooms do. For an odd set of students, its groups hold no more pairs than it does.
    """
    n, unit = task.scenario.instance.n, max(1.0, groups.worth.max())
    worth = groups.worth / unit
    blocks = np.arange(1, groups.size[-1] + 1)
    room_limits = groups.rooms[:, None] * (groups.capacity[:, None] // blocks)
    blocks_in = groups.size[:, None] // blocks
    owners, _ = inside = np.nonzero(groups.padded < n)
    holds = sparse.csc_array((np.ones(len(owners)), (groups.padded[inside], owners)), shape=(n, len(groups.size)))
    odd_rows, odd_limits = sparse.csc_array((0, len(groups.size))), np.zeros(0)

    chosen = np.zeros(worth.shape, bool)
    class_of = {room: c for c, rooms in enumerate(task.scenario.instance.room_classes) for room in rooms}
    chosen[np.arange(n), [class_of[room] for room in start.room_of]] = True
    chosen[_promising(worth - _rough_prices(groups, worth, n) * groups.size[:, None], groups, n)] = True
    found = None
    for _ in range(ROUNDS):
        if task.out_of_time():
            break
        group, room_class = np.nonzero(chosen)
        rows = (room_class[:, None] * len(blocks) + np.arange(len(blocks))).ravel()
        in_rooms = sparse.csc_array(
            (blocks_in[group].ravel(), (rows, np.repeat(np.arange(len(group)), len(blocks)))),
            shape=(room_limits.size, len(group)),
        )
        limits = np.concatenate([room_limits.ravel(), odd_limits])
        answer = linprog(
            -worth[group, room_class],
            A_ub=sparse.vstack([in_rooms, odd_rows[:, group]]),
            b_ub=limits,
            A_eq=holds[:, group],
            b_eq=np.ones(n),
            method="highs-ipm",
            options={"time_limit": task.seconds_left() + TINY},
        )
        if answer.status != 0:
            task.cut_short |= answer.status == 1
            break
        wage, price = -answer.eqlin.marginals, np.maximum(0, -answer.ineqlin.marginals)
        room_price, odd_price = price[: room_limits.size].reshape(room_limits.shape), price[room_limits.size :]
        profit = worth - blocks_in @ room_price.T - (wage @ holds + odd_price @ odd_rows)[:, None]

        # Raise each student's wage until no group makes a profit. The prices are then a solution of the dual.
        raised = np.zeros(n + 1)
        np.maximum.at(raised, groups.padded, (profit.max(axis=1) / groups.size)[:, None])
        bound = (wage.sum() + raised[:n].sum() + price @ limits) * unit
        task.tighten(_rounded(bound, unit))
        used = answer.x > TINY
        regret = ((raised[:n] @ holds)[:, None] - profit) * unit
        found = Relaxation(group[used], room_class[used], answer.x[used], bound, regret)

        odd_sets = list(_overfull_odd_sets(groups, holds, found))
        if not odd_sets and bound <= -answer.fun * unit * (1 + CLOSE_ENOUGH):
            break
        if odd_sets:
            odd_rows = sparse.vstack([odd_rows, *(row for row, _ in odd_sets)], format="csc")
            odd_limits = np.append(odd_limits, [limit for _, limit in odd_sets])
        profit[chosen] = -np.inf
        chosen[_promising(np.where(profit > TINY, profit, -np.inf), groups, n)] = True
    return found


def price_bound(task: Task) -> None:
    """A looser bound, for a campus too large for the program: everyone buys her best bed and has her best company."""
    if alone := friend_groups(task.scenario.instance, most=0):
        unit = max(1.0, alone.worth.max())
        price = _rough_prices(alone, alone.worth / unit, len(alone.size)) * unit
        bound = (alone.worth - price).max(axis=1).sum() + price @ (alone.rooms * alone.capacity)
        task.tighten(_rounded(bound, unit))


def _rounded(bound: float, unit: float) -> int:
    """Welfare is a whole number. The margin covers floating-point error."""
    return int(bound * (1 + 1e-11) + 1e-7 * unit)


def _rough_prices(groups: Groups, worth: NDArray[np.float64], n: int) -> NDArray[np.float64]:
    """Prices per bed at which, with each student choosing alone, demand about meets supply."""
    beds, price = groups.rooms * groups.capacity, np.zeros(len(groups.rooms))
    for step in np.geomspace(0.05, 0.002, 60):
        demand = np.bincount((worth[:n] - price).argmax(axis=1), minlength=len(beds))
        price = np.maximum(0, price + step * np.clip(demand / beds - 1, -1, 1))
    return price


def _promising(profit: NDArray[np.float64], groups: Groups, n: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For each student and each size of group, her most profitable group in its best class."""
    best_class = profit.argmax(axis=1)
    gain = profit[np.arange(len(profit)), best_class]
    order = np.argsort(-gain, kind="stable")
    order = order[np.isfinite(gain[order])]
    keys = groups.padded[order] + (n + 1) * groups.size[order, None]
    _, first = np.unique(keys.ravel(), return_index=True)
    group = order[first // keys.shape[1]]
    return group, best_class[group]


def _overfull_odd_sets(
    groups: Groups, holds: sparse.csc_array, found: Relaxation
) -> Iterator[tuple[sparse.csc_array, int]]:
    """Half of each edge of a triangle makes 1½ pairs of three students. Find such cycles, to forbid them."""
    share = np.bincount(found.group, found.share, len(groups.size))
    partial = holds[:, (share > TINY) & (share < 1 - TINY) & (groups.size == 2)]
    _, part = connected_components(partial @ partial.T, directed=False)
    sizes = np.bincount(part)
    for label in np.flatnonzero((sizes % 2 == 1) & (sizes > 1)):
        pairs = ((part == label) @ holds) // 2
        if pairs @ share > sizes[label] // 2 + 0.01:
            yield sparse.csc_array(pairs[None, :]), int(sizes[label] // 2)
