"""The theorem for double rooms: Tutte sets, and the four cases."""

import streamlit as st

from core.errors import InputError
from core.examples.samples import sample
from core.paper.algorithm import run
from core.paper.trace import CASES, Kind, Trace
from core.pictures.lesson import drawn
from core.pictures.lesson.build import lesson
from core.solvers.tracing import trace
from core.words import listed
from ui.browser.variation import Variation
from ui.components import canvas, opening
from ui.shell import cache
from ui.text import md

HEIGHT = "max(480px, 100vh - 15rem)"
_HEIGHT_UNDER_ERROR = "clamp(280px, 89vh - 13.5rem, 85vw)"
IN_THE_FIGURE = [6]  # Gia
STORIES = {
    "case1": "**Case 1.** Two students of L have no friend left in A. Earlier steps saw to their other friends.",
    "case2": "**Case 2.** A set S has exactly enough friends. Pair them all now, before another case takes one away.",
    "case3": "**Case 3.** S has one friend too many. She is spared, and protected: S gets the rooms she likes least.",
    "case4": "**Case 4.** Every set has two friends to spare, so two of L can go. They get their shared favourite.",
}


def tutte_sets() -> None:
    scenario = sample("tutte-set-figure")
    usual = cache.memo("figure", (), lambda: trace(scenario)).runs[0]
    left, right = st.columns([3, 2], gap="medium", vertical_alignment="center")
    with right, st.container(horizontal=True, vertical_alignment="center"):
        vertices = range(len(scenario.students))
        chosen = st.multiselect(
            "Students in A",
            vertices,
            IN_THE_FIGURE,
            usual.pool.name,
            label_visibility="collapsed",
            placeholder="A is empty",
        )
        with st.popover("Open in…"):
            opening.buttons(scenario, "figure", start=Variation(tutte_set=tuple(chosen), start_at="parts"))
    canonical = listed(map(usual.pool.name, usual.parts.tutte_set)) or "nobody"
    try:
        shown = run(usual.pool, chosen)
        left.markdown(
            f"The paper’s figure sets aside Gia, while the Gallai-Edmonds decomposition sets aside {canonical}. "
            "Both are Tutte sets, and the algorithm takes any. **Try** other sets."
        )
    except InputError as error:
        left.error(md(error))
        canvas.rooms("tour-pieces", drawn.without(usual, chosen), _HEIGHT_UNDER_ERROR)
        return
    name = f"figure {shown.parts.tutte_set}"
    traced = Trace(scenario, [shown])
    taught = cache.memo("tour lesson", (name,), lambda: lesson(traced, shown, name=name, start_at="parts"))
    canvas.player("tour-figure", taught, HEIGHT)


def cases() -> None:
    left, right = st.columns([2, 3], vertical_alignment="center")
    with left, st.container(horizontal=True, vertical_alignment="center"):
        case = st.segmented_control(
            "Case",
            CASES,
            default="case1",
            required=True,
            format_func=lambda case: f"Case {_number(case)}",
            label_visibility="collapsed",
            key="case",
            bind="query-params",
        )
        scenario = sample(f"case-{_number(case)}")
        with st.popover("Open in…"):
            opening.buttons(scenario, "case", start=Variation(start_at=case))
    right.markdown(f"{STORIES[case]} **Try** Predict.")
    traced = trace(scenario)
    taught = cache.memo("tour lesson", (case,), lambda: lesson(traced, traced.runs[0], name=case, start_at=case))
    canvas.player("tour-case", taught, HEIGHT)


def _number(case: Kind) -> int:
    return CASES.index(case) + 1
