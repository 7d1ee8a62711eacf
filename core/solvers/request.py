"""What a solve is asked for. It never changes."""

from dataclasses import dataclass
from typing import Literal, get_args

from ..errors import InputError
from ..fairness.envy import NOTIONS, Notion
from ..model.roster import Roster
from ..model.scenario import Scenario
from .result import Aim

# Each goal is a whole number to make as large as possible, so envy and moves are counted as negative.
Goal = Literal["envy", "moves", "worst-off", "welfare"]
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
            return ("envy", "moves", "welfare")
        if self.aim == "worst-off":
            return ("envy", "worst-off", "welfare")
        return ("envy", "welfare")

    def moves(self, roster: Roster) -> int:
        """How many are out of their published room. One whose room is gone had to move, and is not counted."""
        pairs = zip(self.published_rooms, roster.room_of, strict=False)
        return sum(published not in (NO_ROOM, room) for published, room in pairs)


def require_one_of(what: str, given: str, known: tuple[str, ...]) -> None:
    if given not in known:
        raise InputError(f"Unknown {what} “{given}”. Choose from {', '.join(known)}.")
