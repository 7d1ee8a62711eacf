"""The sandbox's scenario, which the browser keeps and sends with each request."""

from dataclasses import dataclass
from typing import TypeVar

import msgspec

from core import limits
from core.editing.generate import with_invented_gaps
from core.engines import is_present
from core.errors import InputError
from core.files import scenario_file
from core.model.scenario import Scenario
from core.solvers.start.waiting import is_settled_who_waits
from ui.browser.events import UNKNOWN, Message

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class House:
    text: str  # of a scenario file
    has_gaps: bool = False  # students were drawn, who still need rooms and values

    @classmethod
    def of(cls, scenario: Scenario, *, has_gaps: bool = False) -> "House":
        """Raises InputError unless it could be read again."""
        house = cls(scenario_file.compact(scenario), has_gaps)
        house.as_drawn()
        return house

    def as_drawn(self) -> Scenario:
        limits.check(len(self.text), limits.LINK_BYTES, "characters in a scenario for the sandbox")
        scenario = scenario_file.loads(self.text.encode(errors="replace"))
        limits.check(max(len(scenario.students), scenario.beds), limits.LINK_BEDS, "students or beds for the sandbox")
        return scenario

    def completed(self) -> Scenario:
        """Return it with its gaps filled. The same drawing always gets the same rooms and values."""
        scenario = with_invented_gaps(self.as_drawn()) if self.has_gaps else self.as_drawn()
        if scenario.has_waiting_list and not is_present("ortools") and not is_settled_who_waits(scenario):
            raise InputError("Under these rules, only the dashboard can tell who waits for a bed. Open it there.")
        return scenario


def read(request: Message, shape: type[Shape]) -> Shape:
    """Return the request as a dataclass, or refuse it if a field is missing or has another type."""
    try:
        return msgspec.convert(request, shape)
    except (msgspec.ValidationError, UnicodeError):
        raise InputError(UNKNOWN) from None
