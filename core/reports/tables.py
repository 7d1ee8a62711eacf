"""The tables that the workbook and the printed report both hold."""

from collections.abc import Sequence
from typing import NamedTuple

from ..fairness.figures import figures
from ..files.roster_file import COLUMNS, Cell, roster_rows
from ..model.numbers import plain
from ..model.queue import queue
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..rules.objections import broken_rules
from ..solvers.result import Result
from .impossibility import why
from .letters import Letters
from .standing import details, headline
from .waiting import NO_BED_LEFT, barred, faults

ROOM_COLUMNS = ("room", "type", "beds", "empty beds", "residents")


class Page(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def pages(result: Result) -> list[Page]:
    """In the workbook's order. The first is the roster file's own table, so a workbook reads back as a roster."""
    roster = result.roster
    waiting = [waiting_list(roster)] if roster.waiting else []
    return [by_student(roster), by_room(result), *waiting, summary(result), explanations(roster)]


def by_student(roster: Roster) -> Page:
    return Page("By student", COLUMNS, roster_rows(roster))


def by_room(result: Result) -> Page:
    return Page("By room", ROOM_COLUMNS, room_rows(result))


def room_rows(result: Result) -> list[list[Cell]]:
    scenario = result.roster.scenario
    rows: list[list[Cell]] = []
    for room, members in zip(scenario.rooms, result.roster.members, strict=True):
        residents = "; ".join(scenario.names[student] for student in members)
        rows.append([room.id, room.type, room.capacity, room.capacity - len(members), residents])
    return rows


def waiting_list(roster: Roster) -> Page:
    whole = roster.scenario.whole
    rows: list[Sequence[Cell]] = []
    reasons = barred(roster)
    for place in queue(whole):
        student = whole.students[place.student]
        if student.id not in roster.scenario.student_index:
            name, reason = student.name or student.id, reasons.get(student.id, NO_BED_LEFT)
            rows.append((len(rows) + 1, student.id, name, reason, plain(place.priority), place.ticket))
    return Page("Waiting list", ("place", "student", "name", "why", "priority", "ticket"), rows)


def about_the_queue(scenario: Scenario) -> str:
    return (
        "The queue is by priority, highest first, and then by ticket. Anyone can work out a ticket: it is the SHA-256 "
        f"digest of “{scenario.draw}:” followed by the student’s id. A group has its lowest priority, and the ticket "
        "of its least id."
    )


def summary(result: Result) -> Page:
    roster = result.roster
    rows: list[Sequence[Cell]] = [
        ("Scenario", roster.scenario.name),
        ("Method", result.method),
        ("Standing", headline(result)),
    ]
    if result.reason:
        rows.append(("Reason", why(result)))
    rows += [("Note", sentence) for sentence in details(result)]
    if roster.waiting:
        rows.append(("Waiting list", about_the_queue(roster.scenario.whole)))
    if not result.waiting_proved:
        rows += [("Fault in the queue", fault) for fault in faults(roster)]
    rows += [("Broken rule", sentence) for sentence in broken_rules(roster)]
    rows += figures(roster, result.notion).rows().items()
    return Page("Summary", ("what", "figure"), rows)


def explanations(roster: Roster) -> Page:
    letters = Letters(roster)
    rows = [(one.id, one.name or one.id, letters.to_anyone(one.id)) for one in roster.scenario.whole.students]
    return Page("Explanations", ("student", "name", "explanation"), rows)
