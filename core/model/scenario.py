"""A scenario as its author typed it. An edit makes a new one; nothing here is changed in place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from ..errors import InputError
from ..words import called, counted, listed, shortened
from .forms import Forms, KnownColumn, Office, Side
from .numbers import Number

Derived = TypeVar("Derived")
OneWay = Literal["ignore", "count", "mutual"]
Tags = Mapping[str, str]
Requires = Mapping[str, tuple[str, ...]]  # a tag of the other side -> its accepted values
Limits = Mapping[str, Mapping[str, int]]  # a students' tag -> a value -> the most such students in the room

MOST_NAMES = 4  # in one sentence
LONGEST_LABEL = 30  # characters of a tag that read well in a sentence


@dataclass(frozen=True, slots=True)
class Room:
    id: str
    capacity: int
    type: str | None = None
    tags: Tags = field(default_factory=dict)
    requires: Requires = field(default_factory=dict)
    minimum: int = 0
    limits: Limits = field(default_factory=dict)
    suite: str | None = None
    bed_ids: tuple[str, ...] = ()  # none, or one for each place


class OfflineBed(NamedTuple):
    """A bed that cannot be given out. It is in no capacity, and a room with no other bed is not among the rooms."""

    id: str
    room: str
    why: str = ""


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str | None = None
    values: Mapping[str, Number] = field(default_factory=dict)  # by room id or room type
    tags: Tags = field(default_factory=dict)
    requires: Requires = field(default_factory=dict)
    refuses: tuple[str, ...] = ()  # room ids or room types
    accepts: Requires = field(default_factory=dict)  # of a roommate
    priority: Number = 0
    given: str | None = None  # the parts of the name, where they are known
    family: str | None = None

    @property
    def label(self) -> str:
        """For a sentence. `Scenario.labels` also tells namesakes apart."""
        return called(self.name or self.id)


class Habit(NamedTuple):
    """A tag on which roommates had better be alike. With no scale, answers are only the same or different."""

    tag: str
    scale: tuple[str, ...] = ()
    weight: Number = 1
    mix: bool = False  # roommates had better differ


class Tie(NamedTuple):
    """A friendship between two student ids, or a request from `a` to `b`."""

    a: str
    b: str
    strength: Number = 1


@dataclass(frozen=True, slots=True)
class Rules:
    pins: Mapping[str, str] = field(default_factory=dict)  # student id -> room id
    apart: tuple[tuple[str, str], ...] = ()
    same: tuple[str, ...] = ()
    together: tuple[tuple[str, ...], ...] = ()
    same_in_suite: tuple[str, ...] = ()
    within: Mapping[str, Number] = field(default_factory=dict)  # a tag -> the most that roommates may differ by


class Expandable(Protocol):
    """All that the model knows of a policy."""

    @property
    def stage(self) -> int:
        """Policies are expanded stage by stage, and within a stage in the order given."""

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        """Return `so_far` with this policy written out as rules on its students and rooms."""


@dataclass(frozen=True)
class Answers:
    """What the imported files last said. Wherever the scenario differs from this, someone changed it by hand."""

    said: Scenario  # with the rules that were taken from the files, but with no values
    columns: tuple[KnownColumn, ...] = ()
    unlisted: tuple[str, ...] = ()  # students added by hand, who are in `said` only because others named them
    withdrawn: tuple[str, ...] = ()  # the fingerprints of ids. Nothing else is kept of those withdrawn by hand.
    aliases: Mapping[Side, Mapping[str, str]] = field(default_factory=dict)  # an id in the files -> the id here
    offline_rooms: Mapping[str, Tags] = field(default_factory=dict)  # the tags of those with no bed in use
    digests: Mapping[str, str] = field(default_factory=dict)  # what an earlier release kept in place of `said`

    @cached_property
    def listed(self) -> frozenset[str]:
        """The ids of the students whom the files listed."""
        return frozenset(self.said.student_index).difference(self.unlisted)


@dataclass(frozen=True)
class Scenario:
    """Rooms, students, ties and rules, all by id. `files.scenario_file` validates; this class trusts its fields."""

    rooms: tuple[Room, ...] = ()
    students: tuple[Student, ...] = ()
    friends: tuple[Tie, ...] = ()
    requests: tuple[Tie, ...] = ()
    one_way: OneWay = "ignore"
    friend_weight: Number = 1
    rules: Rules = field(default_factory=Rules)
    habits: tuple[Habit, ...] = ()
    draw: str | None = None  # of the waiting list, if there is one
    policies: tuple[Expandable, ...] = ()
    offline: tuple[OfflineBed, ...] = ()
    cut_from: Scenario | None = field(default=None, repr=False)  # see `whole`
    # The rest do not affect a roster, so equality leaves them out.
    name: str = field(default="Untitled", compare=False)
    layout: Mapping[str, tuple[int, int]] = field(default_factory=dict, compare=False)
    tag_labels: Mapping[str, str] = field(default_factory=dict, compare=False)
    recipe: Mapping[str, Any] = field(default_factory=dict, compare=False)  # see intake/recipe_file.py
    forms: Forms = field(default_factory=Forms, compare=False)
    answers: Answers | None = field(default=None, compare=False, repr=False)  # if it was imported
    office: Office = field(default_factory=Office, compare=False)

    @property
    def whole(self) -> Scenario:
        """A roster's scenario holds only those who have a bed. This one, the user's own, holds those who wait too."""
        return self.cut_from or self

    @property
    def has_waiting_list(self) -> bool:
        return self.draw is not None

    @property
    def expanded(self) -> Scenario:
        """The same scenario with each policy written out as plain rules, which is what solvers and the audit read."""
        return self.derived(_expanded) if self.policies else self

    def members(self, side: Side) -> tuple[Student, ...] | tuple[Room, ...]:
        return self.students if side == "students" else self.rooms

    def with_members(self, side: Side, members: Iterable[Any]) -> Scenario:
        """Return it with other students or rooms, but the same ids."""
        return replace(self, students=tuple(members)) if side == "students" else replace(self, rooms=tuple(members))

    def in_words(self, students: Iterable[str]) -> str:
        """Return the labels of these ids as a short list, in the scenario's order."""
        positions = sorted(self.student_index[student] for student in students if student in self.student_index)
        return listed((self.labels[position] for position in positions), MOST_NAMES)

    def derived(self, work_out: Callable[[Scenario], Derived]) -> Derived:
        """Return `work_out(self)`, which is called only once for each scenario."""
        if work_out not in self._derived:
            self._derived[work_out] = work_out(self)
        found: Derived = self._derived[work_out]
        return found

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    @cached_property
    def student_index(self) -> dict[str, int]:
        return {student.id: i for i, student in enumerate(self.students)}

    @cached_property
    def friend_ends(self) -> list[list[int]]:
        return self._ends(self.friends)

    @cached_property
    def request_ends(self) -> list[list[int]]:
        return self._ends(self.requests)

    def _ends(self, ties: tuple[Tie, ...]) -> list[list[int]]:
        """The position of each tie's first student, and of each one's second. An unknown id is a KeyError."""
        return [list(map(self.student_index.__getitem__, map(attrgetter(end), ties))) for end in ("a", "b")]

    @cached_property
    def room_index(self) -> dict[str, int]:
        return {room.id: r for r, room in enumerate(self.rooms)}

    @cached_property
    def room_keys(self) -> set[str]:
        """The ids and types by which a student may value or refuse a room."""
        return {key for room in self.rooms for key in (room.id, room.type) if key is not None}

    @cached_property
    def valued_keys(self) -> set[str]:
        return set().union(*(student.values for student in self.students))

    @cached_property
    def has_priorities(self) -> bool:
        return len({student.priority for student in self.expanded.students}) > 1

    def tag_label(self, tag: str) -> str:
        """For sentences. A form's question that was given no label is cut short and quoted."""
        if label := self.tag_labels.get(tag):
            return label
        if len(tag) <= LONGEST_LABEL and "?" not in tag:
            return tag
        return f"“{shortened(tag, LONGEST_LABEL)}”"

    @cached_property
    def names(self) -> list[str]:
        """For exports: each student's name or id as typed, with the id where two share a name."""
        if self.cut_from:
            return self._own_part(self.cut_from.names)
        names = [student.name or student.id for student in self.students]
        return self._told_apart(self._told_apart(names))  # twice, since someone's own name may be “Ana (s1)”

    @cached_property
    def labels(self) -> list[str]:
        """For sentences: as `names`, but one who is known only by a number is “Student 610”."""
        if self.cut_from:
            return self._own_part(self.cut_from.labels)
        labels = [student.label for student in self.students]
        return self._told_apart(self._told_apart(labels))

    def _own_part(self, of_everyone: list[str]) -> list[str]:
        return [of_everyone[self.whole.student_index[student.id]] for student in self.students]

    def _told_apart(self, labels: list[str]) -> list[str]:
        uses = Counter(labels)
        return [
            f"{label} ({student.id})" if uses[label] > 1 and (student.name or label != student.id) else label
            for label, student in zip(labels, self.students, strict=True)
        ]

    @cached_property
    def beds(self) -> int:
        return sum(room.capacity for room in self.rooms)

    def require_beds(self) -> None:
        """A scenario in progress may be short of beds, but without a waiting list it cannot be solved."""
        if (short := len(self.students) - self.beds) > 0 and not self.has_waiting_list:
            raise InputError(
                f"Too few beds: {counted(len(self.students), 'student')} and {counted(self.beds, 'bed')}, "
                f"so {counted(short, 'bed')} short. Add rooms, withdraw students, or keep a waiting list."
            )


def _expanded(stated: Scenario) -> Scenario:
    so_far = replace(stated, policies=())
    for policy in sorted(stated.policies, key=attrgetter("stage")):
        so_far = policy.applied_to(so_far, stated)
    return so_far
