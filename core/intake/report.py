"""What the importer tells the user, and what it asks."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ..model.classes import grouped
from ..model.numbers import Number
from ..model.scenario import Scenario
from ..rules.kinds import Ruling
from ..words import QUOTED, listed, shortened
from .codes import Code
from .recipe import Flag, Recipe, Role
from .table import Table

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")
MOST_SAMPLES = 4


class Upload(NamedTuple):
    name: str
    data: bytes
    role: Role | None = None  # None: tell from the content


class Problem(NamedTuple):
    code: Code
    level: Level  # an error stops the import
    place: str
    text: str
    ticket: str = ""
    candidates: tuple[tuple[str, str], ...] = ()  # (what to put in `Recipe.accepted`, what to call it)
    is_clear_cut: bool = False  # the one candidate is safe to accept without a look

    @property
    def suggestion(self) -> str:
        """The candidates as a question, for where they cannot be shown as buttons."""
        labels = [label for _, label in self.candidates]
        return f"Did it mean {listed(labels, last='or')}?" if labels else ""

    def __str__(self) -> str:
        sentences = f"{self.text} {self.suggestion}" if self.candidates else self.text
        return f"{self.place}: {sentences}" if self.place else sentences


class Question(NamedTuple):
    flag: Flag
    subject: str  # what the flag names
    place: str
    text: str
    options: Mapping[str, str]  # each likely answer, and its words
    samples: tuple[str, ...] = ()
    answer: str | None = None  # None while it is open, and stops the import
    pattern: str = ""  # of answers besides the options

    def __str__(self) -> str:
        cells = f" For example: {listed(f'“{sample}”' for sample in self.samples)}." if self.samples else ""
        return f"{self.place}: {self.text}{cells}" if self.place else f"{self.text}{cells}"


class Offer(NamedTuple):
    """A rule that the columns suggest."""

    key: str
    text: str
    evidence: str
    decision: bool | None
    includes: tuple[str, ...] = ()  # the offers whose work it does too
    rulings: tuple[Ruling, ...] = ()  # the policies that it made, if it was taken


@dataclass
class Intake:
    recipe: Recipe = field(default_factory=Recipe)
    scenario: Scenario | None = None  # None while there are errors or open questions
    tables: list[Table] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    rank_values: tuple[Number, ...] = ()  # as used, if anything was ranked
    scales: dict[str, tuple[str, ...]] = field(default_factory=dict)  # each habit's answers, in the order used
    story: Callable[[str], str] = str  # what was read of the student with this id, in plain words
    asks: set[str] = field(default_factory=set)  # the fields of `Recipe` that these files make relevant
    looked_up: dict[str, str | None] = field(default_factory=dict)  # the corrections that the reading rests on

    def continued(self, recipe: Recipe) -> "Intake":
        """A copy to add to, with a later recipe."""
        lists = {"problems": [*self.problems], "questions": [*self.questions], "asks": {*self.asks}}
        return replace(self, recipe=recipe, offers=[], scales={}, looked_up={}, **lists)  # type: ignore[arg-type]

    def error(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "error", place, text))

    def warn(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "warning", place, text))

    def note(self, code: Code, place: str, text: str) -> None:
        self.problems.append(Problem(code, "note", place, text))

    def ask(
        self,
        subject: str,
        place: str,
        text: str,
        options: Mapping[str, str],
        samples: Iterable[str] = (),
        *,
        flag: Flag = "answer",
        assumed: str | None = None,
        also: str = "",
    ) -> str | None:
        """The user's answer, else the assumed one, else None. `also` is a pattern for answers besides the options."""
        given = self.recipe.reply(flag, subject)
        if given is not None and given not in options and not (also and re.fullmatch(also, given)):
            text, given, assumed = f"“{shortened(given)}” is not one of the answers. {text}", None, None
        answer = assumed if given is None else given
        self.record(Question(flag, subject, place, text, options, examples(samples), answer, also))
        return answer

    def record(self, question: Question) -> None:
        if not any(other[:2] == question[:2] for other in self.questions):
            self.questions.append(question)

    def correction(self, typed: str) -> str | None:
        """What the user says that this text meant."""
        self.looked_up[typed] = self.recipe.accepted.get(typed)
        return self.looked_up[typed]

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.answer is None]

    @property
    def errors(self) -> list[str]:
        """All that stops the import."""
        return [*(str(one) for one in self.problems if one.level == "error"), *map(str, self.open_questions)]

    def grouped(self) -> list[list[Problem]]:
        """The problems by cause, the worst first."""
        order = {code: position for position, code in enumerate(Code)}
        groups = grouped(self.problems, ((LEVELS.index(one.level), order[one.code]) for one in self.problems))
        return [groups[rank] for rank in sorted(groups)]


def examples(cells: Iterable[str]) -> tuple[str, ...]:
    found: dict[str, None] = {}
    for cell in filter(None, cells):
        found[shortened(" ".join(cell.split()), QUOTED)] = None
        if len(found) == MOST_SAMPLES:
            break
    return tuple(found)
