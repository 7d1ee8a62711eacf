"""The friendship graph on the Build page, and what each stroke of the mouse does to the scenario."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from core.model import edits
from core.model.arrivals import with_students
from core.model.scenario import Scenario
from ui import canvas, layouts, state, widgets
from ui.canvas import Data

MOST_WHOLE, MOST_TIES = 100, 200  # students and ties in one picture
AROUND = 24


def apply(scenario: Scenario, event: Data, places: Mapping[str, layouts.Point]) -> Scenario:
    """`places` are kept with the first stroke, so that an automatic layout does not shift under the pen."""
    if any(event[key] not in scenario.student_index for key in ("id", "a", "b") if key in event):
        return scenario  # an earlier stroke erased her
    scenario = replace(
        scenario, layout={s: p for s, p in places.items() if s in scenario.student_index} | dict(scenario.layout)
    )
    match event["do"]:
        case "add" | "move":
            if event["do"] == "add":
                scenario = with_students(scenario, [None])
            student = event.get("id", scenario.students[-1].id)
            return replace(scenario, layout={**scenario.layout, student: (round(event["x"]), round(event["y"]))})
        case "rename":
            return edits.with_student(
                scenario, replace(scenario.students[scenario.student_index[event["id"]]], name=event["name"])
            )
        case "delete":
            return edits.without_students(scenario, {event["id"]})
        case "tie":
            return edits.with_friendship(scenario, event["a"], event["b"])
        case _:
            return edits.without_tie(scenario, event["a"], event["b"])


def show() -> None:
    scenario = state.scenario()
    focus = None
    ties = len(scenario.friends) + len(scenario.requests)
    if len(scenario.students) > MOST_WHOLE or (len(scenario.students) > AROUND and ties > MOST_TIES):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            focus = widgets.student_picker(scenario, "around", "Show the surroundings of")
            st.caption(
                f"One picture of all {len(scenario.students):,} would be unreadable, so this shows up to {AROUND} "
                "near one student. The tables hold everyone."
            )
    places, scene = state.memo("drawing", (scenario, focus), lambda: _scene(scenario, focus))

    def stroke(event: Data) -> None:
        state.edit(changed := apply(state.scenario(), event, places if focus is None else {}))
        if focus is not None and event["do"] == "add":
            st.session_state["around"] = len(changed.students) - 1

    canvas.prepare()
    height = 180 if focus is None else 255
    canvas.show("editor", "editor", scene, f"max(360px, 100vh - {height}px)", stroke)


def _scene(scenario: Scenario, focus: int | None) -> tuple[dict[str, layouts.Point], Data]:
    index, ids = scenario.student_index, list(scenario.student_index)
    neighbours: list[list[int]] = [[] for _ in ids]
    for a, b, _ in (*scenario.friends, *scenario.requests):
        neighbours[index[a]].append(index[b])
        neighbours[index[b]].append(index[a])
    shown = list(range(len(ids))) if focus is None else layouts.surroundings(focus, neighbours, AROUND)
    places = {ids[i]: scenario.layout[ids[i]] for i in shown if ids[i] in scenario.layout and focus is None}
    new = [i for i in shown if ids[i] not in places]
    block = layouts.friendships(new, neighbours, layouts.spacing(scenario.labels[i] for i in shown))
    left = min((x for x, _ in places.values()), default=0)
    top = max((y + layouts.ROW for _, y in places.values()), default=0)
    places |= {ids[i]: (block.point(i)[0] + left, block.point(i)[1] + top) for i in new}

    nodes = []
    for i in shown:
        (x, y), name = places[ids[i]], scenario.labels[i]
        about = {"title": name, "name": scenario.students[i].name or ids[i], "ring": "focus" if i == focus else None}
        nodes.append({"n_id": ids[i], "label": layouts.label(name), "x": x, "y": y} | about)
    asked = {(a, b) for a, b, _ in scenario.requests} | {
        pair for a, b, _ in scenario.friends for pair in ((a, b), (b, a))
    }
    edges = [
        {"source": a, "to": b, "look": "friend" if (b, a) in asked else "request"}
        for a, b in sorted(pair for pair in asked if pair[0] in places and pair[1] in places)
        if a < b or (b, a) not in asked
    ]
    # The camera stays put while she draws, and refits for another scenario or for students added in a table.
    camera = state.memo("camera", (scenario.name, focus), list[int])
    camera += [len(ids)] * bool(new and len(ids) not in camera)
    return places, canvas.network(nodes, edges) | {
        "view": str((scenario.name, focus, camera)),
        "partial": focus is not None,
    }
