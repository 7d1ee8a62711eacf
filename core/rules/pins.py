"""`rules.pins`: a student's room is fixed."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence

from ..model.fields import Fields
from ..words import counted
from .rule import Clause, Constraint, ModelRoom, NewIds

Setting = Mapping[str, str]  # student id -> room id


class Pins(Constraint):
    holder = "rules"
    key = "pins"
    family = "Named students"
    lifting = "lift all pins"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        pins = fields.mapping(raw, where)
        for student, room in pins.items():
            fields.is_student(student, where)
            fields.is_room(room, f"{where}, for {fields.quoted(student)}")
        return dict(pins)

    @staticmethod
    def following(setting: Setting, students: NewIds, rooms: NewIds) -> Setting:
        return {
            students[student]: rooms[room] for student, room in setting.items() if student in students and room in rooms
        }

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return setting.items()

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return {student: room for student, room in clauses}  # noqa: C416

    def positions(self) -> dict[int, int]:
        """Each pinned student's room."""
        students, rooms = self.scenario.student_index, self.scenario.room_index
        return {students[student]: rooms[room] for student, room in self.scenario.rules.pins.items()}

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        return [clause[0]]

    @staticmethod
    def students_in(clause: Clause) -> Sequence[str]:
        return [clause[0]]

    def statement(self, clause: Clause) -> str:
        student, room = clause
        return f"{self.name(student)} is pinned to {room}."

    def figures(self, clause: Clause) -> str:
        return counted(self.scenario.rooms[self.scenario.room_index[clause[1]]].capacity, "bed")

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        scenario, here = self.scenario, self.scenario.rooms[room].id
        for student in members:
            pinned_to = scenario.rules.pins.get(scenario.students[student].id, here)
            if pinned_to != here:
                yield f"{scenario.labels[student]} is pinned to {pinned_to}, not {here}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        """Nothing to add: the model has no variable for a pinned student in another room."""
