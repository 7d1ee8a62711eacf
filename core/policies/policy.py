"""What every policy provides."""

from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self

from msgspec import Struct, structs

from ..model.forms import Side
from ..model.scenario import Requires, Room, Scenario, Student
from ..model.tags import Mention, NewNames
from .selection import Condition, Ids, Selection

Family = Literal["Rooms", "Roommates", "Named students", "Priority and waiting"]

# A field of one of these names is a Selection, or else a tag, of that side.
_SIDE_OF_FIELD: dict[str, Side] = {"students": "students", "mates": "students", "tag": "students"}
_SIDE_OF_FIELD |= {"rooms": "rooms", "room_tag": "rooms"}


class Policy(Struct, frozen=True, kw_only=True, tag_field="kind", omit_defaults=True, forbid_unknown_fields=True):
    """It is written to the scenario file as it stands, and binds whoever fits it when it is expanded."""

    family: ClassVar[Family] = "Rooms"
    can_forbid: ClassVar[bool] = True  # whether it could ever rule a roster out

    offer: str = ""  # the offer of Import that made it, if one did

    @property
    def stage(self) -> int:
        return 0

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        """Return `so_far` with this policy written out as rules on its students and rooms."""
        raise NotImplementedError

    def statement(self, scenario: Scenario) -> str:
        """Return the policy as a sentence."""
        raise NotImplementedError

    def objection(self, scenario: Scenario, room: Room, students: Ids) -> str:
        """Return a sentence on why these students may not live in this room."""
        return f"{scenario.in_words(students)} in {room.id} would break a policy: {self.statement(scenario)}"

    def for_one(self, scenario: Scenario, student: Student) -> str:
        """Return what it asks of this student's room, for her record. It is empty if that is nothing."""
        return ""

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        """Say why it may be impossible to keep."""
        return iter(())

    def doubts(self, scenario: Scenario) -> Iterator[str]:
        """Say where it may fail to bind those whom it is meant for."""
        return iter(())

    def notes(self, scenario: Scenario) -> Iterator[str]:
        """Say what it does that its statement leaves out."""
        return iter(())

    def reach(self, scenario: Scenario, side: Side) -> Ids:
        """Return the students or the rooms that it is about."""
        members = scenario.members(side)
        for _, own_side, part in self._parts():
            if own_side == side and isinstance(part, Selection):
                return part.among(scenario, side)
            if own_side == side:
                return frozenset(one.id for one in members if part in one.tags)
        return frozenset(one.id for one in members)

    def mentions(self) -> Iterator[Mention]:
        for _, side, part in self._parts():
            if isinstance(part, Selection):
                yield from (Mention(side, one.tag, one.values) for one in part.where)
            else:
                yield Mention(side, part)

    def named(self, side: Side) -> list[str]:
        """Return the ids of the students or rooms that it names."""
        selections = (part for _, own_side, part in self._parts() if own_side == side and isinstance(part, Selection))
        return [one for selection in selections for one in selection.ids]

    def retagged(self, side: Side, names: NewNames) -> Self:
        def renamed(part: str | Selection) -> str | Selection:
            if isinstance(part, str):
                return names.get(part, part)
            return structs.replace(part, where=tuple(Condition(names.get(c.tag, c.tag), c.values) for c in part.where))

        return structs.replace(self, **{name: renamed(part) for name, own, part in self._parts() if own == side})

    def following(self, students: Mapping[str, str], rooms: Mapping[str, str]) -> Self | None:
        """Return it with the new ids, or None if it was only about students who are gone.

        A room that is gone stays named, since it may open again.
        """
        changes = {}
        for name, side, part in self._parts():
            if isinstance(part, Selection) and part.ids:
                if side == "students":
                    ids = tuple(students[one] for one in part.ids if one in students)
                else:
                    ids = tuple(rooms.get(one, one) for one in part.ids)
                changes[name] = structs.replace(part, ids=ids)
        has_ended = self.ends_with_its_students and changes.get("students") == Selection()
        return None if has_ended else structs.replace(self, **changes)

    @property
    def ends_with_its_students(self) -> bool:
        return True

    def _parts(self) -> Iterator[tuple[str, Side, Any]]:
        for name in self.__struct_fields__:
            if name in _SIDE_OF_FIELD:
                yield name, _SIDE_OF_FIELD[name], getattr(self, name)


def as_subject(students: Selection, scenario: Scenario) -> str:
    """Return the students as the start of a sentence. A name stays as it was typed."""
    words = students.words(scenario, "students")
    return words if students.ids and not (students.where or students.all_but) else words[0].upper() + words[1:]


def each_student(scenario: Scenario, ids: Container[str], change: Callable[[Student], Student]) -> Scenario:
    return replace(scenario, students=tuple(change(one) if one.id in ids else one for one in scenario.students))


def each_room(scenario: Scenario, ids: Container[str], change: Callable[[Room], Room]) -> Scenario:
    return replace(scenario, rooms=tuple(change(room) if room.id in ids else room for room in scenario.rooms))


def narrowed(setting: Requires, wanted: Condition) -> Requires:
    """Add a condition. What was asked before still holds, so on one tag only the values that both accept are left."""
    earlier = setting.get(wanted.tag, wanted.values)
    return {**setting, wanted.tag: tuple(value for value in earlier if value in wanted.values)}


def without_answer(scenario: Scenario, tag: str) -> Ids:
    return frozenset(student.id for student in scenario.students if tag not in student.tags)
