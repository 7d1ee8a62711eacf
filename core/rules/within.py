"""`rules.within`: roommates whose tag is a plain number differ in it by at most so much."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from ..model.fields import Fields
from ..model.numbers import Number, exact, shown
from ..model.scenario import Student
from ..words import listed
from .rule import Clause, MateRule

Setting = Mapping[str, Number]  # a tag -> the most that roommates may differ by
_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def plain_number(student: Student, tag: str) -> Decimal | None:
    text = student.tags.get(tag, "")
    return Decimal(text) if _PLAIN_NUMBER.fullmatch(text) else None


class Within(MateRule):
    """A clause is a tag, and the greatest difference as text."""

    holder = "rules"
    key = "within"
    version = 3
    tag_side = "students"
    lifting = "let roommates differ by any amount"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        given = fields.mapping(raw, where)
        return {tag: fields.number(most, f"{where}, for {fields.quoted(tag)},") for tag, most in given.items()}

    def warnings(self) -> Iterator[str]:
        for tag in self.scenario.rules.within:
            answers = self.by_value(tag)
            if not answers:
                yield f"No student has the tag “{tag}”, so its “within” rule does nothing."
            elif odd := [f"“{answer}”" for answer in answers if not _PLAIN_NUMBER.fullmatch(answer)]:
                yield f"“within” leaves free those whose “{tag}” is not a plain number: {listed(odd)}."

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return ((tag, f"{Decimal(most):f}") for tag, most in setting.items())

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return {tag: exact(Decimal(most)) for tag, most in clauses}

    def compatible(self, first: Student, second: Student) -> bool:
        return not self._too_far_apart(first, second)

    def traits(self, student: Student) -> tuple[Decimal | None, ...]:
        return tuple(plain_number(student, tag) for tag in self.scenario.rules.within)

    def reason(self, first: Student, second: Student) -> str:
        tag = self._too_far_apart(first, second)[0]
        return f"roommates may differ in {self.label(tag)} by at most {shown(self.scenario.rules.within[tag])}"

    def statement(self, clause: Clause) -> str:
        tag, most = clause
        return f"Roommates may differ in {self.label(tag)} by at most {most}."

    def notes(self, clause: Clause) -> Iterator[str]:
        if free := [one.id for one in self.scenario.students if plain_number(one, clause[0]) is None]:
            students = self.scenario.in_words(free)
            yield f"With no plain number for {self.label(clause[0])}, {students} may share with anyone."

    def _too_far_apart(self, first: Student, second: Student) -> list[str]:
        tags = []
        for tag, most in self.scenario.rules.within.items():
            one, other = plain_number(first, tag), plain_number(second, tag)
            if one is not None and other is not None and abs(one - other) > most:
                tags.append(tag)
        return tags
