"""What each student must be told when one roster follows another."""

from collections import Counter
from collections.abc import Container
from typing import Literal, NamedTuple, get_args

from ..rosters.roster import Roster
from ..words import listed

Kind = Literal["moved", "got a bed", "lost a bed", "new", "left", "roommates changed", "place on the list changed"]
KINDS: tuple[Kind, ...] = get_args(Kind)
UPROOTING: tuple[Kind, ...] = ("moved", "lost a bed")


class Placing(NamedTuple):
    room: str | None
    residents: tuple[str, ...] = ()  # the student among them
    turn: int | None = None  # on the waiting list


class News(NamedTuple):
    kind: Kind
    was: Placing | None  # None for one who is not in that roster
    now: Placing | None


def placings(roster: Roster) -> dict[str, Placing]:
    found = {student: Placing(None, turn=turn) for turn, student in enumerate(roster.waiting, 1)}
    for room, students in roster.rooms.items():
        found |= dict.fromkeys(students, Placing(room, tuple(sorted(students))))
    return found


def has_same_beds(first: Roster, second: Roster) -> bool:
    return first is second or placings(first) == placings(second)


def news(before: Roster, after: Roster) -> dict[str, News]:
    """For those to whom anything is different."""
    old, new = placings(before), placings(after)
    pairs = ((student, old.get(student), new.get(student)) for student in new | old)
    return {student: News(_kind(was, now), was, now) for student, was, now in pairs if was != now}


def _kind(was: Placing | None, now: Placing | None) -> Kind:
    if was is None or now is None:
        return "left" if was else "new"
    if was.room == now.room:
        return "roommates changed" if now.room else "place on the list changed"
    if was.room and now.room:
        return "moved"
    return "got a bed" if now.room else "lost a bed"


def rehoused(before: Roster, after: Roster) -> list[str]:
    """Those in both rosters who moved, got a bed or lost one."""
    return [student for student, one in news(before, after).items() if one.kind in (*UPROOTING, "got a bed")]


def uprooted(found: dict[str, News], enrolled: Container[str]) -> int:
    """How many of the `enrolled` no longer have the room that they had."""
    had_a_room = (one for student, one in found.items() if student in enrolled and one.was and one.was.room)
    return sum(one.kind != "roommates changed" for one in had_a_room)


def in_figures(found: dict[str, News]) -> str:
    """`3 moved, 2 got a bed and 4 with other roommates`"""
    words = {"roommates changed": "with other roommates", "place on the list changed": "at another place on the list"}
    counts = Counter(one.kind for one in found.values())
    parts = [f"{counts[kind]:,} {words.get(kind, kind)}" for kind in KINDS if counts[kind]]
    return listed(parts, len(parts)) or "nobody moved"
