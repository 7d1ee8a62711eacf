"""Who is passed over: a lawful swap with someone of lower priority would give her more in total."""

from collections.abc import Iterator
from functools import cache

from ..model.classes import grouped
from .envy import WANTS, Envy, Swap


def passed_over(envy: Envy) -> list[Swap]:
    """One such swap for each student who has any."""
    if not envy.roster.scenario.has_priorities:
        return []
    claims = _Claims(envy)
    found = (next(claims.of(student), None) for student in range(envy.instance.n))
    return [swap for swap in found if swap]


class _Claims:
    def __init__(self, envy: Envy) -> None:
        self.envy, self.roster = envy, envy.roster
        self.priority = envy.instance.priority
        self.lowest = min(self.priority)
        self.blocks = cache(self._blocks)

    def of(self, student: int) -> Iterator[Swap]:
        if self.priority[student] == self.lowest:
            return
        for other in self._others_to_try(student):
            if self.priority[other] < self.priority[student]:
                swap = self.envy.swap_with(student, other)
                if WANTS["ef"](swap.dv, swap.de) and self.envy.allowed(swap):
                    yield swap

    def _others_to_try(self, student: int) -> Iterator[int]:
        """Those in rooms where she has a personal tie, then the lowest of each block of the others."""
        room_of, personal = self.roster.room_of, self.envy.personal_rooms(student)
        for room in sorted(personal - {room_of[student]}):
            yield from self.roster.members[room]
        for value_class in self.envy.tempting_classes(student, "ef"):
            for block in self.blocks(value_class):
                if self.priority[block[0]] >= self.priority[student]:
                    break
                if (other := next((one for one in block if room_of[one] not in personal), None)) is not None:
                    yield other

    def _blocks(self, value_class: int) -> list[list[int]]:
        """Those whose beds look the same to a stranger. The blocks, and each block, run from the lowest priority."""
        rooms = self.envy.instance.rooms_by_value_class[value_class]
        residents = sorted((one for room in rooms for one in self.roster.members[room]), key=self.priority.__getitem__)
        looks = (self.envy.bed_look(self.roster.room_of[one], one) for one in residents)
        return list(grouped(residents, looks).values())
