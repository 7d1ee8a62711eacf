"""All the envy in a roster, counted without visiting every bed for every student."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..model.classes import numbered
from .envy import Envy, Notion, Swap


class Bed(NamedTuple):
    room: int
    sleeper: int | None  # the empty beds of one room are one


class _Wishes(NamedTuple):
    """The beds that one student envies: whole blocks of beds that look the same to a stranger, then corrections."""

    blocks: list[int]
    corrections: Counter[int]  # by bed: 1 if it is envied besides, −1 if it is not although its block is


class Tally:
    """Beds are known by their position in `beds`, which is in the order of the rooms."""

    def __init__(self, envy: Envy, notion: Notion) -> None:
        self.envy = envy
        self.notion = notion
        roster = envy.roster
        self.beds: list[Bed] = []
        self._beds_of_room: list[range] = []
        for room, members in enumerate(roster.members):
            sleepers = [*members, None] if roster.has_empty_bed(room) else members
            self._beds_of_room.append(range(len(self.beds), len(self.beds) + len(sleepers)))
            self.beds += [Bed(room, sleeper) for sleeper in sleepers]
        self._position = {bed: position for position, bed in enumerate(self.beds)}
        self._wishes = {student: self._wishes_of(student) for student in envy.envious(notion)}

    @property
    def envious(self) -> list[int]:
        return list(self._wishes)

    def by_label(self, labels: Sequence[int]) -> Iterator[tuple[int, Counter[int]]]:
        """With a label for each bed: each envious student, and how many beds of each label she envies."""
        in_block: dict[int, Counter[int]] = {}
        for block, label in zip(self._block_of, labels, strict=True):
            in_block.setdefault(block, Counter())[label] += 1
        for student, (blocks, corrections) in self._wishes.items():
            counts: Counter[int] = Counter()
            for block in blocks:
                counts.update(in_block[block])
            for bed, correction in corrections.items():
                counts[labels[bed]] += correction
            yield student, +counts

    @cached_property
    def beds_envied(self) -> Counter[int]:
        """By student."""
        return Counter({student: counts[0] for student, counts in self.by_label([0] * len(self.beds))})

    @cached_property
    def enviers(self) -> Counter[int]:
        """How many students envy each bed."""
        of_block = Counter(block for wishes in self._wishes.values() for block in wishes.blocks)
        counts = Counter({bed: of_block[block] for bed, block in enumerate(self._block_of)})
        for wishes in self._wishes.values():
            counts.update(wishes.corrections)
        return +counts

    @cached_property
    def _block_of(self) -> list[int]:
        return numbered(self.envy.bed_look(*bed) for bed in self.beds)

    def _wishes_of(self, student: int) -> _Wishes:
        envy = self.envy
        personal = envy.personal_rooms(student)
        blocks = set()
        for room in envy.rooms_of_strangers(student, self.notion, personal):
            blocks |= {self._block_of[self._bed(swap)] for swap in envy.in_room(student, room, self.notion)}
        corrections: Counter[int] = Counter()
        for room in personal:
            corrections.subtract(bed for bed in self._beds_of_room[room] if self._block_of[bed] in blocks)
            if room != envy.roster.room_of[student]:
                corrections.update(map(self._bed, envy.in_room(student, room, self.notion)))
        return _Wishes(sorted(blocks), corrections)

    def _bed(self, swap: Swap) -> int:
        return self._position[Bed(swap.room, swap.other)]
