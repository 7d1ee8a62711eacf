"""Forms for priority and the waiting list, and the queue itself."""

from datetime import date
from decimal import Decimal
from typing import Literal

import streamlit as st

from core import limits
from core.files.roster_file import csv_bytes
from core.model.numbers import exact
from core.model.scenario import Scenario
from core.policies.order import Latecomers, Priority, PriorityByTag
from core.rosters.queue import QUEUE_HEADER, queue_rows
from core.rules.order import first_draw
from ui.components import tables
from ui.panels.policies import student_fields
from ui.shell.downloads import download_button
from ui.text import file_name

_QUEUE_HEIGHT = 250
_FIRST: dict[Literal["higher", "lower"], str] = {
    "higher": "A higher number, as with points",
    "lower": "A lower number, as in a lottery",
}
_ABOUT_DRAW = (
    "Announce this text beforehand, or use one that nobody can choose, such as next week’s lottery numbers. "
    "It settles the order among students of equal priority."
)
_ABOUT_TICKETS = (
    "Higher priority goes first, and then tickets in alphabetical order. Anyone can check a ticket: it is the SHA-256 "
    "fingerprint of the text drawn. A group kept together has one ticket, and its lowest priority."
)


def priority(scenario: Scenario, old: Priority | None) -> Priority | None:
    who = student_fields.who(scenario, old.students if old else None)
    most = float(limits.VALUE)
    level = st.number_input("Priority", -most, most, float(old.level) if old else 1.0, 1.0, "%g")
    st.caption("Higher goes first, and everyone starts at 0. It orders the waiting list, and can be an aim on Assign.")
    return Priority(who, Decimal(exact(level, signed=True))) if who and level else None


def priority_by_tag(scenario: Scenario, old: PriorityByTag | None) -> PriorityByTag | None:
    tag = student_fields.tag(scenario, "The tag that holds the number", old.tag if old else None)
    first = st.radio("Who goes first?", _FIRST, list(_FIRST).index(old.first) if old else 0, _FIRST.__getitem__)
    return PriorityByTag(tag, first) if tag else None


def latecomers(scenario: Scenario, old: Latecomers | None) -> Latecomers | None:
    who = student_fields.who(scenario, old.students if old else None)
    return Latecomers(who) if who else None


def waiting_list(scenario: Scenario, old: str | None) -> str | None:
    first = old if old is not None else scenario.draw or first_draw(scenario, date.today())
    draw = st.text_input("The draw: any text that you publish", first, limits.TEXT)
    st.caption(_ABOUT_DRAW)
    return draw if draw.strip() or draw == old else None


def queue(scenario: Scenario) -> None:
    rows = queue_rows(scenario)
    with st.container(horizontal=True, vertical_alignment="center"):  # on the left, clear of the table's own toolbar
        st.markdown("**The queue with this draw**", width="content")
        name = file_name(f"{scenario.name} queue", ".csv")
        download_button(
            "Download the queue", lambda: csv_bytes([QUEUE_HEADER, *rows]), name, "text/csv", icon=":material/download:"
        )
    tables.table(QUEUE_HEADER, rows, _QUEUE_HEIGHT)
    st.caption(_ABOUT_TICKETS)
