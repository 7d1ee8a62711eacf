"""The theorem for double rooms: Tutte sets, and the four cases."""

import streamlit as st

from core.errors import InputError
from core.examples.samples import sample
from core.paper.algorithm import run, trace
from core.paper.trace import CASES, Trace
from core.words import listed
from ui import canvas, state, widgets
from ui.lesson import lesson
from ui.text import md

HEIGHT = "max(480px, 100vh - 215px)"
IN_THE_FIGURE = [6]  # Gia
STORIES = {
    "case1": "**Case 1.** Two students of L have no friend left in A, so there is nobody whose room they could covet.",
    "case2": "**Case 2.** A set S has exactly enough friends. Pair them all now, before another case takes one away.",
    "case3": "**Case 3.** S has one friend too many. She is spared, and protected: S gets the rooms she likes least.",
    "case4": "**Case 4.** Every set has two friends to spare, so two of L can go. They get their shared favourite.",
}


def tutte_sets() -> None:
    scenario = sample("tutte-set-figure")
    usual = state.memo("figure", (), lambda: trace(scenario)).runs[0]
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
            widgets.open_buttons(scenario, "figure", tutte_set=chosen, line="parts")
    canonical = listed(map(usual.pool.name, usual.parts.tutte_set)) or "nobody"
    try:
        one = run(usual.pool, chosen)
        left.markdown(
            f"The paper’s figure sets aside Gia, while the Gallai-Edmonds decomposition sets aside {canonical}. "
            "Both are Tutte sets, and the algorithm takes any. **Try** other sets."
        )
    except InputError as error:
        left.error(md(error))
        one = usual
    data = state.memo("tour lesson", (one.parts.tutte_set,), lambda: lesson(Trace(scenario, [one]), one))
    name = f"figure {one.parts.tutte_set}"
    canvas.show("player", "tour-figure", data | {"name": name, "version": name, "startAt": "parts"}, HEIGHT)


def cases() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        case = st.segmented_control(
            "Case",
            CASES,
            default="case1",
            required=True,
            format_func=lambda c: f"Case {c[-1]}",
            label_visibility="collapsed",
        )
        st.markdown(f"{STORIES[case]} **Try** Predict.", width="stretch")
        scenario = sample(f"case-{case[-1]}")
        with st.popover("Open in…"):
            widgets.open_buttons(scenario, "case", line=case)
    traced = trace(scenario)
    canvas.show(
        "player", "tour-case", lesson(traced, traced.runs[0]) | {"name": case, "version": case, "startAt": case}, HEIGHT
    )
