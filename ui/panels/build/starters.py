"""Ways to start a scenario on the Build page: a sample, a generator or a file."""

import streamlit as st

from core.editing.generate import furnished, network
from core.errors import InputError
from core.examples import samples
from core.intake.codes import EXPECTED_OF_A_GRAPH
from core.intake.read import read_intake
from core.intake.report import Upload
from core.model.scenario import Scenario
from core.workspace.work import Work
from ui.components import editing, pickers, work_files
from ui.components.pickers import SHAPES
from ui.shell import state

_MOST_NOTES = 6


def sample_menu() -> None:
    name = st.selectbox(
        "Sample (all names are invented)", samples.names(), format_func=lambda n: samples.sample(n).name, width=380
    )
    with st.container(horizontal=True):
        st.button(
            "Load the sample", type="primary", on_click=state.workspace().open_new, args=(Work(samples.sample(name)),)
        )
        st.button("Start empty", on_click=state.workspace().open_new, args=(Work(Scenario()),))


def generator() -> None:
    left, right = st.columns(2)
    with left:
        students = st.number_input("Students", min_value=0, max_value=20_000, value=20)
        shape = st.selectbox("Friendships", SHAPES, format_func=SHAPES.__getitem__)
        degree = st.number_input("Friends per student", min_value=0.0, max_value=30.0, value=2.0, step=0.5)
        seed = st.number_input("Seed", min_value=0, value=1)
    with right:
        capacities = pickers.room_sizes("Room sizes, repeated in turn", "2", "sizes")
        types = st.number_input("Types of room", min_value=1, max_value=200, value=12)
        spare = st.number_input("Spare beds", min_value=0, max_value=5_000, value=0)
        agreement = st.slider("Agreement about rooms", min_value=0.0, max_value=1.0, value=0.5, step=0.1)

    def with_rooms(people: Scenario) -> Scenario:
        return furnished(people, capacities, types, agreement, spare, seed)

    def generate() -> None:
        with state.refusals():
            state.workspace().open_new(Work(with_rooms(network(students, shape, degree, seed))))

    with st.container(horizontal=True):
        st.button("Generate a new scenario", type="primary", on_click=generate)
        editing.button("Only new rooms and values", lambda: with_rooms(state.scenario()))


def files() -> None:
    work_files.downloads()
    work_files.opener()
    formats = "Edge list, adjacency matrix, GraphML, GML, GEXF, Pajek or Matrix Market."
    st.file_uploader("Open a friendship graph", key="graph file", on_change=_open_graph, help=formats)


def _open_graph() -> None:
    if file := st.session_state["graph file"]:
        intake = read_intake([Upload(file.name, file.getvalue(), "friends")])
        with state.refusals():
            if not intake.scenario:
                raise InputError(
                    *intake.errors, *(["The Import page can take your answer."] if intake.open_questions else [])
                )
            state.workspace().open_new(Work(furnished(intake.scenario)))
            notes = [problem.text for problem in intake.problems if problem.code not in EXPECTED_OF_A_GRAPH]
            invented = "Double rooms and values were invented; change them under Generate."
            state.say(" ".join([*notes[:_MOST_NOTES], invented]), "info")
