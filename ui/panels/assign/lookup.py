"""The tabs for looking up a room or a student."""

import streamlit as st

from core.files.roster_file import COLUMNS, roster_rows
from core.model.roster import Roster
from core.reports import exports
from core.reports.letters import Letters
from core.solvers.result import Result
from ui.components import pickers, tables
from ui.shell import cache
from ui.text import md


def by_room(result: Result) -> None:
    rows = cache.memo("by room", (result,), lambda: exports.room_rows(result))
    tables.searchable(exports.ROOM_COLUMNS, rows, "rooms")


def by_student(roster: Roster) -> None:
    rows = cache.memo("by student", (roster,), lambda: roster_rows(roster))
    tables.searchable(COLUMNS, rows, "students")


def waiting_list(roster: Roster) -> None:
    st.caption(md(exports.about_the_queue(roster.scenario.whole)))
    page = cache.memo("waiting list", (roster,), lambda: exports.waiting_list(roster))
    tables.searchable(page.header, page.rows, "waiting")


def answer(roster: Roster) -> None:
    whole = roster.scenario.whole
    student = whole.students[pickers.student(whole, "asking")].id
    letters = cache.memo("letters", (roster,), lambda: Letters(roster))
    st.code(letters.to_anyone(student), language=None, wrap_lines=True)
    st.caption(
        "Ready to copy and send. It reveals nobody else’s preferences. The workbook holds one for every student."
    )
