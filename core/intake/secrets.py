"""Columns that must never be copied, whatever the user says."""

from dataclasses import replace

from ..errors import InputError
from ..files.sheets import read_sheets
from ..text import vocabulary as v
from . import topics
from .header import HEADER_WITHIN
from .report import Upload
from .table import CERTAIN, Reading, Table

SECRET = Reading("ignore", CERTAIN, "It may be a secret, which is never copied.")


def blank_out(table: Table) -> None:
    """So that no question, message or tag can hold one."""
    for position, column in enumerate(table.columns):
        if column.says(topics.SECRET):
            table.columns[position] = replace(column, cells=[""] * len(column.cells), reading=SECRET)


def holds_secrets(upload: Upload) -> bool:
    try:
        sheets = read_sheets(upload.name, upload.data)
    except InputError:  # it is no table
        return False
    top_cells = (cell for sheet in sheets for row in sheet.rows[:HEADER_WITHIN] for cell in row.cells)
    return any(v.has(v.plain(cell), topics.SECRET) for cell in top_cells)
