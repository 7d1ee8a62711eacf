"""When each answer to a form was given, which settles which of a student's answers is the latest."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import pairwise

from dateutil.parser import parse, parserinfo

from ...text.cells import number

UNREAD = datetime.min  # earlier than any answer, and equal for all, so that the order of the rows decides
LAST_DAY_OF_MONTH = 31
SERIAL_ZERO = datetime(1899, 12, 30)  # a spreadsheet counts days from here
SERIAL_DAYS = range(36_526, 73_051)  # the years 2000 to 2099; any other number is not taken for a date

_ENGLISH = parserinfo()
_DATE_IN_FIGURES = re.compile(r"\D*(\d{1,4})[^\d:]+(\d{1,2})[^\d:]+(\d{1,4})(?!\d)(.*)", re.ASCII | re.DOTALL)
_HALF_OF_DAY = re.compile(r"([ap])\.? ?m\b", re.IGNORECASE)


def submission_times(cells: Sequence[str]) -> list[datetime]:
    """Day and month go in one order throughout: that which fits more dates, or else the rows' own order better."""
    month_first = [_moment(cell, day_first=False) for cell in cells]
    day_first = [_moment(cell, day_first=True) for cell in cells]
    return min(month_first, day_first, key=_misfits)


def _misfits(moments: list[datetime]) -> tuple[int, int]:
    steps_back = sum(earlier > later for earlier, later in pairwise(moments))
    return moments.count(UNREAD), steps_back


def _moment(cell: str, day_first: bool) -> datetime:
    try:
        if (days := number(cell)) is not None and int(days) in SERIAL_DAYS:
            return SERIAL_ZERO + timedelta(days=float(days))
        if any(map(_ENGLISH.month, re.findall(r"[^\W\d_]+", cell))):
            return parse(cell, dayfirst=day_first, ignoretz=True, default=UNREAD)
        if figures := _DATE_IN_FIGURES.match(cell):
            return _from_figures(figures, day_first)
    except (ValueError, ArithmeticError):
        pass
    return UNREAD


def _from_figures(figures: re.Match[str], day_first: bool) -> datetime:
    """dateutil knows only the usual marks, so `2.8.2026 klo 9.30` and `2026年8月2日` are given those first."""
    first, second, third, clock = figures.groups()
    text = f"{first}/{second}/{third} {_with_colons(clock)}"
    if int(first) > LAST_DAY_OF_MONTH:  # the year, after which the month always comes next
        return parse(text, yearfirst=True, fuzzy=True)
    moment = parse(text, dayfirst=day_first, fuzzy=True)
    # dateutil quietly takes the other order when this one is impossible, which would hide the evidence.
    leading = moment.day if day_first else moment.month
    return moment if leading == int(first) else UNREAD


def _with_colons(clock: str) -> str:
    hour, minute, second = [*re.findall(r"[0-9]{1,2}", clock), "0", "0", "0"][:3]
    half = _HALF_OF_DAY.search(clock)
    suffix = f" {half[1]}m" if half else ""
    return f"{hour}:{minute}:{second}{suffix}"
