"""Solves and repairs as jobs. Each saves its own result, whether or not a tab is open by then."""

from functools import partial
from typing import Any

from ..office.news import placings
from ..solvers.repair import repair
from ..solvers.solve import solve
from ..solvers.trade_off import Option, trade_off
from .jobs import Kind
from .work import Work
from .workspace import Workspace

TRADE_OFF: Kind[list[Option]] = Kind(
    "search for rosters to pick from", size=lambda found: sum(len(one.result.roster.room_of) for one in found)
)


def start_solve(workspace: Workspace, work_id: str | None = None, **options: Any) -> None:
    """Solve one of her scenarios, by default the open one, from its roster. The options are those of `solve`."""
    work = workspace.load(work_id) if work_id else workspace.work
    if work is None:
        return
    on_screen = work.result.roster.carried_to(work.scenario) if work.result else None
    solver = partial(solve, work.scenario, start=on_screen, **options)
    workspace.start_solver(lambda progress: solver(progress=progress).keeping_beds(*beds_to_keep(work)), work_id)


def start_trade_off(workspace: Workspace, **options: Any) -> None:
    """Look for rosters of the open scenario to pick from. Nothing is saved until one is picked."""
    scenario, result = workspace.scenario, workspace.work.result
    on_screen = result.roster if result else None
    workspace.start(TRADE_OFF, lambda progress: trade_off(scenario, start=on_screen, progress=progress, **options))


def start_repair(workspace: Workspace, **options: Any) -> None:
    """Repair the published roster, or else the one on screen. Moves made by hand are kept."""
    work = workspace.work
    on_screen = work.result.roster if work.result else None
    if (start := work.published or on_screen) is None:
        return
    now = placings(on_screen) if on_screen else {}
    by_hand = {one: now[one].room for one in (work.result.by_hand if work.result else ()) if one in now}
    solver = partial(repair, work.scenario, start, by_hand=by_hand, **options)
    workspace.start_solver(lambda progress: solver(progress=progress).keeping_beds(*beds_to_keep(work)))


def beds_to_keep(work: Work) -> list[dict[str, str]]:
    """List the beds that a new roster should keep: those given by hand, then the published, then those on screen."""
    on_screen, by_hand = (work.result.roster.beds, work.result.by_hand) if work.result else ({}, ())
    given_by_hand = {student: on_screen[student] for student in by_hand if student in on_screen}
    return [given_by_hand, work.published.beds if work.published else {}, on_screen]
