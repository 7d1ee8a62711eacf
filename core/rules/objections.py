"""The rules that a roster breaks, in the office's words."""

from collections.abc import Collection

from ..model.roster import Roster
from ..model.scenario import Scenario


def objections(scenario: Scenario, room: int, members: Collection[int]) -> list[str]:
    """A sentence for each rule that these students would break by living in this room together."""
    return [sentence for rule in scenario.instance.rules.in_use for sentence in rule.objections(room, members)]


def broken_rules(roster: Roster) -> list[str]:
    """Asks each rule about each room, and so does not rest on the classes that the solvers use."""
    scenario = roster.scenario
    if not scenario.instance.has_rules:
        return []
    return [sentence for room, members in enumerate(roster.members) for sentence in objections(scenario, room, members)]
