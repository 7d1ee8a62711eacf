"""Where the theorem applies: double rooms, mutual friendships of one strength, and rules that only separate."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..model.numbers import shown
from ..model.scenario import Scenario
from ..rosters.instance import instance_of
from ..words import counted, listed
from .matching import Graph

DOUBLE = 2


class NotApplicable(InputError):
    """The scenario is outside the theorem. Each problem is an assumption that fails."""


@dataclass(frozen=True)
class Pool:
    """Students and the double rooms that only they can take: one instance of the paper's problem.

    Its vertices are positions in `students`, followed by a friendless stand-in for each empty bed.
    """

    scenario: Scenario
    students: Sequence[int]
    rooms: Sequence[int]
    friends: Graph
    values: Sequence[Sequence[int]]  # by vertex and kind of room

    @property
    def is_everyone(self) -> bool:
        return len(self.students) == len(self.scenario.students)

    @property
    def empty_beds(self) -> int:
        return len(self.friends) - len(self.students)

    def is_empty_bed(self, vertex: int) -> bool:
        return vertex >= len(self.students)

    def real(self, vertices: Iterable[int]) -> list[int]:
        """The scenario's positions of those vertices that are students."""
        return [self.students[v] for v in vertices if v < len(self.students)]

    def worth(self, vertex: int, room: int) -> int:
        return self.values[vertex][instance_of(self.scenario).value_class[room]]

    def favourites(self, vertex: int, rooms: Collection[int]) -> set[int]:
        best = max(self.worth(vertex, room) for room in rooms)
        return {room for room in rooms if self.worth(vertex, room) == best}

    def name(self, vertex: int) -> str:
        return "an empty bed" if self.is_empty_bed(vertex) else self.scenario.labels[self.students[vertex]]


def settled(scenario: Scenario) -> dict[int, int]:
    """Student -> room, for rooms that pins fill lawfully. Nobody can move in or out, so they lie outside every pool."""
    instance = instance_of(scenario)
    pinned: dict[int, list[int]] = {}
    for student, room in instance.pins.items():
        pinned.setdefault(room, []).append(student)
    return {
        student: room
        for room, members in pinned.items()
        if len(members) == instance.capacity[room] and instance.allows(room, members)
        for student in members
    }


def pools(scenario: Scenario) -> list[Pool]:
    """Split the scenario into pools, or raise NotApplicable with each assumption that fails. Nobody may wait."""
    scenario.require_beds()
    groups = _split(scenario)
    failures = [failure for students, rooms in groups for failure in _failures(scenario, students, rooms)]
    failures += _failures_of_suites(scenario, groups)
    if failures:
        raise NotApplicable(*(f"Algorithm 1 needs {failure}" for failure in dict.fromkeys(failures)))
    return [_pool(scenario, students, rooms) for students, rooms in groups]


def _split(scenario: Scenario) -> list[tuple[list[int], list[int]]]:
    """Students grouped by the rooms they may take, each group with those rooms."""
    instance, fixed = instance_of(scenario), settled(scenario)
    full = set(fixed.values())
    open_rooms = [room for room in range(len(scenario.rooms)) if room not in full]
    rules = instance.rules
    if instance.n and not rules.in_use:
        return [(list(range(instance.n)), open_rooms)]
    examples = {rules.room_access[room]: room for room in open_rooms}
    reach: dict[int, frozenset[int]] = {}  # a students' access class -> the rooms' access classes that admit it
    groups: dict[frozenset[int], list[int]] = {}
    for student, access in enumerate(rules.student_access):
        if student in fixed:
            continue
        if access not in reach:
            reach[access] = frozenset(number for number, room in examples.items() if rules.admits(student, room))
        groups.setdefault(reach[access], []).append(student)
    if sum(map(len, groups)) > len(frozenset().union(*groups)):
        raise NotApplicable(
            "Algorithm 1 needs rules that only split students and rooms into separate pools, but here some rooms "
            "are open to students whose requirements differ."
        )
    return [
        (students, [room for room in open_rooms if rules.room_access[room] in allowed])
        for allowed, students in groups.items()
    ]


