"""The Overview tab: the roster beside a lottery."""

import streamlit as st

from core.errors import InputError
from core.fairness.audit import described
from core.fairness.envy import Envy
from core.fairness.figures import figures
from core.model.roster import Roster
from core.model.scenario import Scenario
from core.solvers.result import Result
from ui.components import baselines, comparison, tables
from ui.shell import cache

_CHART_HEIGHT = 320


def show(result: Result) -> None:
    scenario = result.roster.scenario
    rosters = {"This roster": result.roster}
    if lottery := _lottery(scenario):
        rosters["A lottery"] = lottery
    found = cache.memo(
        "figures", (result,), lambda: {name: figures(roster, result.notion) for name, roster in rosters.items()}
    )
    order = "by priority, then in random order," if scenario.has_priorities else "in random order"
    about = f"In the lottery, students pick {order} and each brings a friend."
    if result.roster.waiting:
        about += " Both house the same students, and the other figures count only those."
    comparison.show(found, rosters, _CHART_HEIGHT, about)
    if result.envious:
        _envious(result)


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
