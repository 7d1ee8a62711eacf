"""Text files whose fields are parted by spaces or by a colon, and sheets that lie on their side."""

import re
from collections.abc import Callable
from itertools import takewhile

from ..files.graphs.lines import words
from ..files.sheets import Row, Sheet
from ..text import vocabulary as v
from .header import IsPlace
from .looks import form
from .shares import MOST, NEARLY_ALL

_OWNER = re.compile(r"\s*([^:,;\t\"]{1,60}?)\s*(?::(?!\d\d)|->|=>|→)\s*(.*)")
_HEADING_WORDS = (v.NAME, v.ID, v.EMAIL, v.MATE, v.CHOICE, v.GENDER)
LARGEST_SPACED_CAPACITY = 99


def split_further(sheet: Sheet, text: str, kind: str, is_place: IsPlace) -> Sheet:
    """`Ana: Ben, Cy`, `u1 Larch Maple` and `Larch 2`. A list of full names is left as it is."""
    lines = {
        number: line
        for number, line in enumerate(text.splitlines(), 1)
        if line.strip() and not line.lstrip().startswith("#")
    }
    owned = {number: found for number, line in lines.items() if (found := _OWNER.fullmatch(line))}
    if len(owned) > NEARLY_ALL * len(lines) and not any(form(found[1]) == "date" for found in owned.values()):
        rows = [Row(number, [found[1], *_items(found[2], owned, is_place)]) for number, found in owned.items()]
        return Sheet(sheet.name, sorted(rows + [Row(n, [line]) for n, line in lines.items() if n not in owned]))
    if not lines or any(len(row.cells) > 1 for row in sheet.rows):
        return sheet
    split = {number: words(line) for number, line in lines.items()}
    owners = {parts[0] for parts in split.values() if parts}
    if kind == "rooms":
        rows = [Row(number, _around_the_count(parts)) for number, parts in split.items()]
        return Sheet(sheet.name, rows) if sum(len(row.cells) > 1 for row in rows) > MOST * len(rows) else sheet

    def is_answer(word: str) -> bool:
        return bool(is_place(word)) or word in owners or form(word) in ("number", "code")

    later = [word for parts in split.values() for word in parts[1:]]
    is_ragged = len(later) > len(split)
    if sum(map(is_answer, later)) <= MOST * len(later) or not (is_ragged or len(owners) == len(split)):
        return sheet
    return Sheet(sheet.name, [Row(number, _name_then_answers(parts, is_answer)) for number, parts in split.items()])


def _items(text: str, owned: dict[int, re.Match[str]], is_place: IsPlace) -> list[str]:
    parts = [part.strip(" '\"[]") for part in re.split(r"[,;\t>]", text)]
    is_one_name = is_place(parts[0]) or any(found[1] == parts[0] for found in owned.values())
    if len(parts) > 1 or is_one_name:
        return parts
    names_have_spaces = " " in next(iter(owned.values()))[1]
    return parts if names_have_spaces and form(parts[0]) == "name" else text.split()


def _around_the_count(parts: list[str]) -> list[str]:
    """`Ash Hall 2` has a name of two words."""
    counts = [k for k, part in enumerate(parts) if k and part.isdecimal() and int(part) <= LARGEST_SPACED_CAPACITY]
    if not counts:
        return parts if all(v.has(v.plain(part), v.ROOM, v.CAPACITY, v.NAME) for part in parts) else [" ".join(parts)]
    return [" ".join(parts[: counts[0]]), *parts[counts[0] :]]


def _name_then_answers(parts: list[str], is_answer: Callable[[str], bool]) -> list[str]:
    first = next((k for k, part in enumerate(parts) if k and is_answer(part)), None)
    if first is None:
        return parts if all(v.has(v.plain(part), *_HEADING_WORDS, v.PERSON) for part in parts) else [" ".join(parts)]
    return [" ".join(parts[:first]), *parts[first:]]


def rooms_upright(sheet: Sheet) -> Sheet:
    """With a row for each room, where one row names them and the next counts their beds."""
    rows = sheet.tidied().rows
    if len(rows) != 2 or len(rows[0].cells) <= 2 or not all(form(cell) == "number" for cell in rows[1].cells):
        return sheet
    if any(v.has(v.plain(cell), v.CAPACITY) or form(cell) == "number" for cell in rows[0].cells):
        return sheet
    pairs = zip(["Room", *rows[0].cells], ["Beds", *rows[1].cells], strict=True)
    return Sheet(sheet.name, [Row(number, list(pair)) for number, pair in enumerate(pairs)])


def upright(sheet: Sheet, is_place: IsPlace) -> Sheet:
    """With a row for each student, where the sheet has a column for each."""
    titles = list(takewhile(lambda row: sum(map(bool, row.cells)) == 1, sheet.rows))
    rows = Sheet(sheet.name, sheet.rows[len(titles) :]).tidied().rows
    if len(rows) < 2 or len(rows[0].cells) < 3:
        return sheet

    def headings_in(cells: list[str]) -> int:
        return sum(v.has(v.plain(cell), *_HEADING_WORDS) and form(cell) != "email" for cell in cells)

    side, top = [row.cells[0] for row in rows], rows[0].cells
    has_headings_down = headings_in(side) > MOST * len(side) and len({v.plain(cell)[:3] for cell in side}) > 1
    numbers = [cell for row in rows[1:] for cell in row.cells[1:] if cell]
    has_places_down = all(is_place(cell) and form(cell) != "number" for cell in side[1:]) and not any(
        map(is_place, top[1:])
    )
    is_grid = has_places_down and all(form(cell) in ("number", "yes or no") for cell in numbers)
    if (has_headings_down or is_grid) and not headings_in(top[1:]):
        turned = [Row(c + 1, [row.cells[c] for row in rows]) for c in range(len(top))]
        if is_grid:
            turned[0].cells[0] = "Name"
        return Sheet(sheet.name, [*(row._replace(number=0) for row in titles), *turned])
    return sheet
