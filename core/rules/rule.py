"""What every kind of rule provides: its place in the file, its clauses and its words; and, if it forbids, its check."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from operator import attrgetter
from typing import Any, ClassVar, Literal, Protocol, cast

from ..model.fields import Fields
from ..model.forms import Side
from ..model.scenario import Room, Scenario, Student
from ..model.tags import Mention, NewNames
from ..policies.policy import Family

Holder = Literal["scenario", "rules", "rooms", "students"]
Clause = Any  # the least part of a rule that can be lifted alone, such as one pin. Most are tuples of text.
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

    Its *setting* is the value under `key`: one for the scenario, or one in each room or in each student.
    """

    holder: ClassVar[Holder]
    key: ClassVar[str]  # in the file
    attribute: ClassVar[str]  # of the holder's dataclass; by default, the key
    version: ClassVar[int] = 1  # of the file format that first has it
    family: ClassVar[Family] = "Rooms"  # under which the list of rules shows it
    lifting: ClassVar[str] = ""  # the what-if that drops the rule, in words
    tag_side: ClassVar[Side | None] = None  # if each clause begins with a tag, whose tag that is
    is_set = staticmethod(bool)  # whether a setting says anything

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls) and "attribute" not in vars(cls):
            cls.attribute = cls.key

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    # In the file.

    @staticmethod
    @abstractmethod
    def read(raw: object, where: str, fields: Fields) -> Any:
        """Return the setting in this parsed JSON. Whatever is wrong with it goes to `fields`."""

    @staticmethod
    def written(setting: Any) -> object:
        return as_json(setting)

    def least_version(self) -> int:
        return self.version if self.is_used() else 1

    def warnings(self) -> Iterable[str]:
        """Say what is lawful in the file, but probably not meant."""
        return ()

    # As clauses, which are listed, compared, merged and lifted one at a time.

    @staticmethod
    @abstractmethod
    def split(setting: Any) -> Iterable[Clause]: ...

    @staticmethod
    @abstractmethod
    def joined(clauses: Iterable[Clause]) -> Any: ...

    @staticmethod
    def canonical(clause: Clause) -> Clause:
        """Return one form for all the clauses that say the same."""
        return clause

    @classmethod
    def slots(cls, clause: Clause) -> Iterable[Hashable]:
        """Return what the clause decides. One holder cannot have two clauses with a slot in common."""
        return [clause[0] if cls.tag_side else cls.canonical(clause)]

    @staticmethod
    def students_in(clause: Clause) -> Sequence[str]:
        """Return the ids of the students who would have said it on a form."""
        return ()

    @classmethod
    def mentions(cls, clause: Clause) -> Iterable[Mention]:
        return [Mention(cls.tag_side, clause[0])] if cls.tag_side else []

    @classmethod
    def retagged(cls, clause: Clause, side: Side, names: NewNames) -> Clause:
        return (names.get(clause[0], clause[0]), *clause[1:]) if side == cls.tag_side else clause

    @staticmethod
    def following(setting: Any, students: NewIds, rooms: NewIds) -> Any:
        """Return the setting after students or rooms were renamed or removed."""
        return setting

    @classmethod
    def clauses_of(cls, holder: object) -> Iterable[Clause]:
        setting = getattr(holder, cls.attribute)
        return cls.split(setting) if cls.is_set(setting) else ()

    def holders(self) -> Sequence[Any]:
        if self.holder == "students" or self.holder == "rooms":
            return self.scenario.members(self.holder)
        return [self.scenario if self.holder == "scenario" else self.scenario.rules]

    def settings(self) -> Iterator[Any]:
        """Yield those that say anything."""
        return filter(self.is_set, map(attrgetter(self.attribute), self.holders()))

    def is_used(self) -> bool:
        return any(True for _ in self.settings())

    def clauses(self) -> list[Clause]:
        """Equal clauses of different rooms or students count as one."""
        return list(dict.fromkeys(clause for setting in self.settings() for clause in self.split(setting)))

    def holders_of(self, clause: Clause) -> list[Any]:
        return [holder for holder in self.holders() if clause in self.clauses_of(holder)]

    def keeping(self, kept: Container[Clause]) -> Scenario:
        """Return the scenario with only these clauses of this rule."""
        return self.rewritten(lambda setting: self.joined(clause for clause in self.split(setting) if clause in kept))

    def without(self, clause: Clause) -> Scenario:
        return self.keeping(set(self.clauses()) - {clause})

    def adding(self, clause: Clause) -> Scenario:
        """Return the scenario with one more clause, in place of any that it replaces. Raises InputError."""
        replaced = self.replaced_by(clause)
        setting = self.joined([*(old for old in self.clauses() if old not in replaced), clause])
        return self._with_holders(replace(holder, **{self.attribute: setting}) for holder in self.holders())

    def replaced_by(self, clause: Clause) -> list[Clause]:
        slots = set(self.slots(clause))
        return [old for old in self.clauses() if not slots.isdisjoint(self.slots(old))]

    def rewritten(self, change: Callable[[Any], Any]) -> Scenario:
        """Return the scenario with each setting changed. A holder whose setting stays the same is shared."""

        def changed(holder: Any) -> Any:
            old = getattr(holder, self.attribute)
            new = change(old) if self.is_set(old) else old
            return holder if new == old else replace(holder, **{self.attribute: new})

        return self._with_holders(map(changed, self.holders()))

    def _with_holders(self, holders: Iterable[Any]) -> Scenario:
        if self.holder == "students" or self.holder == "rooms":
            return self.scenario.with_members(self.holder, holders)
        (holder,) = holders
        return replace(self.scenario, rules=holder) if self.holder == "rules" else cast(Scenario, holder)

    # In words.

    @abstractmethod
    def statement(self, clause: Clause) -> str:
        """Return the clause as a sentence."""

    def figures(self, clause: Clause) -> str:
        """Return the counts that show why the clause may be hard to keep."""
        return ""

    def sentence(self, clause: Clause) -> str:
        statement, figures = self.statement(clause), self.figures(clause)
        return f"{statement.removesuffix('.')} ({figures})." if figures else statement

    def notes(self, clause: Clause) -> Iterable[str]:
        """Say what the clause does that its statement leaves out."""
        return ()

    def can_forbid(self, clause: Clause) -> bool:
        return False

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        """Return the one-step changes to this rule that the scenario allows."""
        return {self.lifting: partial(self.keeping, ())} if self.lifting and self.is_used() else {}

    def name(self, student_id: str) -> str:
        return self.scenario.labels[self.scenario.student_index[student_id]]

    def label(self, tag: str) -> str:
        return self.scenario.tag_label(tag)

    def by_value(self, tag: str) -> dict[str, list[int]]:
        """Return the positions of the students who have each value of this tag."""
        groups: dict[str, list[int]] = {}
        for position, student in enumerate(self.scenario.students):
            if tag in student.tags:
                groups.setdefault(student.tags[tag], []).append(position)
        return groups


class Constraint(Rule):
    """A rule that forbids some rosters, and that the solvers therefore keep."""

    def can_forbid(self, clause: Clause) -> bool:
        return True

    @abstractmethod
    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        """Yield a sentence for each way in which these students would break the rule by living in this room."""

    @abstractmethod
    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        """Add the rule to the exact model."""


class AccessRule(Constraint):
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


class MateRule(Constraint):
    """Says which two students may share a room, whichever room it is.

    The solvers ask `compatible` about one student of each class, so the traits must hold all that it reads.
    """

    family = "Roommates"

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


def as_json(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return list(map(as_json, value))
    return value
