"""One scenario with its rosters: what is saved, shared, undone and redone as a whole."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any, get_type_hints

from msgspec import convert

from ..editing.edits import with_pins
from ..editing.forgetting import for_next_year
from ..errors import InputError
from ..files.scenario_file import compact, from_stored
from ..model.scenario import Scenario
from ..office.news import news, uprooted
from ..rosters.roster import Roster
from ..solvers.result import Result
from .moments import Moment
from .old_results import without_doubtful_proofs

PARTS = ("scenario", "result", "published")
_NOT_COMPARED = [field.name for field in fields(Scenario) if not field.compare]
_RESULT_TYPES = get_type_hints(Result)
_FRACTION = r"-?\d{1,100}(/\d{1,100})?"
_YEAR = r"\b(20\d\d)\b(?:([-–/])(\d\d)\b)?"  # 2026, or 2026–27
CENTURY = 100
LONGEST_STEM = 200  # characters of a name that its copies keep, so that copies of copies stay within the limit


@dataclass(frozen=True, eq=False)
class Work:
    scenario: Scenario
    result: Result | None = None  # each roster keeps the scenario that it was made for
    published: Roster | None = None
    moments: tuple[Moment, ...] = ()  # its history, the oldest first. Undo leaves it alone.

    @property
    def is_stale(self) -> bool:
        return self.result is not None and self.result.roster.scenario.whole != self.scenario

    def would_uproot(self, result: Result) -> bool:
        """Whether it takes rooms that were published, other than by a repair or by hand."""
        if self.published is None or result.method in ("repair", "by hand"):
            return False
        return uprooted(news(self.published, result.roster), self.scenario.student_index) > 0

    def with_suffix(self, suffix: str) -> "Work":
        """Under a name such as “Autumn (copy)”."""
        name = f"{self.scenario.name[:LONGEST_STEM]} ({suffix})"
        return replace(self, scenario=replace(self.scenario, name=name))

    def for_next_year(self) -> "Work":
        """Return a work with no students, rosters or history. “Halls 2026–27” becomes “Halls 2027–28”."""
        name, years = re.subn(_YEAR, _year_after, self.scenario.name)
        work = Work(replace(for_next_year(self.scenario), name=name))
        return work if years else work.with_suffix("next year")

    def without_caches(self) -> "Work":
        """The same data, without the tables that scenarios and rosters work out on demand. Those are far larger."""
        bare = replace(self, scenario=replace(self.scenario))
        return bare._with_rosters(lambda roster: _within(roster, replace(roster.scenario.whole)))

    def with_shared_tables(self) -> "Work":
        """Point each roster that was made for this very scenario at it, so that they share its tables."""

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

    def with_scenario(self, changed: Scenario) -> "Work":
        """Return the work with an edited scenario. Its roster stays current through pins that it keeps."""
        result, before = self.result, self.scenario
        is_repinned = changed.rules.pins != before.rules.pins and with_pins(changed, before.rules.pins) == before
        if result and is_repinned and not self.is_stale:
            result = _with_new_pins(result, changed)
        elif result and changed.forms != before.forms and result.roster.scenario.whole == changed:
            result = replace(result, roster=_within(result.roster, changed))
        return replace(self, scenario=changed, result=result)

    def for_export(self) -> Result:
        """Its result, under today's name, letter and columns."""
        if self.result is None:
            raise InputError("There is no roster yet.")
        roster, name, office = self.result.roster, self.scenario.name, self.scenario.office
        whole = roster.scenario.whole
        if (whole.name, whole.office) == (name, office):
            return self.result
        return replace(self.result, roster=_within(roster, replace(whole, name=name, office=office)))

    def encode(self, part: str) -> str | None:
        """Return one of `PARTS` as JSON."""
        if part == "scenario":
            return compact(self.scenario)
        if part == "published":
            return roster_json(self.published, compact(self.published.scenario.whole)) if self.published else None
        return result_json(self.result, compact(self.result.roster.scenario.whole)) if self.result else None

    @classmethod
    def decode(cls, scenario: str, result: str | None, published: str | None) -> "Work":
        document = json.loads(scenario)
        current = from_stored(document)

        def roster(saved: dict[str, Any]) -> Roster:
            own = current if saved["scenario"] == document else from_stored(saved["scenario"])
            return decode_roster(own, saved)

        outcome = decode_result(json.loads(result), roster) if result else None
        return cls(current, outcome, roster(json.loads(published)) if published else None)

    @classmethod
    def from_moment(cls, scenario: str, made_for: str, result: str) -> "Work":
        current = from_stored(json.loads(scenario))
        own = current if made_for == scenario else from_stored(json.loads(made_for))
        return cls(current, decode_result(json.loads(result), lambda saved: decode_roster(own, saved)))


