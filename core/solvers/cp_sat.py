"""Running CP-SAT under a budget's clock and stop button, with results that repeat."""

from concurrent.futures import ThreadPoolExecutor, wait
from math import inf
from typing import NamedTuple

from ortools.sat.python import cp_model

from .budget import Budget

Model = cp_model.CpModel
Variable = cp_model.IntVar
Expression = cp_model.LinearExpr
Sum = cp_model.LinearExprT
total = cp_model.LinearExpr.sum

SEEDS = 2**31
LISTENING_SECONDS = 0.05  # between looks at the stop button
_SETTINGS = {
    "num_workers": 1,  # several would race each other
    "catch_sigint_signal": False,  # Ctrl-C reaches us as a stop
    "linearization_level": 2,  # our proofs come from the linear relaxation, so it gets every constraint
    "presolve_inclusion_work_limit": 0,  # in 9.15 this step of presolve gives false proofs with large coefficients
}


class Answer(NamedTuple):
    solver: cp_model.CpSolver
    found: bool
    proved: bool  # optimal if `found`, else infeasible

    @property
    def is_infeasible(self) -> bool:
        return self.proved and not self.found

    @property
    def bound(self) -> int:
        """On the objective, once a solution is found."""
        return round(self.solver.best_objective_bound)


def run(
    model: Model, budget: Budget, seed: int, effort: float | None = None, seconds: float | None = None, **tuning: object
) -> Answer:
    """`effort` is a limit in CP-SAT's own count of work. `seconds` replaces the time that the budget has left."""
    solver = cp_model.CpSolver()
    limits = {
        "max_time_in_seconds": budget.seconds_left if seconds is None else seconds,
        "max_deterministic_time": inf if effort is None else effort,
        "random_seed": seed % SEEDS,
    }
    for name, setting in (_SETTINGS | limits | tuning).items():
        setattr(solver.parameters, name, setting)

    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model)
        try:
            while wait([solving], LISTENING_SECONDS).not_done:
                budget.show_progress()
                if budget.is_stopped:
                    solver.stop_search()
        except KeyboardInterrupt:
            solver.stop_search()
            raise
    status = solving.result()

    if status == cp_model.MODEL_INVALID:
        raise AssertionError(model.validate() or solver.solution_info())
    proved = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    used_its_effort = effort is not None and solver.deterministic_time >= effort
    if not proved and not used_its_effort:
        budget.note_cut_short()
    return Answer(solver, status in (cp_model.OPTIMAL, cp_model.FEASIBLE), proved)
