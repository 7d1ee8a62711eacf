"""`limits`, on a room: for a tag and a value, the most such students that it may hold."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property

from ..model.fields import Fields
from ..model.scenario import Limits
from ..words import counted, listed
from .rule import Clause, Constraint, ModelRoom


class Quotas(Constraint):
    """A *quota* is a tag with a value that some room limits. A clause is the tag, the value and the limit."""

    holder = "rooms"
    key = "limits"
    version = 2
    tag_side = "students"
    lifting = "drop the limits per room"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Limits:
        setting = {}
        for tag, by_value in fields.mapping(raw, where).items():
            place = f"{where} {fields.quoted(tag)}"
            given = fields.mapping(by_value, place).items()
            if most := {value: fields.whole(n, f"{place}, for {fields.quoted(value)},", least=0) for value, n in given}:
                setting[tag] = most
        return setting

    def warnings(self) -> Iterator[str]:
        if idle := [f"“{tag}” is “{value}”" for (tag, value), students in self.counted.items() if not students]:
            yield f"There is no student whose {listed(idle, last='or')}, so that limit does nothing."

    @staticmethod
    def split(setting: Limits) -> Iterable[Clause]:
        return ((tag, value, str(most)) for tag, by_value in setting.items() for value, most in by_value.items())

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Limits:
        setting: dict[str, dict[str, int]] = {}
        for tag, value, most in clauses:
            setting.setdefault(tag, {})[value] = int(most)
        return setting

    @cached_property
    def counted(self) -> dict[tuple[str, str], frozenset[int]]:
        """For each quota, the students who count toward it."""
        quotas = dict.fromkeys((tag, value) for tag, value, _ in self.clauses())
        return {(tag, value): frozenset(self.by_value(tag).get(value, ())) for tag, value in quotas}

    def of_room(self, room: int) -> Iterator[tuple[tuple[str, str], int]]:
        """Each of its quotas, with the limit."""
        for tag, by_value in self.scenario.rooms[room].limits.items():
            yield from (((tag, value), most) for value, most in by_value.items())

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        return [clause[:2]]

    def statement(self, clause: Clause) -> str:
        tag, value, most = clause
        rooms = [room.id for room in self.holders_of(clause)]
        each = "each " if len(rooms) > 1 else ""
        return f"{listed(rooms)} may {each}hold {self._at_most(int(most), tag, value)}."

    def figures(self, clause: Clause) -> str:
        such = len(self.counted[clause[:2]])
        return f"{counted(len(self.holders_of(clause)), 'room')}, {counted(such, 'such student')}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        labels, here = self.scenario.labels, self.scenario.rooms[room].id
        for quota, most in self.of_room(room):
            such = [labels[member] for member in members if member in self.counted[quota]]
            if len(such) > most:
                yield f"{here} may hold {self._at_most(most, *quota)}, and so not {listed(such)}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        for room in rooms:
            for quota, most in self.of_room(room.position):
                room.holds_at_most(most, sorted(self.counted[quota]))

    def _at_most(self, most: int, tag: str, value: str) -> str:
        students = f"at most {counted(most, 'student')}" if most else "no student"
        return f"{students} whose {self.label(tag)} is {value}"
