"""A moment of Algorithm 1's while loop: the graph G* between A and L. It is small enough to try every S."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from random import Random

from ..model.scenario import Scenario
from . import invented

Group = tuple[int, ...]

CASES = (1, 2, 3, 4)
SURPLUS = {2: 0, 3: 1}  # |N(S)| − |S|, in the cases that have an S
CONDITIONS = {
    1: "two students of L have no friend in A",
    2: "some S has |N(S)| = |S|",
    3: "some S has |N(S)| = |S| + 1",
    4: "every S has |N(S)| ≥ |S| + 2",
}
TERMS = (
    "Only the students of A and L still need rooms. Those in A come from the Tutte set. "
    "Each one in L was spared when the rest of an odd component paired off.",
    "S is a set of one or more students of A. N(S) is everyone in L who has a friend in S. "
    "Bars count students: |S| is how many are in S, and |N(S)| how many are in N(S).",
)

_IN_A = 4
_IN_L = 6
_FRIENDS = (2, 3, 3, 4)  # how many a student of A has in L: one of these, by lot
_PAIR = 2


@dataclass(frozen=True)
class Moment:
    in_l: list[int]
    friends: dict[int, list[int]]  # of each student of A

    @property
    def in_a(self) -> list[int]:
        return list(self.friends)

    def neighbourhood(self, group: Group) -> set[int]:
        return {i for a in group for i in self.friends[a]}

    @cached_property
    def friendless(self) -> list[int]:
        return sorted(set(self.in_l) - self.neighbourhood(tuple(self.in_a)))

    @cached_property
    def surplus(self) -> dict[Group, int]:
        """|N(S)| − |S| for every nonempty S, smallest S first."""
        groups = (group for size in range(1, len(self.in_a) + 1) for group in combinations(self.in_a, size))
        return {group: len(self.neighbourhood(group)) - len(group) for group in groups}

    @property
    def tightest(self) -> Group:
        return min(self.surplus, key=self.surplus.__getitem__)

    def sets(self, case: int) -> list[Group]:
        return [group for group, surplus in self.surplus.items() if surplus == SURPLUS[case]]

    def holds(self, case: int) -> bool:
        """Whether the case's own condition is met, whatever the earlier ones do."""
        if case == 1:
            return len(self.friendless) >= _PAIR
        if case in SURPLUS:
            return bool(self.sets(case))
        return self.surplus[self.tightest] > max(SURPLUS.values())


def invent(case: int, rng: Random) -> tuple[Scenario, Moment]:
    """A moment at which the loop takes this case."""
    size = _IN_A + _IN_L
    while True:
        in_a = sorted(rng.sample(range(size), _IN_A))
        in_l = [i for i in range(size) if i not in in_a]
        moment = Moment(in_l, {a: sorted(rng.sample(in_l, rng.choice(_FRIENDS))) for a in in_a})
        if _suits(moment, case):
            return invented.people(size, [(a, i) for a in in_a for i in moment.friends[a]], rng), moment


def _suits(moment: Moment, case: int) -> bool:
    """Hall's condition holds, as it always does in the loop. Neither one student nor all of A will do for S."""
    if moment.surplus[moment.tightest] < 0:
        return False
    if next(filter(moment.holds, CASES)) != case:
        return False
    return case not in SURPLUS or all(1 < len(group) < _IN_A for group in moment.sets(case))


def facts(scenario: Scenario, moment: Moment) -> list[str]:
    return [
        f"A = {invented.as_set(scenario, moment.in_a)}.",
        f"L = {invented.as_set(scenario, moment.in_l)}.",
        *(f"{scenario.names[a]} is friends with {invented.named(scenario, moment.friends[a])}." for a in moment.in_a),
    ]


def sizes(scenario: Scenario, moment: Moment, group: Group) -> str:
    """`S = {…} has N(S) = {…}, so |S| = 2 and |N(S)| = 3`."""
    reached = moment.neighbourhood(group)
    return (
        f"S = {invented.as_set(scenario, group)} has N(S) = {invented.as_set(scenario, reached)}, "
        f"so |S| = {len(group)} and |N(S)| = {len(reached)}"
    )
