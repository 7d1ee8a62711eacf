"""An upper bound on the score, and a hint of where the best roster lies, from a linear program over friend groups.

A column is a group in a place. There are three kinds of row:
- each student is in one group;
- for each place and size s, its groups hold no more blocks of s students than its rooms do;
- for some odd sets of students, the groups hold no more pairs of them than the set does.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.csgraph import connected_components

from ...rosters.roster import Roster
from ..budget import Budget
from ..findings import Claim, Findings
from .groups import Groups, friend_groups
from .places import Positions, Reals
from .prices import cost_per_bed, rough_prices, unit_of, whole_bound, with_margin

MOST_ROUNDS = 30  # a guard against a long tail of tiny gains
CLOSE_ENOUGH = 2e-4  # a bound this near the program's own optimum is not worth another round
NEGLIGIBLE = 1e-6  # a share or a profit within the solver's tolerance
CLEARLY_OVERFULL = 0.01  # pairs by which an odd set must pass its limit to get a row
FIRST_COLUMNS_WITH_LISTS = 6  # for each student. A listed room has few beds, so her first choice is soon gone.
_SOLVED, _OUT_OF_TIME = 0, 1  # linprog's statuses


@dataclass(frozen=True)
class Relaxation:
    """`share[k]` of group `group[k]` lives in `place[k]`."""

    groups: Groups
    group: Positions
    place: Positions
    share: Reals
    bound: float  # with its margin
    shortfall: Reals  # group × slot: a roster that uses it falls at least this far below `bound`


class _Columns(NamedTuple):
    group: Positions
    slot: Positions


def relax(start: Roster, budget: Budget, findings: Findings) -> Relaxation | None:
    """Any prices give a true bound, so each round makes a claim, and may be the last."""
    groups = friend_groups(start.instance)
    return _solved(groups, start, budget, findings.claim) if groups else None


def relax_with_less_envy(groups: Groups, start: Roster, price: float, budget: Budget) -> Relaxation | None:
    """As a hint only: one who is alone, and not in her best place, costs `price`, since she likely has sPEF envy."""
    worth = groups.worth.copy()
    alone = worth[: groups.students]
    alone -= price * (alone < alone.max(axis=1, keepdims=True))
    return _solved(replace(groups, worth=worth), start, budget, claim=lambda _: None)


def _solved(groups: Groups, start: Roster, budget: Budget, claim: Callable[[Claim], None]) -> Relaxation | None:
    """By column generation."""
    program = _Program(groups, start)
    found = None
    for _ in range(MOST_ROUNDS):
        if budget.is_spent:
            budget.note_cut_short()
            break
        columns = program.columns()
        answer = program.solve(columns, budget.seconds_left)
        if answer.status == _OUT_OF_TIME:
            budget.note_cut_short()
        if answer.status != _SOLVED:
            break

        # Raise each student's price until no group makes a profit. The prices then solve the dual program.
        student_price = -answer.eqlin.marginals
        row_price = np.maximum(0, -answer.ineqlin.marginals)
        profit = program.profit(student_price, row_price)
        rise = program.rise(profit)
        bound = (student_price.sum() + rise.sum() + row_price @ program.limits()) * program.unit
        claim(Claim("score", whole_bound(bound, program.unit), {}))

        used = answer.x > NEGLIGIBLE
        shortfall = ((rise @ program.holds)[:, None] - profit) * program.unit
        safe_bound = with_margin(bound, program.unit)
        group, slot = columns.group[used], columns.slot[used]
        found = Relaxation(groups, group, groups.place[group, slot], answer.x[used], safe_bound, shortfall)

        odd_sets = program.overfull_odd_sets(found)
        if not odd_sets and bound <= -answer.fun * program.unit * (1 + CLOSE_ENOUGH):
            break
        program.add_rows(odd_sets)
        program.add_columns(np.where((profit > NEGLIGIBLE) & ~program.chosen, profit, -np.inf))
        budget.show_progress()
    return found


class _OddSet(NamedTuple):
    pairs_in_group: sparse.csc_array
    most_pairs: int


class _Program:
    def __init__(self, groups: Groups, start: Roster) -> None:
        self.groups, self.n = groups, groups.students
        self.unit = unit_of(groups)
        self.worth = groups.worth / self.unit

        block_sizes = np.arange(1, groups.size[-1] + 1)
        self.blocks_in_place = groups.places.rooms[:, None] * (groups.places.capacity[:, None] // block_sizes)
        self.blocks_in_group = groups.size[:, None] // block_sizes
        group, place = np.nonzero(groups.padded < self.n)
        entries = (np.ones(len(group)), (groups.padded[group, place], group))
        self.holds = sparse.csc_array(entries, shape=(self.n, len(groups.size)))  # student × group
        self.odd_rows = sparse.csc_array((0, len(groups.size)))
        self.odd_limits = np.zeros(0)

        # Each student alone in her room of the first roster, so that the program has a solution.
        self.chosen = np.zeros(self.worth.shape, bool)
        room_class = start.instance.room_class
        self.chosen[np.arange(self.n), groups.places.open_slot[[room_class[room] for room in start.room_of]]] = True
        profit = self.worth - cost_per_bed(groups, rough_prices(groups, self.worth)) * groups.size[:, None]
        for _ in range(FIRST_COLUMNS_WITH_LISTS if groups.places.has_pools else 1):
            self.add_columns(np.where(self.chosen, -np.inf, profit) if groups.places.has_pools else profit)

    def columns(self) -> _Columns:
        return _Columns(*np.nonzero(self.chosen))

    def limits(self) -> Reals:
        return np.concatenate([self.blocks_in_place.ravel(), self.odd_limits])

    def solve(self, columns: _Columns, seconds: float) -> Any:
        group, slot = columns
        place = self.groups.place[group, slot]
        sizes = self.blocks_in_place.shape[1]
        rows = (place[:, None] * sizes + np.arange(sizes)).ravel()
        entries = (self.blocks_in_group[group].ravel(), (rows, np.repeat(np.arange(len(group)), sizes)))
        in_rooms = sparse.csc_array(entries, shape=(self.blocks_in_place.size, len(group)))
        in_rooms = sparse.kron(self.groups.places.within.T, sparse.eye_array(sizes), format="csc") @ in_rooms
        return linprog(
            -self.worth[group, slot],
            A_ub=sparse.vstack([in_rooms, self.odd_rows[:, group]]),
            b_ub=self.limits(),
            A_eq=self.holds[:, group],
            b_eq=np.ones(self.n),
            method="highs-ipm",
            options={"time_limit": seconds + NEGLIGIBLE},
        )

    def profit(self, student_price: Reals, row_price: Reals) -> Reals:
        """Group × slot: its worth, less the price of its students, its beds and its pairs in odd sets."""
        block_price = row_price[: self.blocks_in_place.size].reshape(self.blocks_in_place.shape)
        odd_price = row_price[self.blocks_in_place.size :]
        members_cost = student_price @ self.holds + odd_price @ self.odd_rows
        sizes = np.arange(self.groups.size[-1] + 1)
        cost_by_size = (sizes[:, None] // sizes[1:]) @ (self.groups.places.within @ block_price).T
        beds_cost = cost_by_size[self.groups.size[:, None], self.groups.place]
        return np.asarray(self.worth - beds_cost - members_cost[:, None])

    def rise(self, profit: Reals) -> Reals:
        """For each student, her part of the greatest profit of any group that holds her."""
        rise = np.zeros(self.n + 1)  # the last is for the padding
        np.maximum.at(rise, self.groups.padded, (profit.max(axis=1) / self.groups.size)[:, None])
        return rise[: self.n]

    def add_columns(self, profit: Reals) -> None:
        """For each student and each size of group, her most profitable group in its best place."""
        best_slot = profit.argmax(axis=1)
        gain = profit[np.arange(len(profit)), best_slot]
        order = np.argsort(-gain, kind="stable")
        order = order[np.isfinite(gain[order])]
        student_and_size = self.groups.padded[order] + (self.n + 1) * self.groups.size[order, None]
        _, first = np.unique(student_and_size.ravel(), return_index=True)
        group = order[first // student_and_size.shape[1]]
        self.chosen[group, best_slot[group]] = True

    def overfull_odd_sets(self, found: Relaxation) -> list[_OddSet]:
        """Half of each edge of a triangle makes 1½ pairs of three students. Find such cycles, to forbid them."""
        share = np.bincount(found.group, found.share, len(self.groups.size))
        is_partial = (share > NEGLIGIBLE) & (share < 1 - NEGLIGIBLE)
        partial_pairs = self.holds[:, is_partial & (self.groups.size == 2)]
        _, component = connected_components(partial_pairs @ partial_pairs.T, directed=False)
        sizes = np.bincount(component)
        overfull = []
        for label in np.flatnonzero((sizes % 2 == 1) & (sizes > 1)):
            pairs_in_group = ((component == label) @ self.holds) // 2
            most_pairs = int(sizes[label] // 2)
            if pairs_in_group @ share > most_pairs + CLEARLY_OVERFULL:
                overfull.append(_OddSet(sparse.csc_array(pairs_in_group[None, :]), most_pairs))
        return overfull

    def add_rows(self, odd_sets: list[_OddSet]) -> None:
        if odd_sets:
            self.odd_rows = sparse.vstack([self.odd_rows, *(one.pairs_in_group for one in odd_sets)], format="csc")
            self.odd_limits = np.append(self.odd_limits, [one.most_pairs for one in odd_sets])
