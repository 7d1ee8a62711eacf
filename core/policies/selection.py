"""Which students, or which rooms, a policy is about."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count

from msgspec import Struct

from ..model.forms import Side
from ..model.scenario import MOST_NAMES, Room, Scenario, Student, Tags
from ..model.whereabouts import floor_of
from ..words import condition, listed

Ids = frozenset[str]
MARKED = "yes"


class Condition(Struct, frozen=True, forbid_unknown_fields=True):
    """The tag has one of these values, in any letter case. One who lacks the tag does not meet it."""

    tag: str
    values: tuple[str, ...]

    def among(self, tags_by_id: Mapping[str, Tags]) -> Ids:
        wanted = {value.casefold() for value in self.values}
        return frozenset(
            one for one, tags in tags_by_id.items() if self.tag in tags and tags[self.tag].casefold() in wanted
        )

    def words(self, scenario: Scenario) -> str:
        return condition(scenario.tag_label(self.tag), self.values)


class Selection(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Those who meet every condition, and those who are named; or else all but those."""

    where: tuple[Condition, ...] = ()
    ids: tuple[str, ...] = ()
    all_but: bool = False

    def among(self, scenario: Scenario, side: Side) -> Ids:
        members = traits_of(scenario, side)
        meeting = [one.among(members) for one in self.where]
        chosen = frozenset.intersection(*meeting) if meeting else frozenset[str]()
        chosen |= members.keys() & self.ids
        return frozenset(members.keys() - chosen) if self.all_but else chosen

    def words(self, scenario: Scenario, side: Side) -> str:
        """Return a phrase such as `students whose year is 1` or `all rooms but Ash 1 and Ash 2`."""
        parts = []
        if self.where:
            noun = "those" if self.all_but else "students" if side == "students" else "the rooms"
            parts.append(f"{noun} {' and '.join(one.words(scenario) for one in self.where)}")
        if self.ids:
            parts.append(scenario.in_words(self.ids) if side == "students" else listed(self.ids, MOST_NAMES))
        chosen = ", and ".join(filter(None, parts))
        if self.all_but:
            return f"all {side} but {chosen}" if chosen else f"all {side}"
        return chosen or f"no {side}"

    @property
    def only_condition(self) -> Condition | None:
        """The one condition that says it all, if there is one."""
        return self.where[0] if len(self.where) == 1 and not self.ids and not self.all_but else None


EVERYONE = Selection(all_but=True)


def tagged(tag: str, values: Iterable[str]) -> Selection:
    return Selection((Condition(tag, tuple(values)),))


def traits_of(scenario: Scenario, side: Side) -> Mapping[str, Tags]:
    """Return, by id, all that a condition can test."""
    return scenario.derived(_student_traits if side == "students" else _room_traits)


def _student_traits(scenario: Scenario) -> dict[str, Tags]:
    return {student.id: student.tags for student in scenario.students}


def _room_traits(scenario: Scenario) -> dict[str, Tags]:
    """A room is also chosen by what it is, unless it has a tag of the same name."""
    found: dict[str, Tags] = {}
    for room in scenario.rooms:
        built_in = {"floor": floor_of(room.id, room.tags), "type": room.type, "suite": room.suite}
        built_in["number of beds"] = str(room.capacity)
        found[room.id] = {name: value for name, value in built_in.items() if value} | dict(room.tags)
    return found


def as_one_condition(scenario: Scenario, side: Side, selection: Selection) -> tuple[Scenario, Condition]:
    """Return an exact test of one tag that picks out the selection. If no tag does, the scenario gains one."""
    ids = selection.among(scenario, side)
    chosen = [one for one in scenario.members(side) if one.id in ids]
    if (test := selection.only_condition) and all(test.tag in one.tags for one in chosen):
        spellings = [*test.values, *(one.tags[test.tag] for one in chosen)]
        return scenario, Condition(test.tag, tuple(dict.fromkeys(spellings)))
    return with_mark(scenario, side, ids)


def with_mark(scenario: Scenario, side: Side, ids: Ids) -> tuple[Scenario, Condition]:
    """Give these students or rooms a tag that nothing else in the scenario has or reads."""
    everyone: list[Student | Room] = [*scenario.students, *scenario.rooms]
    taken = {tag for one in everyone for tag in (*one.tags, *one.requires)}
    taken |= {tag for student in scenario.students for tag in student.accepts}
    taken |= {tag for room in scenario.rooms for tag in room.limits}
    mark = next(name for name in (f"selection {number}" for number in count(1)) if name not in taken)
    marked = (replace(one, tags={**one.tags, mark: MARKED}) if one.id in ids else one for one in scenario.members(side))
    return scenario.with_members(side, marked), Condition(mark, (MARKED,))
