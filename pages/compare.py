"""Compare: two scenarios or rosters side by side."""

import streamlit as st

from core.errors import InputError
from core.fairness.figures import changes, figures
from core.model.roster import Roster
from core.paper.algorithm import trace
from core.solvers.solve import solve
from core.words import counted
from ui import charts, shell, solving, state, widgets
from ui.text import md

shell.ensure()
shell.bar("Compare")
here = state.desk()
OPEN, PUBLISHED, LOTTERY, PAPER = "open", "published", "lottery", "paper"
others = {entry.id: entry for entry in state.entries() if entry.id != here.id}
sources = {OPEN: f"{here.work.scenario.name} (open)"} | {entry.id: entry.name for entry in others.values()}
sources |= {PUBLISHED: "The open scenario’s published roster"} if here.work.published else {}
sources |= {LOTTERY: "A lottery for the open scenario", PAPER: "Algorithm 1 for the open scenario"}


def roster_from(source: str, side: str) -> Roster | None:
    """Says why, if there is none to give."""
    scenario = here.work.scenario
    if source == PUBLISHED:
        return here.work.published
    if source in (LOTTERY, PAPER):
        try:
            if source == PAPER:
                return state.memo("paper roster", (scenario,), lambda: trace(scenario).roster)
            return state.memo("lottery roster", (scenario,), lambda: solve(scenario, method="lottery").roster)
        except InputError as error:
            st.warning(md(error))
            return None
    saved = others.get(source)
    work = state.memo(f"{side} work", (source, saved.revision), lambda: state.load(source)) if saved else here.work
    if work and (not work.result or work.is_stale):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(
                "Its roster is stale: the scenario has changed since." if work.result else "It has no roster yet."
            )
            arguments = (work.scenario, saved.id if saved else None)
            st.button("Solve it now", f"solve {side}", on_click=solving.start, args=arguments, disabled=solving.busy())
    return work.result.roster if work and work.result else None


rosters: dict[str, Roster | None] = {}
for column, side, start in zip(st.columns(2, gap="medium"), ("Before", "After"), (1, 0), strict=True):
    with column:
        source = st.selectbox(side, list(sources), start, sources.__getitem__, f"{side} {here.id}")
        rosters[side] = roster_from(source, side)
first, second = rosters.values()
if not first or not second:
    st.stop()

before, after = first, second
pair = {"After": after, "Before": before}
found = state.memo("changes", (before, after), lambda: changes(before, after))
left, middle, right = st.columns([7, 4, 5], gap="medium")
with left:
    widgets.figures_table(
        state.memo("compared", (before, after), lambda: {"Before": figures(before), "After": figures(after)})
    )
with middle:
    charts.show(charts.choices_plot(pair), "choices", 270)
with right:
    charts.show(charts.utilities_plot(pair), "utilities", 270)

groups = {
    "moved": [change for change in found if change.moved],
    "gained": sorted((change for change in found if (change.gain or 0) > 0), key=lambda change: -(change.gain or 0)),
    "lost": sorted((change for change in found if (change.gain or 0) < 0), key=lambda change: change.gain or 0),
    "arrived or left": [change for change in found if change.gain is None],
}
tabs = st.tabs([f"{counted(len(group), 'student')} {what}" for what, group in groups.items()])
for tab, group in zip(tabs, groups.values(), strict=True):
    with tab:
        if group:
            widgets.changes_table(group)
        else:
            st.caption("Nobody.")
