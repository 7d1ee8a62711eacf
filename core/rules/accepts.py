"""`accepts`, on a student: for each tag, the values that she accepts in a roommate."""

from collections.abc import Hashable, Iterable

from ..model.scenario import Student
from ..words import counted, listed
from .requires import AcceptedValues, condition
from .rule import Clause, MateRule


class Accepts(AcceptedValues, MateRule):
    holder = "students"
    key = "accepts"
    version = 2
    lifting = "drop what students accept in a roommate"

    def student_tags(self) -> Iterable[str]:
        return self.asked_tags

    def compatible(self, first: Student, second: Student) -> bool:
        return not _unmet(first, second) and not _unmet(second, first)

    def traits(self, student: Student) -> Hashable:
        return frozenset(student.accepts.items()), self.answers(student)

    def reason(self, first: Student, second: Student) -> str:
        asker, asked = (first, second) if _unmet(first, second) else (second, first)
        tag = _unmet(asker, asked)[0]
        return f"{self.name(asker.id)} {self._wish(tag, asker.accepts[tag])}"

    def sentence(self, clause: Clause) -> str:
        tag, values = clause[0], clause[1:]
        students = self.scenario.students
        names = [self.name(student.id) for student in students if student.accepts.get(tag) == values]
        eligible = sum(student.tags.get(tag) in values for student in students)
        counts = f"{counted(len(names), 'asks', 'ask')}, {counted(eligible, 'such student')}"
        return f"{listed(names)} {self._wish(tag, values)} ({counts})."

    def _wish(self, tag: str, values: tuple[str, ...]) -> str:
        if not values:
            return f"may share with nobody, since no answer for {self.label(tag)} is accepted"
        return f"may share only with students {condition(self.label(tag), values)}"


def _unmet(asker: Student, asked: Student) -> list[str]:
    """A missing tag is not accepted."""
    return [tag for tag, values in asker.accepts.items() if asked.tags.get(tag) not in values]
