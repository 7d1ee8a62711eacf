"""`rules.apart`: two named students never share a room."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from ..errors import InputError
from ..model.fields import Fields
from ..model.scenario import Scenario
from .rule import Clause, Constraint, ModelRoom, NewIds

Setting = tuple[tuple[str, str], ...]


class Apart(Constraint):
    holder = "rules"
    key = "apart"
    family = "Named students"
    lifting = "drop the keep-apart pairs"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        entries = enumerate(fields.items(raw, where), 1)
        return tuple((pair[0], pair[1]) for number, pair in entries if fields.is_pair(pair, f"{where}, entry {number}"))

    @staticmethod
    def following(setting: Setting, students: NewIds, rooms: NewIds) -> Setting:
        return tuple((students[a], students[b]) for a, b in setting if a in students and b in students)

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return setting

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return tuple((first, second) for first, second in clauses)

    @cached_property
    def avoided(self) -> dict[int, set[int]]:
        """For each student who is in a pair, those she may not share with."""
        avoided: dict[int, set[int]] = {}
        for pair in self.scenario.rules.apart:
            first, second = (self.scenario.student_index[student] for student in pair)
            avoided.setdefault(first, set()).add(second)
            avoided.setdefault(second, set()).add(first)
        return avoided

    @staticmethod
    def canonical(clause: Clause) -> Clause:
        return tuple(sorted(clause))

    @staticmethod
    def students_in(clause: Clause) -> Sequence[str]:
        """Return the first of the pair, who named the other."""
        return [clause[0]]

    def adding(self, clause: Clause) -> Scenario:
        if len(set(clause)) == 1:
            raise InputError("Choose two different students.")
        return super().adding(clause)

    def statement(self, clause: Clause) -> str:
        first, second = map(self.name, clause)
        return f"{first} and {second} must be kept apart."

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        labels, here = self.scenario.labels, self.scenario.rooms[room].id
        for first, second in self._pairs_among(members):
            yield f"{labels[first]} and {labels[second]} must be kept apart, and cannot share {here}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        pairs = list(self._pairs_among(self.avoided))
        for room in rooms:
            for pair in pairs:
                room.holds_at_most(1, pair)

    def _pairs_among(self, students: Collection[int]) -> Iterator[tuple[int, int]]:
        for first in students:
            for second in sorted(self.avoided.get(first, ())):
                if first < second and second in students:
                    yield first, second
