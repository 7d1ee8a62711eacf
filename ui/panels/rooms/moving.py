"""The cost of a move, and the button that makes it."""

from typing import Literal

import streamlit as st

from core.errors import InputError
from core.office.board import Board, Move
from core.office.consequences import effects, points, title
from core.office.news import news
from core.words import counted
from ui.panels.rooms import selection
from ui.panels.rooms.selection import View
from ui.shell import cache, state
from ui.text import md

_SIGNS = {"better": ":green[**+**]", "worse": ":red[**−**]"}
_MOST_EFFECTS = 10


def preview(view: View) -> None:
    holder = st.container(key="notices-move")  # it is always there, so that the tabs below keep their place
    if (move := view.tried) is None:
        return
    board = view.board
    with holder, st.container(border=True, gap="xsmall"):
        st.markdown(f"**{md(title(board, move))}?**")
        objections = board.objections(move)
        if objections:
            st.error(md(" ".join(objections[:2])))
        try:
            lines = cache.memo("move", (board, move, view.work.published), lambda: _lines(view, move))
        except InputError:  # it would give no roster, and the objections say why
            lines = []
        st.markdown("  \n".join(lines))
        with st.container(horizontal=True):
            label = "Move anyway" if objections else "Make this move"
            kind: Literal["primary", "secondary"] = "secondary" if objections else "primary"
            st.button(label, type=kind, on_click=_make, args=(board, move), disabled=not lines)
            st.button("Cancel", on_click=selection.forget_move)


def _lines(view: View, move: Move) -> list[str]:
    board = view.board
    after = board.after(move)
    lines = [f"{_SIGNS[tone]} {md(text)}" for tone, text in effects(board, move, after, view.result.notion)]
    total = f"Total points for rooms, company and habits: **{points(board, board.gain(move))}**"
    lines = [*lines[:_MOST_EFFECTS], total]
    if view.work.published:
        lines.append(f"{counted(len(news(board.roster, after)), 'student')} would need a new letter.")
    return lines


def _make(board: Board, move: Move) -> None:
    with state.refusals():
        state.workspace().put_roster(board.after(move), "by hand")
    selection.forget_move()
