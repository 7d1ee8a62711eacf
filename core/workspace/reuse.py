"""Making a new version of a scenario share with the old one everything that the edit left alone."""

from dataclasses import fields, replace
from typing import TypeVar

from ..model.scenario import Room, Rules, Scenario, Student, Tie

Record = TypeVar("Record", Scenario, Rules, Room, Student)
Listed = TypeVar("Listed", Room, Student)


def reuse_unchanged(new: Scenario, old: Scenario) -> Scenario:
    """Return `new`, but made of `old`'s own students, rooms and ties wherever they are equal."""
    shared = replace(
        new,
        rooms=_reuse_by_id(new.rooms, old.rooms),
        students=_reuse_by_id(new.students, old.students),
        friends=_reuse_ties(new.friends, old.friends),
        requests=_reuse_ties(new.requests, old.requests),
        rules=_reuse_fields(new.rules, old.rules),
    )
    return _reuse_fields(shared, old)


def _reuse_fields(new: Record, old: Record) -> Record:
    names = (field.name for field in fields(new))
    unchanged = {name: getattr(old, name) for name in names if getattr(old, name) == getattr(new, name)}
    return replace(new, **unchanged)


def _reuse_by_id(new: tuple[Listed, ...], old: tuple[Listed, ...]) -> tuple[Listed, ...]:
    earlier = {one.id: one for one in old}
    shared = []
    for one in new:
        before = earlier.get(one.id, one)
        shared.append(before if before == one else _reuse_fields(one, before))
    return tuple(shared)


def _reuse_ties(new: tuple[Tie, ...], old: tuple[Tie, ...]) -> tuple[Tie, ...]:
    earlier = {tie: tie for tie in old}
    return tuple(earlier.get(tie, tie) for tie in new)
