"""The way in to the exports: a result's tables as a workbook, and pages to print."""

from .printed import door_lists, report
from .spreadsheet import workbook
from .tables import Page, about_the_queue, by_bed, by_room, by_student, own_columns, pages, waiting_list, what_changed

__all__ = ["Page", "about_the_queue", "by_bed", "by_room", "by_student", "door_lists", "own_columns", "pages"]
__all__ += ["report", "waiting_list", "what_changed", "workbook"]
