"""Whether the files make a new scenario or update the open one, and what an update would change."""

import streamlit as st

from core.model.scenario import Scenario
from core.office.differences import differences, headline
from core.words import shortened
from core.workspace.drafts import Draft
from ui.components import tables
from ui.shell import cache, draft, navigation, state
from ui.text import md

_KEY = "import as"
_LONGEST_NAME = 26
_LIST_HEIGHT = 240
_MOST_UNSCROLLED, _ON_A_PAGE = 6, 200  # changes


def choose(current: Draft) -> None:
    workspace = state.workspace()
    if workspace.id is None or not (workspace.scenario.students or workspace.scenario.rooms):
        return
    words = {False: "A new scenario", True: f"Update “{md(shortened(workspace.scenario.name, _LONGEST_NAME))}”"}
    st.session_state[_KEY] = draft.is_an_update(current)

    def switch() -> None:
        draft.switch(is_update=st.session_state[_KEY])

    label = "These files are for"
    st.segmented_control(label, words, format_func=words.__getitem__, required=True, key=_KEY, on_change=switch)


def summary(updated: Scenario, *, is_ready: bool) -> None:
    before = state.scenario()
    found = cache.memo("differences", (before, updated), lambda: differences(before, updated))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(md(headline(found)), anchor=False, width="stretch")
        st.button("Update the scenario", type="primary", on_click=_accept, args=(updated,), disabled=not is_ready)
    st.caption(
        "Changes by hand are kept, and every policy binds newcomers too. Nobody moves until you repair the roster."
    )
    if found:
        with st.container(border=True, height=_LIST_HEIGHT if len(found) > _MOST_UNSCROLLED else "content"):
            page = (found[position] for position in tables.pager(len(found), _ON_A_PAGE, "changes page", "Changes"))
            st.markdown("  \n".join(f"**{one.what.capitalize()}:** {md(one.subject)}" for one in page))


def _accept(updated: Scenario) -> None:
    with state.refusals():
        state.workspace().edit(updated, "Update from files")
        draft.keep(Draft())
        navigation.go("assign")
