"""Students and rooms that come late."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..model.scenario import Room, Scenario, Student, Tags
from ..policies import guesses
from ..policies.order import Latecomers
from ..policies.selection import Selection
from ..rules.habits import Habits
from ..rules.kinds import rulings
from ..rules.policies import Policies
from ..words import listed
from .arrivals import new_student_id
from .derived import with_values_derived
from .spellings import respelt


class Newcomer(NamedTuple):
    name: str
    tags: Tags
    id: str = ""  # by default, a new one


def deciding_tags(scenario: Scenario) -> list[str]:
    """Return the tags of students on which some rule depends. A habit decides nothing."""
    binding = (one for one in rulings(scenario) if one.kind is not Habits)
    read = (mention for kind, clause in binding for mention in kind.mentions(clause))
    return list(dict.fromkeys(tag for side, tag, _ in read if side == "students"))


def with_newcomers(scenario: Scenario, newcomers: Iterable[Newcomer]) -> Scenario:
    added: list[Student] = []
    for name, tags, given_id in newcomers:
        if not given_id and any(one.name == name for one in (*scenario.students, *added)):
            raise InputError(f"There is already a student called {name}. If this is another, give them an id.")
        if given_id in scenario.student_index:
            raise InputError(f"The id “{given_id}” is {scenario.in_words([given_id])}’s.")
        own_id = given_id or new_student_id(len(scenario.students) + len(added) + 1, scenario.student_index)
        added.append(Student(own_id, name, tags={tag: answer for tag, answer in tags.items() if answer}))
    genders = [guesses.tag_meaning(scenario, "students", "gender") or ""]
    arrivals = respelt(Scenario(students=tuple(added)), "students", [scenario], genders)
    return replace(scenario, students=(*scenario.students, *arrivals.students))


def with_newcomers_last(scenario: Scenario, before: Scenario) -> Scenario:
    """Put them at the back of the queue, so that nobody who was told a place loses it."""
    new = tuple(student for student in scenario.student_index if student not in before.student_index)
    return Policies(scenario).adding(Latecomers(Selection(ids=new))) if new else scenario


def with_rooms_like(scenario: Scenario, example: Room, names: Iterable[str], floor: str = "") -> Scenario:
    """Add rooms in the example's building, with its size, type and rules, but in no suite and with no bed ids."""
    tags = {tag: value for tag, value in example.tags.items() if tag not in ("floor", "suite")}
    tags |= {"floor": floor} if floor else {}
    building = example.tags.get("building", "")
    prefix = f"{building} " if building and example.id.startswith(f"{building} ") else ""
    ids = [prefix + name.removeprefix(prefix) for name in names]
    if taken := [room for room in ids if room in scenario.room_index]:
        raise InputError(f"There is already a room called {listed(taken)}.")
    rooms = (replace(example, id=room, tags=tags, suite=None, bed_ids=()) for room in ids)
    grown = replace(scenario, rooms=(*scenario.rooms, *rooms))
    return with_values_derived(grown, scenario) if scenario.forms.places else grown
