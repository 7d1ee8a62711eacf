"""One student's record."""

from collections.abc import Iterable
from html import escape

import streamlit as st

from core.editing.edits import with_pins
from core.office import record
from core.office.board import Board
from core.office.consequences import points
from core.office.export_columns import email_of
from core.words import listed
from core.workspace.history import life_of
from ui.components import letters, tables
from ui.panels.rooms import selection
from ui.panels.rooms.selection import View
from ui.shell import cache, state
from ui.text import local_time, md


def show(view: View) -> None:
    if (student := view.student) is None:
        st.caption(
            "Click a student on the board, or search for one, to see what they asked for, what they got and why."
        )
        return
    board, scenario = view.board, view.board.scenario
    own = scenario.students[student]
    filed_as = own.given and own.family and f"{own.family}, {own.given}"
    about = " · ".join(dict.fromkeys(filter(None, (filed_as, own.id, email_of(own)))))
    st.html(
        f"<b>{escape(scenario.labels[student])}</b> <small>{escape(about)}</small>"
    )  # Markdown would alter an email
    _section("Asked for", list(record.asked(board, student)) or ["Nothing"])
    if friends := record.friends(board, student):
        _section("Friends", [listed(friends, record.MOST_NAMED)])
    _section("Got", record.got(board, student))
    _section("Why", cache.memo("why", (board, student), lambda: list(record.why(board, student, view.lawful))))
    if view.is_movable:
        _suggestions(view)
        _holds(view, student)
    life = cache.memo("life", (view.work.moments, own.id), lambda: life_of(view.work, own.id))
    if life[1:]:
        offset = st.context.timezone_offset
        _section("What has changed", (f"{local_time(when, offset)}: {text}" for when, text in life))
    if own.tags:
        with st.expander("All their answers"):
            tables.table(
                ("question", "answer"), ((scenario.tag_label(tag), answer) for tag, answer in own.tags.items())
            )
    if (expander := st.expander("Their letter", key="their letter", on_change="rerun")).open:
        expander.code(letters.of(view.work).to(own.id), language=None, wrap_lines=True)


def _section(heading: str, lines: Iterable[str]) -> None:
    st.markdown("  \n".join([f":gray[**{heading}**]", *map(md, lines)]))


def _suggestions(view: View) -> None:
    board = view.board
    moves = cache.memo("suggested", (board, view.student), lambda: board.suggestions(view.lawful))
    st.markdown(
        ":gray[**The best other beds**, with the change in total points]"
        if moves
        else "No bed is open to them, unless someone loses theirs or a rule is broken."
    )
    for move in moves:
        room = board.scenario.rooms[move.room or 0].id
        whose = "empty bed" if move.other is None else board.scenario.labels[move.other]
        label = f"{md(room)}, {md(whose)}: **{points(board, board.gain(move))}**"
        label += " · a room they prefer" if board.is_preferred(move) else ""
        st.button(label, f"suggested {move}", on_click=selection.try_move, args=(board, move))


def _holds(view: View, student: int) -> None:
    board, student_id = view.board, view.board.scenario.students[student].id
    with st.container(horizontal=True):
        if student in board.room_of:
            label = "Unpin" if student_id in board.scenario.rules.pins else "Pin to this room"
            st.button(
                label, on_click=_toggle_pin, args=(board, student), help="No solve or repair moves a pinned student"
            )
        if student_id in view.result.by_hand:
            about = "A repair leaves those who were placed by hand where they are"
            st.button("Let a repair move them", on_click=state.workspace().release, args=(student_id,), help=about)


def _toggle_pin(board: Board, student: int) -> None:
    pins, student_id = dict(state.scenario().rules.pins), board.scenario.students[student].id
    if pins.pop(student_id, None) is None:
        pins[student_id] = board.scenario.rooms[board.room_of[student]].id
    with state.refusals():
        state.workspace().edit(with_pins(state.scenario(), pins))
