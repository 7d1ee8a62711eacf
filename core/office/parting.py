"""Which mutual friends a policy parts."""

from dataclasses import replace
from functools import cached_property

from ..model.scenario import Rules, Scenario
from ..policies.policy import Policy
from ..rosters.instance import instance_of
from ..rules.kinds import KINDS
from ..rules.sharing import Sharing

Pair = tuple[int, int]


def mutual_friends(scenario: Scenario) -> list[Pair]:
    """The pairs who each value the other."""
    likes = instance_of(scenario).likes
    return [(a, b) for a, friends in enumerate(likes) for b in sorted(friends) if a < b and a in likes[b]]


class Parting:
    """The friends who can share no room under one scenario's rules, and the policies to blame."""

    def __init__(self, scenario: Scenario, friends: list[Pair]) -> None:
        self.scenario = scenario
        self.parted = unable_to_share(scenario, friends)

    def by(self, policy: Policy, otherwise: Scenario | None = None) -> list[Pair]:
        """Those who could share without the policy, and those whom it would part even as the only rule.

        The second half names a pair under each of two rules that both part it. `otherwise` is the scenario without it.
        """
        suspects = self._within_reach(policy) if policy.can_part else []
        if not suspects:
            return []
        parted_anyway = unable_to_share(otherwise or policy.lifted_from(self.scenario), suspects)
        if not parted_anyway:
            return suspects
        alone = policy.added_to(self._without_rules)
        blameless = set(parted_anyway).difference(unable_to_share(alone, parted_anyway))
        return [pair for pair in suspects if pair not in blameless]

    def _within_reach(self, policy: Policy) -> list[Pair]:
        """A rule on some students reaches their groups. Through one who is pinned, it may reach anyone."""
        rules, bound = self.scenario.rules, policy.only_binds()
        if bound is None:
            return self._parted_by_rules
        bound = bound.union(*(group for group in rules.together if not bound.isdisjoint(group)))
        if not bound.isdisjoint(rules.pins):
            return self._parted_by_rules
        positions = {self.scenario.student_index[student] for student in bound}
        return [pair for pair in self._parted_by_rules if not positions.isdisjoint(pair)]

    @cached_property
    def _without_rules(self) -> Scenario:
        bare = replace(self.scenario, rules=Rules())
        for kind in KINDS:
            bare = kind(bare).keeping(())
        return bare

    @cached_property
    def _parted_by_rules(self) -> list[Pair]:
        """Where every room is a single, no rule is to blame."""
        return self.parted if any(room.capacity > 1 for room in self.scenario.rooms) else []


def unable_to_share(scenario: Scenario, pairs: list[Pair]) -> list[Pair]:
    if not pairs:
        return []
    sharing = Sharing(scenario)
    return [pair for pair in pairs if not sharing.is_possible(pair)]
