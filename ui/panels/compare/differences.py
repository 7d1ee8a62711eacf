"""How two rosters differ: in their figures, and for each student."""

import streamlit as st

from core.fairness.figures import Change, changes, figures
from core.office.news import bed_changes
from core.rosters.roster import Roster
from core.words import counted
from ui.components import comparison, tables
from ui.shell import cache

_CHART_HEIGHT = 270


def in_figures(before: Roster, after: Roster) -> None:
    found = cache.memo("compared", (before, after), lambda: {"Before": figures(before), "After": figures(after)})
    comparison.show(found, {"After": after, "Before": before}, _CHART_HEIGHT)


def by_student(before: Roster, after: Roster) -> None:
    found = cache.memo("changes", (before, after), lambda: changes(before, after))
    groups = {
        "moved": [change for change in found if change.moved],
        "gained": sorted((change for change in found if _gain(change) > 0), key=_gain, reverse=True),
        "lost": sorted((change for change in found if _gain(change) < 0), key=_gain),
        "got or lost a bed" if before.waiting or after.waiting else "arrived or left": [
            change for change in found if change.gain is None
        ],
    }
    labels = [f"{counted(len(group), 'student')} {what}" for what, group in groups.items()]
    other_beds = cache.memo("bed changes", (before, after), lambda: bed_changes(before, after))
    tabs = st.tabs([*labels, f"{counted(len(other_beds), 'student')} changed bed"] if other_beds else labels)
    if other_beds:
        with tabs[-1]:
            tables.table(("student", "room", "from", "to"), other_beds)
    for tab, group in zip(tabs, groups.values(), strict=False):
        with tab:
            if group:
                comparison.changes_table(group)
            else:
                st.caption("Nobody.")


def _gain(change: Change) -> float:
    return float(change.gain or 0)
