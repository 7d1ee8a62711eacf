"""How a scenario differs from an earlier version of itself."""

from collections.abc import Iterator
from typing import NamedTuple

from ..model.scenario import Room, Scenario, Student
from ..rosters.wishes import Wishes
from ..words import counted, listed

MOST_NAMED = 3  # in one phrase


class Difference(NamedTuple):
    noun: str  # student or room
    what: str  # arrived, left, changed; or added, closed, changed
    name: str
    detail: str = ""


def differences(before: Scenario, after: Scenario) -> list[Difference]:
    return [*_of_students(before, after), *_of_rooms(before, after)]


def named_or_counted(names: list[str], noun: str = "student") -> str:
    return listed(names) if len(names) <= MOST_NAMED else counted(len(names), noun)


def summed_up(found: list[Difference]) -> list[str]:
    """`10 students arrived`, or for a few, `Ana and Ben left`."""
    names: dict[tuple[str, str], list[str]] = {}
    for one in found:
        names.setdefault((one.noun, one.what), []).append(one.name)
    return [f"{named_or_counted(own, noun)} {what}" for (noun, what), own in names.items()]


def _of_students(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old, new = before.student_index, after.student_index
    yield from (Difference("student", "arrived", after.labels[place]) for one, place in new.items() if one not in old)
    yield from (Difference("student", "left", before.labels[place]) for one, place in old.items() if one not in new)
    asked_before, asked_after = Wishes(before).asked_for, Wishes(after).asked_for
    for one in (one for one in new if one in old):
        parts = list(_changed_parts(before.students[old[one]], after.students[new[one]], before, after))
        if set(asked_before.get(one, ())) & new.keys() != set(asked_after.get(one, ())):
            parts.append("roommate requests")
        if parts:
            yield Difference("student", "changed", after.labels[new[one]], "; ".join(parts))


def _changed_parts(old: Student, new: Student, before: Scenario, after: Scenario) -> Iterator[str]:
    if old.name != new.name:
        yield f"name was {old.name or 'not given'}"
    old_form, new_form = before.forms.of(old.id), after.forms.of(new.id)
    if old_form.rankings:
        has_new_choices = old_form.rankings != new_form.rankings
    else:
        shared = before.room_keys & after.room_keys
        has_new_choices = any(old.values.get(key) != new.values.get(key) for key in shared & {*old.values, *new.values})
    if has_new_choices:
        yield "room choices"
    if old_form.refused != new_form.refused:
        yield "refused rooms"
    yield from _changed_tags(old, new, after)
    if old.priority != new.priority:
        yield "priority"


def _changed_tags(old: Student | Room, new: Student | Room, after: Scenario) -> Iterator[str]:
    for tag in {**old.tags, **new.tags} if old.tags != new.tags else ():
        if old.tags.get(tag) != new.tags.get(tag):
            yield f"{after.tag_label(tag)}: {old.tags.get(tag, 'none')} → {new.tags.get(tag, 'none')}"


def _of_rooms(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old = {room.id: room for room in before.rooms}
    for room in after.rooms:
        if room.id not in old:
            yield Difference("room", "added", room.id, counted(room.capacity, "bed"))
            continue
        parts = list(_changed_tags(old[room.id], room, after))
        if old[room.id].capacity != room.capacity:
            parts.append(f"beds: {old[room.id].capacity} → {room.capacity}")
        if parts:
            yield Difference("room", "changed", room.id, "; ".join(parts))
    for room in before.rooms:
        if room.id not in after.room_index:
            yield Difference("room", "closed", room.id, counted(room.capacity, "bed"))
