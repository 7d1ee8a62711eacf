"""Run as a script: a workbook on standard input, its visible sheets as JSON on standard output.

calamine lays a sheet out densely and aborts its process when memory runs out, so one far-flung cell or a damaged
file could take a whole server down. Here it can only end this process.
"""

import datetime
import io
import json
import sys
from contextlib import suppress

MEMORY = 1_500_000_000
MOST_CELLS = 10_000_000
UNREADABLE = 1  # exit status: Python's own, for an exception that nothing catches
TOO_LARGE = 3  # exit status
OWN_LIMIT = "Cell limit exceeded"  # from release 0.11, calamine itself refuses the very largest sheets


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    return cell.isoformat(" ") if isinstance(cell, datetime.datetime) else str(cell)


def _main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with suppress(ImportError, ValueError, OSError):  # not every system lets a process cap itself
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, cells = {}, 0
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > MOST_CELLS:
                sys.exit(TOO_LARGE)
            rows = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():  # a cell merged downward is in each row
                if left <= last_column:
                    for row in rows[top + 1 : bottom + 1]:
                        row[left] = rows[top][left]
            sheets[about.name] = rows
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    try:
        _main()
    except Exception as error:
        if isinstance(error, MemoryError) or OWN_LIMIT in str(error):
            sys.exit(TOO_LARGE)
        raise
