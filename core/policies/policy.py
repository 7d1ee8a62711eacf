"""What every policy provides. A policy is not stored: it expands to settings, and is recognised from them again."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeVar

from ..model.scenario import Requires, Room, Scenario, Student
from .sets import Census, Ids, TagSet, Who, names, students

Family = Literal["Rooms", "Roommates", "Named students", "Priority and waiting"]
Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class Reach(NamedTuple):
    """How many a policy touches."""

    students: int
    rooms: int


class Policy(ABC):
    family: ClassVar[Family]
    can_part: ClassVar[bool] = True  # whether it could ever keep two students from sharing

    @classmethod
    @abstractmethod
    def found(cls, census: Census) -> Iterable[Self]:
        """Those of this kind that are in force."""

    @abstractmethod
    def added_to(self, scenario: Scenario) -> Scenario:
        """Raises InputError if it cannot be added."""

    @abstractmethod
    def lifted_from(self, scenario: Scenario) -> Scenario:
        """For a policy that was found in this scenario."""

    @abstractmethod
    def sentence(self, scenario: Scenario) -> str: ...

    @abstractmethod
    def reach(self, scenario: Scenario) -> Reach: ...

    def only_binds(self) -> Ids | None:
        """The students whom it restricts, if it leaves all others free."""
        return None

    def searchable(self, scenario: Scenario) -> str:
        return self.sentence(scenario).casefold()

    def warnings(self, before: Scenario) -> Iterator[str]:
        """Why it may be impossible to keep."""
        return iter(())

    def notes(self, before: Scenario) -> Iterator[str]:
        """What adding it would do that its sentence does not say."""
        return iter(())


@dataclass(frozen=True)
class StudentPolicy(Policy):
    """One that is stored on each student, so that a newcomer lacks it and one whose tag changes keeps it."""

    who: Who

    def only_binds(self) -> Ids | None:
        return self.who.ids

    def searchable(self, scenario: Scenario) -> str:
        """With the names that its sentence leaves out."""
        labels = (scenario.labels[scenario.student_index[student]] for student in self.who.ids)
        return "\n".join([self.sentence(scenario), *labels]).casefold()

    def extended(self, scenario: Scenario) -> Scenario:
        return self.for_only(self.who.missing).added_to(scenario)

    def lifted_for(self, scenario: Scenario, ids: Ids) -> Scenario:
        return self.for_only(ids).lifted_from(scenario)

    def gap(self, scenario: Scenario) -> str:
        """Empty unless some whom it is meant for lack it."""
        who = self.who
        if not who.missing:
            return ""
        covered = f"{len(who.meant & who.ids):,} of the {len(who.meant):,} {self._meant_for(scenario)}"
        return f"It covers {covered}, and not {names(scenario, who.missing)}."

    def excess(self, scenario: Scenario) -> str:
        """Empty unless some have it whom it is not meant for."""
        if not (strays := self.who.strays):
            return ""
        return f"It also binds {students(len(strays))} outside that set: {names(scenario, strays)}."

    def _meant_for(self, scenario: Scenario) -> str:
        return self.who.basis.words(scenario) if self.who.basis else "students"

    def for_only(self, ids: Ids) -> Self:
        return replace(self, who=self.who._replace(ids=ids))


@dataclass(frozen=True)
class Extension(Policy):
    """A policy in force, for those in its set who lack it."""

    policy: StudentPolicy

    @classmethod
    def found(cls, census: Census) -> Iterable[Self]:
        """None: once added, it is part of the policy that it extends."""
        return ()

    def added_to(self, scenario: Scenario) -> Scenario:
        return self.policy.extended(scenario)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return self.policy.lifted_for(scenario, self.policy.who.missing)

    def sentence(self, scenario: Scenario) -> str:
        return f"{self.policy.sentence(scenario)} This would also hold for {names(scenario, self.policy.who.missing)}."

    def reach(self, scenario: Scenario) -> Reach:
        return Reach(len(self.policy.who.missing), self.policy.reach(scenario).rooms)

    def warnings(self, before: Scenario) -> Iterator[str]:
        who = self.policy.who
        return self.policy.for_only(who.ids | who.meant).warnings(self.lifted_from(before))


def each_student(scenario: Scenario, ids: Container[str], change: Callable[[Student], Student]) -> Scenario:
    return replace(scenario, students=tuple(change(one) if one.id in ids else one for one in scenario.students))


def each_room(scenario: Scenario, ids: Container[str], change: Callable[[Room], Room]) -> Scenario:
    return replace(scenario, rooms=tuple(change(room) if room.id in ids else room for room in scenario.rooms))


def with_rules(scenario: Scenario, **settings: Any) -> Scenario:
    return replace(scenario, rules=replace(scenario.rules, **settings))


def narrowed(setting: Requires, wanted: TagSet) -> Requires:
    """What was asked before still holds, so on the same tag only the values that both accept are left."""
    earlier = setting.get(wanted.tag, wanted.values)
    return {**setting, wanted.tag: tuple(value for value in earlier if value in wanted.values)}


def without(setting: Mapping[str, Value], key: str) -> dict[str, Value]:
    return {other: value for other, value in setting.items() if other != key}


def clauses(setting: Requires) -> Iterator[TagSet]:
    return (TagSet(tag, tuple(sorted(values))) for tag, values in setting.items())


def holders(pairs: Iterable[tuple[Key, str]]) -> dict[Key, Ids]:
    """From pairs of a setting and the id of one who has it."""
    found: dict[Key, set[str]] = {}
    for setting, holder in pairs:
        found.setdefault(setting, set()).add(holder)
    return {setting: frozenset(ids) for setting, ids in found.items()}
