"""Policies that no longer cover everyone whom they seem to be meant for."""

from ..model.scenario import Scenario
from .placement import Placement
from .policy import StudentPolicy
from .roommates import OptIn
from .sets import Census


def gaps(scenario: Scenario) -> list[str]:
    """A newcomer lacks a policy that is stored on each student, and so a roster may seem to break it."""
    if not any(student.accepts or student.requires for student in scenario.students):
        return []
    census = Census(scenario)
    policies: list[StudentPolicy] = [*OptIn.found(census), *Placement.found(census)]
    return [f"“{policy.sentence(scenario)}” {policy.gap(scenario)}" for policy in policies if policy.who.missing]
