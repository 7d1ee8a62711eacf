"""The fast search: cooling schedules around the compiled kernel."""

from dataclasses import dataclass

import numpy as np

from ..model.roster import Roster
from . import arrays, kernel
from .groups import Groups
from .kernel import EMPTY, Campus, Reals
from .relaxation import Relaxation
from .task import Task

WORK_PER_SECOND = 130_000_000  # kernel units in a second of effort; docs/figures.md gives the real rate
WORK_PER_STUDENT = 2_500_000  # more than this finds nothing new
STAGES = 400
LONGEST_STAGE = 5_000_000  # so that a stop is heard within a few hundredths of a second
FLOOR_TRIES = 6
HOT, WARM, COLD = 0.55, 0.3, 0.05  # temperatures, as parts of a typical stake
GUIDED_PART = 0.35  # of a guided schedule


@dataclass(frozen=True)
class Schedule:
    work: float
    hot: float
    cold: float
    guide: tuple[Reals, Reals] | None = None  # added to values and to ties at first, and faded out


class Search:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.campus = campus = arrays.campus(task)
        # The typical stake in a choice of room, and in a friend.
        spread = campus.values.std(axis=1)
        stakes = [float(np.median(x[x > 0])) for x in (spread, campus.tie_both / 2) if x.any()] or [1.0]
        self.stake, self.least_stake = max(stakes), max(min(stakes), max(stakes) / 100)
        if task.home:  # one move must outweigh anything it could gain
            self.stake = 2 * (campus.values.max() + campus.tie_both.max(initial=0)) + 1
            self.campus = campus._replace(home_bonus=2 * self.stake)

    def warm_up(self, roster: Roster) -> None:
        """Load or compile the kernel."""
        if not kernel.is_ready():
            self.task.progress.say("Compiling the search. This takes about ten seconds, the first time only")
        kernel.anneal(self.campus, arrays.state(self.campus, roster, 0), 1.0, 0)

    def work(self, share: float) -> float:
        return share * min(self.task.effort * WORK_PER_SECOND, WORK_PER_STUDENT * len(self.campus.pin))

    def from_scratch(self, start: Roster, share: float, seed: int) -> None:
        # Pairs form and part easily. Larger groups freeze sooner, so they start hotter.
        hot = (HOT if max(self.task.scenario.instance.capacity) > 2 else WARM) * self.stake
        self.cool(self.campus, start, Schedule(self.work(share), hot, COLD * self.least_stake), seed)

    def guided(self, start: Roster, groups: Groups, hint: Relaxation, share: float, seed: int) -> None:
        """Start by pulling students toward the rooms and friends that the linear program gave them."""
        campus, instance = self.campus, self.task.scenario.instance
        rooms = np.zeros_like(campus.values)
        together: dict[tuple[int, int], float] = {}
        for group, room_class, part in zip(hint.group, hint.room_class, hint.share, strict=True):
            members = groups.members[group]
            rooms[members, instance.value_class[instance.room_classes[room_class][0]]] += part
            together.update({(i, j): together.get((i, j), 0) + part for i in members for j in members})
        ties = np.array([together.get((i, j), 0.0) for i, tied in enumerate(instance.ties) for j in tied])
        guide = (1.5 * self.stake * rooms, 1.5 * self.stake * ties)
        self.cool(campus, start, Schedule(self.work(share), WARM * self.stake, COLD * self.least_stake, guide), seed)

    def lift_the_worst_off(self, share: float) -> None:
        """Bisect on a floor for everyone's utility, treating a student below it like an envious one."""
        task, ceiling = self.task, min(self.task.scenario.instance.ceilings)
        for attempt in range(FLOOR_TRIES):
            reached = min(task.best.utilities)
            floor = max(reached, (reached + ceiling + 1) // 2 if attempt < FLOOR_TRIES - 1 else 0)
            schedule = Schedule(self.work(share / FLOOR_TRIES), WARM * self.stake, COLD * self.least_stake)
            self.cool(self.campus._replace(floor=float(floor)), task.best, schedule, task.seed + attempt)
            if min(task.best.utilities) < floor:
                ceiling = floor - 1

    def cool(self, campus: Campus, start: Roster, schedule: Schedule, seed: int) -> None:
        """Anneal, while the penalty for envy rises, and rises faster for those who stay envious."""
        task, state = self.task, arrays.state(campus, start, seed)
        stages = max(STAGES, int(schedule.work / LONGEST_STAGE))
        pace, stubborn = STAGES / stages, np.ones(len(state.room))
        best, best_merit = state.room.copy(), (-np.inf, 0.0)
        seconds, done, reported = task.seconds_left(), 0.0, 0.0
        while done < 1 and not task.out_of_time():
            # On a slow or busy machine the clock overtakes the count, so that the search still ends cold.
            by_clock = (0.97 - task.seconds_left() / seconds - 0.2) / 0.75
            task.cut_short |= by_clock > done + 1 / stages
            done = min(1.0, max(done + 1 / stages, by_clock))
            if done > 0.4:
                stubborn = np.where(state.grievance != EMPTY, stubborn * 1.08**pace, stubborn ** (0.995**pace))
            state.weight[:] = (0.3 * self.stake + 0.8 * campus.home_bonus) * (1 + 3 * done) * stubborn
            now = campus
            if schedule.guide and (pull := 1 - done / GUIDED_PART) > 0:
                rooms, ties = schedule.guide
                now = campus._replace(
                    values=campus.values + pull * rooms, tie_both=campus.tie_both + pull * ties, notion=kernel.ANY
                )
            kernel.anneal(
                now, state, schedule.hot * (schedule.cold / schedule.hot) ** done, int(schedule.work / stages)
            )
            score = arrays.utilities(campus, state.room).sum() + campus.home_bonus * (state.room == campus.home).sum()
            if now is campus and (merit := (-float(state.counts[0]), float(score))) > best_merit:
                best, best_merit = state.room.copy(), merit
            if done > reported + 0.2 and done < 0.9:
                task.offer(Roster(task.scenario, tuple(best.tolist())))
                reported = done
        task.offer(Roster(task.scenario, tuple(best.tolist())))
