"""Why no roster is fair: a few students who cannot all be content.

A set of students is a *reason* if every lawful roster leaves one of them envious. It is *minimal* if it stops being one
when any member is dropped. A shortage of beds gives a first reason, or else a set is grown until it is one. Then it
is pruned.
"""

from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial

from ...fairness.envy import Envy
from ...progress import Progress
from ...rosters.instance import instance_of
from ...rosters.roster import Roster
from ..budget import Budget
from ..findings import Findings
from ..request import Request
from ..result import Reason
from .enumeration import MOST_ROSTERS, QUICKER_THAN_A_MODEL, every_roster, has_few_rosters
from .shortage import find_shortage

Students = frozenset[int]
# Who is envious in some lawful roster that leaves the given students content. None if no roster does.
Question = Callable[[Students], Students | None]

TIME_SHARE = 0.5  # of the time left. The rest is for the least envious roster.
GROWTH = 0.25  # a set that is not yet a reason gains this part of its size, so that a large one needs few questions


class _LeftOpen(Exception):
    """The time ran out, no solver can be asked, or there is no reason to find."""


def find_reason(request: Request, budget: Budget, findings: Findings, *, may_use_model: bool) -> Reason:
    """Once it is proved that no roster is fair. It has a clock of its own, since it does not change the roster."""
    seconds = min(TIME_SHARE * budget.seconds_left, budget.effort)
    clock = Budget(seconds, progress=Progress(stop=budget.progress.stop))
    plain = Request(request.scenario, request.notion, seed=request.seed)
    shortage = find_shortage(instance_of(request.scenario), request.notion, clock)
    students, minimal = shortage.students if shortage else frozenset(), False
    with suppress(_LeftOpen):
        ask = _question(plain, clock, findings, may_use_model)
        seen: list[Students] = []
        students, minimal = _pruned(students or _grown(ask, seen), ask, seen)

    scenario = request.scenario
    ids = tuple(scenario.students[student].id for student in sorted(students))
    if shortage and students == shortage.students:
        return Reason(ids, minimal, tuple(scenario.rooms[room].id for room in shortage.rooms))
    return Reason(ids, minimal)


def _question(request: Request, clock: Budget, findings: Findings, may_use_model: bool) -> Question:
    if findings.has_every_roster:
        return partial(_look_up, findings.envious_sets)
    if has_few_rosters(request.scenario, QUICKER_THAN_A_MODEL if may_use_model else MOST_ROSTERS):
        return partial(_look_up, _envious_sets(request, clock, findings))
    if may_use_model:
        return partial(_ask_the_model, request, clock, findings)
    raise _LeftOpen


def _grown(ask: Question, seen: list[Students]) -> Students:
    """While some roster contents the whole set, add those of its envious who have been envious most often."""
    students: Students = frozenset()
    times_envious: Counter[int] = Counter()
    while (envious := ask(students)) is not None:
        if not envious:
            raise _LeftOpen  # a fair roster: the proof was false, and there is no reason to find
        seen.append(envious)
        times_envious.update(envious)
        likeliest = sorted(envious, key=lambda student: (-times_envious[student], student))
        students |= set(likeliest[: 1 + int(GROWTH * len(students))])
    return students


def _pruned(students: Students, ask: Question, seen: list[Students]) -> tuple[Students, bool]:
    """One pass is enough: a student who is needed in a set is needed in each of its subsets."""
    for student in sorted(students, reverse=True):
        others = students - {student}
        if any(map(others.isdisjoint, seen)):
            continue
        try:
            envious = ask(others)
        except _LeftOpen:
            return students, False
        if envious is None:
            students = others
        else:
            seen.append(envious)
    return students, True


def _envious_sets(request: Request, clock: Budget, findings: Findings) -> set[Students]:
    found = set()
    for roster in every_roster(request.scenario):
        if clock.is_spent:
            raise _LeftOpen
        found.add(_audited(roster, request, findings))
    return found


def _look_up(envious_sets: Collection[Students], content: Students) -> Students | None:
    fitting = filter(content.isdisjoint, envious_sets)
    return min(fitting, key=lambda envious: (len(envious), sorted(envious)), default=None)


def _ask_the_model(request: Request, clock: Budget, findings: Findings, content: Students) -> Students | None:
    from .. import cp_sat
    from .excuses import keep_content
    from .room_model import OutOfTime, RoomModel

    if clock.is_spent:
        raise _LeftOpen
    roster = findings.best
    if content:
        try:
            model = RoomModel(request, clock, singled_out=content)
            keep_content(model, content)
        except OutOfTime:
            raise _LeftOpen from None
        answer = cp_sat.run(model.cp, clock, request.seed, linearization_level=1)
        if answer.is_infeasible:
            return None
        if not answer.found:
            raise _LeftOpen
        roster = model.roster(answer)
    envious = _audited(roster, request, findings)
    if not content.isdisjoint(envious):
        raise AssertionError("The model of rooms called an envious student content.")
    return envious


def _audited(roster: Roster, request: Request, findings: Findings) -> Students:
    envious = frozenset(Envy(roster).envious(request.notion))
    if not envious:
        findings.offer(roster)  # so that the gate sets the false proof aside
    return envious
