"""One scenario with its rosters: what is saved, shared, undone and redone as a whole."""

import json
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any

from ..files.scenario_file import from_stored, to_document
from ..model.numbers import plain
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..solvers.result import Reason, Result
from .old_results import without_doubtful_proofs

PARTS = ("scenario", "result", "published")
_NOT_COMPARED = [field.name for field in fields(Scenario) if not field.compare]
LONGEST_STEM = 200  # characters of a name that its copies keep, so that copies of copies stay within the limit


@dataclass(frozen=True, eq=False)
class Work:
    scenario: Scenario
    result: Result | None = None  # each roster keeps the scenario that it was made for
    published: Roster | None = None

    @property
    def is_stale(self) -> bool:
        return self.result is not None and self.result.roster.scenario.whole != self.scenario

    def with_suffix(self, suffix: str) -> "Work":
        """Under a name such as “Autumn (copy)”."""
        name = f"{self.scenario.name[:LONGEST_STEM]} ({suffix})"
        return replace(self, scenario=replace(self.scenario, name=name))

    def without_caches(self) -> "Work":
        """The same data, without the tables that scenarios and rosters work out on demand. Those are far larger."""
        bare = replace(self, scenario=replace(self.scenario))
        return bare._with_rosters(lambda roster: _within(roster, replace(roster.scenario.whole)))

    def linked(self) -> "Work":
        """With each roster that was made for this very scenario pointing at it, so that they share its tables."""

        def link(roster: Roster) -> Roster:
            if roster.scenario.whole is not self.scenario and is_same_file(roster.scenario.whole, self.scenario):
                return _within(roster, self.scenario)
            return roster

        return self._with_rosters(link)

    def _with_rosters(self, change: Callable[[Roster], Roster]) -> "Work":
        result = self.result
        if result and (roster := change(result.roster)) is not result.roster:
            result = replace(result, roster=roster)
        return replace(self, result=result, published=self.published and change(self.published))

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
        current = from_stored(document)

        def roster(saved: dict[str, Any]) -> Roster:
            own = current if saved["scenario"] == document else from_stored(saved["scenario"])
            return Roster.from_rooms(own, saved["rooms"])

        outcome = None
        if result:
            saved = json.loads(result)
            saved |= {name: tuple(value) for name, value in saved.items() if isinstance(value, list)}
            saved["roster"] = roster(saved["roster"])
            saved["bound"] = None if saved["bound"] is None else Fraction(saved["bound"])
            if saved.get("reason"):
                students, minimal, rooms = saved["reason"]
                saved["reason"] = Reason(tuple(students), minimal, tuple(rooms))
            outcome = Result(**saved)  # a field that is newer than the store takes its default
            if "sought" not in saved:  # only release 1.0.0 wrote none
                outcome = without_doubtful_proofs(outcome)
        return cls(current, outcome, roster(json.loads(published)) if published else None)


def is_same_file(first: Scenario, second: Scenario) -> bool:
    """Equal in every way, including the name, the labels and the drawing, which `==` leaves out."""
    return first == second and all(getattr(first, part) == getattr(second, part) for part in _NOT_COMPARED)


def _within(roster: Roster, whole: Scenario) -> Roster:
    """The same roster, pointing at an equal scenario."""
    return replace(roster, scenario=replace(roster.scenario, cut_from=whole) if roster.scenario.cut_from else whole)


def _roster_document(roster: Roster) -> dict[str, Any]:
    return {"scenario": to_document(roster.scenario.whole), "rooms": roster.rooms}
