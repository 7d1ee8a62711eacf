"""Starting a solve from any page."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.model.scenario import Scenario
from core.progress import Progress
from core.solvers.repair import repair
from core.solvers.result import Result
from core.solvers.solve import solve
from ui.shell import jobs, state

JOB = "solve"


def start(scenario: Scenario, work_id: str | None = None, **options: Any) -> None:
    """The result goes to that saved scenario, by default the open one."""
    _start(lambda progress: solve(scenario, progress=progress, **options), work_id)


def start_repair(**options: Any) -> None:
    """Of the published roster. If none is, the current one is published first, so that the moves can be listed."""
    work = state.desk().work
    if published := work.published or (work.result and work.result.roster):
        if not work.published:
            state.commit(replace(work, published=published))
        _start(lambda progress: repair(work.scenario, published, progress=progress, **options), None)


def _start(job: Callable[[Progress], Result], work_id: str | None) -> None:
    if work_id is None:
        state.save()
    target = work_id or state.desk().id
    jobs.start(JOB, job, lambda result: state.put_result(result, target))


def busy() -> bool:
    return jobs.running(JOB)
