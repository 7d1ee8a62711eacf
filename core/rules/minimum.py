"""`minimum`, on a room: it is empty, or holds at least this many."""

from collections.abc import Collection, Hashable, Iterable, Iterator

from ..model.fields import Fields
from ..words import counted, listed
from .rule import Clause, Constraint, ModelRoom


class Minimum(Constraint):
    """A clause is the number, as text."""

    holder = "rooms"
    key = "minimum"
    version = 2
    lifting = "let any room hold just one student"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> int:
        return 0 if raw is None else fields.whole(raw, where, least=0)

    def warnings(self) -> Iterator[str]:
        if shut := [f"“{room.id}”" for room in self.scenario.rooms if room.minimum > room.capacity]:
            yield f"The minimum is above the capacity in {listed(shut)}, so nobody can live there."

    @staticmethod
    def split(setting: int) -> Iterable[Clause]:
        return [(str(setting),)] if setting else []

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> int:
        return max((int(least) for (least,) in clauses), default=0)

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        return [cls.key]

    def statement(self, clause: Clause) -> str:
        return f"{listed(room.id for room in self.holders_of(clause))} must be empty or hold at least {clause[0]}."

    def figures(self, clause: Clause) -> str:
        rooms = self.holders_of(clause)
        return f"{counted(len(rooms), 'room')}, {counted(sum(room.capacity for room in rooms), 'bed')}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        place = self.scenario.rooms[room]
        if 0 < len(members) < place.minimum:
            names = listed(self.scenario.labels[member] for member in members)
            yield f"{place.id} must be empty or hold at least {place.minimum}, not only {names}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        for room in rooms:
            if (least := self.scenario.rooms[room.position].minimum) > 1:
                room.holds_none_or_at_least(least)
