"""The tabs for looking up a room or a student."""

import streamlit as st

from core.reports import exports
from core.reports.tables import by_student as roster_table
from core.rosters.roster import Roster
from core.solvers.result import Result
from ui.components import tables
from ui.shell import cache
from ui.text import md


def by_room(result: Result) -> None:
    rows = cache.memo("by room", (result,), lambda: exports.room_rows(result))
    tables.searchable(exports.ROOM_COLUMNS, rows, "rooms")


def by_student(roster: Roster) -> None:
    page = cache.memo("by student", (roster,), lambda: roster_table(roster))
    tables.searchable(page.header, page.rows, "students")


def waiting_list(roster: Roster) -> None:
    st.caption(md(exports.about_the_queue(roster.scenario.whole)))
    page = cache.memo("waiting list", (roster,), lambda: exports.waiting_list(roster))
    tables.searchable(page.header, page.rows, "waiting")