def _failures(scenario: Scenario, students: list[int], rooms: list[int]) -> Iterator[str]:
    instance, inside = instance_of(scenario), set(students)
    if others := [scenario.rooms[room] for room in rooms if instance.capacity[room] != DOUBLE]:
        yield f"double rooms (capacity 2), but {listed((f'{r.id} has capacity {r.capacity}' for r in others), most=3)}."
    if len(students) > (beds := sum(instance.capacity[room] for room in rooms)):
        who = listed((scenario.labels[i] for i in students), most=3)
        yield f"a bed for everyone, but the rules leave {counted(beds, 'bed')} for {who}."
    likes = instance.likes
    unreturned = ((i, j) for i in students for j in likes[i] if i not in likes[j] and j in inside)
    if instance.may_have_one_way_ties and (one_way := next(unreturned, None)):
        asker, asked = (scenario.labels[i] for i in one_way)
        yield f"mutual friendships, but the one-way request from {asker} to {asked} is counted."
    felt = (e for i in students for j, e in likes[i].items() if j in inside)
    if len(instance.tie_values) > 1 and len(strengths := set(felt)) > 1:
        low, high = (shown(instance.real(pick(strengths))) for pick in (min, max))
        yield f"friendships of equal strength, but their worth runs from {low} to {high}."
    if pinned := [scenario.labels[i] for i in instance.pins if i in inside]:
        yield f"freedom from pins, except pins that fill a room, but a rule pins {listed(pinned, most=3)}."
    rules = instance.rules
    if apart := [scenario.labels[i] for i, avoided in rules.avoided.items() if i in inside and avoided & inside]:
        yield f"any two students to be able to share, but a rule keeps {listed(apart, most=3)} apart."
    if rules.mate_rules and (pair := rules.incompatible_pair(students)):
        first, second = (scenario.students[i] for i in pair)
        for rule in rules.mate_rules:
            if not rule.compatible(first, second):
                yield f"any two students to be able to share, but {rule.reason(first, second)}."
    if rules.in_use:
        yield from _failures_of_whole_rooms(scenario, students, rooms)


def _failures_of_whole_rooms(scenario: Scenario, students: list[int], rooms: list[int]) -> Iterator[str]:
    """These rules do no harm where no roster could break them."""
    rules, inside = instance_of(scenario).rules, set(students)

    def named(some: Iterable[int]) -> str:
        return listed((scenario.rooms[room].id for room in some), most=3)

    if grouped := [scenario.labels[i] for i in rules.group_of if i in inside]:
        yield f"freedom to choose the pairs, but a rule keeps {listed(grouped, most=3)} in groups."
    is_full = len(students) == DOUBLE * len(rooms)
    if choosy := [room for room in rooms if rules.minimum.get(room, 0) > (DOUBLE if is_full else 1)]:
        yield f"freedom to leave a bed empty, but there is a minimum in {named(choosy)}."
    in_quota = [min(DOUBLE, len(quota & inside)) for quota in rules.quotas]
    if limited := [room for room in rooms if any(in_quota[q] > n for q, n in rules.limits.get(room, {}).items())]:
        yield f"any two students to be able to share, but there is a limit in {named(limited)}."


def _failures_of_suites(scenario: Scenario, groups: list[tuple[list[int], list[int]]]) -> Iterator[str]:
    """A suite may span pools, and rooms that pins fill."""
    rules = instance_of(scenario).rules
    if not rules.suite_of:
        return
    candidates: dict[int, Collection[int]] = {}  # for each room, one student of each suite class that could live there
    for student, room in settled(scenario).items():
        candidates[room] = [*candidates.get(room, ()), student]
    for students, rooms in groups:
        candidates |= dict.fromkeys(rooms, {rules.suite_class[student]: student for student in students}.values())
    for suite in dict.fromkeys(rules.suite_of.values()):
        if not rules.may_share_a_suite(student for room in suite for student in candidates.get(room, ())):
            tags = listed(map(scenario.tag_label, scenario.rules.same_in_suite))
            yield f"any pair to be able to take any room, but everyone in a suite must have the same {tags}."
            return


def _pool(scenario: Scenario, students: list[int], rooms: list[int]) -> Pool:
    instance = instance_of(scenario)
    friends: list[Collection[int]]
    if len(students) == instance.n:
        friends = list(map(tuple, instance.likes))  # compact, and so quicker to walk
    else:
        vertex = {student: v for v, student in enumerate(students)}
        friends = [[vertex[j] for j in instance.likes[i] if j in vertex] for i in students]
    empty = DOUBLE * len(rooms) - len(students)
    values = [instance.values[i] for i in students] + instance.value_classes.rows([{}]) * empty
    return Pool(scenario, students, rooms, friends + [()] * empty, values)
