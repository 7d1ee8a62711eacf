"""The free rooms, best first, as seen by whoever decides a step."""

from collections import Counter
from collections.abc import Sequence

from ...model.numbers import shown
from ...paper.narration.names import Names
from ...paper.pools import Pool
from ...paper.trace import Step
from ...rosters.instance import instance_of
from ...words import shortened
from .model import RankedRoom, Ranking

# A long ranking shows its two ends, and between them one entry that counts the rest.
_BEST_SHOWN = 4
_WORST_SHOWN = 3
_MOST_ENTRIES = _BEST_SHOWN + 1 + _WORST_SHOWN
_LONGEST_TYPE = 18
_LONGEST_NAME = 24


class Rankings:
    """Follows a run from step to step. Rooms of one value class share an entry."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.names = Names(pool)
        self.instance = instance_of(pool.scenario)
        self.free = Counter(self.instance.value_class[room] for room in pool.rooms)

    def before(self, step: Step) -> list[Ranking]:
        if step.spared is not None:
            return [self._ranking([step.spared], step)]
        _, *pair = step.placed[0]
        students = [v for v in pair if not self.pool.is_empty_bed(v)]
        if step.kind == "case4":
            return [self._ranking([student], step) for student in students]
        return [self._ranking(students, step)] if students else []

    def take_rooms(self, step: Step) -> None:
        for placement in step.placed:
            value_class = self.instance.value_class[placement.room]
            self.free[value_class] -= 1
            if not self.free[value_class]:
                del self.free[value_class]

    def _ranking(self, who: Sequence[int], step: Step) -> Ranking:
        from_worst_end = step.spared is not None
        placed = step.placed if from_worst_end else step.placed[:1]
        given = {self.instance.value_class[placement.room] for placement in placed}
        worth = [sum(values) for values in zip(*(self.pool.values[v] for v in who), strict=True)]

        def order(value_class: int) -> tuple[int, bool]:
            """Among equals, the rooms given stand at the end that they are taken from."""
            goes_last = value_class in given if from_worst_end else value_class not in given
            return -worth[value_class], goes_last

        def entry(value_class: int) -> RankedRoom:
            value = shown(worth[value_class] / self.instance.scale)
            return RankedRoom(self._name(value_class), value, value_class in given)

        ranked = sorted(self.free, key=order)
        if len(ranked) <= _MOST_ENTRIES:
            entries = list(map(entry, ranked))
        else:
            rest = RankedRoom(f"{len(ranked) - _BEST_SHOWN - _WORST_SHOWN} more")
            entries = [*map(entry, ranked[:_BEST_SHOWN]), rest, *map(entry, ranked[-_WORST_SHOWN:])]
        names = self.names.some(who)
        return Ranking(f"{names} together" if len(who) > 1 else names, entries)

    def _name(self, value_class: int) -> str:
        rooms = self.instance.rooms_by_value_class[value_class]
        first = self.pool.scenario.rooms[rooms[0]]
        name = first.id
        if len(rooms) > 1:
            name = f"{shortened(first.type or 'Other', _LONGEST_TYPE)} ×{self.free[value_class]}"
        return shortened(name, _LONGEST_NAME)
