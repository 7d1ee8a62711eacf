"""Vary one thing over seeded random scenarios, and measure fairness and welfare on each."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from ..editing.generate import furnished, network
from ..errors import InputError
from ..fairness.envy import NOTIONS, Envy
from ..files.roster_file import csv_bytes
from ..model.numbers import Number, plain
from ..model.scenario import Scenario
from ..paper.pools import NotApplicable
from ..paper.trace import CASES
from ..progress import Progress
from ..solvers.result import Result
from ..solvers.solve import solve, verdict
from ..solvers.tracing import trace
from ..words import counted
from .chance import random_roster
from .estimates import Estimate, mean, share
from .pool import WorkerLost, run_all, usable_cores

Row = dict[str, Any]
VARIABLES = {
    "students": "Number of students",
    "capacity": "Beds in a room",
    "degree": "Friends per student",
    "agreement": "Agreement about rooms",
}
METHODS = {"best": "Best PEF roster", "paper": "Algorithm 1", "lottery": "Lottery", "random": "Random beds"}
MOST_STUDENTS = 500
MOST_RUNS = 20_000


@dataclass(frozen=True)
class Setting:
    students: int = 12
    capacity: int = 2
    degree: float = 2.0
    agreement: float = 0.5
    shape: str = "random"
    friend_weight: Number = 3
    seed: int = 0

    @classmethod
    def of(cls, row: Row) -> "Setting":
        return cls(**{name: row[name] for name in asdict(cls())})

    def scenario(self) -> Scenario:
        """The same as `dormfair generate` makes from these numbers."""
        people = network(self.students, self.shape, self.degree, self.seed)
        rooms = furnished(people, (self.capacity,), agreement=self.agreement, seed=self.seed)
        return replace(rooms, friend_weight=self.friend_weight)


class SweepBroken(InputError):
    """A worker was lost. `rows` holds what was finished before."""

    def __init__(self, rows: list[Row]) -> None:
        super().__init__("A process of the sweep was ended from outside, perhaps for want of memory.")
        self.rows = rows


def sweep(
    base: Setting,
    variable: str,
    values: Sequence[float],
    trials: int = 20,
    time_limit: float = 2.0,
    jobs: int = -1,
    progress: Progress | None = None,
) -> list[Row]:
    """A row for each value and trial. After a stop, the rows finished so far, which may be none.

    `jobs` is the number of processes: -1 is one for each core, -2 leaves one core free, and so on.
    """
    settings = _settings(base, variable, values, trials)
    progress = progress or Progress()
    finished: dict[int, Row] = {}

    def receive(position: int, row: Row) -> None:
        finished[position] = row
        progress.stage = f"{len(finished)} of {len(settings)} scenarios"
        progress.done = len(finished) / len(settings)

    def in_order() -> list[Row]:
        return [finished[position] for position in sorted(finished)]

    calls = [partial(measure, setting, time_limit) for setting in settings]
    progress.say(f"Solving {counted(len(settings), 'scenario')}")
    try:
        run_all(calls, _processes(jobs), progress.stop, receive)
    except WorkerLost:
        raise SweepBroken(in_order()) from None
    return in_order()


def _settings(base: Setting, variable: str, values: Sequence[float], trials: int) -> list[Setting]:
    """Trial by trial, so that a sweep that is stopped has about as many rows for each value."""
    must_be_whole = variable in ("students", "capacity")
    has_fraction = any(value % 1 for value in values)
    runs = trials * len(values)
    if not 1 <= runs <= MOST_RUNS or (must_be_whole and has_fraction):
        raise InputError(f"A sweep needs 1 to {MOST_RUNS:,} runs, and whole numbers for students and beds.")
    changes: list[Row] = [{variable: int(value) if must_be_whole else value} for value in values]
    points = [replace(base, **change) for change in changes]
    for point in points:
        if not 2 <= point.students <= MOST_STUDENTS:
            raise InputError(f"A sweep takes 2 to {MOST_STUDENTS} students.")
        point.scenario()  # refuses bad numbers before any work starts
    return [replace(point, seed=base.seed + trial) for trial in range(trials) for point in points]


def _processes(jobs: int) -> int:
    if jobs > 0:
        return jobs
    left_free = max(0, -jobs - 1)
    return max(1, usable_cores() - left_free)


def measure(setting: Setting, time_limit: float) -> Row:
    scenario = setting.scenario()
    row: Row = asdict(setting)
    results = {notion: verdict(scenario, notion, time_limit) for notion in NOTIONS}
    best = verdict(scenario, None, time_limit)
    for notion, result in results.items():
        row[notion] = result.status
        row[f"{notion}_price"] = _price_of_fairness(result, best)
    rosters = {
        "best": results["pef"].roster,
        "lottery": solve(scenario, method="lottery", seed=setting.seed).roster,
        "random": random_roster(scenario, setting.seed),
    }
    row |= dict.fromkeys(CASES)
    with suppress(NotApplicable):
        run = trace(scenario)
        rosters["paper"] = run.roster
        fired = Counter(step.kind for part in run.runs for step in part.steps)
        row |= {case: fired[case] for case in CASES}
    for method in METHODS:
        roster = rosters.get(method)
        row[f"{method}_welfare"] = None if roster is None else plain(roster.welfare)
        row[f"{method}_envious"] = None if roster is None else len(Envy(roster).envious("pef"))
    return row


def _price_of_fairness(fair: Result, best: Result) -> float | None:
    """The share of welfare given up. None unless both optima are proved."""
    if fair.status != "found" or not fair.optimal or not best.optimal or best.roster.welfare == 0:
        return None
    return float(1 - fair.roster.welfare / best.roster.welfare)


def rows_csv(rows: Sequence[Row]) -> bytes:
    header = list(rows[0]) if rows else []
    return csv_bytes([header, *(list(row.values()) for row in rows)])


def summary(rows: Sequence[Row], variable: str) -> dict[str, dict[float, Estimate]]:
    """For each measure, its estimate at each value. `pef_found`, `pef_unknown` and so on are shares of all runs."""
    found: dict[str, dict[float, Estimate]] = {}
    averaged = [f"{notion}_price" for notion in NOTIONS] + list(CASES)
    averaged += [f"{method}_{what}" for method in METHODS for what in ("welfare", "envious")]
    for value in sorted({row[variable] for row in rows}):
        group = [row for row in rows if row[variable] == value]
        for notion in NOTIONS:
            for status in ("found", "unknown"):
                hits = sum(row[notion] == status for row in group)
                found.setdefault(f"{notion}_{status}", {})[value] = share(hits, len(group))
        for name in averaged:
            if samples := [row[name] for row in group if row[name] is not None]:
                found.setdefault(name, {})[value] = mean(samples)
    return found
