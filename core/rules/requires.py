"""`requires`, on a room or on a student: the values that it accepts in the other side's tags."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property

from ..model.fields import Fields
from ..model.scenario import Requires, Room, Student
from ..words import counted, listed
from .rule import AccessRule, Clause, Rule


def accepted(values: Collection[str]) -> str:
    return listed(values, last="or") or "one of an empty list"


def condition(label: str, values: Collection[str]) -> str:
    """`whose year is 1 or 2`, but `with “Yes” for smoking`."""
    if values and all(value.casefold() in ("yes", "no") for value in values):
        return f"with {accepted([f'“{value}”' for value in values])} for {label}"
    return f"whose {label} is {accepted(values)}"


def unmet(asker: Student | Room, asked: Student | Room) -> list[str]:
    """The tags that `asker` requires and `asked` does not satisfy. A missing tag is not accepted."""
    return [tag for tag, values in asker.requires.items() if asked.tags.get(tag) not in values]


class AcceptedValues(Rule):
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
    lifting = "open every room to everyone"

    def student_tags(self) -> Iterable[str]:
        return self.asked_tags

    def admits(self, student: Student, room: Room) -> bool:
        return not unmet(room, student)

    def student_traits(self, student: Student) -> Hashable:
        return self.answers(student)

    def room_traits(self, room: Room) -> Hashable:
        return self._asks(room)

    def sentence(self, clause: Clause) -> str:
        tag, values = clause[0], clause[1:]
        rooms = [room for room in self.scenario.rooms if room.requires.get(tag) == values]
        beds = counted(sum(room.capacity for room in rooms), "bed")
        eligible = counted(sum(student.tags.get(tag) in values for student in self.scenario.students), "such student")
        names = listed(room.id for room in rooms)
        return f"Only students {self._whose(tag, values)} may live in {names} ({beds}, {eligible})."

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        for member in members:
            name = self.scenario.labels[member]
            for tag in unmet(place, self.scenario.students[member]):
                yield f"{place.id} is for students {self._whose(tag, place.requires[tag])}, unlike {name}."


class StudentRequires(_Requirement):
    holder = "students"
    lifting = "drop what students require of rooms"

    def admits(self, student: Student, room: Room) -> bool:
        return not unmet(student, room)

    def student_traits(self, student: Student) -> Hashable:
        return self._asks(student)

    def room_traits(self, room: Room) -> Hashable:
        return self.answers(room)

    def sentence(self, clause: Clause) -> str:
        tag, values = clause[0], clause[1:]
        names = [self.name(student.id) for student in self.scenario.students if student.requires.get(tag) == values]
        beds = sum(room.capacity for room in self.scenario.rooms if room.tags.get(tag) in values)
        counts = f"{counted(len(names), 'student')}, {counted(beds, 'such bed')}"
        return f"{listed(names)} must have a room {self._whose(tag, values)} ({counts})."

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        for member in members:
            student, name = self.scenario.students[member], self.scenario.labels[member]
            for tag in unmet(student, place):
                yield f"{name} needs a room {self._whose(tag, student.requires[tag])}, unlike {place.id}."
