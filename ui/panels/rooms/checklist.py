"""Before you publish: each concern, with a way to it on the board, and a remedy."""

import streamlit as st

from core.office.checks import Checks
from core.office.consequences import points, title
from ui.components import tables
from ui.panels.rooms import selection
from ui.panels.rooms.selection import View
from ui.shell import cache
from ui.text import md

_ON_A_PAGE = 4


def show(view: View) -> None:
    board = view.board
    checks = cache.memo("checks", (board,), lambda: Checks(board))
    if not checks.concerns:
        st.success("None of the checks found anything.")
        return
    for heading, concerns in checks.concerns.items():
        expander = st.expander(f"{md(heading)}: **{len(concerns):,}**", key=f"concerns {heading}", on_change="rerun")
        if expander.open:
            with expander:
                for position in tables.pager(len(concerns), _ON_A_PAGE, f"page of {heading}", "Cases"):
                    _concern(view, checks, heading, position)


def _concern(view: View, checks: Checks, heading: str, position: int) -> None:
    board, concern, key = view.board, checks.concerns[heading][position], f"{heading} {position}"
    move = cache.memo(f"remedy {heading} {position % _ON_A_PAGE}", (checks, position), lambda: checks.remedy(concern))
    remedy = f"{title(board, move)} ({points(board, board.gain(move))})." if move else concern.advice
    st.markdown(f"{md(concern.text)}  \n:gray[{md(remedy)}]")
    with st.container(horizontal=True, gap="xsmall"):
        student = board.scenario.students[concern.student].id
        st.button("Show", f"show {key}", on_click=selection.select, args=(student,), kwargs={"opens_record": False})
        if move and view.is_movable:
            st.button("Try this move", f"try {key}", on_click=selection.try_move, args=(board, move))
