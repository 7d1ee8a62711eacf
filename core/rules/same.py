"""`rules.same`: the roommates who have a tag all have the same value of it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ..words import listed
from .rule import Clause, MateRule, ModelRoom

if TYPE_CHECKING:
    from ..files.fields import Fields
    from ..model.scenario import Scenario, Student

Setting = tuple[str, ...]  # tags


class Same(MateRule):
    holder = "rules"
    key = "same"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        return tuple(fields.text(tag, f"{where}: a tag") for tag in fields.items(raw, where))

    def warnings(self) -> Iterator[str]:
        if idle := [f"“{tag}”" for tag in self.tags if not self._by_value(tag)]:
            yield f"No student has the tag {listed(idle)}, so its “same” rule does nothing."

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return ((tag,) for tag in setting)

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return tuple(tag for (tag,) in clauses)

    @property
    def tags(self) -> Setting:
        return self.scenario.rules.same

    def compatible(self, first: Student, second: Student) -> bool:
        return not self._differences(first, second)

    def traits(self, student: Student) -> Hashable:
        return tuple(map(student.tags.get, self.tags))

    def reason(self, first: Student, second: Student) -> str:
        return f"roommates must have the same {listed(self._differences(first, second))}"

    def sentence(self, clause: Clause) -> str:
        (tag,) = clause
        counts = listed(f"{value}: {len(group)}" for value, group in sorted(self._by_value(tag).items()))
        return f"Roommates must have the same {tag} ({counts})."

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        """One sentence for the whole room, not one for each pair."""
        students, labels = self.scenario.students, self.scenario.labels
        for tag in self.tags:
            tagged = [i for i in members if tag in students[i].tags]
            if len({students[i].tags[tag] for i in tagged}) > 1:
                names = listed(labels[i] for i in tagged)
                yield f"Roommates must have the same {tag}, unlike {names} in {self.scenario.rooms[room].id}."

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        changes: dict[str, Callable[[], Scenario]] = {}
        for tag in self.tags:
            others = tuple(other for other in self.tags if other != tag)
            changes[f"drop the same-{tag} rule"] = partial(self._with_tags, others)
        for tag in dict.fromkeys(tag for student in self.scenario.students for tag in student.tags):
            if tag not in self.tags:
                changes[f"roommates must have the same {tag}"] = partial(self._with_tags, (*self.tags, tag))
        return changes

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        """One value to a room, which is tighter than forbidding each pair of values."""
        groupings = [self._by_value(tag).values() for tag in self.tags]
        for room in rooms:
            for groups in groupings:
                room.holds_at_most_one_group(groups)

    def _differences(self, first: Student, second: Student) -> list[str]:
        both_have = (tag for tag in self.tags if tag in first.tags and tag in second.tags)
        return [tag for tag in both_have if first.tags[tag] != second.tags[tag]]

    def _by_value(self, tag: str) -> dict[str, list[int]]:
        groups: dict[str, list[int]] = {}
        for position, student in enumerate(self.scenario.students):
            if tag in student.tags:
                groups.setdefault(student.tags[tag], []).append(position)
        return groups

    def _with_tags(self, tags: Setting) -> Scenario:
        return replace(self.scenario, rules=replace(self.scenario.rules, same=tags))
