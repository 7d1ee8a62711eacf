"""What a page says when the open scenario lacks students or beds."""

import streamlit as st

from core.errors import InputError
from core.model.edits import with_enough_rooms
from ui.components import editing
from ui.shell import navigation, state
from ui.text import md


def offer_more() -> bool:
    """Says so if beds are short, with a button that adds rooms. Returns whether they are."""
    scenario = state.scenario()
    try:
        scenario.require_beds()
    except InputError as error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(md(error))
            editing.button("Add double rooms", lambda: with_enough_rooms(scenario))
        return True
    return False


def require() -> None:
    """Ends the page unless there are students, and beds for them."""
    if not state.scenario().students:
        st.info("This scenario has no students yet.")
        st.page_link(navigation.page("build"), label="Add some on the Build page", icon=":material/draw:")
        st.page_link(navigation.page("import"), label="Or import your spreadsheets", icon=":material/upload:")
        st.stop()
    if offer_more():
        st.stop()
