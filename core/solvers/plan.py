"""Which stages a solve runs, given its method, its size, its numbers and the libraries at hand."""

from dataclasses import dataclass
from math import comb

from .. import engines
from ..engines import EngineMissing
from ..rosters.instance import Instance, instance_of
from .proofs.enumeration import has_few_rosters
from .request import Request
from .result import Method

# Up to this many students, the model of rooms settles everything sooner than the other stages would load.
TINY = 12
# In rooms up to this size the linear program is tight, and often gives a verdict before the model of rooms can.
LARGEST_TIGHT_ROOM = 3
# CP-SAT 9.15 has given false proofs from about 10⁹. No coefficient or sum in our models passes the total of all
# students' best utilities and frictions, so that total is kept within the range that tests/test_proofs.py covers.
LARGEST_PROVED_TOTAL = 100_000_000
# Beyond this many students no proof is expected, so the lack of one needs no excuse.
MOST_EVER_PROVED = 300

TOO_MANY_DIGITS = (
    "The values have too many digits for the exact solver to be trusted, so this roster comes from the search, and "
    "only its bound is proved. Anything more is not proved; fewer decimal places, or smaller values, would allow it."
)


@dataclass(frozen=True)
class Plan:
    enumerate: bool = False
    bound: bool = False
    search: bool = False
    prove: bool = False
    notes: tuple[str, ...] = ()

    @property
    def improves(self) -> bool:
        return self.enumerate or self.search or self.prove


def is_in_tested_range(instance: Instance) -> bool:
    most_friction = instance.habits.most_for_a_pair * comb(instance.n, 2)
    return sum(instance.best_utilities) + most_friction <= LARGEST_PROVED_TOTAL


def plan(request: Request, method: Method) -> Plan:
    """Raises EngineMissing if a method that was asked for by name cannot run. `auto` does what it can."""
    instance, notes = instance_of(request.scenario), []
    search, prove = method != "exact", method != "search"

    if prove and not (is_in_tested_range(instance) and engines.is_present("ortools")):
        if has_few_rosters(request.scenario):
            return Plan(enumerate=True)
        if not is_in_tested_range(instance):
            if method == "exact" or instance.n <= MOST_EVER_PROVED:
                notes.append(TOO_MANY_DIGITS)
        elif method == "exact":
            raise EngineMissing(engines.absence("ortools"))
        else:
            notes.append(engines.absence("ortools"))
        search, prove = True, False

    if prove and instance.n <= TINY:
        return Plan(prove=True, bound=request.verdict_only and max(instance.capacity) <= LARGEST_TIGHT_ROOM)

    if search and not engines.is_present("numba"):
        if method != "auto":
            raise EngineMissing(engines.absence("numba"))
        notes.append(engines.absence("numba"))
        search = False
    return Plan(bound=not request.is_repair, search=search, prove=prove, notes=tuple(notes))
