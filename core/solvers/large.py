"""Beyond a dozen students: a search on each of two cores, one of them guided by the linear program."""

from concurrent.futures import ThreadPoolExecutor
from math import sqrt

from .groups import friend_groups
from .relaxation import Relaxation, price_bound, relax
from .task import Task

LP_STUDENTS = 1_200  # in one second of effort; the program's time grows about as their square


def improve_large(task: Task, *, search: bool, prove: bool) -> None:
    instance, start = task.scenario.instance, task.best
    if task.home:
        groups = None
    elif instance.n <= LP_STUDENTS * sqrt(task.effort):
        groups = friend_groups(instance)
    else:
        groups = None
        price_bound(task)

    hint: Relaxation | None = None
    if search:
        with task.starting_up():
            from .search import Search

            searcher = Search(task)
            searcher.warm_up(start)
        task.progress.say("Searching")
        share = 0.4 if task.aim == "worst-off" else 1.0

        def second_core() -> Relaxation | None:
            if groups and (found := relax(task, groups, start)):
                searcher.guided(start, groups, found, 0.6 * share, task.seed + 1)
                return found
            searcher.from_scratch(start, share, task.seed + 1)
            return None

        with ThreadPoolExecutor(1) as pool:
            second = pool.submit(second_core)
            searcher.from_scratch(start, share, task.seed)
            hint = second.result()
        if task.aim == "worst-off":
            task.progress.say("Lifting the worst-off student")
            searcher.lift_the_worst_off(1 - share)
    elif groups:
        hint = relax(task, groups, start)

    if prove and groups and hint and not task.finished and (task.aim == "welfare" or task.envious):
        with task.starting_up():
            from .packing import pack_groups

        task.progress.say("Looking for a better roster, or a proof that there is none")
        pack_groups(task, groups, hint, task.effort * (0.12 if search else 0.5))
