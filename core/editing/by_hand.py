"""Following edits that changed one key of an imported scenario and left the others, as an editor of its file would."""

from dataclasses import replace

from ..model.forms import SIDES, Side
from ..model.scenario import Room, Scenario, Student
from .edits import with_beds_fitted, with_people
from .tags import retagged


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
        students=tuple(_with_name_parts(one, said_students.get(one.id, one)) for one in scenario.students),
        rooms=tuple(_with_beds(room, said_rooms.get(room.id, room)) for room in scenario.rooms),
    )
    for side in SIDES:
        if names := _renamed_tags(scenario, said, side):
            scenario = retagged(scenario, side, names)
    return scenario


def _with_name_parts(student: Student, said: Student) -> Student:
    """A corrected name keeps the part that it still ends or begins with, and the rest of it is the other part."""
    name, given, family = student.name or "", student.given, student.family
    if student.name == said.name or not (given or family) or name == f"{given} {family}":
        return student
    if (given, family) != (said.given, said.family) and all(part in name.split() for part in (given, family)):
        return student
    if family and name.endswith(f" {family}"):
        return replace(student, given=name.removesuffix(f" {family}"))
    if given and name.startswith(f"{given} "):
        return replace(student, family=name.removeprefix(f"{given} "))
    return replace(student, given=None, family=None) if (given, family) == (said.given, said.family) else student


def _with_beds(room: Room, said: Room) -> Room:
    return with_beds_fitted(room) if room.capacity != said.capacity and room.bed_ids == said.bed_ids else room


def _renamed_tags(scenario: Scenario, said: Scenario, side: Side) -> dict[str, str]:
    """A tag that most had is renamed if it is gone, and a new one holds the very same answers."""
    now, then = ({one.id: one.tags for one in some.members(side)} for some in (scenario, said))
    tags_now, tags_then = (set().union(*by_id.values()) for by_id in (now, then))
    both, names = now.keys() & then.keys(), {}
    for old in tags_then - tags_now:
        answers = {one: then[one][old] for one in both if old in then[one]}
        for new in sorted(tags_now - tags_then) if 2 * len(answers) > len(both) else ():
            if answers == {one: now[one][new] for one in both if new in now[one]}:
                names[old] = new
    return names
