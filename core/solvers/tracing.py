"""Algorithm 1 for any scenario, also one whose waiting list must be settled first."""

from ..model.scenario import Scenario
from ..paper.algorithm import trace_everyone
from ..paper.trace import Trace
from .start.waiting import those_housed


def trace(scenario: Scenario) -> Trace:
    """Run Algorithm 1 on each pool. Raises InputError, naming the assumption, where it does not apply.

    With a waiting list, it runs on those who get a bed.
    """
    return trace_everyone(those_housed(scenario))
