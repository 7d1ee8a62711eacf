"""A report to print: one HTML file with no scripts or outside resources."""

from collections.abc import Sequence
from html import escape

from ..files.roster_file import Cell
from ..solvers.result import Result
from .tables import Page, by_room, by_student, explanations, summary, waiting_list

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
    roster = result.roster
    waiting = [waiting_list(roster)] if roster.waiting else []
    pages = (summary(result), by_room(result), by_student(roster), *waiting, explanations(roster))
    name = escape(roster.scenario.name)
    head = f'<meta charset="utf-8"><title>{name}</title><style>{_STYLE}</style>'
    body = f"<h1>{name}</h1>\n" + "".join(map(_section, pages))
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>'.encode()


def _section(page: Page) -> str:
    header = _row("th", page.header)
    rows = "".join(_row("td", cells) for cells in page.rows)
    return f"<section><h2>{page.title}</h2><table><thead>{header}</thead><tbody>{rows}</tbody></table></section>\n"


def _row(tag: str, cells: Sequence[Cell]) -> str:
    texts = ["" if cell is None else str(cell) for cell in cells]
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"
