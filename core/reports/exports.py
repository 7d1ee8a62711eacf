"""The way in to the exports: a result's tables as a workbook, and pages to print."""

from .printed import door_lists, report
from .spreadsheet import workbook
from .tables import ROOM_COLUMNS, Page, about_the_queue, own_columns, pages, room_rows, waiting_list, what_changed

__all__ = ["ROOM_COLUMNS", "Page", "about_the_queue", "door_lists", "own_columns", "pages", "report", "room_rows"]
__all__ += ["waiting_list", "what_changed", "workbook"]
