"""Pages to print: a short summary, and door lists. Each is one HTML file with no scripts or outside resources."""

from collections.abc import Iterable, Sequence
from datetime import date
from html import escape

from ..fairness.figures import figures
from ..office.board import Board
from ..office.checks import Checks
from ..office.export_columns import number_of
from ..office.layout import Hall, halls, suite_of
from ..office.news import in_figures, news
from ..rosters.roster import Roster
from ..solvers.result import Result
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
.door b { font-size: 1.2em; } section + section { break-before: page; }
@media print { body { margin: 0; max-width: none; } }
"""


def report(result: Result, told_before: Roster | None = None, today: date | None = None) -> bytes:
    """It names no student, so it can go to a committee."""
    roster, whole = result.roster, result.roster.scenario.whole
    housed = f"Of {counted(len(whole.students), 'student')}, {len(roster.room_of):,} have a bed."
    parts = [_paragraph(f"{housed} {fairness(result)}")]
    if told_before and (found := news(told_before, roster)):
        parts.append(_paragraph(f"Since the last publication: {in_figures(found)}."))
    parts.append(_table("What students got", (), figures(roster, result.notion).office_rows().items()))
    every_hall = halls(whole)
    if len(every_hall) <= MOST_HALLS:
        rows = (_filling(roster, hall) for hall in every_hall)
        parts.append(_table("Beds", ("Hall", "Rooms", "Beds", "Taken", "Empty"), rows))
    if concerns := Checks(Board(roster)).concerns:
        parts.append(_table("Cases to know of", (), ((heading, len(own)) for heading, own in concerns.items())))
    if roster.waiting:
        parts.append(f"<h2>Waiting list</h2>{_paragraph(about_the_queue(whole))}")
    return _document(whole.name, _title(whole.name, today) + "\n".join(parts))


def door_lists(roster: Roster, today: date | None = None) -> bytes:
    """Each hall starts a page."""
    scenario, sections = roster.scenario, []
    for hall in halls(scenario):
        parts = [_title(hall.name, today)]
        for floor in hall.floors:
            parts.append(f"<h2>{escape(floor.name)}</h2>" if floor.name else "")
            parts.append(f"<div class='doors'>{''.join(_door(roster, room) for room in floor.rooms)}</div>")
        sections.append(f"<section>{''.join(parts)}</section>")
    return _document(f"{scenario.name}: door lists", "\n".join(sections))


def _door(roster: Roster, position: int) -> str:
    room, members = roster.scenario.rooms[position], roster.members[position]
    lines = [roster.scenario.students[member].label for member in members]
    if empty := room.capacity - len(members):
        lines.append(f"({counted(empty, 'empty bed')})")
    suite = f" · suite {escape(suite_of(room))}" if suite_of(room) else ""
    return f"<div class='door'><b>{escape(number_of(room))}</b>{suite}<br>{'<br>'.join(map(escape, lines))}</div>"


def _filling(roster: Roster, hall: Hall) -> tuple[str, int, int, int, int]:
    rooms = [room for floor in hall.floors for room in floor.rooms]
    beds = sum(roster.scenario.rooms[room].capacity for room in rooms)
    taken = sum(len(roster.members[room]) for room in rooms)
    return hall.name, len(rooms), beds, taken, beds - taken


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
