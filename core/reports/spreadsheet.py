"""Tables as a formatted workbook, with a sheet for each."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..office.export_columns import Cell
from .tables import Page

LONG_TEXT = 255  # characters: from here on, Excel shows a cell that is formatted as text as ###
WIDEST_COLUMN = 90  # characters; longer text wraps
COLUMN_MARGIN = 4  # characters, which leave room for the filter's button
ROWS_MEASURED = 500  # enough to choose a column's width by


class _Formats(NamedTuple):
    heading: object
    text: object
    general: object


def workbook(pages: Sequence[Page]) -> bytes:
    """Text is stored as text, so ids keep their zeros and nothing becomes a formula or a link."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        formats = _Formats(
            heading=book.add_format({"bold": True, "bg_color": "#DCEBF5", "bottom": 1}),
            text=book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"}),
            general=book.add_format({"text_wrap": True, "valign": "top"}),
        )
        for page in pages:
            sheet = book.add_worksheet(page.title)
            for row, cells in enumerate([page.header, *page.rows]):
                for column, cell in enumerate(cells):
                    _write(sheet, row, column, cell, formats)
            _lay_out(sheet, page)
    return data.getvalue()


def _write(sheet: Any, row: int, column: int, cell: Cell, formats: _Formats) -> None:
    if not isinstance(cell, str):
        sheet.write(row, column, cell, formats.general)
    elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take this for its own XML
        sheet.write_rich_string(row, column, cell[0], formats.general, cell[1:], formats.general)
    elif row == 0:
        sheet.write_string(row, column, cell, formats.heading)
    else:
        sheet.write_string(row, column, cell, formats.text if len(cell) < LONG_TEXT else formats.general)


def _lay_out(sheet: Any, page: Page) -> None:
    """The header stays in view and repeats in print, and the columns fit across one page."""
    measured = [page.header, *page.rows[:ROWS_MEASURED]]
    for column in range(len(page.header)):
        longest = max(len(str(cells[column])) for cells in measured)
        sheet.set_column(column, column, min(WIDEST_COLUMN, longest + COLUMN_MARGIN))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(page.rows), len(page.header) - 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
