"""What is said of one moment, and how students and rooms are named in it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...model.numbers import shown
from ...rosters.instance import instance_of
from ...words import counted, listed, shortened
from ..pools import Pool

_LONGEST_NAME = 40
_MOST_NAMES = 5


class Told(NamedTuple):
    title: str
    happens: str
    why_now: str = ""
    no_envy: str = ""
    terms: str = ""  # defines the words that are new here


class Names:
    def __init__(self, pool: Pool) -> None:
        self.pool = pool

    def one(self, vertex: int) -> str:
        return shortened(self.pool.name(vertex), _LONGEST_NAME)

    def some(self, vertices: Iterable[int], most: int = _MOST_NAMES) -> str:
        """Empty beds come last, as a count."""
        everyone = list(vertices)
        students = [self.one(v) for v in everyone if not self.pool.is_empty_bed(v)]
        empty = len(everyone) - len(students)
        if not empty:
            return listed(students, most)
        beds = "an empty bed" if empty == 1 else counted(empty, "empty bed")
        if len(students) < most:
            return listed([*students, beds], most)
        return f"{listed(students, most)}, with {beds}"

    def set(self, vertices: Sequence[int]) -> str:
        members = [self.one(v) for v in vertices[:_MOST_NAMES]]
        if len(vertices) > _MOST_NAMES:
            members.append(f"and {len(vertices) - _MOST_NAMES:,} more")
        return "{" + ", ".join(members) + "}"

    @property
    def here(self) -> str:
        """Follows a word for friends, where the rules may have put some of them in another pool."""
        return "" if self.pool.is_everyone else " in this pool"

    def room(self, room: int) -> str:
        return shortened(self.pool.scenario.rooms[room].id, _LONGEST_NAME)

    def worth(self, vertex: int, room: int) -> str:
        """The room, with its value to this student."""
        instance = instance_of(self.pool.scenario)
        return f"{self.room(room)} ({shown(instance.real(self.pool.worth(vertex, room)))})"
