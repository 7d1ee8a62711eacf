"""Finding a sheet's headings, and setting aside its titles, descriptions and totals."""

from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from ..files.sheets import Row, Sheet
from ..text import vocabulary as v
from ..text.cells import key, number, says_nothing, yes_in
from ..words import shortened
from .codes import Code
from .looks import counts_up, form
from .report import Intake
from .shares import CLEARLY_MOST, MOST
from .table import Column, Table

IsPlace = Callable[[str], object]

TOP_ROWS = 60  # enough to hold any titles, the header and some data
HEADER_WITHIN = 12  # rows of several cells; further down, a row with a heading's words is data
LIST_HEADER_WITHIN = 3  # the same for a table of one column
MOST_EXTRA_HEADERS = 2  # as in a Qualtrics export
FOOTER_ROWS = 4  # at the end, where totals and footnotes stand
SHORTEST_RUN = 2  # of numbers that count up along a row, to be taken for headings
NO_HEADER = "none"

_STUDENT_WORDS = (v.ID, v.PERSON, v.NAME, v.GIVEN, v.FAMILY, v.EMAIL, v.TIME, v.MATE, v.CHOICE, v.ASKING, v.GENDER)
_ROOM_WORDS = (v.ID, v.NAME, v.BUILDING, v.FLOOR, v.ROOM, v.CAPACITY, v.BED, v.TYPE)
_UNTYPED = ("word", "name", "text")


class Votes(NamedTuple):
    """What the cells of a row say of it, each against the cells beneath."""

    words: int  # hold a heading's words, as those beneath do not
    unlike: int  # are not numbers, places or dates, as those beneath are
    odd: int  # are text of another shape, or a value that never comes again where the others do
    alike: int

    @property
    def is_header(self) -> bool:
        firm = self.words + self.unlike
        return firm > self.alike or (self.words > 0 and firm + self.odd >= self.alike)


def fill(table: Table, sheet: Sheet, intake: Intake, is_place: IsPlace = lambda _: False) -> None:
    """Give the table its columns. `is_place` knows the names of halls and rooms, which tell answers from headings."""
    rows = sheet.tidied().rows
    if not rows:
        return
    start, has_header = _first_row(table, rows[:TOP_ROWS], intake, is_place)
    for row in rows[:start]:
        table.skipped[row.number] = "a title"
        table.title += " " + " ".join(filter(None, row.cells))
    width = len(rows[0].cells)
    headings, descriptions = (list(rows[start].cells) if has_header else [""] * width), [""] * width
    body = rows[start + has_header :]
    if has_header:
        _take_group_headings(headings, rows[:start], is_place)
        body = _below_descriptions(table, headings, descriptions, body, is_place)
    kept = _data_rows(table, body, rows[start] if has_header else None)
    table.row_numbers = [row.number for row in kept]
    columns = (Column(c, headings[c], [row.cells[c] for row in kept], descriptions[c]) for c in range(width))
    table.columns = [column for column in columns if column.heading or any(column.cells)]
    for skipped, what in table.skipped.items():
        intake.note(Code.ROW_SKIPPED, f"{table.name}, row {skipped}", f"Skipped as {what}.")


def votes(cells: list[str], below: list[Row], kind: str, is_place: IsPlace) -> Votes:
    def typed(cell: str) -> str:
        if form(cell) != "number" and is_place(cell):
            return "place"
        if kind == "rooms" and form(cell) != "number" and v.size_in(cell):
            return "size"
        return "rank" if v.is_only(v.plain(cell), v.RANK_IN_WORDS) else form(cell)

    def has_words(cell: str) -> bool:
        return form(cell) != "email" and v.has(v.plain(cell), *(_ROOM_WORDS if kind == "rooms" else _STUDENT_WORDS))

    tally: Counter[str] = Counter()
    run, everywhere = _numbered_headings(cells), {key(cell) for row in below for cell in row.cells}
    for c, cell in enumerate(cells):
        beneath = [row.cells[c] for row in below if not says_nothing(row.cells[c]) or form(row.cells[c]) == "yes or no"]
        if not cell or not beneath:
            tally["words"] += bool(cell) and has_words(cell) and not is_place(cell)
            tally["odd"] += not cell and c == 0 and len(beneath) == len(below) > 0
            continue
        usual, count = Counter(map(typed, beneath)).most_common(1)[0]
        is_uniform = count > CLEARLY_MOST * len(beneath)
        is_typed = is_uniform and usual not in _UNTYPED
        if has_words(cell) and sum(map(has_words, beneath)) <= len(beneath) / 2 and typed(cell) != "place":
            tally["words"] += 1
        elif c in run and usual == "number":
            continue
        elif is_typed and typed(cell) != usual and not says_nothing(cell):
            tally["unlike"] += 1
        elif (is_typed and usual != "code") or key(cell) in everywhere:
            tally["alike"] += 1
        elif (is_uniform and typed(cell) != usual) or len(set(beneath)) <= MOST * len(beneath):
            tally["odd"] += 1
        elif usual == "code":
            tally["alike" if _outline(cell) in map(_outline, beneath) else "odd"] += 1
        elif cell.islower() and not any(map(str.islower, beneath)):
            tally["odd"] += 1
    tally["odd"] += len(run) > SHORTEST_RUN
    return Votes(*(tally[name] for name in Votes._fields))


