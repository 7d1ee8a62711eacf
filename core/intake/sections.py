"""Lists that a person laid out for the eye: side by side, or in sections under subheadings."""

from collections import Counter

from ..text import vocabulary as v
from ..text.cells import key
from ..text.genders import gender_of
from . import topics
from .codes import Code
from .looks import Form, form
from .report import Intake
from .shares import NEARLY_ALL, SOME
from .table import Table

EXAMPLES_WITHIN = 2  # rows
LONGEST_INITIALS = 3  # letters
_OF_A_SECTION = rf"{v.BUILDING}|{v.FLOOR}|wing|lodge|groups?|teams?|class|year|grade|boys|girls"
_MAY_NEED_NO_BED = rf"staff|waiting|reserves?|{topics.LEAVING}"
_EXAMPLE = r"example|sample|e g|eg|test (test|user|student|entry)|delete me|john doe|jane doe"
_SKIP = {"skip": "No: leave the row out", "keep": "Yes"}


def stack(table: Table, intake: Intake) -> None:
    """The same headings twice over are two lists side by side."""
    headings = [key(column.heading) for column in table.columns]
    width = next((k for k in range(1, len(headings)) if headings == headings[:k] * (len(headings) // k)), 0)
    if not width or not all(headings) or (width == 1 and not table.columns[0].says(v.NAME, v.PERSON)):
        return
    blocks = [table.columns[start : start + width] for start in range(0, len(headings), width)]
    rows = [(block, row) for block in blocks for row in table.rows if any(column.cells[row] for column in block)]
    columns = [(blocks[0][c].heading, [block[c].cells[row] for block, row in rows]) for c in range(width)]
    table.reshape(columns, (row for _, row in rows))
    genders = [word for word in table.title.split() if gender_of(word) and len(word) > 1][-len(blocks) :]
    if len(set(genders)) == len(blocks):
        table.add_column("Gender", [genders[blocks.index(block)] for block, _ in rows])
    intake.note(Code.RESHAPED, table.name, f"Read as {len(blocks)} lists side by side.")


def take_subheadings(table: Table, intake: Intake) -> None:
    """A row such as “Girls” or “North Wing” is no student or room. It says something of the rows beneath it."""
    alone = {row: cell for row in table.rows[:-1] if (cell := _lone_cell(table, row))}
    forms = Counter(form(table.columns[0].cells[row]) for row in table.rows if row not in alone)
    usual = next((one for one, count in forms.items() if count > NEARLY_ALL * forms.total()), None)
    subheadings = {row: cell for row, cell in alone.items() if _is_a_subheading(table, row, cell, usual, intake)}
    if subheadings:
        labels, current = [], _opening_label(table, list(subheadings.values()))
        for row in table.rows:
            current = subheadings.get(row, current)
            labels.append(current.removesuffix(":"))
        table.add_column(_subject(table, list(subheadings.values())), labels)
    table.drop(dict.fromkeys(subheadings, "a subheading"))


def take_examples(table: Table, intake: Intake) -> None:
    """A template's example may have been left in."""
    if table.kind == "students" and len(table.rows) > EXAMPLES_WITHIN + 1:
        openings = {row: _first_cells(table, row) for row in range(EXAMPLES_WITHIN)}
        likely = {row: text for row, text in openings.items() if v.has(v.plain(text), _EXAMPLE)}
        table.drop({row: "an example" for row, text in likely.items() if _is_skipped(table, row, text, intake)})


def _is_a_subheading(table: Table, row: int, cell: str, usual: Form | None, intake: Intake) -> bool:
    words = v.plain(cell)
    is_worded = v.has(words, _OF_A_SECTION)
    if (gender_of(cell) and len(cell) > 1) or cell.endswith(":") or (table.kind == "rooms" and is_worded):
        return True
    is_unlike = usual not in (None, form(cell)) and len(table.columns) > 1
    is_shouted = cell.isupper() and len(cell) > LONGEST_INITIALS and form(cell) in ("word", "name")
    is_numbered = is_worded and usual in ("name", "word") and any(map(str.isdigit, cell))
    if not (is_unlike or is_numbered or (is_shouted and table.columns[0].share(str.isupper) <= SOME)):
        return False
    return _is_skipped(table, row, cell, intake, assumed=is_worded and not v.has(words, _MAY_NEED_NO_BED))


def take_title(table: Table, is_one_of_several: bool) -> None:
    """A sheet called “Girls” or “Ash Hall” says that of each of its rows."""
    if not is_one_of_several or not table.columns:
        return
    is_gendered = gender_of(table.short_name) and not any(column.says(v.GENDER) for column in table.columns)
    if is_gendered or (table.kind == "rooms" and not any(column.says(v.BUILDING) for column in table.columns)):
        table.add_column("Gender" if is_gendered else "Building", [table.short_name] * len(table.rows))


def _lone_cell(table: Table, row: int) -> str:
    first, *others = (column.cells[row] for column in table.columns)
    return "" if any(others) else first


def _first_cells(table: Table, row: int) -> str:
    return " ".join(column.cells[row] for column in table.columns[:2] if form(column.cells[row]) != "email")


def _is_skipped(table: Table, row: int, cell: str, intake: Intake, *, assumed: bool = False) -> bool:
    subject, text = f"{table.label}: {cell}", f"Is “{cell}” a {table.kind.removesuffix('s')}?"
    return intake.ask(subject, table.place(row), text, _SKIP, assumed="skip" if assumed else None) == "skip"


def _opening_label(table: Table, subheadings: list[str]) -> str:
    """The first section's subheading may stand above the headings."""
    last_word = table.title.rpartition(" ")[2]
    return last_word if subheadings and all(map(gender_of, subheadings)) and gender_of(last_word) else ""


def _subject(table: Table, subheadings: list[str]) -> str:
    if all(gender_of(label.removesuffix(":")) for label in subheadings):
        return "Gender"
    if table.kind == "rooms":
        return "Floor" if all(v.has(v.plain(label), v.FLOOR) for label in subheadings) else "Building"
    return "Section"
