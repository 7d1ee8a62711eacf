"""The rooms, with their arrows of envy."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.fairness.envy import Envy, Notion
from core.pictures import room_selection, roster_picture
from ui.components import canvas
from ui.components.room_groups import room_groups
from ui.panels.envy import hand

_AROUND = "Around the selected student"
_WITH_ENVY = "Rooms with envious students"
_ALL = "All rooms"
_HEIGHT = "clamp(380px, 100vh - 255px, 36vw)"
_HEIGHT_UNDER_PICKER = "clamp(380px, 100vh - 310px, 36vw)"


def show(envy: Envy, notion: Notion, selected: int, envious: Sequence[int]) -> list[int]:
    """Returns the students who are drawn."""
    is_crowded = room_selection.is_crowded(envy.roster)
    rooms = _pick_rooms(envy, notion, selected, envious) if is_crowded else None
    scene = roster_picture.scene(envy, notion, rooms, selected)
    canvas.prepare()
    canvas.rooms("rooms", scene, _HEIGHT_UNDER_PICKER if is_crowded else _HEIGHT, partial(hand.handle, envy.roster))
    st.caption(f"Click a student to select her. Drag her onto another bed to swap. {scene.note}")
    return scene.students


def _pick_rooms(envy: Envy, notion: Notion, selected: int, envious: Sequence[int]) -> list[int]:
    roster, scenario = envy.roster, envy.roster.scenario
    groups = room_groups(scenario)
    with st.container(horizontal=True):
        showing = st.selectbox("Show", [_AROUND, _WITH_ENVY, _ALL, *groups], label_visibility="collapsed")
        if showing == _AROUND:
            return room_selection.around(envy, selected, notion)
        if showing == _WITH_ENVY:
            rooms = sorted({roster.room_of[i] for i in envious})
        elif showing == _ALL:
            rooms = list(range(len(scenario.rooms)))
        else:
            rooms = sorted(scenario.room_index[room] for room in groups[showing])
        batches = room_selection.pages(roster, rooms)
        pages = {f"Page {number} of {len(batches)}": batch for number, batch in enumerate(batches, 1)}
        return pages[st.selectbox("Page", pages, label_visibility="collapsed", width=170)]
