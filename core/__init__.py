"""Fair dorm assignment. The names below are the public API (docs/api.md); the subpackages are internal."""

from .errors import InputError
from .fairness.audit import audit
from .files.scenario_file import from_document, load, save, to_document
from .model.scenario import Scenario
from .notebook import teach_classes_to_draw
from .rosters.roster import Roster
from .solvers.result import Result
from .solvers.solve import solve
from .solvers.tracing import trace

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

teach_classes_to_draw()
