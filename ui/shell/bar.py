"""The first row of a page, and the notices beneath it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.errors import InputError
from core.files.roster_file import roster_csv
from core.words import counted, listed, shortened
from core.workspace.store import StoreError
from ui.shell import jobs, proposal, recovery, state
from ui.shell.downloads import download_button, download_scenario, download_work
from ui.text import md

_LONGEST_NAME = 44


def show(title: str) -> DeltaGenerator:
    """The page's first row, with the open scenario. A page may add its own controls to the container returned."""
    workspace, scenario = state.workspace(), state.scenario()
    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        st.header(title, anchor=False, width="content")
        sizes = f"{counted(len(scenario.students), 'student')} · {counted(scenario.beds, 'bed')}"
        status = f"published · {workspace.status}" if workspace.work.published else workspace.status
        st.caption(f"**{md(shortened(scenario.name, _LONGEST_NAME))}** · {sizes} · {status}", width="stretch")
        controls = st.container(horizontal=True, vertical_alignment="center", width="content")
        st.button("Undo", "undo", icon=":material/undo:", on_click=workspace.undo, disabled=not workspace.can_undo)
        st.button("Redo", "redo", icon=":material/redo:", on_click=workspace.redo, disabled=not workspace.can_redo)
    notices()
    return controls


def notices() -> None:
    """In a container of their own, so that what follows keeps its place, and a canvas its zoom."""
    workspace = state.workspace()
    with st.container(key="notices"):
        recovery.offer_if_no_work()
        if problem := workspace.store_problem:
            _store_problem(problem)
        show_new_notices()
        proposal.ask()
        jobs.watch()


def show_new_notices() -> None:
    for notice in state.workspace().take_notices():
        getattr(st, notice.level)(md(notice.text))


def refusal(error: InputError) -> None:
    """In place of the rest of a page."""
    st.error(md(f"This page cannot show the open scenario. {error} You can download it, or open another on Scenarios."))
    with st.container(horizontal=True):
        download_work(state.workspace().work, "refused")
        download_scenario(state.scenario(), "refused")


def _store_problem(problem: StoreError) -> None:
    workspace = state.workspace()
    unsaved = {entry.id: f"“{shortened(entry.name)}”" for entry in workspace.entries() if entry.unsaved}
    sentences = [f"Your work is not being saved. {problem}"]
    if unsaved:
        names = listed(unsaved.values())
        sentences.append(f"Your changes to {names} are kept while dormfair runs, and saved when they can be.")
    sentences.append("You can go on, and download what you have.")
    st.error(md(" ".join(sentences)))
    with st.container(horizontal=True):
        download_work(workspace.work, "rescue")
        download_scenario(workspace.scenario, "rescue")
        if result := workspace.work.result:
            download_button("Download the roster", lambda: roster_csv(result.roster), "roster.csv")
        for work_id, name in unsaved.items():
            if work_id != workspace.id and (work := workspace.load(work_id)):
                download_work(work, f"rescue {work_id}", md(f"Download {name}"))
