"""Experiments: sweeps over random scenarios, and the hunt for counterexamples."""

import streamlit as st

from core.errors import InputError
from core.fairness.envy import Envy, Notion
from core.lab.counterexamples import Hunt, Shrunk, hunt, shrink
from core.lab.sweep import MOST_STUDENTS, VARIABLES, Row, Setting, sweep
from core.model.scenario import Scenario
from core.progress import Progress
from core.reports.standing import headline
from core.solvers.result import Result
from core.solvers.solve import solve
from ui import canvas, jobs, roster_view, shell, starters, state, sweep_panel, widgets
from ui.text import md

shell.ensure()
VALUES = {
    "students": "6, 10, 14, 18",
    "capacity": "2, 3, 4, 6",
    "degree": "0.5, 1, 2, 4",
    "agreement": "0, 0.3, 0.6, 1",
}
shell.bar("Experiments")
sweeps, hunts = st.tabs(
    ["Sweep over random scenarios", "Find and shrink counterexamples"], key="lab tab", on_change="rerun"
)


def keep(name: str, value: object) -> None:
    st.session_state[name] = value


with sweeps:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        variable = st.selectbox("Vary", VARIABLES, 3, VARIABLES.__getitem__, width=230)
        typed = st.text_input("over these values", VALUES[variable], width=200)
        trials = st.number_input("Scenarios for each", 2, 1000, 15, width=160)
        with st.popover("What stays fixed"):
            base = Setting(
                students=st.number_input(VARIABLES["students"], 2, MOST_STUDENTS, 12),
                capacity=st.number_input(VARIABLES["capacity"], 1, 20, 2),
                degree=st.number_input(VARIABLES["degree"], 0.0, 20.0, 2.0, 0.5),
                agreement=st.slider(VARIABLES["agreement"], 0.0, 1.0, 0.5, 0.1),
                shape=st.selectbox("Friendships", starters.SHAPES, 2, starters.SHAPES.__getitem__),
                friend_weight=st.number_input("A friend is worth (rooms are worth 0 to 10)", 0, 100, 3),
                seed=st.number_input("First seed", 0),
            )
            seconds = st.number_input("Seconds for each solve", 0.1, 60.0, 2.0, 1.0)

        def run_sweep(progress: Progress) -> tuple[list[Row], str]:
            try:
                values = [float(part) for part in typed.replace(",", " ").split()]
            except ValueError:
                raise InputError(f"The values must be numbers, such as {VALUES[variable]}.") from None
            return sweep(base, variable, values, trials, seconds, progress=progress), variable

        arguments = ("lab", run_sweep, lambda done: keep("sweep", done))
        st.button("Run the sweep", type="primary", on_click=jobs.start, args=arguments, disabled=jobs.running("lab"))
    if sweeps.open and (done := st.session_state.get("sweep")):
        sweep_panel.show(*done)
    else:
        st.info(
            "A sweep draws seeded random scenarios, and solves each one for all four notions. You get how often each "
            "can be met, what fairness costs, how the methods compare, and which cases of Algorithm 1 fire."
        )


def outcome(found: Hunt | Shrunk, notion: Notion) -> tuple[str, Result | None]:
    scenario = found.found if isinstance(found, Hunt) else found.scenario
    return found.sentence(), solve(scenario, method="exact", notion=notion) if scenario else None


def shrink_button(label: str, scenario: Scenario, notion: Notion) -> None:
    job = ("lab", lambda p: outcome(shrink(scenario, notion, progress=p), notion), lambda done: keep("hunt", done))
    st.button(label, on_click=jobs.start, args=job, disabled=jobs.running("lab"))


with hunts:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        notion = widgets.notion_picker("hunt notion")
        sizes = widgets.sizes_field("The size of each room", "3, 3", "hunt sizes")
        tries = st.number_input("Scenarios to try", 10, 100_000, 3_000, 1_000)
        seed = st.number_input("Seed", 0, key="hunt seed")
        job = (
            "lab",
            lambda p: outcome(hunt(sizes, notion, tries, seed, progress=p), notion),
            lambda done: keep("hunt", done),
        )
        st.button("Search", type="primary", on_click=jobs.start, args=job, disabled=jobs.running("lab"))
        shrink_button("Shrink the open scenario", state.scenario(), notion)
    sentence, result = st.session_state.get(
        "hunt", ("Search for a scenario in which no roster is fair, or shrink one that you have.", None)
    )
    if not result:
        st.info(sentence)
    elif hunts.open:
        left, right = st.columns([3, 2], gap="medium")
        small = result.roster.scenario
        with left:
            canvas.prepare()
            rooms = roster_view.pages(result.roster, range(len(small.rooms)))[0]
            scene = roster_view.scene(Envy(result.roster), result.notion, rooms) | {"live": False}
            canvas.show("rooms", "counterexample", scene, "max(320px, 100vh - 290px)")
            st.caption(scene["note"])
        with right:
            st.success(sentence)
            st.write(md(headline(result)))
            keys = list(dict.fromkeys(key for student in small.students for key in student.values))[:8]
            rows = (
                [label, *(float(s.values.get(key, 0)) for key in keys)]
                for label, s in zip(small.labels, small.students, strict=True)
            )
            widgets.table(["student", *(f"value of {key}" for key in keys)], rows, 250)
            with st.container(horizontal=True):
                shrink_button("Shrink it", small, result.notion)
                widgets.open_buttons(small, "found", result)
