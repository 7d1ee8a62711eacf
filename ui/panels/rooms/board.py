"""The board, with the lawful beds of the selected student lit."""

import streamlit as st

from core.office.board import Board, Move
from core.office.consequences import points
from core.pictures import board as picture
from ui.browser.events import BoardEvent, TryBed
from ui.components import canvas
from ui.panels.rooms import selection
from ui.panels.rooms.selection import View
from ui.shell import cache

_HEIGHT = "max(420px, calc(100vh - 9.2rem))"
_LARGE_COST = 10  # points. From here on a cost has no decimal, so that it fits on a bed.


def show(view: View) -> None:
    board, by_hand = view.board, view.result.by_hand
    with st.container(key="notices-rooms"):
        if not view.is_movable:
            st.warning("This roster is out of date, and is shown as it was. Repair it on Assign before moving anyone.")
    canvas.prepare()
    scene = cache.memo("board scene", (board, by_hand), lambda: picture.scene(board, by_hand))
    options = {
        "selected": None if view.student is None else board.scenario.students[view.student].id,
        "costs": cache.memo("costs", (board, view.student), lambda: _costs(view)) if view.is_movable else {},
        "tried": view.tried and _bed_key(board, view.tried),
        "triedBed": view.tried and board.bed_taken(view.tried),
        "movable": view.is_movable,
    }
    canvas.board("board", scene, _HEIGHT, _handle, options)


def _costs(view: View) -> dict[str, str]:
    board = view.board
    within_room = [] if view.student is None else board.moves_within_room(view.student)
    gains = {_bed_key(board, move): board.gain(move) for move in (*view.lawful, *within_room)}
    words = {
        gain: points(board, gain, int(abs(board.instance.real(gain)) < _LARGE_COST)) for gain in set(gains.values())
    }
    return {bed: words[gain] for bed, gain in gains.items()}


def _bed_key(board: Board, move: Move) -> str:
    """As ui/web/board_parts.js keys it."""
    if move.room is None:
        return "waiting"
    return f"r{board.scenario.rooms[move.room].id}" if move.other is None else f"s{move.other}"


def _handle(event: BoardEvent) -> None:
    if isinstance(event, TryBed):
        selection.try_bed(event)
    else:
        selection.select(event.student)
