"""Every setting of a scenario, as policies."""

from ..model.scenario import Scenario
from .named import Group, Pin, Separation
from .occupancy import LeastOccupancy, Limit, Suites
from .order import Priority, WaitingList
from .placement import Placement, Refusal
from .policy import Policy
from .roommates import Acceptance, Alike, HabitMatch, OptIn
from .sets import Census

# In the order of the list: those of which there can be hundreds come last.
KINDS: list[type[Policy]] = [WaitingList, Placement, Alike, OptIn, Acceptance, Priority, LeastOccupancy, Limit]
KINDS += [Suites, HabitMatch, Refusal, Group, Separation, Pin]


def in_force(scenario: Scenario) -> list[Policy]:
    census = Census(scenario)
    return [policy for kind in KINDS for policy in kind.found(census)]
