"""`accepts`, on a student: for each tag, the values that she accepts in a roommate."""

from collections.abc import Hashable

from ..model.scenario import Student
from ..words import condition, counted, listed
from .requires import AcceptedValues
from .rule import Clause, MateRule


class Accepts(AcceptedValues, MateRule):
    holder = "students"
    key = "accepts"
    version = 2
    tag_side = "students"
    lifting = "drop what students accept in a roommate"

    def compatible(self, first: Student, second: Student) -> bool:
        return not _unmet(first, second) and not _unmet(second, first)

    def traits(self, student: Student) -> Hashable:
        return frozenset(student.accepts.items()), self.answers(student)

    def reason(self, first: Student, second: Student) -> str:
        asker, asked = (first, second) if _unmet(first, second) else (second, first)
        tag = _unmet(asker, asked)[0]
        return f"{self.name(asker.id)} {self._wish(tag, asker.accepts[tag])}"

    def statement(self, clause: Clause) -> str:
        return f"{listed(self._askers(clause))} {self._wish(clause[0], clause[1:])}."

    def figures(self, clause: Clause) -> str:
        eligible = sum(student.tags.get(clause[0]) in clause[1:] for student in self.scenario.students)
        return f"{counted(len(self._askers(clause)), 'asks', 'ask')}, {counted(eligible, 'such student')}"

    def _askers(self, clause: Clause) -> list[str]:
        return [self.name(student.id) for student in self.holders_of(clause)]

    def _wish(self, tag: str, values: tuple[str, ...]) -> str:
        if not values:
            return f"may share with nobody, since no answer for {self.label(tag)} is accepted"
        return f"may share only with students {condition(self.label(tag), values)}"


def _unmet(asker: Student, asked: Student) -> list[str]:
    """A missing tag is not accepted."""
    return [tag for tag, values in asker.accepts.items() if asked.tags.get(tag) not in values]
