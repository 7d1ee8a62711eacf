"""Assign: the best fair roster, beside today's lottery; answers for students; exports; late changes."""

import streamlit as st

from ui.components import beds, tabs
from ui.panels.assign import late_changes, lookup, outcome, overview, solve_form
from ui.shell import bar, entry, state

entry.ensure()
bar.show("Assign")
beds.require()
work = state.workspace().work

with st.container(horizontal=True, vertical_alignment="bottom"):
    options = solve_form.show()
    st.space("stretch")
    downloads = st.container(horizontal=True, width="content")

if not work.result or not work.result.roster.room_of:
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
        "By room": lambda: lookup.by_room(result),
        "By student": lambda: lookup.by_student(result.roster),
        "Answer a student": lambda: lookup.answer(result.roster),
        "Late changes": lambda: late_changes.show(work, result.roster, options),
    },
)
