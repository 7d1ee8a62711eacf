"""Following edits that changed one key of an imported scenario and left the others, as an editor of its file would."""

from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ..model.forms import SIDES, Side
from ..model.scenario import Room, Scenario, Student
from ..rules.kinds import mentions
from .edits import with_beds_fitted, with_people
from .tags import retagged


class Renaming(NamedTuple):
    old: str
    new: str
    is_plain: bool  # no other reading is likely


def with_edits_followed(scenario: Scenario) -> Scenario:
    """Return it with no answers of those who are gone, and with names, beds and tags in step."""
    if scenario.answers is None:
        return scenario
    said = scenario.answers.said
    if not said.student_index.keys() | scenario.forms.students.keys() <= scenario.student_index.keys():
        scenario = with_people(scenario, scenario.students)
    said_students, said_rooms = {one.id: one for one in said.students}, {room.id: room for room in said.rooms}
    scenario = replace(
        scenario,
        students=tuple(with_names_in_step(one, said_students.get(one.id, one)) for one in scenario.students),
        rooms=tuple(_with_beds(room, said_rooms.get(room.id, room)) for room in scenario.rooms),
    )
    for side in SIDES:
        if names := {one.old: one.new for one in possible_renamings(scenario, side) if one.is_plain}:
            scenario = retagged(scenario, side, names)
    return scenario


def with_names_in_step(student: Student, before: Student) -> Student:
    """Return her with the whole name following a corrected part, or the parts following a corrected whole."""
    name, given, family = student.name or "", student.given, student.family
    are_parts_as_before = (given, family) == (before.given, before.family)
    if not (given or family) or name == f"{given} {family}":
        return student
    if student.name == before.name:
        follows = given and family and name == f"{before.given} {before.family}"
        return replace(student, name=f"{given} {family}") if follows else student
    if not are_parts_as_before and all(part in name.split() for part in (given, family)):
        return student
    if family and name.endswith(f" {family}"):
        return replace(student, given=name.removesuffix(f" {family}"))
    if given and name.startswith(f"{given} "):
        return replace(student, family=name.removeprefix(f"{given} "))
    if not are_parts_as_before:
        return student
    first, _, last = name.partition(" ")
    splits_as_before = before.name == f"{given} {family}" and last and " " not in last
    return replace(student, given=first, family=last) if splits_as_before else replace(student, given=None, family=None)


def _with_beds(room: Room, said: Room) -> Room:
    return with_beds_fitted(room) if room.capacity != said.capacity and room.bed_ids == said.bed_ids else room


def possible_renamings(scenario: Scenario, side: Side) -> Iterator[Renaming]:
    """Pair each tag of the files that nobody has now with each new one that mostly the same members have.

    A few equal answers could be chance. So it is plain only if most have the tag, or the rules have followed it.
    """
    said = scenario.answers.said if scenario.answers else scenario
    both = {one.id for one in scenario.members(side)} & {one.id for one in said.members(side)}
    now, then = (_answers_by_tag(some, side, both) for some in (scenario, said))
    for old, new in product(sorted(then.keys() - now.keys()), sorted(now.keys() - then.keys())):
        if 2 * len(then[old].keys() & now[new].keys()) >= len(then[old].keys() | now[new].keys()):
            is_followed = _is_read(said, side, old) and _is_read(scenario, side, new)
            yield Renaming(old, new, then[old] == now[new] and (2 * len(then[old]) > len(both) or is_followed))


def _answers_by_tag(scenario: Scenario, side: Side, ids: Container[str]) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for member in (one for one in scenario.members(side) if one.id in ids):
        for tag, answer in member.tags.items():
            found.setdefault(tag, {})[member.id] = answer
    return found


def _is_read(scenario: Scenario, side: Side, tag: str) -> bool:
    return any((one.side, one.tag) == (side, tag) for one in mentions(scenario))
