"""A small instance that the learner can rearrange, with every roster there to browse."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from core.examples.samples import sample
from core.fairness.audit import summed_up
from core.fairness.envy import NOTIONS, SYMBOL, Envy, Notion
from core.pictures import roster_picture
from core.rosters.roster import Roster
from core.solvers.proofs.enumeration import every_roster
from core.solvers.result import Result
from core.words import listed
from ui.browser.events import RoomsEvent, TakeBed
from ui.components import canvas, opening, tables
from ui.text import md

HEIGHT = "clamp(300px, 100vh - 17rem, 95vw)"


@dataclass
class Census:
    rosters: list[Roster]
    envious: dict[Notion, list[int]]  # how many, in each roster


@st.cache_resource(show_spinner=False)
def census(name: str) -> Census:
    rosters = list(every_roster(sample(name)))
    audits = list(map(Envy, rosters))
    return Census(rosters, {notion: [len(envy.envious(notion)) for envy in audits] for notion in NOTIONS})


def current(name: str) -> Roster:
    number = int(st.session_state.get(f"roster {name}", 1))
    numbered = census(name).rosters[number - 1]
    dragged: Roster | None = st.session_state.get(f"dragged {name}")  # which is drawn as she left it
    return dragged if dragged and dragged == numbered else numbered


def picture(name: str, notion: Notion, height: str = HEIGHT, *, every_tie: bool = True) -> None:
    """A drag picks the roster with that number, so the picture and the slider below always agree."""
    every = census(name)
    number_key, selected_key = f"roster {name}", f"who {name}"

    def on_event(event: RoomsEvent) -> None:
        if isinstance(event, TakeBed):
            dragged = st.session_state[f"dragged {name}"] = event.done_to(current(name))
            st.session_state[number_key] = every.rosters.index(dragged) + 1
            show_everyone()
        else:
            was_selected = st.session_state.get(selected_key) == event.student
            st.session_state[selected_key] = None if was_selected else event.student

    def show_everyone() -> None:
        """The verdict on a new roster is about all of them."""
        st.session_state[selected_key] = None

    def show_least_envious() -> None:
        counts = every.envious[notion]
        st.session_state[number_key] = counts.index(min(counts)) + 1
        show_everyone()

    selected = st.session_state.get(selected_key)
    hint = "Click a student for her view." if selected is None else "Click her again for everyone."
    scene = roster_picture.scene(Envy(current(name)), notion, selected=selected, every_tie=every_tie, hint=hint)
    canvas.rooms(f"tour-{name}", scene, height, on_event)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = f"Drag a student onto another to swap, or browse all {len(every.rosters):,} rosters"
        st.slider(label, min_value=1, max_value=len(every.rosters), key=number_key, on_change=show_everyone)
        st.button("Least envious", on_click=show_least_envious)


def verdict(name: str, notion: Notion) -> None:
    roster = current(name)
    envy = Envy(roster)
    swaps = [swap for student in range(len(roster.room_of)) if (swap := envy.witness(student, notion))]
    if swaps:
        st.warning(md(f"Not {SYMBOL[notion]}. {summed_up(roster.scenario, swaps)}"))
    else:
        st.success(f"This roster is {SYMBOL[notion]}: nobody is envious.")


def tally(name: str, notions: Sequence[Notion]) -> None:
    every = census(name)
    fair = {SYMBOL[notion]: every.envious[notion].count(0) for notion in notions}
    counts = listed(f"**{count:,}** {'is' if count == 1 else 'are'} {symbol}" for symbol, count in fair.items())
    st.markdown(f"Of all {len(every.rosters):,} rosters, {counts}.")
    with st.expander("Every roster, with its envious students"):
        tables.table(("number", "rooms", f"envious ({SYMBOL[notions[0]]})"), _rows(name, notions[0]), height=260)
    opening.buttons(sample(name), name, Result.of(current(name), "by hand", notions[0]))


@st.cache_data(show_spinner=False)
def _rows(name: str, notion: Notion) -> list[tuple[int, str, str]]:
    labels = sample(name).labels
    return [
        (
            number,
            " | ".join(" ".join(labels[i] for i in members) for members in roster.members),
            ", ".join(labels[i] for i in Envy(roster).envious(notion)) or "nobody",
        )
        for number, roster in enumerate(census(name).rosters, 1)
    ]
