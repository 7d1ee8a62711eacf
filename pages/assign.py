"""Assign: making, publishing and repairing the roster; its figures; and letters and exports."""

import streamlit as st

from core.office.layout import has_named_beds
from ui.components import beds, tabs
from ui.panels.assign import changes, downloads, letters, lookup, outcome, overview, solve_form, trade_off
from ui.shell import bar, entry, state

entry.ensure()
bar.show("Assign")
work = state.workspace().work
if not work.result:
    beds.require()

options = solve_form.show(work)
if not work.result or not work.result.roster.scenario.whole.students:
    outcome.nothing_yet(work.scenario)
    st.stop()

result = work.result
outcome.show(work, result)
tabs.show(
    "assign tab",
    {
        "Overview": lambda: overview.show(result),
        "By room": lambda: lookup.by_room(result.roster),
        **({"By bed": lambda: lookup.by_bed(result.roster)} if has_named_beds(result.roster.scenario) else {}),
        "By student": lambda: lookup.by_student(result.roster),
        **({"Waiting list": lambda: lookup.waiting_list(result.roster)} if result.roster.waiting else {}),
        "Changes": lambda: changes.show(work, result),
        "Letters": lambda: letters.show(work),
        "Export": lambda: downloads.show(work),
        "Trade-off": lambda: trade_off.show(work, options),
        "Welfare and proofs": lambda: overview.technical(result),
    },
)
