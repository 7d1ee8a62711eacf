"""The tables of the workbook."""

from collections.abc import Sequence
from typing import NamedTuple

from ..fairness.figures import figures
from ..model.numbers import plain
from ..model.scenario import Scenario
from ..office.export_columns import MOST_ROOMMATES_LISTED, Cell, ExportColumns, email_of
from ..office.layout import suite_of
from ..office.news import KINDS, UPROOTING, Placing, news
from ..office.record import why_moved
from ..rosters.objections import broken_rules
from ..rosters.queue import queue
from ..rosters.roster import Roster
from ..solvers.result import Result
from .impossibility import why
from .letters import Letters
from .standing import details, headline
from .waiting import NO_BED_LEFT, barred, faults

ROOM_COLUMNS = ("room", "type", "beds", "empty beds", "residents", "building", "floor", "suite")
USUAL_COLUMNS = tuple(
    (field, field.capitalize()) for field in ("student", "name", "email", "building", "floor", "suite", "room")
)


class Page(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def pages(result: Result, told_before: Roster | None = None) -> list[Page]:
    """In the workbook's order. The first is the roster file's own table, so a workbook reads back as a roster."""
    roster = result.roster
    waiting = [waiting_list(roster)] if roster.waiting else []
    changes = [what_changed(told_before, result)] if told_before else []
    return [by_student(roster), by_room(result), *waiting, *changes, letters(roster, told_before), summary(result)]


def by_student(roster: Roster) -> Page:
    fields = ExportColumns(roster)
    return Page("By student", fields.usual, fields.rows(fields.usual))


def own_columns(roster: Roster) -> Page:
    """Those that the office chose, under its own headings."""
    columns = roster.scenario.whole.office.columns or USUAL_COLUMNS
    return Page(
        "Roster", [heading for _, heading in columns], ExportColumns(roster).rows([field for field, _ in columns])
    )


def what_changed(before: Roster, result: Result) -> Page:
    after = result.roster
    old, new = before.scenario.whole, after.scenario.whole

    def cells(student: str, placing: Placing | None, scenario: Scenario) -> tuple[Cell, Cell]:
        if placing is None:
            return None, None
        mates = [other for other in placing.residents[:MOST_ROOMMATES_LISTED] if other != student]
        names = "; ".join(scenario.names[scenario.student_index[mate]] for mate in mates)
        return placing.room or f"(waiting, number {placing.turn})", names

    rows: list[Sequence[Cell]] = []
    for student_id, (kind, was, now) in sorted(news(before, after).items(), key=lambda one: KINDS.index(one[1].kind)):
        scenario = new if now else old
        student = scenario.students[scenario.student_index[student_id]]
        (came_from, old_mates), (went_to, new_mates) = cells(student_id, was, old), cells(student_id, now, new)
        reason = why_moved(result, student_id, was.room) if was and was.room and kind in UPROOTING else None
        name, email = student.name or student_id, email_of(student)
        rows.append((student_id, name, kind, came_from, went_to, reason, old_mates, new_mates, email))
    header = ("student", "name", "change", "from", "to", "why", "roommates before", "roommates now", "email")
    return Page("Changes", header, rows)


def by_room(result: Result) -> Page:
    return Page("By room", ROOM_COLUMNS, room_rows(result))


def room_rows(result: Result) -> list[list[Cell]]:
    scenario = result.roster.scenario
    rows: list[list[Cell]] = []
    for room, members in zip(scenario.rooms, result.roster.members, strict=True):
        residents = "; ".join(scenario.names[student] for student in members)
        where = (room.tags.get("building"), room.tags.get("floor"), suite_of(room) or None)
        rows.append([room.id, room.type, room.capacity, room.capacity - len(members), residents, *where])
    return rows


def waiting_list(roster: Roster) -> Page:
    whole = roster.scenario.whole
    rows: list[Sequence[Cell]] = []
    reasons = barred(roster)
    for place in queue(whole):
        student = whole.students[place.student]
        if student.id not in roster.scenario.student_index:
            name, reason = student.name or student.id, reasons.get(student.id, NO_BED_LEFT)
            rows.append(
                (len(rows) + 1, student.id, name, reason, plain(place.priority), place.ticket, email_of(student))
            )
    return Page("Waiting list", ("place", "student", "name", "why", "priority", "ticket", "email"), rows)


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
    found = figures(roster, result.notion)
    rows += (found.office_rows() | found.technical_rows(with_names=False)).items()
    return Page("Summary", ("what", "figure"), rows)


def letters(roster: Roster, told_before: Roster | None = None) -> Page:
    """For mail merge."""
    written, rows = Letters(roster, told_before), []
    for one in roster.scenario.whole.students:
        has_news = "yes" if told_before is None or one.id in written.news else "no"
        rows.append((one.id, one.name or one.id, email_of(one), has_news, written.to(one.id)))
    return Page("Letters", ("student", "name", "email", "has news", "letter"), rows)
