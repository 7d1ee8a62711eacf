"""How the roster stands, as one status."""

import streamlit as st

from core.model.scenario import Scenario
from core.solvers.result import Result
from core.workspace.status import doubts_about_policies, status
from core.workspace.work import Work
from ui.components import beds, impossibility
from ui.shell import cache
from ui.text import md


def nothing_yet(scenario: Scenario) -> None:
    for point in cache.memo("doubts", (scenario,), lambda: list(doubts_about_policies(scenario))):
        st.warning(f"**{md(point.headline)}** {md(point.detail)}")
        return
    st.info(
        "dormfair gives out the beds and keeps your rules. It looks for a **fair** roster, in which no "
        "student could get both a better room and better company by swapping, and says so if it finds none. Among "
        "fair rosters it looks for the one that does best by all students together."
    )


def show(work: Work, result: Result) -> None:
    points = cache.memo("status", (result, work.scenario, work.published), lambda: status(work, result))
    lines = (f"{f'**{md(point.headline)}** ' if point.headline else ''}{md(point.detail)}" for point in points)
    getattr(st, points[0].level)("  \n".join(lines))
    if beds.are_short(work.scenario):
        with st.container(horizontal=True, vertical_alignment="center"):
            beds.remedies(work.scenario)
    if not work.is_stale:
        impossibility.show(result)
