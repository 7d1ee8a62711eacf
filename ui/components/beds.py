"""What a page says when the open scenario lacks students or beds."""

from datetime import date

import streamlit as st

from core.errors import InputError
from core.model.edits import with_enough_rooms
from core.policies.order import WaitingList
from ui.components import editing
from ui.shell import navigation, state
from ui.text import md


def offer_more() -> bool:
    """Says so if beds are short, with buttons that add rooms or a waiting list. Returns whether they are."""
    scenario = state.scenario()
    try:
        scenario.require_beds()
    except InputError as error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(md(error))
            editing.button("Add double rooms", lambda: with_enough_rooms(scenario))
            st.button("Keep a waiting list", on_click=_start_waiting_list)
        return True
    return False


def _start_waiting_list() -> None:
    scenario = state.scenario()
    waiting_list = WaitingList.starting(scenario, date.today())
    with state.refusals():
        state.workspace().edit(waiting_list.added_to(scenario))
        state.say(f"{waiting_list.sentence(scenario)} See the queue, or change the draw, on Build under Rules.", "info")


def require() -> None:
    """Ends the page unless there are students, and beds for them."""
    if not state.scenario().students:
        st.info("This scenario has no students yet.")
        st.page_link(navigation.page("build"), label="Add some on the Build page", icon=":material/draw:")
        st.page_link(navigation.page("import"), label="Or import your spreadsheets", icon=":material/upload:")
        st.stop()
    if offer_more():
        st.stop()
