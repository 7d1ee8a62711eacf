"""Why deciding is hard: the reductions from Clique."""

import re
from functools import partial

import streamlit as st

from core.examples.constructions import Construction, Reduction, from_clique
from core.fairness.envy import SYMBOL
from core.pictures import clique_picture
from core.solvers.result import Result
from core.words import counted, listed
from core.workspace.experiments import REDUCTION, run_reduction
from ui.components import canvas, opening
from ui.shell import cache, state

_MOST_VERTICES = 7
_EDGE = re.compile(f"([1-{_MOST_VERTICES}])-([1-{_MOST_VERTICES}])")
_USUAL_K = 3
_HEIGHT = "clamp(340px, 100vh - 13.5rem, 95vw)"
_REDUCTIONS: dict[Reduction, tuple[str, str]] = {
    "ef": (
        "EF, two equal rooms",
        "Each vertex becomes a student with a devoted twin, and a crowd insists on Room 1. That leaves Room 2 to k "
        "vertices and their twins. A vertex’s value for Room 1 is such that Room 2 contents her only if k − 1 "
        "of her neighbours are there.",
    ),
    "ef-zero": (
        "EF, all rooms worth 0",
        "The same, with no room values at all. Two big crowds of mutual friends must each stay together, and friends "
        "in the first crowd take the place of a value for Room 1.",
    ),
    "pef": (
        "PEF, unequal rooms",
        "Everyone prefers Room 1, and a crowd of mutual friends must live there. Room 2 has k beds. A vertex has just "
        "enough friends in the crowd that she is content in Room 2 only with k − 1 neighbours.",
    ),
}
_OPEN_QUESTION = (
    "For EF, two equal rooms are already hard. For PEF the proof needs rooms of different sizes: how hard it is with "
    "**equal rooms is an open question** in the paper, apart from doubles, which Theorem 5.6 settles."
)
_GRAPHS = {
    "A house (has a triangle)": "1-2 2-3 3-4 4-1 3-5 4-5",
    "A 5-cycle (has no triangle)": "1-2 2-3 3-4 4-5 5-1",
    "A 4-clique with a tail": "1-2 1-3 1-4 2-3 2-4 3-4 4-5 5-6",
}


def reductions() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        reduction = st.selectbox(
            "Reduction", _REDUCTIONS, format_func=lambda one: _REDUCTIONS[one][0], label_visibility="collapsed"
        )
        _, story = _REDUCTIONS[reduction]
        st.write(f"{story} So whoever can tell if a fair roster exists can tell if the graph has a clique of k.")
        st.write(_OPEN_QUESTION)
        with st.container(horizontal=True):
            preset = st.selectbox("Graph", _GRAPHS)
            typed = st.text_input(f"Edges, on vertices 1 to {_MOST_VERTICES}", _GRAPHS[preset])
            edges, is_valid = _read_edges(typed)
            size = max((b for _, b in edges), default=2)
            k = st.number_input("k", min_value=1, max_value=size, value=min(_USUAL_K, size), width=110)
        if not is_valid:
            st.error(f"Write each edge as two different vertices from 1 to {_MOST_VERTICES}, such as 1-2.")
            return
        built = cache.memo("construction", (reduction, edges, k), lambda: from_clique(reduction, size, edges, k))
        _describe(built, is_padded=2 * k <= size)
        result = _solve(built, k)
        opening.buttons(built.scenario, "reduction", result)
    with left:
        fair = result.roster if result and result.status == "found" else None
        canvas.rooms("tour-clique", clique_picture.scene(built, fair), _HEIGHT)


def _read_edges(typed: str) -> tuple[list[tuple[int, int]], bool]:
    """The edges that can be read, and whether that is all of them and at least one."""
    edges = set()
    is_valid = True
    for part in typed.replace(",", " ").split():
        match = _EDGE.fullmatch(part)
        if match and match[1] != match[2]:
            a, b = sorted(map(int, match.groups()))
            edges.add((a, b))
        else:
            is_valid = False
    return sorted(edges), is_valid and bool(edges)


def _describe(built: Construction, is_padded: bool) -> None:
    rooms = listed(str(room.capacity) for room in built.scenario.rooms)
    text = f"The instance has {counted(len(built.scenario.students), 'student')} and rooms of {rooms}."
    if is_padded:
        text += " The graph is padded first, since the proof needs k above half its vertices."
    st.caption(text)


def _solve(built: Construction, k: int) -> Result | None:
    """A button until there is a result, and then its verdict."""
    workspace = state.workspace()
    result = workspace.outcome(REDUCTION)
    if not result or result.roster.scenario != built.scenario or result.notion != built.notion:
        job = (REDUCTION, partial(run_reduction, built))
        busy = workspace.is_running(REDUCTION)
        st.button("Solve it", type="primary", disabled=busy, on_click=workspace.start, args=job)
        return None

    if result.status == "found":
        clique = listed(built.clique(result.roster), most=_MOST_VERTICES)
        st.success(f"A fair ({SYMBOL[built.notion]}) roster exists, and Room 2 holds the clique {clique}.")
    elif result.status == "impossible":
        st.warning(f"No {SYMBOL[built.notion]} roster exists (proved), so the graph has no clique of {k}.")
    else:
        st.info("Not decided in the time given.")
    return result