def result_json(result: Result, scenario: str = "null") -> str:
    """`scenario` is the JSON of the roster's own."""
    document = {field.name: getattr(result, field.name) for field in fields(result) if field.name != "roster"}
    document["bound"] = None if result.bound is None else str(result.bound)
    return f'{{"roster":{roster_json(result.roster, scenario)},{json.dumps(document).removeprefix("{")}'


def roster_json(roster: Roster, scenario: str) -> str:
    beds = f',"beds":{json.dumps(roster.beds)}' if roster.beds else ""
    return f'{{"scenario":{scenario},"rooms":{json.dumps(roster.rooms)}{beds}}}'


def decode_roster(scenario: Scenario, saved: dict[str, Any]) -> Roster:
    roster = Roster.from_rooms(scenario, convert(saved["rooms"], dict[str, list[str]]))
    return roster.keeping_beds(convert(saved.get("beds", {}), dict[str, str]))


def decode_result(saved: dict[str, Any], roster: Callable[[dict[str, Any]], Roster]) -> Result:
    """Each field is held to its type. One that is newer than what was saved takes its default."""
    plain = {name: convert(saved[name], _RESULT_TYPES[name]) for name in saved.keys() - {"roster", "bound"}}
    bound = saved["bound"]
    if bound is not None and not re.fullmatch(_FRACTION, bound):
        raise ValueError("The bound is not a fraction.")
    result = Result(roster(saved["roster"]), bound=None if bound is None else Fraction(bound), **plain)
    return result if "sought" in saved else without_doubtful_proofs(result)  # only release 1.0.0 wrote none


def with_true_verdict(result: Result) -> Result:
    """Return the result if the audit agrees with it, and otherwise only what the audit can say of its roster."""
    audit = Result.of(result.roster, result.method, result.notion)
    is_true = set(result.envious) == set(audit.envious) and (result.status == "found") == (audit.status == "found")
    return result if is_true else replace(audit, by_hand=result.by_hand)


def _year_after(found: re.Match[str]) -> str:
    year, dash, second = found.groups("")
    if second and int(second) == (int(year) + 1) % CENTURY:
        second = f"{(int(second) + 1) % CENTURY:02}"
    return f"{int(year) + 1}{dash}{second}"


def _with_new_pins(result: Result, changed: Scenario) -> Result:
    """Audited afresh, since what was proved under other pins need not hold."""
    rooms = result.roster.rooms
    if not all(student in rooms[room] for student, room in changed.rules.pins.items()):
        return result
    carried = Result.of(
        Roster.from_rooms(changed, rooms).keeping_beds(result.roster.beds), result.method, result.notion
    )
    only_adds = result.roster.scenario.whole.rules.pins.items() <= changed.rules.pins.items()
    is_queue_proved = carried.waiting_proved or (result.waiting_proved and only_adds)
    return replace(carried, aim=result.aim, by_hand=result.by_hand, sought=False, waiting_proved=is_queue_proved)


def is_same_file(first: Scenario, second: Scenario) -> bool:
    """Equal in every way, including the name, the labels and the drawing, which `==` leaves out."""
    return first == second and all(getattr(first, part) == getattr(second, part) for part in _NOT_COMPARED)


def _within(roster: Roster, whole: Scenario) -> Roster:
    """The same roster, pointing at an equal scenario."""
    return replace(roster, scenario=replace(roster.scenario, cut_from=whole) if roster.scenario.cut_from else whole)
