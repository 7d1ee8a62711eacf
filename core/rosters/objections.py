"""The rules that a roster breaks, in the office's words."""

from collections.abc import Collection, Mapping, Sequence

from ..model.scenario import Scenario
from ..rules.suites import SameInSuite
from .instance import instance_of
from .roster import Roster


def objections(scenario: Scenario, room: int, members: Collection[int]) -> list[str]:
    """A sentence for each rule that these students would break by living in this room together, its suite aside."""
    return [sentence for rule in instance_of(scenario).rules.in_use for sentence in rule.objections(room, members)]


def objections_after(
    scenario: Scenario, living: Sequence[Collection[int]], changes: Mapping[int, Collection[int]]
) -> list[str]:
    """The same for some rooms and their suites, if they held these students and the other rooms stayed the same."""
    sentences = [sentence for room, members in changes.items() for sentence in objections(scenario, room, members)]
    for rule in instance_of(scenario).rules.in_use:
        if isinstance(rule, SameInSuite):
            for suite in dict.fromkeys(scenario.rooms[room].suite for room in changes):
                if suite is not None:
                    residents = [one for room in rule.suites[suite] for one in changes.get(room, living[room])]
                    sentences += rule.objections_in_suite(suite, residents)
    return sentences


def broken_rules(roster: Roster) -> list[str]:
    """Asks each rule about each room, and so does not rest on the classes that the solvers use."""
    if not roster.instance.has_rules:
        return []
    return objections_after(roster.scenario, roster.members, dict(enumerate(roster.members)))
