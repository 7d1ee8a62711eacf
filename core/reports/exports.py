"""The way in to the exports: a result's tables, as a workbook or as a report to print."""

from .printed import report
from .spreadsheet import workbook
from .tables import ROOM_COLUMNS, Page, about_the_queue, pages, room_rows, waiting_list

__all__ = ["ROOM_COLUMNS", "Page", "about_the_queue", "pages", "report", "room_rows", "waiting_list", "workbook"]
