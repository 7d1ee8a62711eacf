"""The fast search: cooling schedules around the compiled kernel.

Temperatures and penalties are parts of a *stake*: what a typical choice of room, or a typical friend, is worth.
The parts were chosen by trial on generated campuses of 200 to 2,000 students.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

import numpy as np

from ...model.roster import Roster
from ..bounds.linear_program import Relaxation
from ..budget import Budget
from ..findings import Findings
from ..request import Request
from . import arrays
from .arrays import COMPLAINERS, NO_NOTION, NONE, Campus, Ints, Reals
from .compiling import cache_folder, is_ready
from .kernel import anneal

WORK_PER_SECOND = 130_000_000  # kernel units in a second of effort; docs/figures.md gives the real rate
WORK_PER_STUDENT = 2_500_000  # more than this finds nothing new
STAGES = 400  # temperatures in a schedule, at the least
LONGEST_STAGE = 5_000_000  # units, so that a stop is heard within a few hundredths of a second

# Pairs form and part easily, so doubles start warm. Larger groups freeze sooner, and start hot.
HOT, WARM, COLD = 0.55, 0.3, 0.05
WIDEST_STAKES = 100  # a stake this many times smaller than the other is not worth cooling down to

# The penalty for a complaint starts low, so that welfare leads, and grows over the schedule, so that envy goes.
FIRST_PENALTY = 0.3
PENALTY_GROWTH = 3
FIRST_PENALTY_PER_BONUS = 0.8  # in a repair, a complaint soon costs more than a move
# Once the roster has taken shape, a lasting complaint costs more at each stage, and one that went is slowly forgiven.
INSISTING_FROM = 0.4
INSISTENCE, FORGIVENESS = 1.08, 0.995

GUIDED_PART = 0.35  # of a guided schedule, over which the linear program's pull fades out
GUIDE_PULL = 1.5  # stakes: enough to outweigh a student's own liking at first

# The clock takes over a schedule that lags. It lets the first part of the time go by, and ends with a little to spare.
CLOCK_STARTS, CLOCK_ENDS = 0.23, 0.98
OFFER_EVERY, LAST_OFFER = (
    0.2,
    0.9,
)  # parts of a schedule. An audit is slow, so the page's "best so far" gets only a few.
FLOOR_TRIES = 6  # five halvings come within about 3% of the highest floor, and the last try polishes welfare


class _Guide(NamedTuple):
    """Added to values and to ties at first, and faded out."""

    rooms: Reals
    ties: Reals


@dataclass(frozen=True)
class _Schedule:
    work: float
    hot: float
    cold: float
    guide: _Guide | None = None

    def temperature(self, done: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** done)


class Search:
    def __init__(self, request: Request, budget: Budget, findings: Findings) -> None:
        self.request, self.budget, self.findings = request, budget, findings
        self.instance = request.scenario.instance
        self.campus = campus = arrays.campus(request)
        amounts = (campus.values.std(axis=1), campus.tie_both / 2)
        stakes = [float(np.median(amount[amount > 0])) for amount in amounts if amount.any()] or [1.0]
        self.stake = max(stakes)
        self.cold = COLD * max(min(stakes), self.stake / WIDEST_STAKES)
        if request.is_repair:  # staying put must outweigh anything that one swap could gain
            self.stake = 2 * (campus.values.max() + campus.tie_both.max(initial=0)) + 1
            self.campus = campus._replace(staying_bonus=2 * self.stake)

    def warm_up(self, roster: Roster) -> None:
        """Load or compile the kernel."""
        if not is_ready(anneal):
            how_often = "the first time only" if cache_folder() else "in every run, as no cache folder can be written"
            self.budget.progress.say(f"Compiling the search. This takes about ten seconds, {how_often}")
        anneal(self.campus, arrays.state(self.campus, roster, 0), 1.0, 0)

    def from_scratch(self, start: Roster, share: float, seed: int) -> None:
        hot = HOT if max(self.instance.capacity) > 2 else WARM
        self._cool(self.campus, start, _Schedule(self._work(share), hot * self.stake, self.cold), seed)

    def guided(self, start: Roster, relaxation: Relaxation, share: float, seed: int) -> None:
        """Start by pulling students toward the rooms and friends that the linear program gave them."""
        instance = self.instance
        rooms = np.zeros_like(self.campus.values)
        together: dict[tuple[int, ...], float] = {}
        for group, room_class, part in zip(relaxation.group, relaxation.room_class, relaxation.share, strict=True):
            members = relaxation.groups.members[group]
            rooms[members, instance.value_class[instance.room_classes[room_class][0]]] += part
            for pair in permutations(members, 2):
                together[pair] = together.get(pair, 0) + part
        ties = np.array([together.get((i, j), 0.0) for i, tied in enumerate(instance.ties) for j in tied])
        guide = _Guide(GUIDE_PULL * self.stake * rooms, GUIDE_PULL * self.stake * ties)
        self._cool(self.campus, start, _Schedule(self._work(share), WARM * self.stake, self.cold, guide), seed)

    def lift_the_worst_off(self, share: float) -> None:
        """Bisect on a floor for everyone's utility, treating a student below it like an envious one."""
        findings, highest = self.findings, min(self.instance.best_utilities)
        schedule = _Schedule(self._work(share / FLOOR_TRIES), WARM * self.stake, self.cold)
        for attempt in range(FLOOR_TRIES):
            floor = findings.score("worst-off")
            if attempt < FLOOR_TRIES - 1:
                floor = max(floor, (floor + highest + 1) // 2)
            self._cool(self.campus._replace(floor=float(floor)), findings.best, schedule, self.request.seed + attempt)
            if findings.score("worst-off") < floor:
                highest = floor - 1

    def _work(self, share: float) -> float:
        return share * min(self.budget.effort * WORK_PER_SECOND, WORK_PER_STUDENT * self.instance.n)

    def _cool(self, campus: Campus, start: Roster, schedule: _Schedule, seed: int) -> None:
        """Anneal, while the penalty for envy rises, and rises faster for those who stay envious."""
        state = arrays.state(campus, start, seed)
        stages = max(STAGES, int(schedule.work / LONGEST_STAGE))
        pace = STAGES / stages
        first_penalty = FIRST_PENALTY * self.stake + FIRST_PENALTY_PER_BONUS * campus.staying_bonus
        insistence = np.ones(len(state.room))
        best, best_merit = state.room.copy(), (-np.inf, 0.0)
        offered_at = 0.0
        for done in self._parts_done(stages):
            if done > INSISTING_FROM:
                complains = state.complaint != NONE
                insistence = np.where(complains, insistence * INSISTENCE**pace, insistence ** (FORGIVENESS**pace))
            state.penalty[:] = first_penalty * (1 + PENALTY_GROWTH * done) * insistence
            pulled = _pulled(campus, schedule.guide, done)
            anneal(pulled or campus, state, schedule.temperature(done), int(schedule.work / stages))

            staying = campus.staying_bonus * (state.room == campus.published).sum()
            merit = (-float(state.counts[COMPLAINERS]), arrays.welfare(campus, state.room) + staying)
            if not pulled and merit > best_merit:
                best, best_merit = state.room.copy(), merit
            if offered_at + OFFER_EVERY < done < LAST_OFFER:
                self._offer(best)
                offered_at = done
        self._offer(best)

    def _parts_done(self, stages: int) -> Iterator[float]:
        """From 0 to 1. On a slow or busy machine the clock overtakes the count, so that the search still ends cold."""
        budget, done = self.budget, 0.0
        seconds = budget.seconds_left
        while done < 1:
            if budget.is_spent:
                budget.note_cut_short()
                return
            budget.show_progress()
            done += 1 / stages
            time_gone = 1 - budget.seconds_left / seconds
            by_clock = (time_gone - CLOCK_STARTS) / (CLOCK_ENDS - CLOCK_STARTS)
            if by_clock > done:
                budget.note_cut_short()
                done = by_clock
            yield min(1.0, done)

    def _offer(self, rooms: Ints) -> None:
        self.findings.offer(Roster(self.request.scenario, tuple(rooms.tolist())))


def _pulled(campus: Campus, guide: _Guide | None, done: float) -> Campus | None:
    """The campus as the guide bends it, while it still does. In bent values, envy is not counted."""
    pull = 1 - done / GUIDED_PART
    if guide is None or pull <= 0:
        return None
    values, ties = campus.values + pull * guide.rooms, campus.tie_both + pull * guide.ties
    return campus._replace(values=values, tie_both=ties, notion=NO_NOTION)
