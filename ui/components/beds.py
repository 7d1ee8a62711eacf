"""What a page says when the open scenario lacks students or beds."""

from datetime import date

import streamlit as st

from core.editing.edits import with_enough_rooms
from core.errors import InputError
from core.model.scenario import Scenario
from core.rules.kinds import Ruling
from core.rules.order import WaitingList, first_draw
from ui.components import editing
from ui.shell import draft, navigation, state
from ui.text import md


def are_short(scenario: Scenario) -> bool:
    return len(scenario.students) > scenario.beds and not scenario.has_waiting_list


def offer_more() -> bool:
    """Says so if beds are short, with what can be done. Returns whether they are."""
    scenario = state.scenario()
    try:
        scenario.require_beds()
    except InputError as error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(md(error))
            remedies(scenario)
        return True
    return False


def remedies(scenario: Scenario) -> None:
    """Rooms are invented only for an example, since in an intake they would reach the letters."""
    st.button("Keep a waiting list", on_click=_start_waiting_list)
    is_real = scenario.answers or state.workspace().work.published or any(one.tags for one in scenario.students)
    if is_real or any(room.tags for room in scenario.rooms):
        st.button("Add rooms from a file", on_click=draft.start_update)
        st.page_link(navigation.page("scenarios"), label="Add rooms by name", icon=":material/add:")
    else:
        editing.button("Add invented rooms", lambda: with_enough_rooms(scenario))


def _start_waiting_list() -> None:
    scenario = state.scenario()
    waiting_list = Ruling(WaitingList, first_draw(scenario, date.today()))
    with state.refusals():
        state.workspace().edit(waiting_list.added_to(scenario))
        state.say(f"{waiting_list.statement(scenario)} See the queue, or change the draw, on Policies.", "info")


def require() -> None:
    """Ends the page unless there are students, and either beds for them or an earlier roster."""
    if not state.scenario().students:
        st.info("This scenario has no students yet.")
        st.page_link(navigation.page("build"), label="Add some on the Build page", icon=":material/draw:")
        st.page_link(navigation.page("import"), label="Or import your spreadsheets", icon=":material/upload:")
        st.stop()
    if offer_more() and not state.workspace().work.result:
        st.stop()
