"""Changing a roster by hand."""

from collections.abc import Iterable

import streamlit as st

from core.editing.edits import with_pins
from core.fairness.envy import Notion
from core.fairness.tally import Tally
from core.lab.chance import random_roster
from core.rosters.roster import Roster
from ui.browser.events import RoomsEvent, TakeBed
from ui.components import baselines, older_roster
from ui.shell import solving, state
from ui.text import told_apart

SELECTED = "selected student"
EVERYONE = "everyone’s arrows"
_JUDGED = "last judged"
_MOVED = "moved by hand"


def start_menu() -> None:
    """Each of these replaces the roster, and Undo brings it back."""
    scenario = state.scenario()

    def algorithm() -> None:
        with state.refusals():
            state.workspace().put_roster(baselines.trace(scenario).roster, "paper")

    def shuffle() -> None:
        seed = st.session_state.get("shuffles", 0) + 1
        st.session_state["shuffles"] = seed
        with state.refusals():
            state.workspace().put_roster(random_roster(scenario, seed), "random")

    st.button("Algorithm 1’s roster", on_click=algorithm)
    st.button("Random roster", on_click=shuffle)
    with st.popover("Upload"):
        older_roster.uploader("roster file")


def turn_to_envy(tally: Tally) -> None:
    """With another roster or notion, a content student gives way to an envious one, unless she has just been moved."""
    judged = (tally.envy.roster.room_of, tally.notion)
    was_moved = st.session_state.pop(_MOVED, False)
    is_new = st.session_state.get(_JUDGED) != judged and not was_moved
    st.session_state[_JUDGED] = judged
    if is_new and tally.envious and st.session_state.get(SELECTED) not in tally.envious:
        st.session_state[SELECTED] = None  # the picker then starts afresh


def handle(roster: Roster, event: RoomsEvent) -> None:
    st.session_state[SELECTED] = event.student
    st.session_state[EVERYONE] = False
    if isinstance(event, TakeBed):
        st.session_state[_MOVED] = True
        state.workspace().put_roster(event.done_to(roster), "by hand")


def swap_form(roster: Roster, student: int) -> None:
    """The keyboard's route to what a drag does."""
    scenario = roster.scenario
    beds: dict[tuple[int, int | None], str] = {}  # by room, and by who sleeps there
    for room, place in enumerate(scenario.rooms):
        if room == roster.room_of[student]:
            continue
        for other in roster.members[room]:
            beds[room, other] = f"{scenario.labels[other]} in {place.id}"
        if roster.has_empty_bed(room):
            beds[room, None] = f"An empty bed in {place.id}"
    beds = told_apart(beds, lambda bed: "empty" if bed[1] is None else scenario.students[bed[1]].id)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        bed = st.selectbox("Swap with", beds, None, beds.__getitem__, placeholder="Choose a bed, or drag onto one")
        move = TakeBed(student, *bed) if bed else None
        st.button("Swap", on_click=handle, args=(roster, move), disabled=move is None)


def pin_buttons(roster: Roster, student: int, notion: Notion) -> None:
    pins = roster.instance.pins
    is_pinned = student in pins
    roommates = roster.members[roster.room_of[student]]
    with st.container(horizontal=True):
        st.button("Unpin" if is_pinned else "Pin here", on_click=_pin, args=(roster, [student], not is_pinned))
        st.button("Pin the whole room", on_click=_pin, args=(roster, roommates, True))
        st.button(
            f"Solve again around {len(pins):,} pinned" if pins else "Solve for the best",
            on_click=solving.start_as_chosen,
            kwargs={"notion": notion},
            disabled=solving.busy(),
        )


def _pin(roster: Roster, students: Iterable[int], wanted: bool) -> None:
    scenario = roster.scenario
    pins = dict(state.scenario().rules.pins)
    for i in students:
        pins.pop(scenario.students[i].id, None)
        if wanted:
            pins[scenario.students[i].id] = scenario.rooms[roster.room_of[i]].id
    with state.refusals():
        state.workspace().edit(with_pins(state.scenario(), pins))
