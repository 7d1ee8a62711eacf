"""Solves and repairs as jobs. Each saves its own result, whether or not a tab is open by then."""

from typing import Any

from ..office.news import placings
from ..solvers.repair import repair
from ..solvers.solve import solve
from ..solvers.trade_off import Option, trade_off
from .jobs import Kind
from .workspace import Workspace

TRADE_OFF: Kind[list[Option]] = Kind(
    "search for rosters to pick from", size=lambda found: sum(len(one.result.roster.room_of) for one in found)
)


def start_solve(workspace: Workspace, work_id: str | None = None, **options: Any) -> None:
    """Of one of her scenarios, by default the open one, starting from its roster. The options are those of `solve`."""
    work = workspace.load(work_id) if work_id else workspace.work
    if work is None:
        return
    scenario = work.scenario
    on_screen = work.result.roster.carried_to(scenario) if work.result else None
    workspace.start_solver(lambda progress: solve(scenario, start=on_screen, progress=progress, **options), work_id)


def start_trade_off(workspace: Workspace, **options: Any) -> None:
    """Of the open scenario. Nothing is saved until one of its rosters is picked."""
    scenario, result = workspace.scenario, workspace.work.result
    on_screen = result.roster if result else None
    workspace.start(TRADE_OFF, lambda progress: trade_off(scenario, start=on_screen, progress=progress, **options))


def start_repair(workspace: Workspace, **options: Any) -> None:
    """Of the published roster, or else the one on screen. Moves made by hand are kept."""
    work = workspace.work
    on_screen = work.result.roster if work.result else None
    if (start := work.published or on_screen) is None:
        return
    now = placings(on_screen) if on_screen else {}
    by_hand = {one: now[one].room for one in (work.result.by_hand if work.result else ()) if one in now}
    workspace.start_solver(lambda progress: repair(work.scenario, start, by_hand=by_hand, progress=progress, **options))
