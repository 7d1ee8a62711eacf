"""Swaps with their numbers: those that are envied, and those that only a rule forbids."""

from collections.abc import Iterable, Sequence
from itertools import islice

import streamlit as st

from core.fairness.audit import as_case, bed_name
from core.fairness.envy import Envy, Notion, Swap
from core.model.scenario import Scenario
from core.rosters.objections import objections_after
from ui.components import tables

_HEADER = ("student", "would rather have", "gain in room", "gain in company")
_MOST_ROWS = 1_000
_MOST_STUDENTS_SEARCHED = 500  # only Pareto envy can be listed without visiting every room for each


def envied(envy: Envy, notion: Notion, envious: Sequence[int]) -> None:
    swaps = _first_rows(swap for student in envious for swap in envy.swaps(student, notion))
    if swaps:
        tables.table(_HEADER, (_row(envy.roster.scenario, swap) for swap in swaps))
    else:
        st.write("There is no envy of this kind.")


def forbidden(envy: Envy, notion: Notion, selected: int) -> None:
    scenario = envy.roster.scenario
    st.caption("These swaps are not envy, because a rule forbids them. Without the rule they would be.")
    students: Sequence[int] = range(len(scenario.students))
    if notion != "pef" and len(students) > _MOST_STUDENTS_SEARCHED:
        students = [selected]
        st.caption("In a scenario this large, they are listed for the selected student.")
    swaps = _first_rows(swap for student in students for swap in envy.forbidden(student, notion))
    if swaps:
        tables.table([*_HEADER, "the rule"], ([*_row(scenario, swap), _rules_against(envy, swap)] for swap in swaps))
    else:
        st.write("There are none.")


def _first_rows(swaps: Iterable[Swap]) -> list[Swap]:
    """Says so if there are more."""
    first = list(islice(swaps, _MOST_ROWS + 1))
    if len(first) > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS:,}. Select a student for their own, or run `dormfair audit --all-swaps`.")
    return first[:_MOST_ROWS]


def _row(scenario: Scenario, swap: Swap) -> list[object]:
    case = as_case(scenario, swap)
    return [scenario.labels[swap.student], bed_name(scenario, swap), float(case.dv), float(case.de)]


def _rules_against(envy: Envy, swap: Swap) -> str:
    return " ".join(objections_after(envy.roster.scenario, envy.roster.members, envy.after(swap)))
