"""A roster for people to read: a formatted workbook, and a report to print. Both hold the same four tables."""

import io
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from ..fairness.figures import figures
from ..files.roster_file import COLUMNS, Cell, roster_rows
from ..rules.objections import broken_rules
from ..solvers.result import Result
from .letters import Letters
from .standing import details, headline


class Page(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def pages(result: Result) -> list[Page]:
    roster, scenario, letters = result.roster, result.roster.scenario, Letters(result.roster)
    summary: list[Sequence[Cell]] = [
        ("Scenario", scenario.name),
        ("Method", result.method),
        ("Standing", headline(result)),
    ]
    summary += [("Note", sentence) for sentence in details(result)]
    summary += [("Broken rule", sentence) for sentence in broken_rules(roster)]
    summary += figures(roster, result.notion).rows().items()
    explanations = [(s.id, s.name or s.id, letters.to(i)) for i, s in enumerate(scenario.students)]
    return [
        Page("By student", COLUMNS, roster_rows(roster)),
        Page("By room", ROOM_COLUMNS, room_rows(result)),
        Page("Summary", ("what", "figure"), summary),
        Page("Explanations", ("student", "name", "explanation"), explanations),
    ]


ROOM_COLUMNS = ("room", "type", "beds", "empty beds", "residents")


def room_rows(result: Result) -> list[list[Cell]]:
    scenario = result.roster.scenario
    return [
        [
            room.id,
            room.type,
            room.capacity,
            room.capacity - len(members),
            "; ".join(scenario.labels[i] for i in members),
        ]
        for room, members in zip(scenario.rooms, result.roster.members, strict=True)
    ]


def workbook(sheets: Sequence[Page]) -> bytes:
    """Text is stored as text, so ids keep their zeros and nothing becomes a formula or a link."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#DCEBF5", "bottom": 1})
        text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
        prose = book.add_format({"text_wrap": True, "valign": "top"})  # Excel shows long cells of format @ as ###
        for title, header, rows in sheets:
            sheet = book.add_worksheet(title)
            for r, row in enumerate([header, *rows]):
                for c, cell in enumerate(row):
                    if not isinstance(cell, str):
                        sheet.write(r, c, cell, prose)
                    elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take this for its own XML
                        sheet.write_rich_string(r, c, cell[0], prose, cell[1:], prose)
                    else:
                        sheet.write_string(r, c, cell, heading if r == 0 else text if len(cell) < 255 else prose)
            for c, name in enumerate(header):
                sheet.set_column(c, c, min(90, 4 + max([len(name), *(len(str(row[c])) for row in rows[:500])])))
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(rows), len(header) - 1)
            sheet.repeat_rows(0)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
    return data.getvalue()


_STYLE = """
body { font: 11pt/1.4 system-ui, sans-serif; margin: 2em auto; max-width: 60em; padding: 0 1em; color: #111; }
table { border-collapse: collapse; width: 100%; }
th, td { border-bottom: 1px solid #ccc; padding: .25em .6em; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; min-width: 3em; }
th { background: #dcebf5; } th::first-letter { text-transform: uppercase; }
tr { break-inside: avoid; } section:nth-of-type(n+3) { break-before: page; }
@media print { body { margin: 0; max-width: none; } }
"""


def report(result: Result) -> bytes:
    """One HTML file with no scripts or outside resources."""

    def line(tag: str, cells: Sequence[Cell]) -> str:
        texts = (escape("" if cell is None else str(cell)) for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

    by_student, by_room, summary, explanations = pages(result)
    sections = "".join(
        f"<section><h2>{title}</h2><table><thead>{line('th', header)}</thead>"
        f"<tbody>{''.join(line('td', row) for row in rows)}</tbody></table></section>\n"
        for title, header, rows in (summary, by_room, by_student, explanations)
    )
    name = escape(result.roster.scenario.name)
    head = f'<meta charset="utf-8"><title>{name}</title><style>{_STYLE}</style>'
    return (
        f'<!doctype html>\n<html lang="en"><head>{head}</head><body><h1>{name}</h1>\n{sections}</body></html>'.encode()
    )
