"""Students and rooms that come late, and the values and policies that must then reach them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..editing.arrivals import new_student_id
from ..errors import InputError
from ..model.numbers import Number
from ..model.scenario import Room, Scenario, Student, Tags
from ..model.valuing import Valuer
from ..model.whereabouts import facts_of, known_tags
from ..policies.in_force import in_force
from ..policies.placement import Placement, Refusal
from ..policies.policy import StudentPolicy, each_student, with_rules
from ..policies.roommates import OptIn
from ..rules.kinds import KINDS
from ..words import listed


class Newcomer(NamedTuple):
    name: str
    tags: Tags
    id: str = ""  # by default, a new one


def deciding_tags(scenario: Scenario) -> list[str]:
    """The tags of students on which some rule depends."""
    tags = [tag for kind in KINDS for tag in kind(scenario).student_tags()]
    for policy in _on_students(scenario):
        basis = policy.opted_in if isinstance(policy, OptIn) else policy.who.basis
        tags += [basis.tag] if basis else []
    return list(dict.fromkeys(tags))


def with_newcomers(scenario: Scenario, newcomers: Iterable[Newcomer]) -> Scenario:
    students = list(scenario.students)
    for name, tags, given_id in newcomers:
        answered = {tag: answer for tag, answer in tags.items() if answer}
        if not given_id and any(one.name == name for one in students):
            raise InputError(f"There is already a student called {name}. If this is another, give them an id.")
        if given_id in scenario.student_index:
            raise InputError(f"The id “{given_id}” is {scenario.labels[scenario.student_index[given_id]]}’s.")
        students.append(
            Student(given_id or new_student_id(len(students) + 1, scenario.student_index), name, tags=answered)
        )
    return with_policies_following(replace(scenario, students=tuple(students)), scenario)


def with_newcomers_last(scenario: Scenario, before: Scenario) -> Scenario:
    """At the back of the queue, by a priority below everyone's, so that nobody who was told a place loses it."""
    new = scenario.student_index.keys() - before.student_index.keys()
    lowest = min((one.priority for one in scenario.students if one.id not in new), default=0)
    highest_new = max((one.priority for one in scenario.students if one.id in new), default=0)
    drop = max(0, highest_new - lowest + 1)
    return each_student(scenario, new, lambda one: replace(one, priority=one.priority - drop))


def with_rooms_like(scenario: Scenario, example: Room, names: Iterable[str], floor: str = "") -> Scenario:
    """In the example's building, with its size, type and rules, but in no suite."""
    tags = {tag: value for tag, value in example.tags.items() if tag not in ("floor", "suite")}
    tags |= {"floor": floor} if floor else {}
    building = example.tags.get("building", "")
    prefix = f"{building} " if building and example.id.startswith(f"{building} ") else ""
    rooms = [replace(example, id=prefix + name.removeprefix(prefix), tags=tags, suite=None) for name in names]
    if taken := [room.id for room in rooms if room.id in scenario.room_index]:
        raise InputError(f"There is already a room called {listed(taken)}.")
    return with_values_following(replace(scenario, rooms=(*scenario.rooms, *rooms)), scenario)


def with_policies_following(scenario: Scenario, before: Scenario) -> Scenario:
    """A policy that is stored on each student reaches those who are new to its set, and frees those who left it."""
    old = {student.id: student for student in before.students}
    changed = [one for one in scenario.students if one.id not in old or old[one.id].tags != one.tags]
    for policy in _on_students(before) if changed else ():
        now = frozenset(one.id for one in changed if _is_meant_for(policy, one, before))
        then = frozenset(one.id for one in changed if one.id in old and _is_meant_for(policy, old[one.id], before))
        if isinstance(policy, OptIn):  # they keep to their own answer, which may be what changed
            freed = policy.for_only(then | now).lifted_from(scenario)
            scenario = with_rules(policy.for_only(now).added_to(freed), same=scenario.rules.same)
            continue
        alone = replace(policy, only=False) if isinstance(policy, Placement) else policy
        scenario = alone.for_only(then - now).lifted_from(scenario) if then - now else scenario
        scenario = alone.for_only(now - then).added_to(scenario) if now - then else scenario
    return scenario


def _on_students(scenario: Scenario) -> list[StudentPolicy]:
    return [policy for policy in in_force(scenario) if isinstance(policy, StudentPolicy)]


def _is_meant_for(policy: StudentPolicy, student: Student, before: Scenario) -> bool:
    """A refusal is a student's own answer, however many like them gave it."""
    if isinstance(policy, Refusal):
        return False
    if isinstance(policy, OptIn) and policy.opted_in:
        return not policy.opted_in.among([student])
    if policy.who.basis:
        return bool(policy.who.basis.among([student]))
    return len(policy.who.meant) == len(before.students) > 1


def with_values_following(scenario: Scenario, before: Scenario) -> Scenario:
    """With a type for each room, and values and refusals by type. Those of an unchanged form stay as they were."""
    valuer = _valuer(scenario)
    typed = _typed(scenario, before, valuer)
    old_types = {room.id: room.type for room in before.rooms}
    was = {room.type: old_types[room.id] for room in typed if room.type and room.id in old_types}
    keys = {room.id for room in typed} | {room.type for room in typed if room.type}
    old_valuer, old = _valuer(before), {student.id: student for student in before.students}

    def carried(said: Mapping[str, Number]) -> dict[str, Number]:
        by_type = {new: said[earlier] for new, earlier in was.items() if earlier and earlier in said}
        return {key: value for key, value in said.items() if key in keys and key not in was} | by_type

    def revalued(student: Student) -> Student:
        form, old_form = scenario.forms.of(student.id), before.forms.of(student.id)
        earlier, values = old.get(student.id, student), valuer.values(form)
        if form.rankings == old_form.rankings:
            is_new = {key for key in values if key not in was and key not in old_types}
            values = {key: values[key] for key in values if key in is_new} | carried(earlier.values)
        by_hand = dict.fromkeys(set(earlier.refuses).difference(old_valuer.keys(old_form.refused)), 1)
        refuses = tuple(dict.fromkeys([*valuer.keys(form.refused), *sorted(carried(by_hand))]))
        is_same = set(refuses) == set(earlier.refuses)
        return replace(student, values=values, refuses=earlier.refuses if is_same else refuses)

    return replace(scenario, rooms=typed, students=tuple(map(revalued, scenario.students)))


def _valuer(scenario: Scenario) -> Valuer:
    known = known_tags(scenario.rooms)
    facts = [facts_of(room.id, room.capacity, tags) for room, tags in zip(scenario.rooms, known, strict=True)]
    return Valuer(scenario.forms.places, facts)


def _typed(scenario: Scenario, before: Scenario, valuer: Valuer) -> tuple[Room, ...]:
    """With no forms to go by, a room keeps its type, and a new one takes that of a room like it."""
    if scenario.forms.places:
        return tuple(replace(room, type=name) for room, name in zip(scenario.rooms, valuer.types, strict=True))

    def look(room: Room) -> tuple[object, ...]:
        return room.tags.get("building"), room.tags.get("room type"), room.capacity

    alike: dict[tuple[object, ...], set[str | None]] = {}
    for room in before.rooms:
        alike.setdefault(look(room), set()).add(room.type)
    known = {room.id: room.type for room in before.rooms}

    def type_of(room: Room) -> str | None:
        likely = alike.get(look(room), set())
        return known.get(room.id, room.type or (next(iter(likely)) if len(likely) == 1 else None))

    return tuple(replace(room, type=type_of(room)) for room in scenario.rooms)
