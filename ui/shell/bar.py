"""The first row of a page, and the notices beneath it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.files.roster_file import roster_csv
from core.files.scenario_file import dumps
from core.words import counted, shortened
from ui.shell import jobs, state
from ui.text import file_name, md

_LONGEST_NAME = 44


def show(title: str) -> DeltaGenerator:
    """The page's first row, with the open scenario. A page may add its own controls to the container returned."""
    here, scenario = state.desk(), state.scenario()
    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        st.header(title, anchor=False, width="content")
        saved = "not saved" if here.trouble else "saved" if here.id else "sample"
        sizes = f"{counted(len(scenario.students), 'student')} · {counted(scenario.beds, 'bed')} · {saved}"
        st.caption(f"**{md(shortened(scenario.name, _LONGEST_NAME))}** · {sizes}", width="stretch")
        controls = st.container(horizontal=True, vertical_alignment="center", width="content")
        st.button("Undo", icon=":material/undo:", on_click=state.step, args=(True,), disabled=not here.undo)
        st.button("Redo", icon=":material/redo:", on_click=state.step, args=(False,), disabled=not here.redo)
    notices()
    return controls


def notices() -> None:
    """In a container of their own, so that what follows keeps its place, and a canvas its zoom."""
    here = state.desk()
    with st.container(key="notices"):
        if here.trouble:
            st.error(md(f"Your work is not being saved. {here.trouble} You can go on, and download what you have."))
            with st.container(horizontal=True):
                download_scenario("rescue")
                if result := here.work.result:
                    st.download_button("Download the roster", lambda: roster_csv(result.roster), "roster.csv")
        for level, text in here.notices:
            getattr(st, level)(md(text))
        here.notices.clear()
        jobs.watch()


def download_scenario(key: str) -> None:
    scenario = state.scenario()
    name, icon = file_name(scenario.name, ".json"), ":material/download:"
    st.download_button("Download the scenario", lambda: dumps(scenario), name, "application/json", key, icon=icon)
