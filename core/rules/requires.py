"""`requires`, on a room or on a student: the values that it accepts in the other side's tags."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property

from ..model.fields import Fields
from ..model.scenario import Requires, Room, Student
from ..model.tags import Mention, unmet
from ..words import condition, counted, listed
from .rule import AccessRule, Clause, Constraint


class AcceptedValues(Constraint):
    """For some tags, the values that are accepted. A clause is a tag, followed by its accepted values."""

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Requires:
        setting = {}
        for tag, values in fields.mapping(raw, where).items():
            place = f"{where} {fields.quoted(tag)}"
            setting[tag] = tuple(fields.tag_value(value, place) for value in fields.items(values, place))
        return setting

    @staticmethod
    def split(setting: Requires) -> Iterable[Clause]:
        return ((tag, *values) for tag, values in setting.items())

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Requires:
        return {tag: tuple(values) for tag, *values in clauses}

    @staticmethod
    def canonical(clause: Clause) -> Clause:
        return (clause[0], *sorted(clause[1:]))

    @classmethod
    def mentions(cls, clause: Clause) -> Iterable[Mention]:
        return [mention._replace(values=clause[1:]) for mention in super().mentions(clause)]

    @cached_property
    def asked_tags(self) -> list[str]:
        return sorted({tag for setting in self.settings() for tag in setting})

    def answers(self, asked: Student | Room) -> Hashable:
        return tuple(map(asked.tags.get, self.asked_tags))


class _Requirement(AcceptedValues, AccessRule):
    key = "requires"

    def _asks(self, asker: Student | Room) -> Hashable:
        return tuple(asker.requires.items())

    def _whose(self, tag: str, values: Collection[str]) -> str:
        return condition(self.label(tag), values)


class RoomRequires(_Requirement):
    holder = "rooms"
    tag_side = "students"
    lifting = "open every room to everyone"

    def admits(self, student: Student, room: Room) -> bool:
        return not unmet(room, student)

    def student_traits(self, student: Student) -> Hashable:
        return self.answers(student)

    def room_traits(self, room: Room) -> Hashable:
        return self._asks(room)

    def statement(self, clause: Clause) -> str:
        rooms = listed(room.id for room in self.holders_of(clause))
        return f"Only students {self._whose(clause[0], clause[1:])} may live in {rooms}."

    def figures(self, clause: Clause) -> str:
        beds = sum(room.capacity for room in self.holders_of(clause))
        eligible = sum(student.tags.get(clause[0]) in clause[1:] for student in self.scenario.students)
        return f"{counted(beds, 'bed')}, {counted(eligible, 'such student')}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        for member in members:
            name = self.scenario.labels[member]
            for tag in unmet(place, self.scenario.students[member]):
                yield f"{place.id} is for students {self._whose(tag, place.requires[tag])}, unlike {name}."


class StudentRequires(_Requirement):
    holder = "students"
    tag_side = "rooms"
    lifting = "drop what students require of rooms"

    def admits(self, student: Student, room: Room) -> bool:
        return not unmet(student, room)

    def student_traits(self, student: Student) -> Hashable:
        return self._asks(student)

    def room_traits(self, room: Room) -> Hashable:
        return self.answers(room)

    def statement(self, clause: Clause) -> str:
        students = listed(self.name(student.id) for student in self.holders_of(clause))
        return f"{students} must have a room {self._whose(clause[0], clause[1:])}."

    def figures(self, clause: Clause) -> str:
        beds = sum(room.capacity for room in self.scenario.rooms if room.tags.get(clause[0]) in clause[1:])
        return f"{counted(len(self.holders_of(clause)), 'student')}, {counted(beds, 'such bed')}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        for member in members:
            student, name = self.scenario.students[member], self.scenario.labels[member]
            for tag in unmet(student, place):
                yield f"{name} needs a room {self._whose(tag, student.requires[tag])}, unlike {place.id}."
