"""The Changes tab: who must be told what."""

import streamlit as st

from core.office.news import in_figures, news
from core.reports import exports
from core.solvers.result import Result
from core.workspace.work import Work
from ui.components import letters, older_roster, tables
from ui.shell import cache, draft, navigation


def show(work: Work, result: Result) -> None:
    roster = result.roster
    if before := letters.told_before(work):
        since = "Since it was published" if before is work.published else "In the last publication"
        figures = cache.memo("news", (before, roster), lambda: in_figures(news(before, roster)))
        st.markdown(f"**{since}:** {figures}.")
        page = cache.memo("changes sheet", (before, result), lambda: exports.what_changed(before, result))
        tables.searchable(page.header, page.rows, "changes")
    elif work.published:
        st.write("The roster on screen is the published one.")
    else:
        st.write(
            "Publish a roster once students are told. After that, each change that they must hear of is listed here."
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Update from a newer export", on_click=draft.start_update, icon=":material/upload:")
        st.page_link(
            navigation.page("scenarios"),
            label="Close rooms, add students, or see the history",
            icon=":material/history:",
        )
        with st.popover("Upload a roster that students already have"):
            older_roster.to_publish("published file")
