"""One request to solve: what is wanted, how long there is, and the best roster so far. Every solver works on one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from threading import Lock
from time import monotonic

from ..fairness.envy import Envy, Notion
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..progress import Progress
from ..rules.objections import broken_rules
from .result import Aim, Result


@dataclass
class Task:
    scenario: Scenario
    notion: Notion
    aim: Aim
    time_limit: float
    seed: int
    effort: float  # in seconds of a modest machine; unlike the clock, it is counted, so results repeat
    progress: Progress
    home: Sequence[int] = ()  # for a repair: each student's published room, or -1
    insist: bool = True  # False: envy is not counted until the result is audited
    verdict_only: bool = False  # True: stop at the proof that there is no fair roster

    best: Roster = field(init=False)
    envious: list[int] = field(init=False, default_factory=list)
    bound: int | None = None  # scaled
    impossible: bool = False
    optimal: bool = False
    cut_short: bool = False
    notes: list[str] = field(default_factory=list)
    started: float = field(default_factory=monotonic)
    _merit: tuple[int, ...] | None = None
    _lock: Lock = field(default_factory=Lock)

    def offer(self, roster: Roster) -> None:
        """Audit a roster, and keep it if it beats the best so far."""
        crowded = any(len(m) > c for m, c in zip(roster.members, self.scenario.instance.capacity, strict=True))
        if crowded or broken_rules(roster):
            raise AssertionError("A solver offered a roster that breaks a rule or overfills a room.")
        envious = Envy(roster).envious(self.notion) if self.insist else []
        worst = min(roster.utilities, default=0) if self.aim == "worst-off" else 0
        tie_break = hash(roster.room_of)  # so that a tie does not go to whichever thread came first
        merit = (-len(envious), -self.moves(roster), worst, sum(roster.utilities), tie_break)
        with self._lock:
            if self._merit is None or merit > self._merit:
                self.best, self.envious, self._merit = roster, envious, merit
                self.progress.welfare, self.progress.envious = float(roster.welfare), len(envious)

    def moves(self, roster: Roster) -> int:
        return sum(0 <= home != room for home, room in zip(self.home, roster.room_of, strict=False))

    def tighten(self, bound: int) -> None:
        with self._lock:
            self.bound = bound if self.bound is None else min(self.bound, bound)

    @property
    def finished(self) -> bool:
        """Whether nothing better than `best` is left to find."""
        plain = self.aim == "welfare" and not self.home
        if self.impossible and self.verdict_only:
            return True
        return self.optimal or (plain and not self.envious and sum(self.best.utilities) == self.bound)

    def result(self, method: str, *, guaranteed: bool = False) -> Result:
        audited = Result.of(self.best, method, self.notion)
        return replace(
            audited,
            status="impossible" if self.impossible else audited.status,
            aim=self.aim,
            bound=None if self.bound is None or self.impossible else self.scenario.instance.real(self.bound),
            guaranteed=guaranteed,
            optimal=self.finished and not (self.impossible and self.verdict_only),
            cut_short=self.cut_short and not self.finished,
            notes=tuple(self.notes),
        )

    @contextmanager
    def starting_up(self) -> Iterator[None]:
        """Importing and compiling are start-up, which the time limit does not count."""
        began = monotonic()
        yield
        self.started += monotonic() - began

    def seconds_left(self) -> float:
        """Zero once the limit has passed or a stop was asked for."""
        spent = monotonic() - self.started
        self.progress.done = min(1.0, spent / self.time_limit) if self.time_limit else 1.0
        return 0.0 if self.progress.stop.is_set() else max(0.0, self.time_limit - spent)

    def out_of_time(self) -> bool:
        """For a solver that has more to do, and will give up if this is true."""
        if self.seconds_left():
            return False
        self.cut_short = True
        return True
