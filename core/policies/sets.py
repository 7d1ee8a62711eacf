"""Sets of students, chosen by a tag or by name."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..model.scenario import Room, Scenario, Student
from ..rules.requires import condition
from ..words import counted, listed

MOST_NAMES = 4  # in one sentence
_MOST_VALUES = 4  # a set of more values than this is more likely a coincidence than a policy
_LEAST_COVERED = 0.5  # of a set, for a rule to be taken as meant for it
_MOST_STRAYS = 0.25  # of those who have the rule, outside the set
_NEARLY_ALL = 0.9  # of the students, for a rule to be taken as meant for everyone
_DIGITS = re.compile(r"\d+")
_LONGEST_NUMBER = 12  # digits

Ids = frozenset[str]


class TagSet(NamedTuple):
    """The students, or the rooms, whose tag has one of these values. One who lacks the tag is not in it."""

    tag: str
    values: tuple[str, ...]

    def among(self, members: Iterable[Student | Room]) -> Ids:
        return frozenset(member.id for member in members if member.tags.get(self.tag) in self.values)

    def words(self, scenario: Scenario) -> str:
        return condition(scenario.tag_label(self.tag), self.values)


class Who(NamedTuple):
    """The students who have a rule. A rule is stored on each of them, so they may differ from those it is meant for."""

    ids: Ids
    meant: Ids
    basis: TagSet | None = None

    @staticmethod
    def named(ids: Iterable[str]) -> "Who":
        chosen = frozenset(ids)
        return Who(chosen, chosen)

    @staticmethod
    def tagged(scenario: Scenario, basis: TagSet) -> "Who":
        members = basis.among(scenario.students)
        return Who(members, members, basis)

    @property
    def missing(self) -> Ids:
        return self.meant - self.ids

    @property
    def strays(self) -> Ids:
        return self.ids - self.meant

    def words(self, scenario: Scenario) -> str:
        """The subject of a sentence."""
        if self.basis:
            return f"Students {self.basis.words(scenario)}"
        if len(self.meant) == len(scenario.students) > MOST_NAMES:
            return "All students"
        return names(scenario, self.ids)


class Census:
    """Who has each value of each tag. It recognises the set that a rule was meant for."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.counts = tag_counts(scenario.students)

    def who(self, holders: Iterable[str], exempt: Ids = frozenset()) -> Who:
        """Those who are `exempt` do not count as missing from the set."""
        ids = frozenset(holders)
        basis = self.basis(ids, exempt)
        everyone = frozenset(self.scenario.student_index) - exempt
        meant = basis.among(self.scenario.students) - exempt if basis else ids
        is_for_all = len(ids) >= _NEARLY_ALL * len(everyone) and not (basis and meant == ids)
        return Who(ids, everyone) if is_for_all else Who(ids, meant, basis)

    def basis(self, ids: Ids, exempt: Ids = frozenset()) -> TagSet | None:
        """The set by tag that differs least from these students, if any is close."""
        exempt_counts = self._counts_among(exempt)
        candidates = []
        for tag, inside in self._counts_among(ids).items():
            left_out = exempt_counts.get(tag, Counter())
            sizes = {value: self.counts[tag][value] - left_out[value] for value in inside}
            values = sorted(value for value in inside if inside[value] >= _LEAST_COVERED * sizes[value])
            covered = sum(inside[value] for value in values)
            strays = len(ids) - covered
            singles_them_out = covered <= len(values)
            is_every_answer = len(values) == len(self.counts[tag]) > 1
            if singles_them_out or is_every_answer or len(values) > _MOST_VALUES or strays > _MOST_STRAYS * len(ids):
                continue
            missing = sum(sizes[value] for value in values) - covered
            candidates.append((missing + strays, len(values), TagSet(tag, tuple(values))))
        return min(candidates)[-1] if candidates else None

    def _counts_among(self, ids: Ids) -> dict[str, Counter[str]]:
        return tag_counts(self.scenario.students[self.scenario.student_index[student]] for student in ids)


def tag_counts(members: Iterable[Student | Room]) -> dict[str, Counter[str]]:
    """For each tag, how many have each value."""
    counts: dict[str, Counter[str]] = {}
    for (tag, value), amount in Counter(item for member in members for item in member.tags.items()).items():
        counts.setdefault(tag, Counter())[value] = amount
    return counts


def is_nearly(ids: Ids, meant: Ids) -> bool:
    return len(ids & meant) >= _LEAST_COVERED * len(meant) and len(ids - meant) <= _MOST_STRAYS * len(ids)


def names(scenario: Scenario, ids: Iterable[str]) -> str:
    positions = sorted(scenario.student_index[student] for student in ids)
    return listed((scenario.labels[position] for position in positions), MOST_NAMES)


def students(amount: int) -> str:
    return counted(amount, "student")


def in_natural_order(values: Iterable[str]) -> list[str]:
    """Floor 2 comes before floor 10."""
    return sorted(values, key=lambda value: (_DIGITS.sub(lambda run: run[0].zfill(_LONGEST_NUMBER), value), value))
