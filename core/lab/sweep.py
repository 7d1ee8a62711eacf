"""Vary one thing over seeded random scenarios, and measure fairness and welfare on each."""

import warnings
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from math import sqrt
from statistics import fmean, stdev
from typing import Any, NamedTuple

from ..errors import InputError
from ..fairness.envy import NOTIONS, Envy
from ..files.roster_file import csv_bytes
from ..model.generate import furnished, network
from ..model.numbers import Number, plain
from ..model.scenario import Scenario
from ..paper.algorithm import trace
from ..paper.pools import NotApplicable
from ..paper.trace import CASES
from ..progress import Progress
from ..solvers.solve import solve, verdict
from .census import random_roster

Row = dict[str, Any]
VARIABLES = {
    "students": "Number of students",
    "capacity": "Beds in a room",
    "degree": "Friends per student",
    "agreement": "Agreement about rooms",
}
METHODS = {"best": "Best PEF roster", "paper": "Algorithm 1", "lottery": "Lottery", "random": "Random beds"}
MOST_STUDENTS, MOST_RUNS = 500, 20_000
Z = 1.96  # 95% confidence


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


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float


def sweep(
    base: Setting,
    variable: str,
    values: Sequence[float],
    trials: int = 20,
    time_limit: float = 2.0,
    jobs: int = -1,
    progress: Progress | None = None,
) -> list[Row]:
    """A row for each value and trial. After a stop, the rows finished so far."""
    from joblib import Parallel, delayed

    whole = variable in ("students", "capacity")
    if not values or not 0 < trials * len(values) <= MOST_RUNS or (whole and any(value % 1 for value in values)):
        raise InputError(f"A sweep needs 1 to {MOST_RUNS:,} runs, and whole numbers for students and beds.")
    changes: list[Row] = [{variable: int(value) if whole else value} for value in values]
    points = [replace(base, **change) for change in changes]
    for point in points:
        if not 2 <= point.students <= MOST_STUDENTS:
            raise InputError(f"A sweep takes 2 to {MOST_STUDENTS} students.")
        point.scenario()  # refuses bad numbers before any work starts
    settings = [replace(point, seed=base.seed + trial) for trial in range(trials) for point in points]
    progress, rows = progress or Progress(), []
    results = Parallel(n_jobs=jobs, return_as="generator")(delayed(measure)(s, time_limit) for s in settings)
    for row in results:
        rows.append(row)
        progress.stage, progress.done = f"{len(rows)} of {len(settings)} scenarios", len(rows) / len(settings)
        if progress.stop.is_set():
            break
    with warnings.catch_warnings(action="ignore"):  # joblib remarks on the runs that a stop cancels
        results.close()
    return rows


def measure(setting: Setting, time_limit: float) -> Row:
    scenario = setting.scenario()
    row: Row = asdict(setting)
    results = {notion: verdict(scenario, notion, time_limit) for notion in NOTIONS}
    top = verdict(scenario, None, time_limit)
    for notion, result in results.items():
        row[notion] = result.status
        known = result.status == "found" and result.optimal and top.optimal and top.roster.welfare > 0
        row[f"{notion}_price"] = float(1 - result.roster.welfare / top.roster.welfare) if known else None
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
        row[f"{method}_welfare"] = roster and plain(roster.welfare)
        row[f"{method}_envious"] = roster and len(Envy(roster).envious("pef"))
    return row


def rows_csv(rows: Sequence[Row]) -> bytes:
    return csv_bytes([*(list(row) for row in rows[:1]), *(list(row.values()) for row in rows)])


def share(hits: int, total: int) -> Estimate:
    """With Wilson's interval, which stays sensible at 0% and 100%."""
    middle = (hits + Z * Z / 2) / (total + Z * Z)
    half = Z * sqrt(hits * (total - hits) / total + Z * Z / 4) / (total + Z * Z)
    return Estimate(
        hits / total, min(hits / total, max(0.0, middle - half)), max(hits / total, min(1.0, middle + half))
    )


def mean(samples: Sequence[float]) -> Estimate:
    """Of amounts that are never negative, with Student's t interval. One sample has none."""
    from scipy.stats import t

    centre = fmean(samples)
    half = float(t.ppf(0.975, len(samples) - 1)) * stdev(samples) / sqrt(len(samples)) if len(samples) > 1 else 0.0
    return Estimate(centre, max(0.0, centre - half), centre + half)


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
