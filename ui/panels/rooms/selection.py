"""What the Rooms page is looking at: the roster, the selected student, and the move that is being tried."""

from typing import NamedTuple

import streamlit as st

from core.office.board import Board, Move
from core.solvers.result import Result
from core.workspace.work import Work
from ui.browser.events import TryBed
from ui.shell import cache

TAB, RECORD, CHECKS = "rooms tab", "Student", "Before you publish"
_SELECTED, _TRIED = "board student", "board move"


class View(NamedTuple):
    work: Work
    result: Result
    board: Board
    is_movable: bool  # not while the roster lacks students or has rooms that are gone
    student: int | None
    lawful: list[Move]  # of that student
    tried: Move | None


def view(work: Work, result: Result) -> View:
    made, scenario = result.roster, work.scenario
    carried = cache.memo(
        "carried to board", (made, scenario), lambda: made.carried_to(scenario) if work.is_stale else made
    )
    board = cache.memo("board", (carried or made,), lambda: Board(carried or made))
    student = board.scenario.student_index.get(st.session_state.get(_SELECTED, ""))
    lawful = cache.memo("lawful", (board, student), lambda: [] if student is None else board.lawful_moves(student))
    tried = _as_move(board, st.session_state.get(_TRIED)) if carried else None
    return View(work, result, board, carried is not None, student, lawful, tried)


def select(student: str, *, opens_record: bool = True) -> None:
    st.session_state[_SELECTED] = student
    forget_move()
    if opens_record:
        st.session_state[TAB] = RECORD


def try_bed(wanted: TryBed) -> None:
    st.session_state[_SELECTED], st.session_state[_TRIED] = wanted.student, wanted


def try_move(board: Board, move: Move) -> None:
    students, rooms = board.scenario.students, board.scenario.rooms
    room, other = (
        None if place is None else some[place].id for some, place in ((rooms, move.room), (students, move.other))
    )
    try_bed(TryBed(students[move.student].id, room, other, move.bed))


def forget_move() -> None:
    st.session_state.pop(_TRIED, None)


def _as_move(board: Board, wanted: TryBed | None) -> Move | None:
    """None once it no longer fits the roster. A drop on one who waits is that one’s swap for the bed."""
    students, rooms = board.scenario.student_index, board.scenario.room_index
    if wanted is None or wanted.student not in students:
        return None
    student, other = students[wanted.student], students.get(wanted.other or "")
    if wanted.room is None:
        if student not in board.room_of or not board.scenario.has_waiting_list:
            return None
        return Move(other, board.room_of[student], student) if other in board.waiting else Move(student, None)
    move = Move(student, rooms.get(wanted.room), other, wanted.bed)
    return move if move.room is not None and board.is_possible(move) else None
