"""Which mutual friends a rule parts."""

from ..model.scenario import Scenario
from ..rosters.instance import instance_of
from ..rules.kinds import Ruling, with_only
from ..rules.sharing import Sharing

Pair = tuple[int, int]


def mutual_friends(scenario: Scenario) -> list[Pair]:
    """The pairs who each value the other."""
    likes = instance_of(scenario).likes
    return [(a, b) for a, friends in enumerate(likes) for b in sorted(friends) if a < b and a in likes[b]]


class Parting:
    """The friends who can share no room under one scenario's rules, and the rules to blame."""

    def __init__(self, scenario: Scenario, friends: list[Pair]) -> None:
        self.scenario = scenario
        self.parted = unable_to_share(scenario, friends)

    def by(self, ruling: Ruling, otherwise: Scenario | None = None) -> list[Pair]:
        """Return those who could share without the ruling, and those whom it would part even as the only rule.

        The second half names a pair under each of two rules that both part it. `otherwise` is the scenario without it.
        """
        suspects = self._within_reach(ruling) if ruling.kind(self.scenario).can_forbid(ruling.clause) else []
        if not suspects:
            return []
        parted_anyway = unable_to_share(otherwise or ruling.lifted_from(self.scenario), suspects)
        blameless = set(parted_anyway).difference(unable_to_share(with_only(self.scenario, [ruling]), parted_anyway))
        return [pair for pair in suspects if pair not in blameless]

    def _within_reach(self, ruling: Ruling) -> list[Pair]:
        """A rule that students hold reaches their groups. Through one who is pinned, it may reach anyone."""
        scenario, rules = self.scenario, self.scenario.rules
        if all(room.capacity == 1 for room in scenario.rooms):  # then no rule is to blame
            return []
        if ruling.kind.holder != "students":
            return self.parted
        bound = {student.id for student in ruling.kind(scenario).holders_of(ruling.clause)}
        bound = bound.union(*(group for group in rules.together if not bound.isdisjoint(group)))
        if not bound.isdisjoint(rules.pins):
            return self.parted
        positions = {scenario.student_index[student] for student in bound}
        return [pair for pair in self.parted if not positions.isdisjoint(pair)]


def unable_to_share(scenario: Scenario, pairs: list[Pair]) -> list[Pair]:
    if not pairs:
        return []
    sharing = Sharing(scenario)
    return [pair for pair in pairs if not sharing.is_possible(pair)]
