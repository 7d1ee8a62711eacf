"""The roster beside a lottery: for an office, and with its welfare and proofs."""

import streamlit as st

from core.errors import InputError
from core.fairness.audit import described
from core.fairness.envy import Envy
from core.fairness.figures import Figures, figures
from core.model.scenario import Scenario
from core.office.board import Board
from core.office.checks import Checks
from core.reports.standing import details, headline
from core.rosters.roster import Roster
from core.solvers.result import Result
from ui.components import baselines, comparison, tables
from ui.panels.rooms import selection
from ui.shell import cache, navigation
from ui.text import md

_CHART_HEIGHT = 320


def show(result: Result) -> None:
    """What an office is asked about."""
    rosters, found = _beside_a_lottery(result)
    order = "by priority, then in random order," if result.roster.scenario.has_priorities else "in random order"
    about = f"In the lottery, students pick {order} and each brings a friend."
    if result.roster.waiting:
        about += " Both house the same students, and the figures count only those."
    left, middle, right = st.columns([7, 4, 5], gap="medium")
    with left:
        comparison.figures_table({name: one.office_rows() for name, one in found.items()})
        st.caption(about)
    with middle:
        comparison.choices_chart(rosters, _CHART_HEIGHT)
    with right:
        _concerns(result.roster)


def technical(result: Result) -> None:
    rosters, found = _beside_a_lottery(result)
    st.markdown(f"**{md(headline(result))}** {md(' '.join(details(result)))}")
    left, right = st.columns([7, 6], gap="medium")
    with left:
        comparison.figures_table({name: one.technical_rows() for name, one in found.items()})
    with right:
        comparison.utilities_chart(rosters, _CHART_HEIGHT)
    if result.envious:
        _envious(result)


def _beside_a_lottery(result: Result) -> tuple[dict[str, Roster], dict[str, Figures]]:
    rosters = {"This roster": result.roster}
    if lottery := _lottery(result.roster.scenario):
        rosters["A lottery"] = lottery
    found = cache.memo(
        "figures", (result,), lambda: {name: figures(one, result.notion) for name, one in rosters.items()}
    )
    return rosters, found


def _concerns(roster: Roster) -> None:
    concerns = cache.memo("concerns", (roster,), lambda: Checks(Board(roster)).concerns)
    lines = [f"{md(heading)}: **{len(own):,}**" for heading, own in concerns.items()]
    st.markdown("  \n".join(["**Before you publish**", *(lines or ["None of the checks found anything."])]))
    st.button("See them on the board" if lines else "See the board", on_click=_open_checks)


def _open_checks() -> None:
    st.session_state[selection.TAB] = selection.CHECKS
    navigation.go("rooms")


def _lottery(scenario: Scenario) -> Roster | None:
    try:
        return baselines.lottery(scenario)
    except InputError:  # a roster made by hand may stand where the rules conflict
        return None


def _envious(result: Result) -> None:
    st.subheader("Who is left envious", anchor=False)
    scenario, envy = result.roster.scenario, Envy(result.roster)
    swaps = (envy.witness(scenario.student_index[student], result.notion) for student in result.envious)
    tables.table(["one swap for each"], ([described(scenario, swap)] for swap in swaps if swap))
