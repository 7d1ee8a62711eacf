"""One scenario with its rosters: what is saved, shared, undone and redone as a whole."""

import json
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from ..files.scenario_file import from_document, to_document
from ..model.numbers import plain
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..solvers.result import Result

PARTS = ("scenario", "result", "published")


@dataclass(frozen=True, eq=False)
class Work:
    scenario: Scenario
    result: Result | None = None  # each roster keeps the scenario that it was made for
    published: Roster | None = None

    @property
    def is_stale(self) -> bool:
        return self.result is not None and self.result.roster.scenario != self.scenario

    def encoded(self, part: str) -> str | None:
        """One of `PARTS` as JSON."""
        document: dict[str, Any] | None = None
        if part == "scenario":
            document = to_document(self.scenario)
        elif part == "published" and self.published:
            document = _roster_document(self.published)
        elif part == "result" and self.result:
            document = {field.name: getattr(self.result, field.name) for field in fields(self.result)}
            bound = self.result.bound
            document |= {"roster": _roster_document(self.result.roster), "bound": None if bound is None else str(bound)}
        return None if document is None else json.dumps(document, default=plain, separators=(",", ":"))

    @classmethod
    def decoded(cls, scenario: str, result: str | None, published: str | None) -> "Work":
        document = json.loads(scenario)
        current = from_document(document)

        def roster(saved: dict[str, Any]) -> Roster:
            own = current if saved["scenario"] == document else from_document(saved["scenario"])
            return Roster.from_rooms(own, saved["rooms"])

        outcome = None
        if result:
            saved = json.loads(result)
            saved |= {"roster": roster(saved["roster"]), "bound": saved["bound"] and Fraction(saved["bound"])}
            outcome = Result(**saved | {"envious": tuple(saved["envious"]), "notes": tuple(saved["notes"])})
        return cls(current, outcome, roster(json.loads(published)) if published else None)


def _roster_document(roster: Roster) -> dict[str, Any]:
    return {"scenario": to_document(roster.scenario), "rooms": roster.rooms}
