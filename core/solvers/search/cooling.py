"""The fast search: cooling schedules around the compiled kernel.

Temperatures and penalties are parts of a *stake*: what a typical choice of room, or a typical friend, is worth.
The parts were chosen by trial on generated campuses of 200 to 2,000 students.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import gcd
from typing import NamedTuple

import numpy as np

from ...rosters.instance import instance_of
from ...rosters.roster import Roster
from ..bounds.linear_program import Relaxation
from ..budget import Budget
from ..findings import Findings
from ..request import Goal, Request
from . import arrays
from .arrays import LEVELS, NO_NOTION, NONE, PASSED_OVER, PEF, SPEF, Campus, Positions, State
from .campus import campus, score
from .compiling import cache_folder, is_ready
from .guide import Guide
from .kernel import anneal

WORK_PER_SECOND = 130_000_000  # kernel units in a second of effort; docs/figures.md gives the real rate
WORK_PER_STUDENT = 2_500_000  # more than this finds nothing new
STAGES = 400  # temperatures in a schedule, at the least
LONGEST_STAGE = 5_000_000  # units, so that a stop is heard within a few hundredths of a second

# Pairs form and part easily, so doubles start warm. Larger groups freeze sooner, and start hot, unless habits count:
# matching those needs most of the time, and happens cool.
HOT, WARM, COOL, COLD = 0.55, 0.3, 0.15, 0.05
STEPS_IN_A_STAKE = 3  # on a habit's scale
WIDEST_STAKES = 100  # a stake this many times smaller than the other is not worth cooling down to

# The penalty for a complaint starts low, so that welfare leads, and grows over the schedule, so that envy goes.
FIRST_PENALTY = 0.3
PENALTY_GROWTH = 3
FIRST_PENALTY_PER_BONUS = 0.8  # in a repair, a complaint soon costs more than a move
# Once the roster has taken shape, a lasting complaint costs more at each stage, and one that went is slowly forgiven.
INSISTING_FROM = 0.4
INSISTENCE, FORGIVENESS = 1.08, 0.995
# Where the aim puts a second kind of complaint before the score, the first must still outweigh it.
FIRST_OVER_SECOND = 3
MOST_INSISTENCE_ON_SECOND = 8
# For further searches while some such complaints are left: how many times the usual penalty, and the usual heat.
# A hot one can leave a dead end, and a cool one does better on a large campus.
STERN_TRIES = ((4, 4), (4, 1), (16, 8), (4, 4), (4, 1))

# To break ties, in parts of the least step in score: a price below it, and a temperature at which no step is lost.
TIE_PRICE, TIE_TEMPERATURE = 0.1, 0.02
STEERING_PRICE = 0.4  # the same, in a fresh search. It rises for those who stay envious.
FORBIDDING = 100  # stakes: a penalty that no gain outweighs
TRY_SHARE, MOST_TRIES = 0.1, 7  # each try has this part of the work of the first search
MOST_WATCHED = 150  # up to this many students, watching everyone costs little

GUIDED_PART = 0.35  # of a guided schedule, over which the linear program's pull fades out
GUIDE_PULL = 1.5  # stakes: enough to outweigh a student's own liking at first

# The clock takes over a schedule that lags. It lets the first part of the time go by, and ends with a little to spare.
CLOCK_STARTS, CLOCK_ENDS = 0.23, 0.98
# Parts of a schedule. An audit is slow, so the page's "best so far" gets only a few.
OFFER_EVERY, LAST_OFFER = 0.2, 0.9
FLOOR_TRIES = 6  # five halvings come within about 3% of the highest floor, and the last try polishes the score

_SECOND_NOTIONS: dict[Goal, int] = {"spef": SPEF, "passed-over": PASSED_OVER}


class _Second(NamedTuple):
    """A second kind of complaint, and what each costs in score. With no price, fewer always beats any score."""

    notion: int = NO_NOTION
    price: float | None = None
    only_breaks_ties: bool = False
    rises: bool = False


_NO_SECOND = _Second()


@dataclass(frozen=True)
class _Schedule:
    work: float
    hot: float
    cold: float
    time_share: float = 1.0  # of the time that is left when it starts
    second: _Second = _NO_SECOND
    floor: float = 0.0
    guide: Guide | None = None
    first_penalty: float = FIRST_PENALTY

    def temperature(self, done: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** done)


class Search:
    """A `share` is a part of the effort. Each method offers what it finds."""

    def __init__(self, request: Request, budget: Budget, findings: Findings) -> None:
        self.request, self.budget, self.findings = request, budget, findings
        self.instance = instance_of(request.scenario)
        self.campus = campus(request)
        values, ties = self.campus.values, self.campus.tie_both
        amounts = (
            values.table.std(axis=1),
            np.abs(values.departure) / 2,
            ties / 2,
            STEPS_IN_A_STAKE * self.campus.habits.weight,
        )
        stakes = [float(np.median(amount[amount > 0])) for amount in amounts if amount.any()] or [1.0]
        self.stake = max(stakes)
        self.cold = COLD * max(min(stakes), self.stake / WIDEST_STAKES)
        self.least_step = _least_step(self.campus)
        if request.is_repair:  # staying put must outweigh anything that one swap could gain
            most_friction = self.instance.habits.most_for_a_pair * (max(self.instance.capacity) - 1)
            self.stake = 2 * (values.best.max() + ties.max(initial=0) + most_friction) + 1
            self.campus = self.campus._replace(staying_bonus=2 * self.stake)
        self.second = _Second(
            next((_SECOND_NOTIONS[goal] for goal in request.goals if goal in _SECOND_NOTIONS), NO_NOTION)
        )

    def warm_up(self, roster: Roster) -> None:
        """Load or compile the kernel."""
        if not is_ready(anneal):
            how_often = "the first time only" if cache_folder() else "in every run, as no cache folder can be written"
            self.budget.progress.say(f"Compiling the search. This takes about twenty seconds, {how_often}")
        anneal(self.campus, arrays.state(self.campus, roster, 0), 1.0, 0)

    def from_scratch(self, start: Roster, share: float, time_share: float, seed: int) -> None:
        self._cool(start, self._usual(share, time_share), seed)

    def guided(self, start: Roster, relaxation: Relaxation, share: float, time_share: float, seed: int) -> None:
        """Start by pulling students toward the rooms and friends that the linear program gave them."""
        guide = Guide(self.instance, self.campus, relaxation)
        self._cool(start, replace(self._usual(share, time_share), hot=WARM * self.stake, guide=guide), seed)

    def at_a_price(self, start: Roster, stakes: float, share: float, seed: int) -> Roster:
        """The best that it finds when each student with sPEF envy costs this much score."""
        return self._cool(start, replace(self._usual(share), second=_Second(SPEF, stakes * self.stake)), seed)

    def break_ties(self, start: Roster, share: float, seed: int) -> None:
        """Wander among the rosters of equal score, toward less sPEF envy."""
        second = _Second(SPEF, TIE_PRICE * self.least_step, only_breaks_ties=True)
        cold = TIE_TEMPERATURE * self.least_step
        self._cool(start, _Schedule(self._work(share), cold, cold, second=second, first_penalty=FORBIDDING), seed)

    @property
    def spare_tries(self) -> int:
        """A small scenario does not use all its effort. What is left allows this many calls of `steered`."""
        return min(MOST_TRIES, int(self._spare_share / TRY_SHARE))

    def sternly(self, start: Roster, penalty: float, heat: float, seed: int) -> None:
        """One of `STERN_TRIES`, which share the spare effort."""
        usual = self._usual(min(1.0, self._spare_share / len(STERN_TRIES)))
        stern = replace(usual, hot=heat * usual.hot, cold=heat * usual.cold, first_penalty=penalty * FIRST_PENALTY)
        self._cool(start, stern, seed)

    def steered(self, start: Roster, hint: Relaxation, seed: int) -> None:
        """A short search away from sPEF envy, which may reach the best score by another way."""
        second = _Second(SPEF, STEERING_PRICE * self.least_step, only_breaks_ties=True, rises=True)
        guide = Guide(self.instance, self.campus, hint)
        schedule = _Schedule(self._work(TRY_SHARE), COOL * self.stake, self.cold, second=second, guide=guide)
        self._cool(start, schedule, seed)

    def lift_the_worst_off(self, share: float) -> None:
        """Bisect on a floor for everyone's utility, treating a student below it like an envious one."""
        findings, highest = self.findings, min(self.instance.best_utilities)
        schedule = _Schedule(self._work(share / FLOOR_TRIES), WARM * self.stake, self.cold)
        for attempt in range(FLOOR_TRIES):
            floor = findings.score("worst-off")
            if attempt < FLOOR_TRIES - 1:
                floor = max(floor, (floor + highest + 1) // 2)
            self._cool(findings.best, replace(schedule, floor=float(floor)), self.request.seed + attempt)
            if findings.score("worst-off") < floor:
                highest = floor - 1

    def _usual(self, share: float, time_share: float = 1.0) -> _Schedule:
        hot = HOT if max(self.instance.capacity) > 2 and not self.campus.has_habits else WARM
        return _Schedule(self._work(share), hot * self.stake, self.cold, time_share, self.second)

    @property
    def _spare_share(self) -> float:
        """The effort that the first search leaves, as a multiple of its own."""
        return self.budget.effort * WORK_PER_SECOND / self._work(1) - 1 if self._work(1) else 0.0

    def _work(self, share: float) -> float:
        return share * min(self.budget.effort * WORK_PER_SECOND, WORK_PER_STUDENT * self.instance.n)

    def _cool(self, start: Roster, schedule: _Schedule, seed: int) -> Roster:
        """Anneal, while the penalty for envy rises, and rises faster for those who stay envious."""
        campus = self._campus_for(schedule)
        state = arrays.state(campus, start, seed)
        stages = max(STAGES, int(schedule.work / LONGEST_STAGE))
        pace = STAGES / stages
        insistence = np.ones(len(state.complaint))
        anneal(campus, state, 1.0, 0)
        best, best_merit = state.room.copy(), _merit(campus, state, schedule.second)
        offered_at = 0.0
        for done in self._parts_done(stages, schedule.time_share):
            if done > INSISTING_FROM:
                complains = state.complaint != NONE
                insistence = np.where(complains, insistence * INSISTENCE**pace, insistence ** (FORGIVENESS**pace))
            state.penalty[:] = self._penalties(schedule, done, insistence.reshape(LEVELS, -1))
            pull = GUIDE_PULL * self.stake * (1 - done / GUIDED_PART)
            if schedule.guide and pull > 0:
                anneal(schedule.guide.bent(pull), state, schedule.temperature(done), int(schedule.work / stages))
                continue
            anneal(campus, state, schedule.temperature(done), int(schedule.work / stages))

            if campus.has_rules and _merit(campus, state, schedule.second) > best_merit:
                anneal(campus, state, 1.0, 0)  # a complaint may have gone unseen
            if (merit := _merit(campus, state, schedule.second)) > best_merit:
                best, best_merit = state.room.copy(), merit
            if offered_at + OFFER_EVERY < done < LAST_OFFER:
                self._offer(best)
                offered_at = done
        return self._offer(best)

    def _campus_for(self, schedule: _Schedule) -> Campus:
        notions = {self.campus.notion, schedule.second.notion}
        strangers_matter = self.campus.has_rules and bool(notions - {PEF, NO_NOTION})
        watches_everyone = PASSED_OVER in notions or (strangers_matter and self.instance.n <= MOST_WATCHED)
        return self.campus._replace(
            second_notion=schedule.second.notion, watches_everyone=watches_everyone, floor=schedule.floor
        )

    def _penalties(self, schedule: _Schedule, done: float, insistence: arrays.Reals) -> arrays.Reals:
        usual = schedule.first_penalty * self.stake + FIRST_PENALTY_PER_BONUS * self.campus.staying_bonus
        usual *= 1 + PENALTY_GROWTH * done
        notion, price, _, rises = schedule.second
        if notion != NO_NOTION and price is None:
            first, second = FIRST_OVER_SECOND * usual, usual * np.minimum(insistence[1], MOST_INSISTENCE_ON_SECOND)
        else:
            first, second = (
                usual + (price or 0),
                (price or 0) * np.minimum(insistence[1], MOST_INSISTENCE_ON_SECOND if rises else 1),
            )
        return np.concatenate([first * insistence[0], second])

    def _parts_done(self, stages: int, time_share: float) -> Iterator[float]:
        """From 0 to 1. On a slow or busy machine the clock overtakes the count, so that the search still ends cold."""
        budget, done = self.budget, 0.0
        seconds = budget.seconds_left
        while done < 1:
            if budget.is_spent:
                budget.note_cut_short()
                return
            budget.show_progress()
            done += 1 / stages
            time_gone = (1 - budget.seconds_left / seconds) / time_share
            by_clock = (time_gone - CLOCK_STARTS) / (CLOCK_ENDS - CLOCK_STARTS)
            if by_clock > done:
                budget.note_cut_short()
                done = by_clock
            yield min(1.0, done)

    def _offer(self, rooms: Positions) -> Roster:
        roster = Roster(self.request.scenario, tuple(rooms.tolist()))
        self.findings.offer(roster)
        return roster


def _merit(campus: Campus, state: State, second: _Second) -> tuple[float, float, float]:
    first_count, second_count = (state.complaint != NONE).reshape(LEVELS, -1).sum(axis=1).tolist()
    if second.price is None:
        return -first_count, -second_count, score(campus, state)
    if second.only_breaks_ties:
        return -first_count, score(campus, state), -second_count
    return -first_count, score(campus, state) - second.price * second_count, 0


def _least_step(campus: Campus) -> float:
    """Two scores cannot differ by less."""
    amounts = (campus.values.table.ravel(), campus.values.departure, campus.tie_both, campus.habits.weight)
    return float(max(1, gcd(*map(int, np.unique(np.concatenate(amounts))))))
