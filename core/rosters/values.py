"""The paper's v: what each room is worth to each student.

Rooms that every student values alike share a *value class*. Where students rank types of room there are few classes,
and each student has a plain row. Where they rank single rooms there are thousands, and she holds only what she said.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import filterfalse, groupby, repeat
from operator import itemgetter
from typing import Any, NamedTuple

from .. import limits
from ..model.classes import grouped, numbered
from ..model.scenario import Scenario

# A plain row is quicker, and is used up to this many classes, or while it is only a few times what students said.
FEW_CLASSES = 64
MOST_CELLS_PER_ANSWER = 4
# A type with more classes than this is a *family*. Her value for it is held once, and not for each class.
SMALL_TYPE = 4
NO_FAMILY = 0


class ValueKeys(NamedTuple):
    """The id and the type of a room, each only if some student gives it a value."""

    id: str | None
    type: str | None


@dataclass(slots=True)
class SparseRow(Sequence[int]):
    """One student's value for each class."""

    listed: dict[int, int]  # by class. It beats the value of the class's family.
    by_family: dict[int, int]
    family_of: list[int] = field(compare=False, repr=False)  # by class; shared by all rows

    def __len__(self) -> int:
        return len(self.family_of)

    def __getitem__(self, value_class: Any) -> Any:
        if value_class in self.listed:
            return self.listed[value_class]
        return self.by_family.get(self.family_of[value_class], 0)

    def departures(self) -> dict[int, int]:
        """For each listed class, how much more it is worth to her than the rest of its family."""
        return {listed: value - self.by_family.get(self.family_of[listed], 0) for listed, value in self.listed.items()}


class ValueClasses:
    """Raises InputError if the values would be too many to hold."""

    def __init__(self, scenario: Scenario) -> None:
        # The students' own copies of the keys, which are found in their values without comparing letters.
        valued: dict[str | None, str] = {key: key for key in scenario.valued_keys}
        keys = [(valued.get(room.id), valued.get(room.type)) for room in scenario.rooms]
        self.of_room = numbered(keys)
        self.keys = [ValueKeys(*key) for key in dict.fromkeys(keys)]

        students, cells = len(scenario.students), len(scenario.students) * len(self.keys)
        answers = (len(student.values) for student in scenario.students)
        is_compact = len(self.keys) <= FEW_CLASSES or cells <= MOST_CELLS_PER_ANSWER * sum(answers)
        self.is_sparse = not is_compact or cells > limits.VALUE_CELLS

        sizes = Counter(key.type for key in self.keys if key.type is not None)
        large_types = [room_type for room_type, size in sizes.items() if size > SMALL_TYPE]
        self.family_of_type: dict[str | None, int] = {name: number for number, name in enumerate(large_types, 1)}
        self.family_of = [self.family_of_type.get(key.type, NO_FAMILY) for key in self.keys]
        self.families = grouped(range(len(self.keys)), self.family_of)
        if self.is_sparse:
            what = "room values (students × types of room whose rooms are also valued singly)"
            limits.check(students * len(self.families), limits.VALUE_CELLS, what)

        self._by_id = {key.id: number for number, key in enumerate(self.keys) if key.id is not None}
        self._by_type = grouped(range(len(self.keys)), (key.type for key in self.keys))

    def rows(self, answers: Sequence[Mapping[str, Any]]) -> list[Sequence[int]]:
        """From each student's scaled values by room id or type."""
        if self.is_sparse:
            return list(map(self._sparse_row, answers))
        keys: Sequence[tuple[Any, Any]] = self.keys
        if self._by_id:
            return [tuple([said.get(room, said.get(kind, 0)) for room, kind in keys]) for said in answers]
        types = [kind for _, kind in keys]
        if len(types) > 1:
            with suppress(KeyError):  # the quickest way, where everyone values every type
                return list(map(itemgetter(*types), answers))
        return [tuple(map(said.get, types, repeat(0))) for said in answers]

    def _sparse_row(self, said: Mapping[str, int]) -> SparseRow:
        listed, by_family = {}, {}
        for key in filter(self._by_type.__contains__, said):
            if key in self.family_of_type:
                by_family[self.family_of_type[key]] = said[key]
            else:
                listed.update(dict.fromkeys(self._by_type[key], said[key]))
        for key, value in said.items():
            if (own := self._by_id.get(key)) is not None:  # a room's own entry beats its type's
                listed[own] = value
        return SparseRow(listed, by_family, self.family_of)

    def above(self, row: Sequence[int], floor: int) -> Iterator[int]:
        """The classes that are worth more than `floor`, which is 0 or more."""
        if not isinstance(row, SparseRow):
            yield from (value_class for value_class, value in enumerate(row) if value > floor)
            return
        yield from (value_class for value_class, value in row.listed.items() if value > floor)
        for family, value in row.by_family.items():
            if value > floor:
                yield from self._unlisted(row, family)

    def levels(self, row: Sequence[int]) -> Iterator[tuple[int, Iterator[int]]]:
        """Each value above 0 that she gave, best first, with its classes. A family may leave one with none."""
        parts: list[tuple[int, Iterable[int]]]
        if isinstance(row, SparseRow):
            parts = [(value, (value_class,)) for value_class, value in row.listed.items()]
            parts += [(value, self._unlisted(row, family)) for family, value in row.by_family.items()]
        else:
            parts = [(value, (value_class,)) for value_class, value in enumerate(row)]
        parts.sort(key=itemgetter(0), reverse=True)
        for value, equals in groupby(parts, itemgetter(0)):
            if value:
                yield value, (value_class for _, classes in list(equals) for value_class in classes)

    def bests(self, rows: Sequence[Sequence[int]]) -> list[int]:
        if self.keys and not self.is_sparse:
            return list(map(max, rows))
        return list(map(self._best, rows))

    def _best(self, row: Sequence[int]) -> int:
        if isinstance(row, SparseRow) and not row.by_family:
            return max(row.listed.values(), default=0)
        return next((value for value, classes in self.levels(row) for _ in classes), 0)

    def column_of(self, room: int) -> int:
        """In a table without what students listed singly: the room's family if rows are sparse, or else its class."""
        return self.family_of[self.of_room[room]] if self.is_sparse else self.of_room[room]

    def by_column(self, row: Sequence[int]) -> Sequence[int]:
        if isinstance(row, SparseRow):
            return [row.by_family.get(family, 0) for family in range(len(self.family_of_type) + 1)]
        return row

    def totals(self, rows: Sequence[Sequence[int]]) -> list[int]:
        """What each class is worth to all these students together."""
        if not self.is_sparse:
            return [sum(column) for column in zip(*rows, strict=True)]
        by_family: Counter[int] = Counter()
        corrections: Counter[int] = Counter()
        for row in rows:
            assert isinstance(row, SparseRow)
            by_family.update(row.by_family)
            corrections.update(row.departures())
        return [by_family[family] + corrections[value_class] for value_class, family in enumerate(self.family_of)]

    def _unlisted(self, row: SparseRow, family: int) -> Iterator[int]:
        return filterfalse(row.listed.__contains__, self.families[family])
