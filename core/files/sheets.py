"""Any table file as rows of text. What kind of file it is comes from its content, never its name."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from collections import Counter
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from ..text.cells import tidy
from . import workbook_reader
from .text import Warn, decode
from .work_archive import is_work_file

SEPARATORS = "\t;,|"
MOST_COLUMNS = 20_000
MOST_ROWS = limits.TIES + 1_000  # an edge list at the limit, with room for titles and comments
SAMPLE_CHARACTERS = 100_000  # with SAMPLE_ROWS, enough to tell the separator by
SAMPLE_ROWS = 200
WORKBOOK_SECONDS = 60  # a workbook within the limits takes far less, so a slower one is damaged


class Row(NamedTuple):
    number: int  # as a spreadsheet would show it
    cells: list[str]


class Sheet(NamedTuple):
    name: str  # of the file, and of the sheet if there are several
    rows: list[Row]  # as typed, without the blank ones

    def tidied(self) -> "Sheet":
        """Every cell trimmed, and every row as wide as the widest."""
        rows = [Row(number, [tidy(cell) if cell else "" for cell in cells]) for number, cells in self.rows]
        rows = [row for row in rows if any(row.cells)]
        width = max((max(c for c, cell in enumerate(row.cells) if cell) + 1 for row in rows), default=0)
        limits.check(width * len(rows), workbook_reader.MOST_CELLS, "cells")
        return Sheet(self.name, [Row(number, (cells + [""] * width)[:width]) for number, cells in rows])


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(name: str, data: bytes, warn: Warn | None = None, encoding: str | None = None) -> list[Sheet]:
    """The sheets that hold anything. Raises InputError, which leaves naming the file to the caller."""
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
    if is_work_file(data):
        raise InputError("This is a whole work, not a table. Open it on Scenarios, or give it to `solve`.")
    if is_workbook(data):
        found = {title: sheet for title, rows in read_workbook(data).items() if (sheet := _filled_rows(rows))}
        sheets = [Sheet(f"{name}, sheet {title}" if len(found) > 1 else name, rows) for title, rows in found.items()]
    elif data.startswith(b"%PDF"):
        raise InputError("This is a PDF. Export the table as CSV or as a workbook.")
    else:
        sheets = [parse_text(name, decode(data, warn, encoding))]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return sheets


def unfenced(text: str) -> str:
    """Without the Markdown fence that a pasted table may have. The lines keep their numbers."""
    return re.sub(r"(?m)^[ \t]*(```|~~~)[\w-]*[ \t]*(?=\r?$)", "", text)


def parse_text(name: str, text: str) -> Sheet:
    text = unfenced(text)
    if re.match(r'\s*\{\s*"format"\s*:\s*"dormfair"', text):
        raise InputError("This is a scenario file, not a table. Open it on Scenarios, or give it to `solve`.")
    if re.match(r"\s*(<(\?xml|!doctype|html|table)|[{\[]\s*[\"{\[])", text, re.IGNORECASE):
        raise InputError("This is a web page, XML or JSON, not a table. Save it from a spreadsheet as CSV or XLSX.")
    if re.search(r"(?m)\{[ \t]*\r?$|^(CREATE TABLE|INSERT INTO) ", text[:SAMPLE_CHARACTERS]):
        raise InputError("This looks like program text or a database dump, not a table. Export it as CSV or XLSX.")
    limits.check(max(text.count("\n"), text.count("\r")), MOST_ROWS, "rows")
    if declared := re.match(r'"?sep=([^"\r\n])"?(?=\s)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda candidate: _fit(text[:SAMPLE_CHARACTERS], candidate))
    limits.check(text.count(separator), workbook_reader.MOST_CELLS, "cells")
    # A quotation mark that is never closed would swallow the rest of the file, and with it this marker.
    reader = csv.reader(io.StringIO(f"{text}\n\x1e", newline=""), delimiter=separator, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        raise InputError(f"Row {len(rows) + 1} has a cell that is too long, or a quotation mark left open.") from None
    if rows.pop() != ["\x1e"]:
        raise InputError(f"Row {len(rows) + 1} has a quotation mark that is never closed.")
    return Sheet(name, _filled_rows(rows))


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The right separator splits the most rows, header included, and splits them evenly."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        rows = list(islice(reader, SAMPLE_ROWS))
    except csv.Error:
        return (0, 0)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    split, even = widths.total(), max(widths.values(), default=0)
    return (2 * split + even, even)


def _filled_rows(rows: list[list[str]]) -> list[Row]:
    limits.check(max(map(len, rows), default=0), MOST_COLUMNS, "columns")
    return [Row(number, cells) for number, cells in enumerate(rows, 1) if any(map(str.strip, cells))]


@lru_cache(maxsize=4)  # the Import page reads the same bytes again after each correction
def read_workbook(data: bytes) -> dict[str, list[list[str]]]:
    damaged = InputError("This is not a readable workbook. It may be damaged, or locked with a password.")
    if data.startswith(b"PK"):
        try:
            unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise damaged from None
        limits.check(unpacked, limits.UNPACKED_BYTES, "bytes in an unpacked workbook")
    try:
        done = subprocess.run(
            [sys.executable, "-P", workbook_reader.__file__], input=data, capture_output=True, timeout=WORKBOOK_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise damaged from None
    if done.returncode == workbook_reader.UNREADABLE:
        raise damaged
    if done.returncode:  # it counted too many cells, or was aborted for want of memory
        raise InputError(
            f"The workbook spans more than the limit of {workbook_reader.MOST_CELLS:,} cells, or is damaged. "
            "Look for a stray cell far below or to the right of the table."
        )
    return dict(json.loads(done.stdout))
