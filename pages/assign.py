"""Assign: the best fair roster, beside today's lottery; answers for students; exports; late changes."""

import streamlit as st

from ui.components import beds, tabs
from ui.panels.assign import late_changes, lookup, outcome, overview, solve_form, trade_off
from ui.shell import bar, entry, state

entry.ensure()
bar.show("Assign")
beds.require()
work = state.workspace().work

with st.container(horizontal=True, vertical_alignment="bottom"):
    options = solve_form.show()
    st.space("stretch")
    downloads = st.container(horizontal=True, width="content")

outcome.warn_of_gaps(work.scenario)
if not work.result or not work.result.roster.scenario.whole.students:
    outcome.nothing_yet()
    st.stop()

result = work.result
with downloads:
    outcome.downloads(result, work.scenario.name)
outcome.standing(result, work.is_stale)
tabs.show(
    "assign tab",
    {
        "Overview": lambda: overview.show(result),
        "Trade-off": lambda: trade_off.show(work, options),
        "By room": lambda: lookup.by_room(result),
        "By student": lambda: lookup.by_student(result.roster),
        **({"Waiting list": lambda: lookup.waiting_list(result.roster)} if result.roster.waiting else {}),
        "Answer a student": lambda: lookup.answer(result.roster),
        "Late changes": lambda: late_changes.show(work, result.roster, options),
    },
)
