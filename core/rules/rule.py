"""What every kind of rule provides: its place in the file, its check, its words and its place in the exact model."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from operator import attrgetter
from typing import Any, ClassVar, Literal, Protocol

from ..model.fields import Fields
from ..model.scenario import Room, Scenario, Student

Holder = Literal["rules", "rooms", "students"]
Clause = tuple[str, ...]  # the least part of a rule that can be lifted alone, such as one pin
NewIds = Mapping[str, str]  # an id -> the id after an edit. One that is missing is gone.


class ModelRoom(Protocol):
    """One room of the exact model, in the terms that a rule needs. Students are positions in the scenario."""

    position: int  # in the scenario

    def holds_at_most(self, most: int, students: Iterable[int]) -> None: ...

    def holds_all_or_none(self, students: Sequence[int]) -> None: ...

    def holds_none_or_at_least(self, least: int) -> None: ...

    def holds_at_most_one_group(self, groups: Iterable[Sequence[int]]) -> None: ...

    def with_its_suite(self) -> ModelRoom:
        """The whole suite, as if it were one room."""


class Rule(ABC):
    """One kind of rule, as one scenario uses it.

    Its *setting* is the value under `key`: one in `scenario.rules`, or one in each room or in each student.
    """

    holder: ClassVar[Holder]
    key: ClassVar[str]  # in the file, and on the holder's dataclass
    version: ClassVar[int] = 1  # of the file format that first has it
    lifting: ClassVar[str]  # the what-if that drops the rule, in words

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    # In the file.

    @staticmethod
    @abstractmethod
    def read(raw: object, where: str, fields: Fields) -> Any:
        """A setting from parsed JSON. Whatever is wrong with it goes to `fields`."""

    def warnings(self) -> Iterable[str]:
        """What is lawful in the file, but probably not meant."""
        return ()

    def student_tags(self) -> Iterable[str]:
        """The tags of students that the rule reads."""
        return ()

    @staticmethod
    def following(setting: Any, students: NewIds, rooms: NewIds) -> Any:
        """The setting after students or rooms were renamed or removed."""
        return setting

    # As clauses, so that a conflict can be narrowed down to a few of them.

    @staticmethod
    @abstractmethod
    def split(setting: Any) -> Iterable[Clause]: ...

    @staticmethod
    @abstractmethod
    def joined(clauses: Iterable[Clause]) -> Any: ...

    def settings(self) -> Iterator[Any]:
        holders = [self.scenario.rules] if self.holder == "rules" else getattr(self.scenario, self.holder)
        return map(attrgetter(self.key), holders)

    def is_used(self) -> bool:
        return any(self.settings())

    def clauses(self) -> list[Clause]:
        """Equal clauses of different rooms or students count as one."""
        return list(
            dict.fromkeys(clause for setting in filter(None, self.settings()) for clause in self.split(setting))
        )

    def keeping(self, kept: Container[Clause]) -> Scenario:
        """The scenario with only these clauses of this rule."""
        return self.rewritten(lambda setting: self.joined(clause for clause in self.split(setting) if clause in kept))

    def rewritten(self, change: Callable[[Any], Any]) -> Scenario:
        """The scenario with each setting changed. A holder whose setting stays the same is shared, not copied."""

        def changed(holder: Any) -> Any:
            old = getattr(holder, self.key)
            new = change(old) if old else old
            return holder if new == old else replace(holder, **{self.key: new})

        held = getattr(self.scenario, self.holder)
        rewritten: Any = changed(held) if self.holder == "rules" else tuple(map(changed, held))
        return replace(self.scenario, **{self.holder: rewritten})

    # In words.

    @abstractmethod
    def sentence(self, clause: Clause) -> str:
        """The clause, with the counts that show why it may be hard to keep."""

    @abstractmethod
    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        """A sentence for each way in which these students would break the rule by living in this room."""

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        """The one-step changes to this rule that the scenario allows."""
        return {self.lifting: partial(self.keeping, ())} if self.is_used() else {}

    def name(self, student_id: str) -> str:
        return self.scenario.labels[self.scenario.student_index[student_id]]

    def label(self, tag: str) -> str:
        return self.scenario.tag_label(tag)

    def by_value(self, tag: str) -> dict[str, list[int]]:
        """The students who have this tag."""
        groups: dict[str, list[int]] = {}
        for position, student in enumerate(self.scenario.students):
            if tag in student.tags:
                groups.setdefault(student.tags[tag], []).append(position)
        return groups

    # In the exact model.

    @abstractmethod
    def constrain(self, rooms: Iterable[ModelRoom]) -> None: ...


class AccessRule(Rule):
    """Says who may live in which room, whoever else lives there.

    The solvers ask `admits` about one student and one room of each class, so the traits must hold all that it reads.
    """

    @abstractmethod
    def admits(self, student: Student, room: Room) -> bool: ...

    @abstractmethod
    def student_traits(self, student: Student) -> Hashable: ...

    @abstractmethod
    def room_traits(self, room: Room) -> Hashable: ...

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        """Nothing to add: the model has no variable for a room that does not admit her."""


class MateRule(Rule):
    """Says which two students may share a room, whichever room it is.

    The solvers ask `compatible` about one student of each class, so the traits must hold all that it reads.
    """

    @abstractmethod
    def compatible(self, first: Student, second: Student) -> bool:
        """The same in either order. Given one student twice: whether two like her may share."""

    @abstractmethod
    def traits(self, student: Student) -> Hashable: ...

    @abstractmethod
    def reason(self, first: Student, second: Student) -> str:
        """Why two are not compatible, such as `roommates must have the same year`."""

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        students, labels = self.scenario.students, self.scenario.labels
        for i, j in combinations(members, 2):
            if not self.compatible(students[i], students[j]):
                reason = self.reason(students[i], students[j])
                yield f"{labels[i]} and {labels[j]} cannot share {self.scenario.rooms[room].id}: {reason}."

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        students = self.scenario.students
        alike: dict[Hashable, list[int]] = {}
        for position, student in enumerate(students):
            alike.setdefault(self.traits(student), []).append(position)

        def clash(first: list[int], second: list[int]) -> bool:
            return not self.compatible(students[first[0]], students[second[0]])

        solitary = [group for group in alike.values() if clash(group, group)]
        clashing = [groups for groups in combinations(alike.values(), 2) if clash(*groups)]
        for room in rooms:
            for group in solitary:
                room.holds_at_most(1, group)
            for groups in clashing:
                room.holds_at_most_one_group(groups)
