"""The open scenario's dated history."""

import streamlit as st

from core.office.news import news, uprooted
from core.words import counted
from core.workspace.history import work_at
from core.workspace.moments import Moment
from core.workspace.work import Work
from ui.components import tables
from ui.panels.compare import sides
from ui.shell import cache, navigation, state
from ui.text import local_time, md

_ON_A_PAGE = 5


def show(work: Work) -> None:
    if not work.moments:
        return
    st.subheader("History of the open scenario", anchor=False)
    latest_first = work.moments[::-1]
    for position in tables.pager(len(latest_first), _ON_A_PAGE, "history page", "Entries"):
        moment = latest_first[position]
        with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
            text = f"**{md(moment.text)}**" if moment.is_publication else md(moment.text)
            st.markdown(f"{text}  \n:small[{_when(moment)}{'' if position else ' · as it is now'}]", width="stretch")
            if position:
                st.button("Compare", f"compare {moment.id}", on_click=_compare, args=(moment,))
                if st.button("Restore", f"restore {moment.id}"):
                    _confirm(work, moment)


def _when(moment: Moment) -> str:
    return local_time(moment.when, st.context.timezone_offset)


def _compare(moment: Moment) -> None:
    sides.start_from(moment)
    navigation.go("compare")


@st.dialog("Go back to this?")
def _confirm(work: Work, moment: Moment) -> None:
    st.write(f"The students, rooms, rules and roster go back to {_when(moment)}. Later entries stay in the history.")
    then = cache.memo("moment to restore", (moment.id,), lambda: work_at(moment)).result
    if work.published and then:
        moved = uprooted(news(work.published, then.roster), work.scenario.student_index)
        st.write(f"That would move **{counted(moved, 'student')}** from the published roster, once you publish it.")
    if st.button("Restore it", type="primary"):
        state.workspace().restore(moment, f"Back to {_when(moment)}")
        st.rerun()
