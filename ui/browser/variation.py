"""How a run of Algorithm 1 is varied, and the same as parameters of an address."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import get_args
from urllib.parse import urlencode

from core.files.links import packed
from core.model.scenario import Scenario
from core.paper.algorithm import run
from core.paper.choices import Choices, Mistake
from core.paper.trace import Trace
from core.pictures.lesson.build import lesson
from core.pictures.lesson.model import Lesson, Line
from core.words import counted
from ui.browser.events import TakeOption

NOTHING_TO_DO = "Every student who has a bed is pinned to it, so the algorithm has nothing to do."
EXAMPLE = "example"  # the parameter that holds the scenario
PARAMETERS = ("pool", "search", "choices", "break", "tutte")
_NUMBER = re.compile(r"\b\d{1,6}\b", re.ASCII)
_NONE = "none"


@dataclass(frozen=True)
class Variation:
    pool: int = 0  # the position of its run in the trace
    start_at: Line | None = None
    open_search: bool = False
    choosing: bool = False  # the learner takes the arbitrary choices
    answers: tuple[tuple[int, int], ...] = ()  # a decision, and the option that she takes
    mistake: Mistake | None = None
    tutte_set: tuple[int, ...] | None = None

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> "Variation":
        """What cannot be read is taken as absent."""
        answers = _numbers(query.get("choices", ""))
        return cls(
            pool=next(iter(_numbers(query.get("pool", ""))), 0),
            open_search="search" in query,
            choosing="choices" in query,
            answers=tuple(zip(answers[::2], answers[1::2], strict=False)),
            mistake=next((mistake for mistake in get_args(Mistake) if mistake == query.get("break")), None),
            tutte_set=tuple(sorted(set(_numbers(query["tutte"])))) if "tutte" in query else None,
        )

    def to_query(self) -> dict[str, str]:
        query = {}
        if self.pool:
            query["pool"] = str(self.pool)
        if self.open_search:
            query["search"] = "open"
        if self.choosing:
            query["choices"] = _joined(number for answer in self.answers for number in answer)
        if self.mistake:
            query["break"] = self.mistake
        if self.tutte_set is not None:
            query["tutte"] = _joined(self.tutte_set)
        return query

    def after(self, choice: TakeOption) -> "Variation":
        """Later choices depended on this one, so they go back to the sensible ones."""
        earlier = (answer for answer in self.answers if answer[0] < choice.decision)
        return replace(self, answers=(*earlier, (choice.decision, choice.option)))

    def link(self, scenario: Scenario) -> str:
        """Return the query of an address that holds both. It is empty if the scenario is too large."""
        text = scenario.whole.derived(packed)
        return urlencode({EXAMPLE: text, **self.to_query()}) if text else ""

    def traced(self, usual: Trace) -> Trace:
        runs = list(usual.runs)
        if self.choosing or self.mistake or self.tutte_set is not None:
            choices = Choices(self._answer) if self.choosing else None
            runs[self.pool] = run(runs[self.pool].pool, self.tutte_set, choices, self.mistake)
        return Trace(usual.scenario, runs)

    def played(self, usual: Trace, name: str) -> tuple[Trace, Lesson]:
        """Return the usual trace varied in this way, and its lesson. The player keeps its place while `name` lasts."""
        trace = self.traced(usual)
        taught = lesson(
            trace,
            trace.runs[self.pool],
            name=name,
            start_at=self.start_at,
            open_search=self.open_search,
            mistake=self.mistake,
        )
        return trace, taught

    def _answer(self, decision: int, options: int) -> int:
        return min(dict(self.answers).get(decision, 0), options - 1)


def pool_names(usual: Trace) -> list[str]:
    return [
        f"Pool {number} of {len(usual.runs)}: {counted(len(one.pool.students), 'student')}"
        for number, one in enumerate(usual.runs, 1)
    ]


def _numbers(text: str) -> list[int]:
    return list(map(int, _NUMBER.findall(text)))


def _joined(numbers: Iterable[int]) -> str:
    return "-".join(map(str, numbers)) or _NONE
