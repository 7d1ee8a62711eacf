"""Solves and repairs as jobs. Each saves its own result, whether or not a tab is open by then."""

from typing import Any

from ..solvers.repair import repair
from ..solvers.solve import solve
from .workspace import Workspace


def start_solve(workspace: Workspace, work_id: str | None = None, **options: Any) -> None:
    """Of one of her scenarios, by default the open one, starting from its roster. The options are those of `solve`."""
    work = workspace.load(work_id) if work_id else workspace.work
    if work is None:
        return
    scenario = work.scenario
    on_screen = work.result.roster.carried_to(scenario) if work.result else None
    workspace.start_solver(lambda progress: solve(scenario, start=on_screen, progress=progress, **options), work_id)


def start_repair(workspace: Workspace, **options: Any) -> None:
    """Of the published roster. If none is, the current one is published first, so that the moves can be listed."""
    work = workspace.work
    if work.published:
        published = work.published
    elif work.result:
        published = work.result.roster
        workspace.publish(published)
    else:
        return
    workspace.start_solver(lambda progress: repair(work.scenario, published, progress=progress, **options))
