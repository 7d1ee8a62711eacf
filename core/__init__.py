"""Fair dorm assignment. The names below are the public API (docs/api.md); the subpackages are internal."""

from .errors import InputError
from .fairness.audit import audit
from .files.scenario_file import from_document, load, save, to_document
from .model.roster import Roster
from .model.scenario import Scenario
from .paper.algorithm import trace
from .solvers.result import Result
from .solvers.solve import solve

__all__ = [
    "InputError",
    "Result",
    "Roster",
    "Scenario",
    "audit",
    "from_document",
    "load",
    "save",
    "solve",
    "to_document",
    "trace",
]
