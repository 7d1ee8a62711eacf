"""The tables of the workbook."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from ..fairness.figures import figures
from ..model.forms import Office
from ..model.numbers import plain
from ..model.scenario import Scenario
from ..office.export_columns import MOST_ROOMMATES_LISTED, Cell, ExportColumns, email_of
from ..office.layout import has_named_beds, named_beds, offline_rooms, suite_of
from ..office.news import KINDS_OF_NEWS, Placing, news
from ..office.record import why_moved
from ..rosters.objections import broken_rules
from ..rosters.queue import queue
from ..rosters.roster import Roster
from ..solvers.result import Result
from .impossibility import why
from .letters import Letters
from .standing import details, headline
from .waiting import NO_BED_LEFT, barred, faults

_ROOM_COLUMNS = ("room", "type", "beds", "empty beds", "residents", "building", "floor", "suite")
_SLEEPER_COLUMNS = ("student", "name", "given name", "family name", "email")
_FIRST_OWN_COLUMNS = (*_SLEEPER_COLUMNS, "building", "floor", "suite", "room", "bed")
_ONLY_IF_KNOWN = ("bed", "given name", "family name")


class Page(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def pages(result: Result, earlier: Roster | None = None) -> list[Page]:
    """In the workbook's order. The first is the roster file's own table, so a workbook reads back as a roster."""
    roster = result.roster
    waiting = [waiting_list(roster)] if roster.waiting else []
    changes = [what_changed(earlier, result)] if earlier else []
    scenarios = [one.scenario.whole for one in (earlier, roster) if one]
    for_mail_merge = [_with_names_apart(page, scenarios) for page in (*waiting, *changes, letters(roster, earlier))]
    beds = [by_bed(roster)] if has_named_beds(roster.scenario) else []
    return [by_student(roster), by_room(roster), *beds, *for_mail_merge, summary(result)]


def by_student(roster: Roster) -> Page:
    fields = ExportColumns(roster)
    return Page("By student", fields.usual, fields.rows(fields.usual))


def chosen_columns(roster: Roster, office: Office) -> dict[str, str]:
    """Map each field that the office exports to its heading. Until it chooses, these are the likeliest."""
    unknown = set(_ONLY_IF_KNOWN).difference(ExportColumns(roster).usual)
    return dict(office.columns) or {field: field.capitalize() for field in _FIRST_OWN_COLUMNS if field not in unknown}


def own_columns(roster: Roster) -> Page:
    columns = chosen_columns(roster, roster.scenario.whole.office)
    return Page("Roster", list(columns.values()), ExportColumns(roster).rows(list(columns)))


def what_changed(before: Roster, result: Result) -> Page:
    after = result.roster
    old, new = before.scenario.whole, after.scenario.whole
    bed_columns = ("bed before", "bed now") if before.beds or after.beds else ()

    def cells(student: str, placing: Placing | None, scenario: Scenario) -> tuple[Cell, Cell]:
        if placing is None:
            return None, None
        mates = [other for other in placing.residents[:MOST_ROOMMATES_LISTED] if other != student]
        names = "; ".join(scenario.names[scenario.student_index[mate]] for mate in mates)
        return placing.room or f"(waiting, number {placing.turn})", names

    rows: list[Sequence[Cell]] = []
    for student_id, told in sorted(news(before, after).items(), key=lambda one: KINDS_OF_NEWS.index(one[1].kind)):
        scenario = new if told.now else old
        student = scenario.students[scenario.student_index[student_id]]
        came_from, old_mates = cells(student_id, told.was, old)
        went_to, new_mates = cells(student_id, told.now, new)
        beds = (before.beds.get(student_id), after.beds.get(student_id)) if bed_columns else ()
        change = (told.kind, came_from, went_to, *beds, why_moved(result, student_id, told))
        rows.append((student_id, student.name or student_id, *change, old_mates, new_mates, email_of(student)))
    about_change = ("change", "from", "to", *bed_columns, "why")
    header = ("student", "name", *about_change, "roommates before", "roommates now", "email")
    return Page("Changes", header, rows)


def by_room(roster: Roster) -> Page:
    """List every room, and last those whose beds are all offline."""
    scenario, offline = roster.scenario, ExportColumns(roster).offline_beds
    rows: list[list[Cell]] = []
    for room, members in zip_longest([*scenario.rooms, *offline_rooms(scenario)], roster.members):
        residents = [scenario.names[student] for student in members or ()]
        where = (room.tags.get("building"), room.tags.get("floor"), suite_of(room, scenario) or None)
        rows.append([room.id, room.type, room.capacity, room.capacity - len(residents), "; ".join(residents), *where])
    if not offline:
        return Page("By room", _ROOM_COLUMNS, rows)
    return Page("By room", (*_ROOM_COLUMNS, "offline beds"), [[*row, offline.get(str(row[0]))] for row in rows])


def by_bed(roster: Roster) -> Page:
    """List every bed that has an id, whether it is taken, empty or offline."""
    scenario, fields = roster.scenario, ExportColumns(roster)
    about_sleeper = [name for name in _SLEEPER_COLUMNS if name in fields.usual]
    rows: list[Sequence[Cell]] = []
    for room, beds in named_beds(roster).items():
        for bed in beds:
            student = scenario.students[scenario.student_index[bed.student]] if bed.student else None
            sleeper = [fields.cell(name, student) if student else None for name in about_sleeper]
            rows.append((bed.id, room, bed.status, *sleeper, bed.offline.why if bed.offline else None))
    return Page("By bed", ("bed", "room", "status", *about_sleeper, "why offline"), rows)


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


def letters(roster: Roster, earlier: Roster | None = None) -> Page:
    """For mail merge."""
    written, rows = Letters(roster, earlier), []
    for one in roster.scenario.whole.students:
        has_news = "yes" if earlier is None or one.id in written.news else "no"
        rows.append((one.id, one.name or one.id, email_of(one), has_news, written.to(one.id)))
    return Page("Letters", ("student", "name", "email", "has news", "letter"), rows)


def _with_names_apart(page: Page, scenarios: Sequence[Scenario]) -> Page:
    """Add the given and family names of the page's students, if any are known."""
    parts = {one.id: (one.given, one.family) for scenario in scenarios for one in scenario.students}
    if not any(map(any, parts.values())):
        return page
    column = page.header.index("student")
    rows = [(*row, *parts[str(row[column])]) for row in page.rows]
    return Page(page.title, (*page.header, "given name", "family name"), rows)
