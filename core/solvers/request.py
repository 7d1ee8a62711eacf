"""What a solve is asked for. It never changes, and everyone in its scenario is to have a bed."""

from dataclasses import dataclass
from typing import Literal, get_args

from ..errors import InputError
from ..fairness.envy import NOTIONS, Notion
from ..model.scenario import Scenario
from ..rosters.roster import Roster
from .result import Aim

# Each goal is a whole number to make as large as possible, so students who are envious, moved or passed over count as
# negative. "envy" is by the notion asked for, and "spef" by sPEF whatever that is.
Goal = Literal["envy", "moves", "worst-off", "spef", "passed-over", "score"]
NO_ROOM = -1


@dataclass(frozen=True)
class Request:
    scenario: Scenario
    notion: Notion = "pef"
    aim: Aim = "welfare"
    seed: int = 0
    published_rooms: tuple[int, ...] = ()  # for a repair: each student's published room, or NO_ROOM
    counts_envy: bool = True  # False: envy plays no part until the result is audited
    verdict_only: bool = False  # True: stop at the proof that there is no fair roster

    def __post_init__(self) -> None:
        require_one_of("notion", self.notion, NOTIONS)
        require_one_of("aim", self.aim, get_args(Aim))
        self.scenario.require_beds()

    @property
    def is_repair(self) -> bool:
        return bool(self.published_rooms)

    @property
    def goals(self) -> tuple[Goal, ...]:
        """The most important first. A later goal only breaks ties in the earlier ones."""
        if self.is_repair:
            return ("envy", "moves", "score")
        if self.aim == "worst-off":
            return ("envy", "worst-off", "score")
        if self.aim == "fairest" and self.notion != "spef":
            return ("envy", "spef", "score")
        if self.aim == "priority" and self.scenario.has_priorities:
            return ("envy", "passed-over", "score")
        return ("envy", "score")

    @property
    def breaks_ties(self) -> bool:
        """Whether less sPEF envy is sought among rosters that tie. Under sPEF or EF, a fair one has none."""
        return self.goals == ("envy", "score") and self.notion in ("pef", "wef") and not self.verdict_only

    @property
    def goals_and_tie_break(self) -> tuple[Goal, ...]:
        return (*self.goals, "spef") if self.breaks_ties else self.goals

    def moves(self, roster: Roster) -> int:
        """How many are out of their published room. One whose room is gone had to move, and is not counted."""
        pairs = zip(self.published_rooms, roster.room_of, strict=False)
        return sum(published not in (NO_ROOM, room) for published, room in pairs)


def require_one_of(what: str, given: str, known: tuple[str, ...]) -> None:
    if given not in known:
        raise InputError(f"Unknown {what} “{given}”. Choose from {', '.join(known)}.")
