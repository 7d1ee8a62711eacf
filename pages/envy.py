"""Envy: who envies whom in the current roster, and what a swap would change."""

from collections.abc import Iterator
from itertools import islice

import streamlit as st

from core.fairness.audit import as_case, bed_name, described
from core.fairness.envy import MEANING, NOTIONS, Envy, Swap
from core.lab.census import random_roster
from core.rules.objections import broken_rules, objections
from core.words import counted
from ui import canvas, charts, guarantees_panel, hand, roster_view, shell, state, widgets
from ui.text import md

shell.ensure()
MOST_ROWS = 1_000
controls, work = shell.bar("Envy"), state.desk().work
widgets.require_beds()
with controls:
    hand.start_menu()

if work.result:
    made = work.result.roster
    roster = state.memo("carried", (made, work.scenario), lambda: made.carried_to(work.scenario) or made)
else:
    roster = state.memo("sample roster", (work.scenario,), lambda: random_roster(work.scenario, 0))
scenario, labels = roster.scenario, roster.scenario.labels
if not scenario.students:
    st.info("The last roster was made before there were students. Start from a new one above.")
    st.stop()
envy = state.memo("envy", (roster,), lambda: Envy(roster))
counts = state.memo("envious", (roster,), lambda: {notion: envy.envious(notion) for notion in NOTIONS})

with st.container(horizontal=True, vertical_alignment="center"):
    start = work.result.notion if work.result else "pef"
    notion = st.segmented_control(
        "What counts as envy",
        NOTIONS,
        default=start,
        required=True,
        format_func=widgets.notion_label,
        label_visibility="collapsed",
    )
    envious = counts[notion]
    verdict = f"**{counted(len(envious), 'student')}** could" if envious else "**Nobody** could"
    origin = widgets.origin(work.result.method) if work.result else "a random roster, so that there is envy to see"
    st.markdown(f"{verdict} get {MEANING[notion]}. This is {origin}.", width="stretch")
with st.container(key="notices-envy"):
    if work.is_stale:
        fits = (
            "It is judged here by the new scenario." if scenario is work.scenario else "It is shown with the old one."
        )
        st.warning(f"This roster is stale: the scenario has changed since it was made. {fits}")
    if broken := state.memo("broken", (roster,), lambda: broken_rules(roster)):
        st.warning(
            md(f"This roster breaks {counted(len(broken), 'rule')}. {' '.join(broken[:2])}{' …' * (len(broken) > 2)}")
        )

left, right = st.columns([3, 2], gap="medium")
with right:
    student = widgets.student_picker(
        scenario, hand.SELECTED, "Every bed this student could take (or click her)", envious
    )
    charts.show(
        state.memo("beds", (roster, student, notion), lambda: charts.beds_plot(envy, student, notion)), "beds", 270
    )
    swap = envy.witness(student, notion)
    st.markdown(md(described(scenario, swap) if swap else f"{labels[student]} envies nobody."))
    hand.controls(roster, student, notion)
with left:
    rooms = list(range(len(scenario.rooms)))
    crowded = len(roster_view.pages(roster, rooms[: roster_view.MOST_BEDS + 1])) > 1
    if crowded:
        groups = state.memo("room groups", (scenario,), lambda: widgets.room_groups(scenario))
        with st.container(horizontal=True):
            around, troubled, every = "Around the selected student", "Rooms with envious students", "All rooms"
            showing = st.selectbox("Show", [around, troubled, every, *groups], label_visibility="collapsed")
            if showing == around:
                rooms = roster_view.rooms_around(envy, student, notion)
            else:
                if showing == troubled:
                    rooms = sorted({roster.room_of[i] for i in envious})
                elif showing != every:
                    rooms = [room for room in rooms if scenario.rooms[room].id in groups[showing]]
                batches = roster_view.pages(roster, rooms)
                pages = {f"Page {k + 1} of {len(batches)}": batch for k, batch in enumerate(batches)}
                rooms = pages[st.selectbox("Page", pages, label_visibility="collapsed", width=170)]
    scene = roster_view.scene(envy, notion, rooms, student)
    canvas.prepare()
    height = f"clamp(380px, 100vh - {310 if crowded else 255}px, 36vw)"
    canvas.show("rooms", "rooms", scene, height, lambda event: hand.on_canvas(roster, event))
    st.caption(f"Click a student to select her. Drag her onto another bed to swap. {scene['note']}")


def swap_table(swaps: Iterator[Swap], none: str, reasons: bool = False) -> None:
    listed = list(islice(swaps, MOST_ROWS + 1))
    if len(listed) > MOST_ROWS:
        st.caption(f"The first {MOST_ROWS:,}. Select a student for her own, or run `dormfair audit --all-swaps`.")
    rows = []
    for one in listed[:MOST_ROWS]:
        case = as_case(scenario, one)
        why = [" ".join(text for side in envy.after(one) for text in objections(scenario, *side))] * reasons
        rows.append([labels[one.student], bed_name(scenario, one), float(case.dv), float(case.de), *why])
    if rows:
        widgets.table(
            ["student", "would rather have", "gain in room", "gain in company"] + ["the rule"] * reasons, rows
        )
    else:
        st.write(none)


names = ["Who envies whom", "Every case, with its numbers", "Forbidden only by a rule", "Utility guarantees"]
matrix, cases, forbidden, promises = st.tabs(names, key="envy tab", on_change="rerun")
with matrix:
    if matrix.open and (drawn := [node["student"] for node in scene["nodes"] if node["student"] is not None]):
        if crowded:
            st.caption("For the rooms drawn above.")
        charts.show(charts.envy_matrix(envy, notion, drawn), "matrix", 150 + 20 * len(drawn))
with cases:
    if cases.open:
        swap_table((one for i in envious for one in envy.swaps(i, notion)), "There is no envy of this kind.")
with forbidden:
    if forbidden.open:
        st.caption("These swaps are not envy, because a rule forbids them. Without the rule they would be.")
        everyone = [student] if notion != "pef" and len(labels) > 500 else range(len(labels))
        if len(everyone) < len(labels):
            st.caption("In a scenario this large, they are listed for the selected student.")
        swap_table((one for i in everyone for one in envy.forbidden(i, notion)), "There are none.", reasons=True)
with promises:
    if promises.open:
        guarantees_panel.show(roster, "promises")
