"""`rules.same`: the roommates who have a tag all have the same value of it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial

from ..model.fields import Fields
from ..model.scenario import Scenario, Student
from ..policies.policy import without_answer
from ..words import listed
from .rule import Clause, Constraint, MateRule, ModelRoom

Setting = tuple[str, ...]  # tags


class AgreedTags(Constraint):
    """A list of tags on which some students must agree. A clause is one tag."""

    holder = "rules"
    family = "Roommates"
    tag_side = "students"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        return tuple(fields.text(tag, f"{where}: a tag") for tag in fields.items(raw, where))

    def warnings(self) -> Iterator[str]:
        if idle := [f"“{tag}”" for tag in self.tags if not self.by_value(tag)]:
            yield f"No student has the tag {listed(idle)}, so its “{self.key}” rule does nothing."

    @staticmethod
    def split(setting: Setting) -> Iterable[Clause]:
        return ((tag,) for tag in setting)

    @staticmethod
    def joined(clauses: Iterable[Clause]) -> Setting:
        return tuple(tag for (tag,) in clauses)

    @property
    def tags(self) -> Setting:
        tags: Setting = getattr(self.scenario.rules, self.key)
        return tags

    def traits(self, student: Student) -> tuple[str | None, ...]:
        return tuple(map(student.tags.get, self.tags))

    def notes(self, clause: Clause) -> Iterator[str]:
        if silent := without_answer(self.scenario, clause[0]):
            yield f"With no answer for {self.label(clause[0])}, {self.scenario.in_words(silent)} may share with anyone."

    def figures(self, clause: Clause) -> str:
        (tag,) = clause
        return listed(f"{value}: {len(group)}" for value, group in sorted(self.by_value(tag).items()))

    def disagreements(self, members: Collection[int]) -> Iterator[tuple[str, list[str]]]:
        """The label of each tag on which they differ, with the names of those who have it."""
        students, labels = self.scenario.students, self.scenario.labels
        for tag in self.tags:
            tagged = [member for member in members if tag in students[member].tags]
            if len({students[member].tags[tag] for member in tagged}) > 1:
                yield self.label(tag), [labels[member] for member in tagged]


class Same(AgreedTags, MateRule):
    key = "same"

    def compatible(self, first: Student, second: Student) -> bool:
        return not self._differences(first, second)

    def reason(self, first: Student, second: Student) -> str:
        return f"roommates must have the same {listed(map(self.label, self._differences(first, second)))}"

    def statement(self, clause: Clause) -> str:
        return f"Roommates must have the same {self.label(clause[0])}."

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        """One sentence for the whole room, not one for each pair."""
        for tag, names in self.disagreements(members):
            yield f"Roommates must have the same {tag}, unlike {listed(names)} in {self.scenario.rooms[room].id}."

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        changes: dict[str, Callable[[], Scenario]] = {}
        for tag in self.tags:
            changes[f"drop the same-{self.label(tag)} rule"] = partial(self.without, (tag,))
        for tag in dict.fromkeys(tag for student in self.scenario.students for tag in student.tags):
            if tag not in self.tags:
                changes[f"roommates must have the same {self.label(tag)}"] = partial(self.adding, (tag,))
        return changes

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        """One value to a room, which is tighter than forbidding each pair of values."""
        groupings = [self.by_value(tag).values() for tag in self.tags]
        for room in rooms:
            for groups in groupings:
                room.holds_at_most_one_group(groups)

    def _differences(self, first: Student, second: Student) -> list[str]:
        both_have = (tag for tag in self.tags if tag in first.tags and tag in second.tags)
        return [tag for tag in both_have if first.tags[tag] != second.tags[tag]]
