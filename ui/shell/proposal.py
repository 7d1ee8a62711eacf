"""The question that protects a published roster from being replaced in one click."""

import streamlit as st

from core.model.numbers import shown
from core.office.news import news, uprooted
from core.words import counted
from ui.shell import cache, state


def ask() -> None:
    workspace = state.workspace()
    proposal, published = workspace.proposal, workspace.work.published
    if proposal is None or published is None:
        return
    found = cache.memo("proposed", (proposal, published), lambda: news(published, proposal.roster))
    moved = uprooted(found, workspace.scenario.student_index)
    text = (
        f"**The new roster would move {moved:,} of the "
        f"{counted(len(published.room_of), 'student')} who have a published room.**"
    )
    if proposal.roster.scenario == published.scenario:
        text += f" Its total is {shown(round(proposal.roster.score))} points, against {shown(round(published.score))}."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(f"{text} Nothing has changed yet.")
        st.button("Keep what I have", type="primary", on_click=workspace.settle_proposal, kwargs={"is_taken": False})
        st.button(f"Move {moved:,}", on_click=workspace.settle_proposal, kwargs={"is_taken": True})
