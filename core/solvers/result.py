"""What goes into a solver and what comes out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from threading import Event
from typing import Literal

from ..fairness.envy import Notion
from ..model.roster import Roster

Method = Literal["auto", "paper", "exact", "search", "lottery"]
Aim = Literal["welfare", "worst-off"]
Status = Literal["found", "impossible", "unknown"]


@dataclass(frozen=True)
class Result:
    """An audited roster that keeps every rule. Unless `status` is `found`, it is the least envious one reached."""

    roster: Roster
    status: Status
    notion: Notion
    method: str
    aim: Aim = "welfare"
    envious: tuple[str, ...] = ()  # ids of the students for whom the notion fails
    bound: Fraction | None = None  # proved: no roster that meets the notion has greater welfare
    guaranteed: bool = False  # the theorem promised a roster that meets the notion
    optimal: bool = False  # proved best for the aim; if `impossible`, proved to have the fewest envious
    cut_short: bool = False  # the clock or a stop ended the work, so another run may differ
    notes: tuple[str, ...] = ()

    @property
    def standing(self) -> str:
        if self.status == "found":
            return "guaranteed by the theorem" if self.guaranteed else "checked for this roster"
        if self.status == "impossible":
            return "proved impossible"
        return "not found by this method" if self.method in ("paper", "lottery") else "not found in the time given"


@dataclass
class Progress:
    """Shared with a solver on another thread: it writes how far it is, and anyone may ask it to stop."""

    stage: str = "Starting"
    done: float = 0.0  # from 0 to 1
    welfare: float | None = None  # of the best roster so far
    envious: int | None = None
    stop: Event = field(default_factory=Event)
    listener: Callable[[str], object] | None = None  # hears each stage as it starts

    def say(self, stage: str) -> None:
        self.stage = stage
        if self.listener:
            self.listener(stage)