def _outline(code: str) -> str:
    return "".join(character for character in code if not character.isdigit())


def _numbered_headings(cells: list[str]) -> range:
    """The last cells, if they count up after some words."""
    filled = max(c for c, cell in enumerate(cells) if cell) + 1
    first = next((c for c, cell in enumerate(cells) if form(cell) == "number"), filled)
    is_run = first > 0 and filled - first >= SHORTEST_RUN and counts_up(cells[first:filled])
    return range(first, filled) if is_run else range(0)


def _first_row(table: Table, rows: list[Row], intake: Intake, is_place: IsPlace) -> tuple[int, bool]:
    """Where the table starts below any titles, and whether that row is a header."""
    start, has_header = _likely_first_row(table, rows, is_place)
    first = rows[start]
    options = {str(first.number): f"Row {first.number} holds the headings", NO_HEADER: "There are no headings"}
    assumed = None if has_header is None else str(first.number) if has_header else NO_HEADER
    text = f"Does row {first.number} hold headings, or {'a room' if table.kind == 'rooms' else 'data'}?"
    subject, also = f"{table.label}: header", "|".join(str(row.number) for row in rows)
    answer = intake.ask(subject, table.name, text, options, first.cells, assumed=assumed, also=also)
    if answer in (None, NO_HEADER):
        return start, False
    return next(k for k, row in enumerate(rows) if str(row.number) == answer), True


def _likely_first_row(table: Table, rows: list[Row], is_place: IsPlace) -> tuple[int, bool | None]:
    filled = [[cell for cell in row.cells if cell] for row in rows]
    widest = max(map(len, filled))
    wide = [k for k, cells in enumerate(filled) if len(cells) > 1 or widest == 1]
    wide = ([k for k in wide if not filled[k][0].startswith("# ")] or wide)[:HEADER_WITHIN]
    said = {k: votes(rows[k].cells, rows[k + 1 :], table.kind, is_place) for k in wide}
    first = wide[0]

    worded = [k for k in wide if said[k].words and said[k].is_header and not filled[k][0].endswith(":")]
    if widest == 1:  # a title may say "students" too, but a heading is short
        worded = [k for k in worded if k < LIST_HEADER_WITHIN and not any(map(str.isdigit, filled[k][0]))]
        if worded:
            return min(worded, key=lambda k: len(filled[k][0])), True
    elif worded and (worded[0] == first or not said[first].alike or len(filled[first]) < widest):
        fullest = max(len(filled[k]) for k in worded)
        chosen = next(k for k in worded if 2 * len(filled[k]) > fullest)
        is_outdone = chosen != first and len(filled[first]) == widest and said[first].is_header
        return (first if is_outdone else chosen), True

    if said[first].is_header or (said[first].odd > 1 and not said[first].alike):
        return first, True
    beneath = {form(row.cells[0]) for row in rows[first:]}
    while first and filled[first - 1] == rows[first - 1].cells[:1] and form(filled[first - 1][0]) in beneath - {"text"}:
        first -= 1  # a student who asks for nothing, and not a title
    own = said.get(first, Votes(0, 0, 0, 1))
    return first, None if own.unlike + own.odd > 0 and own.unlike + own.odd >= own.alike else False


