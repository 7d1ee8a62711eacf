"""Searching for a scenario with no fair roster, and shrinking one until nothing more can go."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, combinations
from random import Random
from threading import Event
from time import monotonic
from typing import NamedTuple

from ..editing.edits import with_rooms, without_students, without_tie
from ..editing.generate import invented_name
from ..engines import EngineMissing
from ..errors import InputError
from ..fairness.envy import SYMBOL, Envy, Notion
from ..model.scenario import Room, Scenario, Student, Tie
from ..progress import Progress
from ..rosters.instance import instance_of
from ..solvers.proofs.enumeration import QUICKER_THAN_A_MODEL, every_roster, has_few_rosters
from ..solvers.result import Status
from ..solvers.solve import solve, verdict
from ..solvers.start.undecided import Undecided
from ..words import counted

MOST_STUDENTS = 24
DECIDE_SECONDS = 5.0  # for one scenario among many, so that a hard one does not use up the time
SCATTERED_CHANCE = 0.5  # of a house whose friends come in scattered pairs, and not in cliques
TIES_PER_STUDENT = 2  # at most, when they are scattered
AGREEMENTS = (1, 1, 0.7, 0)  # a house draws one: the chance that a student has the common taste
DOUBLE = 2
BY_THE_THEOREM = (
    "By Theorem 5.6 of the paper, double rooms always have a PEF roster when friendships are mutual and of equal "
    "strength, as they are in this search. Try other room sizes, or another notion."
)


class Hunt(NamedTuple):
    found: Scenario | None
    tried: int
    undecided: int

    def sentence(self) -> str:
        undecided = f" ({self.undecided:,} undecided)" if self.undecided else ""
        if self.found:
            return f"Found a scenario with no fair roster after trying {self.tried:,}{undecided}."
        return (
            f"No counterexample among {counted(self.tried, 'scenario')}{undecided}. That does not prove there is none."
        )


class HuntInDoubles(Hunt):
    """One that the theorem says must find nothing."""

    def sentence(self) -> str:
        return f"No counterexample among {counted(self.tried, 'scenario')}, and there can be none. {BY_THE_THEOREM}"


class Shrunk(NamedTuple):
    scenario: Scenario
    minimal: bool  # every single drop was tried, and each one lets a fair roster exist

    def sentence(self) -> str:
        scenario = self.scenario
        ties = counted(len(scenario.friends) + len(scenario.requests), "tie")
        size = f"{counted(len(scenario.students), 'student')}, {counted(len(scenario.rooms), 'room')} and {ties}"
        if self.minimal:
            return f"Shrunk to {size}. Dropping any tie, or any room with its share of students, allows a fair roster."
        return f"Shrunk to {size}. Not every drop was decided in the time given, so it may shrink further."


def decide(scenario: Scenario, notion: Notion, stop: Event, time_limit: float = DECIDE_SECONDS) -> Status | None:
    """Whether a fair roster exists. None if there is no roster at all. Raises EngineMissing if it cannot be asked."""
    if not scenario.has_waiting_list and has_few_rosters(scenario, QUICKER_THAN_A_MODEL):
        status: Status | None = None
        for roster in every_roster(scenario):
            envy = Envy(roster)
            if not any(envy.witness(student, notion) for student in range(len(roster.room_of))):
                return "found"
            status = "impossible"
        return status
    quietly = Progress(stop=stop)
    try:
        if solve(scenario, notion=notion, time_limit=0, progress=quietly).status == "found":
            return "found"
        return verdict(scenario, notion, time_limit, quietly).status
    except EngineMissing:
        raise
    except Undecided:
        return "unknown"
    except InputError:  # too few beds, or rules that conflict
        return None


def hunt(
    capacities: Sequence[int],
    notion: Notion = "pef",
    tries: int = 5_000,
    seed: int = 0,
    time_limit: float = 60.0,
    progress: Progress | None = None,
) -> Hunt:
    """Try random full houses with mutual friendships of one strength."""
    if len(capacities) < 2 or min(capacities) < 1 or sum(capacities) > MOST_STUDENTS:
        raise InputError(f"Give two or more room sizes, each 1 or more, with at most {MOST_STUDENTS} beds in all.")
    rng, progress, deadline = Random(seed), progress or Progress(), monotonic() + time_limit
    tried = undecided = 0
    while tried < tries and monotonic() < deadline and not progress.stop.is_set():
        scenario = _random_house(capacities, rng)
        tried += 1
        progress.stage = f"Tried {tried:,}"
        progress.done = max(tried / tries, _share_used(deadline, time_limit))
        status = decide(scenario, notion, progress.stop)
        if status == "impossible":
            return Hunt(replace(scenario, name=f"No {SYMBOL[notion]} roster (seed {seed})"), tried, undecided)
        if status == "unknown":
            undecided += 1
    if notion == "pef" and set(capacities) == {DOUBLE}:
        return HuntInDoubles(None, tried, undecided)
    return Hunt(None, tried, undecided)


def shrink(
    scenario: Scenario, notion: Notion = "pef", time_limit: float = 60.0, progress: Progress | None = None
) -> Shrunk:
    progress, deadline = progress or Progress(), monotonic() + time_limit
    if decide(scenario, notion, progress.stop, time_limit) != "impossible":
        raise InputError(
            f"Only a scenario that is proved to have no {SYMBOL[notion]} roster can be shrunk, and this is not."
        )
    while True:
        minimal = True
        progress.stage = f"Down to {counted(len(scenario.students), 'student')}"
        for smaller in _one_step_smaller(scenario):
            progress.done = _share_used(deadline, time_limit)
            if monotonic() > deadline or progress.stop.is_set():
                return Shrunk(scenario, minimal=False)
            status = decide(smaller, notion, progress.stop)
            if status == "unknown":
                minimal = False
            if status == "impossible":
                scenario = smaller
                break
        else:
            return Shrunk(scenario, minimal)


def _share_used(deadline: float, time_limit: float) -> float:
    left = deadline - monotonic()
    return 1 - left / time_limit if left > 0 else 1.0


def _one_step_smaller(scenario: Scenario) -> Iterator[Scenario]:
    """A room goes with as many students as it holds, or with fewer where there are spare beds."""
    ids = [student.id for student in scenario.students]
    spare = scenario.beds - len(scenario.students)
    unlike_rooms = [scenario.rooms[alike[0]] for alike in instance_of(scenario).room_classes]
    drops = deque(
        (room, combinations(ids, size))
        for room in unlike_rooms
        for size in range(max(0, room.capacity - spare), room.capacity + 1)
    )
    while drops:  # the rooms take turns, so that one needed room does not use up the time
        room, choices = drops.popleft()
        if (gone := next(choices, None)) is not None:
            drops.append((room, choices))
            yield with_rooms(without_students(scenario, gone), (r for r in scenario.rooms if r is not room))
    yield from (without_tie(scenario, a, b) for a, b, _ in chain(scenario.friends, scenario.requests))


def _random_house(capacities: Sequence[int], rng: Random) -> Scenario:
    """Fairness is hardest when tastes agree and friends come in small cliques, so those are drawn often."""
    rooms = tuple(Room(f"Room {r + 1}", capacity) for r, capacity in enumerate(capacities))
    ids = [f"s{i + 1}" for i in range(sum(capacities))]
    if rng.random() < SCATTERED_CHANCE:
        pairs = list(combinations(ids, 2))
        ties = sorted(rng.sample(pairs, rng.randint(0, min(len(pairs), TIES_PER_STUDENT * len(ids)))))
    else:
        ties, start = [], 0
        while start < len(ids):
            size = rng.randint(1, max(capacities) + 1)
            ties += combinations(ids[start : start + size], 2)
            start += size
    agreement = rng.choice(AGREEMENTS)
    common = [rng.randint(0, len(rooms)) for _ in rooms]
    students = []
    for i, student in enumerate(ids):
        tastes = common if rng.random() < agreement else rng.sample(common, len(common))
        students.append(Student(student, invented_name(i), {r.id: t for r, t in zip(rooms, tastes, strict=True)}))
    return Scenario(rooms, tuple(students), tuple(Tie(a, b) for a, b in ties))
