"""What the user tells the importer, and what it tells her."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..model.numbers import Number
from ..model.scenario import OneWay, Scenario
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
    level: Level  # an error stops the import
    place: str
    text: str
    ticket: str = ""
    candidates: tuple[tuple[str, str], ...] = ()  # (what to put in `Answers.accepted`, what to call it)

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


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

    def error(self, place: str, text: str) -> None:
        self.problems.append(Problem("error", place, text))

    def warn(self, place: str, text: str) -> None:
        self.problems.append(Problem("warning", place, text))

    def note(self, place: str, text: str) -> None:
        self.problems.append(Problem("note", place, text))

    @property
    def errors(self) -> list[str]:
        return [str(problem) for problem in self.problems if problem.level == "error"]
