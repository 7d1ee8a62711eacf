"""All the rules of one scenario, as quick questions about students and rooms by position."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import combinations

from ..model.classes import grouped, numbered, one_of_each
from ..model.scenario import Scenario
from .apart import Apart
from .kinds import constraints
from .pins import Pins
from .quotas import Quotas
from .rule import AccessRule, MateRule
from .suites import SameInSuite
from .together import Together
from .within import plain_number


class Rulebook:
    """Pins, keep-apart pairs and groups name individuals, and are held as lists. Every other rule sees only classes.

    Access rules cannot tell apart the students of one `student_access` class, or the rooms of one `room_access` class.
    Mate rules cannot tell apart the students of one `mate_class`, nor the rule on suites those of one `suite_class`.
    """

    def __init__(self, scenario: Scenario) -> None:
        scenario = scenario.expanded
        self._students, self._rooms = scenario.students, scenario.rooms
        self.in_use = constraints(scenario)
        self.access_rules = [rule for rule in self.in_use if isinstance(rule, AccessRule)]
        self.mate_rules = [rule for rule in self.in_use if isinstance(rule, MateRule)]

        self.pins = Pins(scenario).positions()
        self.avoided = Apart(scenario).avoided
        self.student_access = _classes(
            [map(rule.student_traits, self._students) for rule in self.access_rules], len(self._students)
        )
        self.room_access = _classes(
            [map(rule.room_traits, self._rooms) for rule in self.access_rules], len(self._rooms)
        )
        self.mate_class = _classes([map(rule.traits, self._students) for rule in self.mate_rules], len(self._students))
        self._within = scenario.rules.within
        self._admitted: dict[tuple[int, int], bool] = {}

        self.group_of = Together(scenario).group_of
        self.minimum = {position: room.minimum for position, room in enumerate(self._rooms) if room.minimum > 1}
        quotas = Quotas(scenario)
        self.quotas = list(quotas.counted.values())  # the students who count toward each
        number = {quota: position for position, quota in enumerate(quotas.counted)}
        self.limits = {  # room -> quota -> the most
            position: {number[quota]: most for quota, most in quotas.of_room(position)}
            for position, room in enumerate(self._rooms)
            if room.limits
        }

        in_suites = SameInSuite(scenario)
        suites = in_suites.suites.values() if in_suites.tags else ()
        self.suite_of = {room: suite for suite in suites for room in suite}  # only where the rule holds
        self.suite_class = _classes([map(in_suites.traits, self._students)] if suites else [], len(self._students))
        self.suite_answers = [
            in_suites.traits(self._students[one]) for one in (one_of_each(self.suite_class) if suites else ())
        ]

    def keeps(self, living: Sequence[Collection[int]], changes: Mapping[int, Collection[int]]) -> bool:
        """Whether these rooms, and their suites, would keep every rule. `living` is who lives in each room now."""
        if not all(self.allows(room, members) for room, members in changes.items()):
            return False
        suites = {self.suite_of[room] for room in changes if room in self.suite_of}
        return all(
            self.may_share_a_suite(student for room in suite for student in changes.get(room, living[room]))
            for suite in suites
        )

    def allows(self, room: int, members: Collection[int]) -> bool:
        """Whether just these students may live in this room. Capacity and its suite are not checked."""
        if not self.in_use:
            return True
        if 0 < len(members) < self.minimum.get(room, 0):
            return False
        if self.group_of and any(mate not in members for one in members for mate in self.group_of.get(one, ())):
            return False
        return self.allows_so_far(room, members)

    def allows_so_far(self, room: int, members: Collection[int]) -> bool:
        """The same, but for the rules that more students could meet: the minimum, and groups."""
        if not all(self.may_take(student, room) for student in members) or not self.may_share(members):
            return False
        limits = self.limits.get(room)
        return not limits or all(len(self.quotas[quota].intersection(members)) <= limits[quota] for quota in limits)

    def may_share_a_suite(self, students: Iterable[int]) -> bool:
        classes = set(map(self.suite_class.__getitem__, students))
        if len(classes) <= 1:
            return True
        by_tag = zip(*map(self.suite_answers.__getitem__, classes), strict=True)
        return all(len(set(answers) - {None}) <= 1 for answers in by_tag)

    def party(self, student: int) -> tuple[int, ...]:
        """Her group, or herself alone."""
        return self.group_of.get(student, (student,))

    def is_fixed(self, student: int) -> bool:
        """Whether no swap of one bed can take her out of a lawful room."""
        return student in self.pins or student in self.group_of

    def may_take(self, student: int, room: int) -> bool:
        """Whether she may live there, company aside."""
        return self.pins.get(student, room) == room and self.admits(student, room)

    def admits(self, student: int, room: int) -> bool:
        """Whether the access rules let her live there, pins aside."""
        classes = (self.student_access[student], self.room_access[room])
        if classes not in self._admitted:
            person, place = self._students[student], self._rooms[room]
            self._admitted[classes] = all(rule.admits(person, place) for rule in self.access_rules)
        return self._admitted[classes]

    def may_share(self, members: Collection[int]) -> bool:
        """Whether these students may live together, the room aside."""
        avoided = self.avoided
        if avoided and any(student in avoided and not avoided[student].isdisjoint(members) for student in members):
            return False
        if not self.mate_rules:
            return True
        compatible, seen = self.compatible, set[int]()
        for student in members:
            own = self.mate_class[student]
            if not seen <= compatible[own]:
                return False
            seen.add(own)
        return True

    @cached_property
    def compatible(self) -> list[set[int]]:
        """For each mate class, the classes that it may share with. It need not be among them."""
        examples = [self._students[student] for student in one_of_each(self.mate_class)]
        compatible: list[set[int]] = [set() for _ in examples]
        for first, example in enumerate(examples):
            others: Iterable[int] = range(first, len(examples))
            for rule in self.mate_rules:
                others = [second for second in others if rule.compatible(example, examples[second])]
            for second in others:
                compatible[first].add(second)
                compatible[second].add(first)
        return compatible

    @cached_property
    def numbers(self) -> list[list[Decimal]]:
        """For each student, the numbers that `within` compares. A missing one is infinite, so that it sorts last."""
        given = ([plain_number(student, tag) for tag in self._within] for student in self._students)
        return [[Decimal("inf") if number is None else number for number in own] for own in given]

    def incompatible_pair(self, students: Collection[int]) -> tuple[int, int] | None:
        """Two of these whom a mate rule parts."""
        alike = grouped(students, (self.mate_class[student] for student in students))
        examples = [student for group in alike.values() for student in group[:2]]
        for first, second in combinations(examples, 2):
            if self.mate_class[second] not in self.compatible[self.mate_class[first]]:
                return first, second
        return None

    def traits(self, student: int) -> Hashable:
        """Equal for students whom no rule can tell apart."""
        named = student if student in self.avoided else None
        return (self.kind[student], self.pins.get(student), named, self.group_of.get(student))

    @cached_property
    def kind(self) -> list[int]:
        """Equal for students whom only a rule that names them could tell apart."""
        in_quotas = [map(quota.__contains__, range(len(self._students))) for quota in self.quotas]
        return numbered(zip(self.student_access, self.mate_class, self.suite_class, *in_quotas, strict=True))

    def room_traits(self, room: int) -> Hashable:
        """Equal for rooms that no rule can tell apart, their suites aside."""
        return (self.room_kind[room], room if room in self._pinned_rooms else None)

    @cached_property
    def room_kind(self) -> list[int]:
        """The same, pins aside."""
        return numbered(
            (access, self.minimum.get(room), frozenset(self.limits.get(room, {}).items()))
            for room, access in enumerate(self.room_access)
        )

    @cached_property
    def _pinned_rooms(self) -> set[int]:
        return set(self.pins.values())

    @property
    def is_access_only(self) -> bool:
        """Whether the rules allow every swap between two rooms of one access class."""
        return len(self.in_use) == len(self.access_rules)


def _classes(traits_by_rule: list[Iterable[Hashable]], count: int) -> list[int]:
    return numbered(zip(*traits_by_rule, strict=True)) if traits_by_rule else [0] * count
