"""The lottery and Algorithm 1 for a scenario, worked out once for all the pages that show them."""

from core.model.scenario import Scenario
from core.paper.trace import Trace
from core.rosters.roster import Roster
from core.solvers import tracing
from core.solvers.solve import solve
from ui.shell import cache


def lottery(scenario: Scenario) -> Roster:
    """Raises InputError if there is no roster to be had."""
    return cache.memo("lottery", (scenario,), lambda: solve(scenario, method="lottery").roster)


def trace(scenario: Scenario) -> Trace:
    """Raises InputError if the scenario is outside the theorem."""
    return cache.memo("trace", (scenario,), lambda: tracing.trace(scenario))
