"""`refuses`, on a student: ids or types of rooms that she is never given."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property

from ..model.fields import Fields
from ..model.scenario import Room, Student
from ..words import counted, listed
from .rule import AccessRule, Clause

Setting = tuple[str, ...]


class Refuses(AccessRule):
    holder = "students"
    key = "refuses"
    version = 2
    lifting = "give students rooms that they refuse"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        return tuple(fields.text(key, f"{where}: a room or type") for key in fields.items(raw, where))

    def warnings(self) -> Iterator[str]:
        if self._refused and (stray := self._refused - self.scenario.room_keys):
            names = listed(f"“{key}”" for key in sorted(stray))
            yield f"Students refuse {names}, but no room has such an id or type, so that refusal does nothing."

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return ((key,) for key in setting)

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return tuple(key for (key,) in clauses)

    def admits(self, student: Student, room: Room) -> bool:
        return room.id not in student.refuses and room.type not in student.refuses

    def student_traits(self, student: Student) -> Hashable:
        return frozenset(student.refuses)

    def room_traits(self, room: Room) -> Hashable:
        return frozenset(self._refused & {room.id, room.type})

    def statement(self, clause: Clause) -> str:
        return f"{listed(self.name(student.id) for student in self.holders_of(clause))} may not be given {clause[0]}."

    def figures(self, clause: Clause) -> str:
        beds = sum(room.capacity for room in self.scenario.rooms if clause[0] in (room.id, room.type))
        return f"{counted(len(self.holders_of(clause)), 'student')}, {counted(beds, 'bed')}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        for member in members:
            student = self.scenario.students[member]
            if not self.admits(student, place):
                refused = place.id if place.id in student.refuses else f"{place.type}, and so {place.id}"
                yield f"{self.scenario.labels[member]} refuses {refused}."

    @cached_property
    def _refused(self) -> set[str]:
        return set().union(*self.settings())
