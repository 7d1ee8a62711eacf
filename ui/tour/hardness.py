"""Why deciding is hard: the reductions from Clique."""

import re
from itertools import combinations

import streamlit as st

from core.examples.constructions import Construction, Reduction, from_clique
from core.fairness.envy import SYMBOL
from core.solvers.result import Result
from core.solvers.solve import verdict
from core.words import counted, listed
from ui import canvas, jobs, layouts, state, widgets
from ui.canvas import Data

KINDS: dict[Reduction, tuple[str, str]] = {
    "ef": (
        "EF, two equal rooms",
        "Each vertex becomes a student with a devoted twin, and a crowd insists on Room 1. That leaves Room 2 to k "
        "vertices and their twins. A vertex’s value for Room 1 is set so that she stays only among k − 1 neighbours.",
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
GRAPHS = {
    "A house (has a triangle)": "1-2 2-3 3-4 4-1 3-5 4-5",
    "A 5-cycle (has no triangle)": "1-2 2-3 3-4 4-5 5-1",
    "A 4-clique with a tail": "1-2 1-3 1-4 2-3 2-4 3-4 4-5 5-6",
}


def reductions() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        kind = st.selectbox("Reduction", KINDS, format_func=lambda kind: KINDS[kind][0], label_visibility="collapsed")
        st.write(f"Deciding whether a fair roster exists is NP-complete, because it can find cliques. {KINDS[kind][1]}")
        with st.container(horizontal=True):
            preset = st.selectbox("Graph", GRAPHS)
            typed = st.text_input("Edges, on vertices 1 to 7", GRAPHS[preset])
            pairs = [re.fullmatch(r"([1-7])-([1-7])", part) for part in typed.replace(",", " ").split()]
            edges = sorted({(min(ends), max(ends)) for p in pairs if p for ends in [(int(p[1]), int(p[2]))]})
            size = max((b for _, b in edges), default=2)
            k = st.number_input("k", 1, size, min(3, size), width=110)
        if not all(pairs) or not edges or any(a == b for a, b in edges):
            st.error("Write each edge as two different vertices from 1 to 7, such as 1-2.")
            return
        built = state.memo("construction", (kind, edges, k), lambda: from_clique(kind, size, edges, k))
        solved = state.memo("reduction", (built.scenario,), list[Result])
        rooms = listed(str(room.capacity) for room in built.scenario.rooms)
        padded = " The graph is padded first, since the proof needs k above half its vertices." * (2 * k <= size)
        st.caption(f"The instance has {counted(len(built.scenario.students), 'student')} and rooms of {rooms}.{padded}")
        if not solved:
            st.button(
                "Solve it",
                type="primary",
                disabled=jobs.running("reduction"),
                on_click=jobs.start,
                args=(
                    "reduction",
                    lambda p: verdict(built.scenario, built.notion, 60, p),
                    solved.append,
                ),
            )
        elif solved[0].status == "found":
            clique = listed(built.clique(solved[0].roster), most=7)
            st.success(f"A fair ({SYMBOL[built.notion]}) roster exists, and Room 2 holds the clique {clique}.")
        elif solved[0].status == "impossible":
            st.warning(f"No {SYMBOL[built.notion]} roster exists (proved), so the graph has no clique of {k}.")
        else:
            st.info("Not decided in the time given.")
        widgets.open_buttons(built.scenario, "reduction", solved[0] if solved else None)
    with left:
        result = solved[0] if solved and solved[0].status == "found" else None
        canvas.show("rooms", "tour-clique", _scene(built, result), "max(340px, 100vh - 200px)")


def _scene(built: Construction, result: Result | None) -> Data:
    """Before solving, students by their part in the construction; after, by room. A crowd is drawn as one."""
    scenario, likes = built.scenario, built.scenario.instance.likes
    ids = list(scenario.student_index)
    vertices = [
        i for i, name in enumerate(ids) if name in built.vertices or (name.startswith("pad") and "′" not in name)
    ]
    twins = [i for i, name in enumerate(ids) if "′" in name]
    crowds = {
        members[0]: members
        for word in ("crowd", "other")
        if (members := [i for i, name in enumerate(ids) if name.startswith(word)])
    }

    def part(title: str, members: list[int]) -> layouts.Block:
        core = [i for i in members if i in vertices]
        rest = [i for i in members if i in twins or i in crowds]
        rows = [layouts.ring(core, 84) if len(core) > 2 else layouts.grid(core, 84, 2), layouts.grid(rest, 84, 4)]
        return layouts.stacked(rows, 10).outlined(title)

    if result:
        homes = built.arranged(result.roster).members
        blocks = [part(room.id, members) for room, members in zip(scenario.rooms, homes, strict=True)]
    else:
        blocks = [part("The graph’s vertices", vertices), part("Added students", [*twins, *crowds])]
    whole = layouts.shelved([block for block in blocks if block.places], margin=50, aspect=1.5)
    clique = {scenario.student_index[name] for name in built.clique(result.roster)} if result else set()
    nodes = []
    for i in whole.places:
        label, (x, y) = f"crowd\nof {len(crowds[i])}" if i in crowds else ids[i], whole.point(i)
        pull = scenario.students[i].values.get(scenario.rooms[0].id, 0)
        known = sum(j in likes[i] for members in crowds.values() for j in members)
        about = f"Room 1 is worth {pull}; {counted(known, 'friend')} in a crowd"
        nodes.append(
            {"n_id": i, "label": label, "title": about, "x": x, "y": y, "ring": "focus" if i in clique else None}
        )
    edges = [
        {
            "source": i,
            "to": j,
            "look": "together" if {i, j} <= clique else "friend" if i in vertices and j in vertices else "faint",
        }
        for i, j in combinations(whole.places, 2)
        if j in likes[i]
    ]
    legend = [
        ("friend", "an edge of the graph"),
        ("together", "the clique"),
        ("student", "point at a student for her values"),
    ]
    view = f"{scenario.name} {len(edges)} {bool(result)}"
    return canvas.network(nodes, edges) | {
        "view": view,
        "boxes": whole.boxes,
        "legend": legend,
        "description": scenario.name,
    }
