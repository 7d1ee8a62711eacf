"""Running CP-SAT under a task's clock and stop button, with results that repeat."""

from threading import Event, Thread
from typing import NamedTuple

from ortools.sat.python import cp_model

from .task import Task

Model = cp_model.CpModel
Literal = cp_model.IntVar
Sum = cp_model.LinearExprT
total = cp_model.LinearExpr.sum


class Answer(NamedTuple):
    solver: cp_model.CpSolver
    found: bool
    proved: bool  # optimal if `found`, else infeasible


def run(
    model: Model, task: Task, effort: float | None = None, seconds: float | None = None, **tuning: object
) -> Answer:
    """One worker, because several race each other. `effort` is a limit in CP-SAT's own count of work."""
    solver = cp_model.CpSolver()
    limit = task.seconds_left() if seconds is None else seconds
    settings = {"num_workers": 1, "random_seed": task.seed % 2**31, "max_time_in_seconds": limit}
    settings |= {"max_deterministic_time": effort or float("inf"), "catch_sigint_signal": False}
    for name, setting in (settings | tuning).items():
        setattr(solver.parameters, name, setting)
    over = Event()

    def watch() -> None:
        while not over.wait(0.05):
            task.seconds_left()
            if task.progress.stop.is_set():
                solver.stop_search()

    Thread(target=watch, daemon=True).start()
    try:
        status = solver.solve(model)
    finally:
        over.set()
    if status == cp_model.MODEL_INVALID:
        raise AssertionError(model.validate() or solver.solution_info())
    proved = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    task.cut_short |= not proved and not (effort and solver.deterministic_time >= effort)
    return Answer(solver, status in (cp_model.OPTIMAL, cp_model.FEASIBLE), proved)
