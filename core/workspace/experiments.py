"""The jobs that belong to no scenario, and what each leaves for its owner to come back to."""

from collections.abc import Sequence
from typing import NamedTuple

from ..examples.constructions import Construction
from ..fairness.envy import Notion
from ..lab.counterexamples import hunt, shrink
from ..lab.sweep import Row, Setting, sweep
from ..model.scenario import Scenario
from ..progress import Progress
from ..solvers.result import Result
from ..solvers.solve import solve, verdict
from .jobs import Kind

REDUCTION_SECONDS = 60


class Sweep(NamedTuple):
    rows: list[Row]
    variable: str
    planned: int  # more than there are rows, if it was stopped


class Counterexample(NamedTuple):
    sentence: str
    result: Result | None  # the least envious roster of the scenario that was found


def _students(result: Result | None) -> int:
    return len(result.roster.room_of) if result else 0


SWEEP: Kind[Sweep] = Kind("sweep", size=lambda done: len(done.rows))
HUNT: Kind[Counterexample] = Kind("search for a counterexample", size=lambda done: _students(done.result))
REDUCTION: Kind[Result] = Kind("solve of a reduction", size=_students)


def run_sweep(
    base: Setting, variable: str, values: Sequence[float], trials: int, seconds: float, progress: Progress
) -> Sweep | None:
    rows = sweep(base, variable, values, trials, seconds, progress=progress)
    return Sweep(rows, variable, trials * len(values)) if rows else None


def run_hunt(sizes: Sequence[int], notion: Notion, tries: int, seed: int, progress: Progress) -> Counterexample:
    outcome = hunt(sizes, notion, tries, seed, progress=progress)
    result = solve(outcome.found, method="exact", notion=notion) if outcome.found else None
    return Counterexample(outcome.sentence(), result)


def run_shrink(scenario: Scenario, notion: Notion, progress: Progress) -> Counterexample:
    outcome = shrink(scenario, notion, progress=progress)
    return Counterexample(outcome.sentence(), solve(outcome.scenario, method="exact", notion=notion))


def run_reduction(built: Construction, progress: Progress) -> Result:
    return verdict(built.scenario, built.notion, REDUCTION_SECONDS, progress)
