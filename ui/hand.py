"""Changing a roster by hand on the Envy page."""

from collections.abc import Iterable

import streamlit as st

from core.fairness.envy import Notion
from core.files.roster_file import read_roster
from core.lab.census import random_roster
from core.model.edits import with_pins
from core.model.roster import Roster
from core.paper.algorithm import trace
from ui import roster_view, solving, state
from ui.canvas import Data

SELECTED = "selected student"


def start_menu() -> None:
    """Each of these replaces the roster, and Undo brings it back."""
    scenario = state.scenario()

    def algorithm() -> None:
        with state.refusals():
            state.put_roster(trace(scenario).roster, "paper")

    def shuffle() -> None:
        st.session_state["shuffles"] = seed = st.session_state.get("shuffles", 0) + 1
        state.put_roster(random_roster(scenario, seed), "random")

    def upload() -> None:
        if file := st.session_state["roster file"]:
            with state.refusals():
                state.put_roster(read_roster(scenario, file.name, file.getvalue()), "uploaded")

    st.button("Algorithm 1’s roster", on_click=algorithm)
    st.button("Random roster", on_click=shuffle)
    with st.popover("Upload a roster"):
        st.file_uploader("A table with the columns student and room", key="roster file", on_change=upload)


def on_canvas(roster: Roster, event: Data) -> None:
    st.session_state[SELECTED] = event["student"]
    if event["do"] == "swap":
        state.put_roster(roster_view.dropped(roster, event), "by hand")


def controls(roster: Roster, student: int, notion: Notion) -> None:
    """The keyboard's route to what a drag does; and pins."""
    scenario, home = roster.scenario, roster.room_of[student]
    beds: dict[str, tuple[int, int | None]] = {}
    for room, place in enumerate(scenario.rooms):
        if room != home:
            beds |= {f"{scenario.labels[other]} in {place.id}": (room, other) for other in roster.members[room]}
            beds |= {f"An empty bed in {place.id}": (room, None)} if roster.has_empty_bed(room) else {}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        bed = st.selectbox("Swap her with", beds, None, placeholder="Choose a bed, or drag her onto one")
        room, other = beds[bed] if bed else (home, None)
        event = {"do": "swap", "student": student, "room": room, "other": other}
        st.button("Swap", on_click=on_canvas, args=(roster, event), disabled=not bed)

    pins = scenario.instance.pins
    with st.container(horizontal=True):
        st.button(
            "Unpin her" if student in pins else "Pin her here",
            on_click=_pin,
            args=(roster, [student], student not in pins),
        )
        st.button("Pin her room", on_click=_pin, args=(roster, roster.members[home], True))
        label = f"Solve again around {len(pins):,} pinned" if pins else "Solve for the best"
        st.button(
            label, on_click=solving.start, args=(state.scenario(),), kwargs={"notion": notion}, disabled=solving.busy()
        )


def _pin(roster: Roster, students: Iterable[int], wanted: bool) -> None:
    scenario, pins = roster.scenario, dict(state.scenario().rules.pins)
    for i in students:
        pins.pop(scenario.students[i].id, None)
        if wanted:
            pins[scenario.students[i].id] = scenario.rooms[roster.room_of[i]].id
    with state.refusals():
        state.edit(with_pins(state.scenario(), pins))
