"""The Late changes tab: publish a roster, repair it, and see who moved."""

import streamlit as st

from core.fairness.figures import changes
from core.model.roster import Roster
from core.words import counted
from core.workspace.work import Work
from ui.components import comparison
from ui.panels.assign.solve_form import Options
from ui.shell import navigation, solving, state


def show(work: Work, roster: Roster, options: Options) -> None:
    st.write("Publish a roster once students are told. After a late change, a repair moves as few as it can.")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Mark this roster as published",
            on_click=state.workspace().publish,
            args=(roster,),
            disabled=roster == work.published,
        )
        before_checkbox = st.container(width="content")
        allow_envy = st.checkbox("Move only those who must move, even if that leaves envy")
        before_checkbox.button(
            "Repair the published roster" if work.published else "Repair this roster",
            type="primary",
            on_click=solving.start_repair,
            kwargs={**options, "allow_envy": allow_envy},
            disabled=solving.busy(),
        )
    if work.published:
        _moves(work.published, roster)
    label = "Close a floor, or add or withdraw students"
    st.page_link(navigation.page("scenarios"), label=label, icon=":material/arrow_forward:")


def _moves(published: Roster, roster: Roster) -> None:
    differences = [change for change in changes(published, roster) if change.before != change.after]
    if not differences:
        st.caption("The roster on screen is the published one.")
        return
    moved = sum(change.moved for change in differences)
    st.subheader(f"Since it was published: {counted(moved, 'student')} moved", anchor=False)
    comparison.changes_table(differences)
