"""A small instance that the learner can rearrange, with every roster there to browse."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from core.examples.samples import sample
from core.fairness.audit import described
from core.fairness.envy import NOTIONS, SYMBOL, Envy, Notion
from core.lab.census import every_roster
from core.model.roster import Roster
from core.solvers.result import Result
from core.words import listed
from ui import canvas, roster_view, widgets
from ui.text import md

HEIGHT = "max(300px, 100vh - 245px)"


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
    return census(name).rosters[int(st.session_state.get(f"roster {name}", 1)) - 1]


def picture(name: str, notion: Notion, height: str = HEIGHT) -> None:
    """A drag picks the roster with that number, so the picture and the browser below always agree."""
    every, key = census(name), f"roster {name}"

    def on_event(event: canvas.Data) -> None:
        st.session_state[f"who {name}"] = event["student"]
        if event["do"] == "swap":
            st.session_state[key] = every.rosters.index(roster_view.dropped(current(name), event)) + 1

    scene = roster_view.scene(Envy(current(name)), notion, selected=st.session_state.get(f"who {name}"), aspect=1.9)
    canvas.show("rooms", f"tour-{name}", scene, height, on_event)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.slider(
            f"Drag a student onto another to swap, or browse all {len(every.rosters):,} rosters",
            1,
            len(every.rosters),
            key=key,
        )
        least = every.envious[notion].index(min(every.envious[notion])) + 1
        st.button("Least envious", on_click=st.session_state.__setitem__, args=(key, least))


def verdict(name: str, notion: Notion) -> None:
    roster = current(name)
    envy = Envy(roster)
    swaps = [swap for student in range(len(roster.room_of)) if (swap := envy.witness(student, notion))]
    if swaps:
        others = f" Also envious: {listed(roster.scenario.labels[s.student] for s in swaps[1:])}." * (len(swaps) > 1)
        st.warning(md(f"Not {SYMBOL[notion]}. {described(roster.scenario, swaps[0])}{others}"))
    else:
        st.success(f"This roster is {SYMBOL[notion]}: nobody is envious.")


def tally(name: str, notions: Sequence[Notion] = NOTIONS) -> None:
    every = census(name)
    counts = listed(f"**{every.envious[notion].count(0):,}** are {SYMBOL[notion]}" for notion in notions)
    st.markdown(f"Of all {len(every.rosters):,} rosters, {counts}.")
    with st.expander("Every roster, with its envious students"):
        widgets.table(("number", "rooms", f"envious ({SYMBOL[notions[0]]})"), _rows(name, notions[0]), 260)
    widgets.open_buttons(sample(name), name, Result.of(current(name), "by hand", notions[0]))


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
