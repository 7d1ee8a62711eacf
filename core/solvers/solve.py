"""The way in: choose and combine the solvers, and report how the result stands."""

from math import isfinite
from typing import get_args

from ..errors import InputError
from ..fairness.envy import NOTIONS, Notion
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..paper.algorithm import trace
from ..paper.pools import NotApplicable
from ..progress import Progress
from .conflicts import conflict
from .lottery import lottery
from .result import Aim, Method, Result
from .seating import seat
from .task import Task

TIME_LIMIT = 10.0
TINY = 12  # students: the model of rooms alone is quicker than loading anything else
SMALL = 30  # students: worth all the time there is, to get a proof
MODEL_SIZE = 1_500  # per second of effort
LARGEST_MODEL = 400_000


def solve(
    scenario: Scenario,
    *,
    method: Method = "auto",
    notion: Notion = "pef",
    aim: Aim = "welfare",
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    effort: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """The best roster that meets the notion, or the least envious one reached.

    `effort` is the work to do, in seconds of a modest machine; it defaults to the time limit. The same scenario,
    seed and effort give the same roster, unless the result says that it was `cut_short`.
    Raises InputError if there are too few beds, the rules conflict, or method `paper` does not apply.
    """
    task = new_task(scenario, notion, aim, time_limit, seed, effort, progress)
    _require_one_of("method", method, get_args(Method))
    by_theorem = _start(task, method)
    task.tighten(sum(scenario.instance.ceilings))
    if method not in ("paper", "lottery"):
        improve(task, search=method != "exact", prove=method != "search")
    return task.result(method, guaranteed=by_theorem and notion == "pef")


def verdict(scenario: Scenario, notion: Notion | None, time_limit: float, progress: Progress | None = None) -> Result:
    """For experiments: the best fair roster or the proof that there is none, without then seeking the least envious.

    With no notion, the roster of greatest welfare, which is the yardstick for the price of fairness.
    """
    task = new_task(scenario, notion or "pef", "welfare", time_limit, 0, None, progress)
    task.insist, task.verdict_only = notion is not None, True
    _start(task, "exact")
    improve(task, search=False, prove=True)
    return task.result("exact")


def new_task(
    scenario: Scenario,
    notion: Notion,
    aim: Aim,
    time_limit: float,
    seed: int,
    effort: float | None,
    progress: Progress | None,
) -> Task:
    _require_one_of("notion", notion, NOTIONS)
    _require_one_of("aim", aim, get_args(Aim))
    effort = time_limit if effort is None else effort
    if not all(isfinite(seconds) and seconds >= 0 for seconds in (time_limit, effort)):
        raise InputError("The time limit and the effort must be numbers of seconds, 0 or more.")
    scenario.require_beds()
    return Task(scenario, notion, aim, time_limit, seed, effort, progress or Progress())


def any_roster(task: Task) -> Roster:
    if (roster := seat(task.scenario, task)) is None:
        task.progress.say("Finding which rules conflict")
        raise conflict(task)
    return roster


def improve(task: Task, *, search: bool, prove: bool) -> None:
    """From the best roster so far. Heavy libraries are imported here, and only by the stages that run."""
    instance = task.scenario.instance
    if not instance.n or len(instance.capacity) == 1:
        task.optimal = True
        task.tighten(sum(task.best.utilities))
    if task.finished or task.out_of_time():
        return
    if sum(instance.ceilings) >= 2**53:
        task.notes.append("The values have too many digits for proofs, so this roster comes from the search alone.")
        search, prove = True, False
    if instance.n > TINY or not prove or (task.verdict_only and max(instance.capacity) <= 3):
        with task.starting_up():
            from .large import improve_large

        improve_large(task, search=search, prove=prove)

    ties = sum(map(len, instance.likes)) + len(instance.apart) * instance.n
    size = (instance.n + ties) * len(instance.capacity) * (2 if instance.has_rules else 1)
    whole_time = instance.n <= SMALL or not search
    if prove and not task.finished:
        if size <= (LARGEST_MODEL if whole_time else min(LARGEST_MODEL, MODEL_SIZE * task.effort)):
            with task.starting_up():
                from .exact import solve_exactly

            task.progress.say("Looking for a proof")
            solve_exactly(task, None if whole_time else task.effort / 10)
        elif not search:
            task.notes.append("The scenario is too large for the exact model of rooms. Method auto suits it better.")


def _start(task: Task, method: Method) -> bool:
    """A first roster: Algorithm 1's where it applies, and then this is true; otherwise a lottery's."""
    if method != "lottery":
        try:
            task.offer(trace(task.scenario).roster)
            return True
        except NotApplicable:
            if method == "paper":
                raise
    task.offer(lottery(any_roster(task), task.seed))
    return False


def _require_one_of(what: str, given: str, known: tuple[str, ...]) -> None:
    if given not in known:
        raise InputError(f"Unknown {what} “{given}”. Choose from {', '.join(known)}.")
