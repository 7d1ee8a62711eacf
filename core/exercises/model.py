"""What a sheet is made of. web/types.d.ts describes each kind's `marking` to the browser's code."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..model.scenario import Scenario
from ..pictures.model import Scene

Kind = Literal["tutte", "case", "set", "envy", "mend"]


class Figure(NamedTuple):
    scene: Scene
    caption: str


class Option(NamedTuple):
    value: int
    label: str


class Choice(NamedTuple):
    """Some options to tick; or, when a roster is mended, a room and its students."""

    title: str
    options: Sequence[Option]


class Solution(NamedTuple):
    answer: str
    working: Sequence[str]
    others: str  # which other answers are right
    figure: Figure


@dataclass(frozen=True, kw_only=True)
class Question:
    kind: Kind
    task: str
    terms: Sequence[str]
    facts: Sequence[str]
    scenario: Scenario  # its room values are shown, if it has rooms
    figure: Figure
    choices: Sequence[Choice]
    marking: Mapping[str, object]
    solution: Solution


class Sheet(NamedTuple):
    seed: int
    questions: Sequence[Question]
