"""The rules that a roster breaks, in the office's words."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from ..model.scenario import Scenario
from ..policies.policy import Policy
from ..rules.kinds import constraints, with_only
from ..rules.policies import Policies
from ..rules.rule import Constraint
from ..rules.rulebook import Rulebook
from ..rules.suites import SameInSuite
from .instance import instance_of
from .roster import Roster


def objections(scenario: Scenario, room: int, members: Collection[int]) -> list[str]:
    """Return a sentence for each rule that these students would break by living in this room, its suite aside."""
    as_expanded = _of_constraints(instance_of(scenario).rules.in_use, room, members)
    if not as_expanded or not scenario.policies:
        return as_expanded
    as_stated = _of_constraints(scenario.derived(constraints), room, members)
    return [*as_stated, *_of_policies(scenario, room, members)] or as_expanded


def _of_constraints(rules: list[Constraint], room: int, members: Collection[int]) -> list[str]:
    return [sentence for rule in rules for sentence in rule.objections(room, members)]


def _of_policies(scenario: Scenario, room: int, members: Collection[int]) -> Iterator[str]:
    """Name each policy that would forbid it even as the only rule."""
    barred = [member for member in members if not instance_of(scenario).rules.admits(member, room)]
    for policy, alone in scenario.derived(_each_policy_alone):
        culprits = [[member] for member in barred if not alone.admits(member, room)]
        if not alone.access_rules and not alone.allows(room, members):
            culprits = [list(members)]
        for students in culprits:
            ids = frozenset(scenario.students[student].id for student in students)
            yield policy.objection(scenario, scenario.rooms[room], ids)


def _each_policy_alone(scenario: Scenario) -> list[tuple[Policy, Rulebook]]:
    bare = with_only(scenario, [])
    return [(policy, Rulebook(replace(bare, policies=(policy,)))) for policy in Policies(scenario).clauses()]


def objections_after(
    scenario: Scenario, living: Sequence[Collection[int]], changes: Mapping[int, Collection[int]]
) -> list[str]:
    """The same for some rooms and their suites, if they held these students and the other rooms stayed the same."""
    sentences = [sentence for room, members in changes.items() for sentence in objections(scenario, room, members)]
    for rule in instance_of(scenario).rules.in_use:
        if isinstance(rule, SameInSuite):
            for suite in dict.fromkeys(scenario.expanded.rooms[room].suite for room in changes):
                if suite is not None:
                    residents = [one for room in rule.suites[suite] for one in changes.get(room, living[room])]
                    sentences += rule.objections_in_suite(suite, residents)
    return sentences


def broken_rules(roster: Roster) -> list[str]:
    """Asks each rule about each room, and so does not rest on the classes that the solvers use."""
    if not roster.instance.has_rules:
        return []
    return objections_after(roster.scenario, roster.members, dict(enumerate(roster.members)))
