"""`priority`, on a student, and `waitlist`: who goes first, and who may go without a bed. They forbid nothing."""

from collections.abc import Hashable, Iterable, Iterator
from datetime import date

from ..model.fields import Fields
from ..model.numbers import Number, shown
from ..model.scenario import Scenario
from ..words import counted, shortened
from .rule import Clause, Rule


class _OneValue(Rule):
    """The setting is its own one clause."""

    version = 2
    family = "Priority and waiting"

    @staticmethod
    def split(setting: object) -> Iterable[Clause]:
        return [setting]

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        return [cls.key]


class OwnPriority(_OneValue):
    holder = "students"
    key = "priority"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Number:
        return 0 if raw is None else fields.number(raw, where, signed=True)

    @staticmethod
    def joined(clauses: Iterable[Number]) -> Number:
        return next(iter(clauses), 0)

    def statement(self, clause: Number) -> str:
        students = self.scenario.in_words(student.id for student in self.holders_of(clause))
        return f"Priority {shown(clause)} goes to {students}."


class WaitingList(_OneValue):
    """The clause is the text of the draw, which may be empty."""

    holder = "scenario"
    key = "waitlist"
    attribute = "draw"

    @staticmethod
    def is_set(setting: object = None, /) -> bool:
        return setting is not None

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> str | None:
        if raw is None:
            return None
        if not isinstance(raw, dict) or "draw" not in raw:
            fields.wrong(where, 'must be an object with a draw, such as {"draw": "Autumn 2027"}', raw)
            return None
        return fields.text(fields.known_part(raw, {"draw"})["draw"], f"{where}: draw")

    @staticmethod
    def written(setting: str) -> object:
        return {"draw": setting}

    @staticmethod
    def joined(clauses: Iterable[str]) -> str | None:
        return next(iter(clauses), None)

    def statement(self, clause: str) -> str:
        return f"If beds run out, students wait: by priority, and then by the draw “{clause}”."

    def notes(self, clause: str) -> Iterator[str]:
        scenario = self.scenario
        if (short := len(scenario.students) - scenario.beds) > 0:
            yield f"With {counted(scenario.beds, 'bed')}, at least {counted(short, 'student')} will wait."


def first_draw(scenario: Scenario, today: date) -> str:
    """Return a text for a new waiting list to begin from."""
    return f"{shortened(scenario.name)}, {today.isoformat()}"
