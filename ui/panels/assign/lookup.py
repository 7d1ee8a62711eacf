"""The tabs for looking up a room, a bed or a student."""

from collections.abc import Callable

import streamlit as st

from core.reports import exports
from core.rosters.roster import Roster
from ui.components import tables
from ui.shell import cache
from ui.text import md


def by_room(roster: Roster) -> None:
    _show(exports.by_room, roster, "rooms")


def by_bed(roster: Roster) -> None:
    _show(exports.by_bed, roster, "beds")


def by_student(roster: Roster) -> None:
    _show(exports.by_student, roster, "students")


def waiting_list(roster: Roster) -> None:
    st.caption(md(exports.about_the_queue(roster.scenario.whole)))
    _show(exports.waiting_list, roster, "waiting")


def _show(make_page: Callable[[Roster], exports.Page], roster: Roster, key: str) -> None:
    page = cache.memo(f"table of {key}", (roster,), lambda: make_page(roster))
    tables.searchable(page.header, page.rows, key)
