"""Results that release 1.0.0 saved."""

from dataclasses import replace

from ..solvers.plan import is_in_tested_range
from ..solvers.result import Result

_PROVING_METHODS = ("auto", "exact", "repair")
_WITHDRAWN = (
    "An earlier dormfair made this roster. Its proofs were not reliable for values with so many digits, "
    "so they are left out. Solve again to have them checked."
)


def without_doubtful_proofs(result: Result) -> Result:
    """That release trusted CP-SAT with numbers of any size, and some of its proofs with large ones were false."""
    if result.method not in _PROVING_METHODS or is_in_tested_range(result.roster.instance):
        return result
    status = "unknown" if result.status == "impossible" else result.status
    return replace(result, status=status, bound=None, optimal=False, notes=(_WITHDRAWN,))
