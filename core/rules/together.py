"""`rules.together`: each group shares one room, or waits as a whole."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from ..errors import InputError
from ..model.fields import Fields
from ..model.scenario import Scenario
from ..words import counted, listed
from .rule import Clause, Constraint, ModelRoom, NewIds

Setting = tuple[tuple[str, ...], ...]


class Together(Constraint):
    holder = "rules"
    key = "together"
    version = 2
    family = "Named students"
    lifting = "let groups be parted"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        groups = []
        first_use: dict[str, int] = {}
        for number, entry in enumerate(fields.items(raw, where), 1):
            place = f"{where}, entry {number}"
            if not entry or not isinstance(entry, list | tuple):
                fields.wrong(place, "must list the ids of a group of students", entry)
                continue
            group = tuple(member for member in entry if fields.is_student(member, place))
            for member in group:
                if first_use.get(member) == number:
                    fields.problems.append(f"{place}: {fields.quoted(member)} is listed twice.")
                elif member in first_use:
                    again = f"{fields.quoted(member)} is already in entry {first_use[member]}"
                    fields.problems.append(f"{place}: {again}, and a student may be in only one group.")
                first_use.setdefault(member, number)
            groups.append(group)
        return tuple(groups)

    @staticmethod
    def following(setting: Setting, students: NewIds, rooms: NewIds) -> Setting:
        groups = (tuple(students[member] for member in group if member in students) for group in setting)
        return tuple(group for group in groups if len(group) > 1)

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return setting

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return tuple(clauses)

    @cached_property
    def groups(self) -> list[tuple[int, ...]]:
        """Those of two or more, by position."""
        index = self.scenario.student_index
        return [tuple(index[member] for member in group) for group in self.scenario.rules.together if len(group) > 1]

    @cached_property
    def group_of(self) -> dict[int, tuple[int, ...]]:
        return {member: group for group in self.groups for member in group}

    @staticmethod
    def canonical(clause: Clause) -> Clause:
        return tuple(sorted(clause))

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        return cls.students_in(clause)

    @staticmethod
    def students_in(clause: Clause) -> Sequence[str]:
        return list(clause)

    def adding(self, clause: Clause) -> Scenario:
        if taken := [member for group in self.replaced_by(clause) for member in group if member in clause]:
            raise InputError(
                f"A student can be in only one group, and there is already one with {self.scenario.in_words(taken)}. "
                "Change that group instead."
            )
        return super().adding(clause)

    def statement(self, clause: Clause) -> str:
        return f"{listed(map(self.name, clause), len(clause))} must share a room."

    def figures(self, clause: Clause) -> str:
        large_enough = sum(room.capacity >= len(clause) for room in self.scenario.rooms)
        return f"{counted(len(clause), 'student')}, {counted(large_enough, 'room')} large enough"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        labels, here = self.scenario.labels, self.scenario.rooms[room].id
        for group in dict.fromkeys(self.group_of[member] for member in members if member in self.group_of):
            if away := [labels[member] for member in group if member not in members]:
                names = listed(labels[member] for member in group)
                yield f"{names} must share a room, but {here} lacks {listed(away)}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        for room in rooms:
            for group in self.groups:
                room.holds_all_or_none(group)
