"""The rooms, with their arrows of envy. A large roster starts as an overview, unless few are envious."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.fairness.tally import Tally
from core.pictures import envy_overview, room_selection, roster_picture
from core.pictures.envy_overview import Group
from ui.browser.events import OpenShape
from ui.components import canvas
from ui.components.room_groups import room_groups
from ui.panels.envy import hand
from ui.shell import cache

_SHOWING = "envy showing"
_OPENED = "envy group"
_EVERYONE_ENVIOUS = "Everyone who is envious"
_AROUND = "Around the selected student"
_WITH_ENVY = "Rooms with envious students"
_ALL = "All rooms"
_HEIGHT = "clamp(460px, 100vh - 190px, 44vw)"
_HEIGHT_UNDER_PICKER = "clamp(460px, 100vh - 240px, 44vw)"


def show(tally: Tally, selected: int) -> None:
    envy = tally.envy
    canvas.prepare()
    rooms = None
    if room_selection.is_crowded(envy.roster):
        rooms = _pick_rooms(tally, selected)
        if rooms is None:
            return
    alone = None if st.session_state.get(hand.EVERYONE) else selected
    scene = roster_picture.scene(envy, tally.notion, rooms, alone, hint="Click to select. Drag onto a bed to swap.")
    canvas.rooms("rooms", scene, _HEIGHT if rooms is None else _HEIGHT_UNDER_PICKER, partial(hand.handle, envy.roster))


def look_at(student: int | None = None) -> None:
    """A callback: show the surroundings of this student, or of the selected one."""
    if student is not None:
        st.session_state[hand.SELECTED] = student
    st.session_state[hand.EVERYONE] = False
    st.session_state[_SHOWING] = _AROUND


def _pick_rooms(tally: Tally, selected: int) -> list[int] | None:
    """None if an overview is chosen, which it then draws."""
    roster, scenario = tally.envy.roster, tally.envy.roster.scenario
    groupings = cache.memo("groupings", (scenario,), lambda: envy_overview.groupings(scenario))
    overviews = {f"Overview, by {way}": groups for way, groups in groupings.items()}
    if st.session_state.get(hand.EVERYONE):  # an overview has no arrows of students
        overviews = {}
    named = room_groups(scenario)
    opened: Group | None = st.session_state.get(_OPENED)
    if not any(opened in groups for groups in overviews.values()):
        opened = None
    options = [*overviews, *([_name_of(opened)] if opened else []), _AROUND, _WITH_ENVY, _ALL, *named]
    of_the_envious = room_selection.of_the_envious(tally, selected)
    if of_the_envious:
        options.insert(0, _EVERYONE_ENVIOUS)

    with st.container(horizontal=True):
        showing = st.selectbox("Show", options, key=_SHOWING, label_visibility="collapsed")
        if showing == _EVERYONE_ENVIOUS:
            return of_the_envious
        if showing == _AROUND:
            return room_selection.around(tally.envy, selected, tally.notion)
        if showing not in overviews:
            if opened and showing == _name_of(opened):
                rooms = room_selection.envy_first(tally, opened.rooms)
            elif showing == _WITH_ENVY:
                rooms = room_selection.envy_first(tally, sorted({roster.room_of[i] for i in tally.envious}))
            elif showing == _ALL:
                rooms = list(range(len(scenario.rooms)))
            else:
                rooms = sorted(scenario.room_index[room] for room in named[showing])
            return _pick_page(room_selection.pages(roster, rooms))
    _overview(tally, overviews[showing])
    return None


def _name_of(group: Group) -> str:
    return f"{group.name}, and the rooms envied from there"


def _pick_page(batches: Sequence[list[int]]) -> list[int]:
    pages = {f"Page {number} of {len(batches)}": batch for number, batch in enumerate(batches, 1)}
    return pages[st.selectbox("Page", pages, label_visibility="collapsed", width=170)]


def _overview(tally: Tally, groups: Sequence[Group]) -> None:
    def open_group(event: OpenShape) -> None:
        group = dict[object, Group](enumerate(groups)).get(event.shape)
        if group:
            st.session_state[_OPENED] = group
            st.session_state[_SHOWING] = _name_of(group)
            first_room, *_ = room_selection.envy_first(tally, group.rooms)
            if living := tally.envy.roster.members[first_room]:
                st.session_state[hand.SELECTED] = max(living, key=tally.beds_envied.__getitem__)

    scene = cache.memo("envy overview", (tally, groups), lambda: envy_overview.scene(tally, groups))
    canvas.overview("overview", scene, _HEIGHT_UNDER_PICKER, open_group)
