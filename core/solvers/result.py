"""What a solver gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

from ..fairness.envy import Envy, Notion
from ..rosters.roster import Roster

Method = Literal["auto", "paper", "exact", "search", "lottery"]
Aim = Literal["welfare", "worst-off", "fairest", "priority"]
Status = Literal["found", "impossible", "unknown"]


class Reason(NamedTuple):
    """Every lawful roster leaves at least one of these students envious."""

    students: tuple[str, ...]  # ids; none if no such set was found
    minimal: bool  # proved: without any one of them, the rest can all be content
    rooms: tuple[str, ...] = ()  # if counting shows it: each is envious outside these, which are one bed short


NO_REASON_FOUND = Reason((), minimal=False)


@dataclass(frozen=True)
class Result:
    """An audited roster. Unless `status` is `found`, it is the least envious one reached."""

    roster: Roster
    status: Status
    notion: Notion
    method: str
    aim: Aim = "welfare"
    envious: tuple[str, ...] = ()  # ids of the students for whom the notion fails
    bound: Fraction | None = None  # proved: no roster of these students that meets the notion has a greater score
    guaranteed: bool = False  # the theorem promised a roster that meets the notion
    optimal: bool = False  # proved best for the aim; if `impossible`, proved to have the fewest envious
    cut_short: bool = False  # the clock or a stop ended the work, so another run may differ
    notes: tuple[str, ...] = ()
    sought: bool = True  # False: envy was allowed, or no stage that lessens it could run
    reason: Reason | None = None  # why it is `impossible`, if that was asked
    waiting_proved: bool = True  # no lawful roster serves the queue better
    by_hand: tuple[str, ...] = ()  # ids of those who were placed by hand, and whom a repair leaves there

    @classmethod
    def of(cls, roster: Roster, method: str, notion: Notion = "pef", audited: list[int] | None = None) -> "Result":
        """What the audit alone can say of a roster. `audited` are its envious, if they are already known."""
        found = Envy(roster).envious(notion) if audited is None else audited
        envious = tuple(roster.scenario.students[student].id for student in found)
        status: Status = "unknown" if envious else "found"
        return cls(roster, status, notion, method, envious=envious, waiting_proved=not roster.scenario.cut_from)

    def keeping_beds(self, *claims: Mapping[str, str]) -> "Result":
        """Return this result with beds as `Roster.keeping_beds` gives them, which changes no finding."""
        return replace(self, roster=self.roster.keeping_beds(*claims))

    @property
    def standing(self) -> str:
        if self.status == "found":
            return "guaranteed by the theorem" if self.guaranteed else "checked for this roster"
        if self.status == "impossible":
            return "proved impossible"
        if not self.sought:
            return "not sought"
        searched = self.method in ("auto", "exact", "search", "repair")
        return "not found in the time given" if searched else "not found by this method"
