"""Pages to print: a short summary, and door lists. Each is one HTML file with no scripts or outside resources."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from html import escape

from ..fairness.figures import figures
from ..model.scenario import Room, Student
from ..model.whereabouts import number_of
from ..office.board import Board
from ..office.checks import Checks
from ..office.layout import Hall, NamedBed, halls, named_beds, offline_beds, suite_of
from ..office.news import in_figures, news
from ..rosters.roster import Roster
from ..solvers.result import Result
from ..text.cells import unaccented
from ..words import counted
from .standing import fairness
from .tables import about_the_queue

MOST_HALLS = 30  # in the summary
_STYLE = """
body { font: 10.5pt/1.35 system-ui, sans-serif; margin: 2em auto; max-width: 50em; padding: 0 1em; color: #111; }
h1 { font-size: 1.5em; margin-bottom: 0; } h2 { font-size: 1.15em; margin: 1.1em 0 .3em; break-after: avoid; }
table { border-collapse: collapse; width: 100%; }
th, td { border-bottom: 1px solid #ccc; padding: .15em .6em; text-align: left; overflow-wrap: anywhere; }
th { background: #dcebf5; } tr, .door { break-inside: avoid; }
.doors { display: grid; grid-template-columns: repeat(auto-fill, minmax(11em, 1fr)); gap: .5em; }
.door { border: 1px solid #888; border-radius: 4px; padding: .4em .6em; overflow-wrap: anywhere; }
.with-beds { grid-template-columns: repeat(auto-fill, minmax(15em, 1fr)); }
.door p { margin: 0; display: flex; gap: .5em; align-items: baseline; }
.door small { flex: none; max-width: 50%; color: #555; }
.door b { font-size: 1.2em; } section + section { break-before: page; }
@media print { body { margin: 0; max-width: none; } }
"""


def report(result: Result, earlier: Roster | None = None, today: date | None = None) -> bytes:
    """It names no student, so it can go to a committee."""
    roster, whole = result.roster, result.roster.scenario.whole
    housed = f"Of {counted(len(whole.students), 'student')}, {len(roster.room_of):,} have a bed."
    parts = [_paragraph(f"{housed} {fairness(result)}")]
    if earlier and (found := news(earlier, roster)):
        parts.append(_paragraph(f"Since the last publication: {in_figures(found)}."))
    parts.append(_table("What students got", (), figures(roster, result.notion).office_rows().items()))
    every_hall = halls(whole)
    if len(every_hall) <= MOST_HALLS:
        parts.append(_beds_by_hall(roster, every_hall))
    if concerns := Checks(Board(roster)).concerns:
        parts.append(_table("Cases to know of", (), ((heading, len(own)) for heading, own in concerns.items())))
    if roster.waiting:
        parts.append(f"<h2>Waiting list</h2>{_paragraph(about_the_queue(whole))}")
    return _document(whole.name, _title(whole.name, today) + "\n".join(parts))


def door_lists(roster: Roster, today: date | None = None) -> bytes:
    """List each room's residents by bed, or else by family name. Each hall starts a page.

    The lists may be put up in public, so they do not say why a bed is offline.
    """
    scenario, beds, sections = roster.scenario, named_beds(roster), []
    for hall in halls(scenario):
        parts = [_title(hall.name, today)]
        for floor in hall.floors:
            doors = "".join(_door(roster, room, beds.get(room.id, [])) for room in floor.rooms)
            parts.append(f"<h2>{escape(floor.name)}</h2>" if floor.name else "")
            parts.append(f"<div class='doors{' with-beds' if beds else ''}'>{doors}</div>")
        sections.append(f"<section>{''.join(parts)}</section>")
    return _document(f"{scenario.name}: door lists", "\n".join(sections))


def _door(roster: Roster, room: Room, beds: list[NamedBed]) -> str:
    residents = {student.id: student for student in _residents(roster, room)}
    lines = []
    if not room.bed_ids:
        lines += [f"<p>{escape(student.label)}</p>" for student in sorted(residents.values(), key=_by_family_name)]
        if empty := room.capacity - len(residents):
            lines.append(f"<p>({counted(empty, 'empty bed')})</p>")
    for bed in beds:
        sleeper = residents[bed.student].label if bed.student else f"({bed.status})"
        lines.append(f"<p><small>{escape(bed.id)}</small> <span>{escape(sleeper)}</span></p>")
    suite = f" · suite {escape(name)}" if (name := suite_of(room, roster.scenario)) else ""
    return f"<div class='door'><b>{escape(number_of(room))}</b>{suite}{''.join(lines)}</div>"


def _by_family_name(student: Student) -> list[str]:
    """Where the family name is not known, the whole name stands for it."""
    return [unaccented(name.casefold()) for name in (student.family or student.label, student.label)]


def _residents(roster: Roster, room: Room) -> list[Student]:
    position = roster.scenario.room_index.get(room.id)
    return [] if position is None else [roster.scenario.students[member] for member in roster.members[position]]


def _beds_by_hall(roster: Roster, every_hall: list[Hall]) -> str:
    offline = Counter(bed.room for bed in offline_beds(roster.scenario).values())
    rows = []
    for hall in every_hall:
        rooms = [room for floor in hall.floors for room in floor.rooms]
        beds = sum(room.capacity for room in rooms)
        taken = sum(len(_residents(roster, room)) for room in rooms)
        row = [hall.name, sum(room.capacity > 0 for room in rooms), beds, taken, beds - taken]
        rows.append([*row, sum(offline[room.id] for room in rooms)] if offline else row)
    header = ["Hall", "Rooms", "Beds", "Taken", "Empty"]
    return _table("Beds", [*header, "Offline besides"] if offline else header, rows)


def _title(text: str, today: date | None) -> str:
    day = today or date.today()
    return f"<h1>{escape(text)}</h1>{_paragraph(f'As of {day.day} {day:%B %Y}')}"


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def row(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

    return f"<h2>{title}</h2><table>{row('th', header)}{''.join(row('td', cells) for cells in rows)}</table>"


def _document(title: str, body: str) -> bytes:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>'.encode()
