"""What the user tells the importer, and what it tells her."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..model.numbers import Number
from ..model.scenario import OneWay, Scenario
from ..words import listed
from .codes import Code
from .table import Role, Table

Level = Literal["error", "warning", "note"]


class Upload(NamedTuple):
    name: str
    data: bytes
    role: Role | None = None  # None: tell from the content


@dataclass(frozen=True)
class Answers:
    """Everything that the user may decide or correct."""

    numbers: Literal["ranks", "scores"] | None = None
    rank_values: tuple[Number, ...] = ()  # for 1st, 2nd…; by default they fall evenly to 1
    one_way: OneWay = "ignore"
    friend_weight: Number = 1
    strengths: bool = False  # whether the numbers on a graph's edges are strengths
    one_person_per_name: bool = False
    encoding: str | None = None
    rules: frozenset[str] = frozenset()  # keys of the offers taken, or "all"
    accepted: Mapping[str, str] = field(default_factory=dict)  # `Problem.ticket` or typed text -> a candidate
    roles: Mapping[str, Role] = field(default_factory=dict)  # by table name
    meanings: Mapping[tuple[str, int], str] = field(default_factory=dict)  # by table name and column


class Problem(NamedTuple):
    code: Code
    level: Level  # an error stops the import
    place: str
    text: str
    ticket: str = ""
    candidates: tuple[tuple[str, str], ...] = ()  # (what to put in `Answers.accepted`, what to call it)

    @property
    def suggestion(self) -> str:
        """The candidates as a question, for where they cannot be shown as buttons."""
        if not self.candidates:
            return ""
        labels = [label for _, label in self.candidates]
        return f"Did it mean {listed(labels, last='or')}?"

    def __str__(self) -> str:
        sentences = f"{self.text} {self.suggestion}" if self.candidates else self.text
        return f"{self.place}: {sentences}" if self.place else sentences


class Offer(NamedTuple):
    """A rule that the columns suggest."""

    key: str
    text: str
    applied: bool


@dataclass
class Intake:
    scenario: Scenario | None = None  # None while there are errors
    tables: list[Table] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    rank_values: tuple[Number, ...] = ()  # as used, if anything was ranked
    asks: set[str] = field(default_factory=set)  # the fields of `Answers` that these files make relevant

    def error(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "error", place, text))

    def warn(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "warning", place, text))

    def note(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "note", place, text))

    def has(self, code: Code) -> bool:
        return any(problem.code is code for problem in self.problems)

    @property
    def errors(self) -> list[str]:
        return [str(problem) for problem in self.problems if problem.level == "error"]
