"""The button that publishes the roster on screen."""

import streamlit as st

from core.office.news import has_same_beds
from core.workspace.work import Work
from ui.shell import cache, state

_ABOUT = "Marks this as the roster that students are told. It is then protected. Nothing is sent."


def is_pending(work: Work) -> bool:
    """Whether the roster on screen is other than the published one."""
    result, published = work.result, work.published
    if result is None or published is None:
        return result is not None
    return not cache.memo("is published", (result, published), lambda: has_same_beds(published, result.roster))


def button(work: Work) -> None:
    if work.result and is_pending(work) and not work.is_stale:
        label = "Publish the changes" if work.published else "Publish"
        st.button(label, on_click=state.workspace().publish, args=(work.result.roster,), help=_ABOUT)
