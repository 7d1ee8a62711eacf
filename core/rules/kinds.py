"""Every kind of rule. The file reader, the audit, the solvers and the what-ifs all work from this list."""

from ..model.scenario import Scenario
from .accepts import Accepts
from .apart import Apart
from .minimum import Minimum
from .pins import Pins
from .quotas import Quotas
from .refuses import Refuses
from .requires import RoomRequires, StudentRequires
from .rule import Holder, Rule
from .same import Same
from .suites import SameInSuite
from .together import Together
from .within import Within

KINDS: list[type[Rule]] = [Pins, Apart, Same, RoomRequires, StudentRequires]
KINDS += [Together, SameInSuite, Minimum, Quotas, Refuses, Accepts, Within]


def held_by(holder: Holder) -> list[type[Rule]]:
    return [kind for kind in KINDS if kind.holder == holder]


def has_rules(scenario: Scenario) -> bool:
    """For use before the scenario's instance is built, which is slow."""
    return any(kind(scenario).is_used() for kind in KINDS)
