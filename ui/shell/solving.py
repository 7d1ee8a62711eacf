"""Callbacks that start a solve from any page."""

from typing import Any

from core.workspace import solves
from core.workspace.workspace import SOLVE
from ui.shell import state


def start(work_id: str | None = None, **options: Any) -> None:
    solves.start_solve(state.workspace(), work_id, **options)


def start_repair(**options: Any) -> None:
    solves.start_repair(state.workspace(), **options)


def busy() -> bool:
    return state.workspace().is_running(SOLVE)
