"""What each student must be told when one roster follows another."""

from collections import Counter
from collections.abc import Container
from typing import Literal, NamedTuple, get_args

from ..rosters.roster import Roster
from ..words import listed

KindOfNews = Literal[
    "moved",
    "got a bed",
    "lost a bed",
    "new",
    "left",
    "changed bed",
    "bed named",
    "roommates changed",
    "place on the list changed",
]
KINDS_OF_NEWS: tuple[KindOfNews, ...] = get_args(KindOfNews)
_REHOUSING: tuple[KindOfNews, ...] = ("moved", "got a bed", "lost a bed", "changed bed")
_AFTER_A_COUNT: dict[KindOfNews, str] = {
    "changed bed": "in another bed of the same room",
    "bed named": "whose bed now has an id",
    "roommates changed": "with other roommates",
    "place on the list changed": "at another place on the list",
}


class Placing(NamedTuple):
    room: str | None
    residents: tuple[str, ...] = ()  # the student among them
    turn: int | None = None  # on the waiting list
    bed: str | None = None


class News(NamedTuple):
    kind: KindOfNews  # the weightiest, where several apply
    was: Placing | None  # None for one who is not in that roster
    now: Placing | None


class BedChange(NamedTuple):
    name: str
    room: str | None
    before: str | None
    after: str | None


def placings(roster: Roster) -> dict[str, Placing]:
    found = {student: Placing(None, turn=turn) for turn, student in enumerate(roster.waiting, 1)}
    beds = roster.beds
    for room, students in roster.rooms.items():
        in_room = Placing(room, tuple(sorted(students)))
        for student in students:
            found[student] = Placing(room, in_room.residents, bed=beds[student]) if student in beds else in_room
    return found


def has_same_beds(before: Roster, after: Roster) -> bool:
    return before is after or not news(before, after)


def news(before: Roster, after: Roster) -> dict[str, News]:
    """Return the news for each student to whom anything is different."""
    old, new = placings(before), placings(after)
    pairs = (
        (student, old.get(student), new.get(student)) for student in new | old if old.get(student) != new.get(student)
    )
    return {student: News(kind, was, now) for student, was, now in pairs if (kind := _kind_of_news(was, now))}


def _kind_of_news(was: Placing | None, now: Placing | None) -> KindOfNews | None:
    if was is None or now is None:
        return "left" if was else "new"
    if was.room != now.room:
        if was.room and now.room:
            return "moved"
        return "got a bed" if now.room else "lost a bed"
    if now.bed and was.bed != now.bed:
        return "changed bed" if was.bed else "bed named"
    if was.residents != now.residents:
        return "roommates changed"
    return "place on the list changed" if was.turn != now.turn else None


def bed_changes(before: Roster, after: Roster) -> list[BedChange]:
    """List those who have another bed in the same room."""
    scenario = after.scenario
    return [
        BedChange(scenario.names[scenario.student_index[student]], now.room, was.bed, now.bed)
        for student, (kind, was, now) in news(before, after).items()
        if kind == "changed bed" and was and now
    ]


def rehoused(before: Roster, after: Roster) -> list[str]:
    """List those in both rosters who changed room or bed, got a bed or lost one."""
    return [student for student, one in news(before, after).items() if one.kind in _REHOUSING]


def uprooted(found: dict[str, News], enrolled: Container[str]) -> int:
    """Count those of the `enrolled` who no longer have the room that they had."""
    staying = (one for student, one in found.items() if student in enrolled)
    return sum(now is None or now.room != was.room for _, was, now in staying if was and was.room)


def in_figures(found: dict[str, News]) -> str:
    """Sum up the news, as in `3 moved, 2 got a bed and 4 with other roommates`."""
    counts = Counter(one.kind for one in found.values())
    parts = [f"{counts[kind]:,} {_AFTER_A_COUNT.get(kind, kind)}" for kind in KINDS_OF_NEWS if counts[kind]]
    return listed(parts, len(parts)) or "nobody moved"
