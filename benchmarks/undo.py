"""The memory that undo holds after 50 edits at 5,000 students. About a minute."""

import gc
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.command import heading, row
from core import solve
from core.editing import edits
from core.editing.generate import furnished, network
from core.rosters.instance import instance_of
from core.workspace.services import Services
from core.workspace.store import Store, new_secret
from core.workspace.undo import UNDO_STEPS
from core.workspace.work import Work
from core.workspace.workspace import Workspace

STUDENTS = 5_000


def rename(workspace: Workspace, step: int) -> None:
    scenario = workspace.scenario
    workspace.edit(edits.with_student(scenario, replace(scenario.students[step], name=f"Renamed {step}")))


def swap(workspace: Workspace, step: int) -> None:
    if result := workspace.work.result:
        workspace.put_roster(result.roster.swapped(step, STUDENTS - 1 - step), "by hand")


def draw(workspace: Workspace) -> object:
    """Work out the tables that a page would."""
    result = workspace.work.result
    return instance_of(workspace.scenario), workspace.scenario.labels, result and result.roster.utilities


def megabytes_held(change: Callable[[Workspace, int], None]) -> float:
    """Beyond the work as it was opened. This includes the version that is open at the end."""
    scenario = furnished(network(STUDENTS, "circles", 3))
    with TemporaryDirectory() as folder:
        workspace = Workspace(Services(Store(Path(folder))), new_secret())
        workspace.open_new(Work(scenario, solve(scenario, method="paper")))
        draw(workspace)
        tracemalloc.start()
        for step in range(UNDO_STEPS):
            change(workspace, step)
            draw(workspace)
        gc.collect()
        held, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    return held / 1e6


def main() -> None:
    heading(f"{UNDO_STEPS} edits at {STUDENTS:,} students", "Memory held")
    row("Renaming a student", f"{megabytes_held(rename):.1f} MB")
    row("Swapping two students", f"{megabytes_held(swap):.1f} MB")


if __name__ == "__main__":
    main()