def _take_group_headings(headings: list[str], above: list[Row], is_place: IsPlace) -> None:
    """A row above the headings may say what several columns are about, such as “Do not room with” over 1, 2, 3."""
    named = list(filter(None, headings))
    is_side_by_side = named[: len(named) // 2] == named[len(named) // 2 :] and not v.ordinals(v.plain(named[0]))
    if not above or not any(above[-1].cells[1:]) or above[-1].cells[0].endswith(":") or is_side_by_side:
        return
    group = ""
    for c, cell in enumerate(above[-1].cells):
        group = cell or group
        is_option = is_place(headings[c]) or v.ordinals(v.plain(headings[c]))
        if c and group and (is_option or cell):
            headings[c] = f"{group} [{headings[c]}]" if headings[c] else group


def _below_descriptions(
    table: Table, headings: list[str], descriptions: list[str], body: list[Row], is_place: IsPlace
) -> list[Row]:
    """Folds further rows of headings into the first."""
    if any('{"ImportId"' in cell for row in body[1:2] for cell in row.cells):  # Qualtrics: codes, questions, more codes
        headings[:] = [question or code for code, question in zip(headings, body[0].cells, strict=True)]
        table.skipped |= dict.fromkeys((row.number for row in body[:2]), "a further row of headings")
        return body[2:]
    for _ in range(MOST_EXTRA_HEADERS):
        if not body or key("".join(body[0].cells)) == key("".join(headings)):
            break
        cells, said = body[0].cells, votes(body[0].cells, body[1:TOP_ROWS], table.kind, is_place)
        if _is_second_header(headings, cells, is_place, said):
            above = ""
            for c, below in enumerate(cells):
                above = headings[c] or above
                is_filler = v.is_only(v.plain(below), "(open ended )?response") or below == above
                headings[c] = f"{above} [{below}]" if below and not is_filler else headings[c]
        elif _is_description(cells, is_place) or (said.words + said.unlike > 1 and said.unlike and not said.alike):
            for c, below in enumerate(cells):
                if v.is_only(v.plain(headings[c]), r"q(id)? [\d ]+( text)?") and below:
                    headings[c] = below
                elif '{"ImportId"' not in below and key(below) != key(headings[c]):
                    descriptions[c] = descriptions[c] or below
        else:
            break
        table.skipped[body[0].number] = "a description of the columns"
        body = body[1:]
    return body


def _data_rows(table: Table, body: list[Row], header: Row | None) -> list[Row]:
    repeated = [key(cell) for cell in header.cells] if header else None
    kept = []
    for position, row in enumerate(body):
        filled = [cell for cell in row.cells if cell]
        if repeated and key(row.cells[0]) == repeated[0] and [key(cell) for cell in row.cells] == repeated:
            table.skipped[row.number] = "the headings again"
        elif not "".join(filled).strip("-–—=_:+| "):
            table.skipped[row.number] = "a ruled line"
        elif _is_summary(filled, len(row.cells), near_end=position >= len(body) - FOOTER_ROWS):
            table.skipped[row.number] = f"a total or a footnote (“{shortened(filled[0], 30)}”)"
        else:
            kept.append(row)
    if len(kept) > FOOTER_ROWS and _adds_up(kept[-1], kept[:-1]):
        table.skipped[kept.pop().number] = "a row of totals"
    return kept


def _adds_up(last: Row, above: list[Row]) -> bool:
    """Whether its numbers are the sums of the columns above, whatever it is called."""
    sums = {c: amount for c, cell in enumerate(last.cells) if c and (amount := number(cell)) is not None}

    def total(c: int) -> Decimal:
        return sum((number(row.cells[c]) or Decimal(bool(yes_in(row.cells[c]))) for row in above), Decimal(0))

    is_of_several = any(sum(bool(row.cells[c]) for row in above) > 2 for c in sums)
    could_be_totals = is_of_several and form(last.cells[0]) != "number" and max(sums.values()) > 2
    return could_be_totals and all(total(c) == amount for c, amount in sums.items())


def _is_second_header(headings: list[str], cells: list[str], is_place: IsPlace, said: Votes) -> bool:
    """One question over several columns, with the options in the row beneath it."""
    under_blanks = [cell for heading, cell in zip(headings, cells, strict=True) if cell and not heading]
    first = next(c for c, heading in enumerate(headings) if heading)
    no_student = not cells[first] or cells[first] == headings[first] or v.has(v.plain(cells[first]), "response")
    has_options = any(is_place(cell) or v.ordinals(v.plain(cell)) for cell in under_blanks)
    return no_student and bool(under_blanks) and (has_options or said.is_header)


def _is_description(cells: list[str], is_place: IsPlace) -> bool:
    filled = [cell for cell in cells if cell and not says_nothing(cell)]
    if len(filled) <= 1 or any(form(cell) in ("email", "number", "date") or is_place(cell) for cell in filled):
        return False
    if any(map(v.rank_in, filled[1:])) and not v.has(v.plain(filled[0]), v.INSTRUCTION):
        return False  # "Ana, 2nd choice, 1st choice"
    telling = [cell.endswith(("?", ")")) or v.has(v.plain(cell), v.INSTRUCTION, v.CHOICE) for cell in filled]
    return telling[0] and sum(telling) >= len(filled) / 2  # the first stands where a student's name would


def _is_summary(filled: list[str], width: int, near_end: bool) -> bool:
    text = v.plain(filled[0])
    is_total = v.is_only(text, r"(\w+ ){0,2}(sub ?)?totals?( \w+){0,2}|sum|summe|gesamt|totaal|totale|average")
    if is_total and (near_end or len(filled) < max(width, 3)):
        return True
    footnote = r"(exported|generated|printed|report|source|notes?|end of|page \d|confidential|last updated)\b.*"
    alone = len(filled) == 1 and width > 1
    is_footnote = v.is_only(text, rf"{footnote}|\d+ (rows|records|responses).*") or filled[0].startswith("*")
    return alone and (filled[0].startswith("# ") or (near_end and is_footnote))
