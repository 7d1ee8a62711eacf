"""Import: from an office's own files to a scenario, with everything shown before anything is replaced."""

import streamlit as st

from ui.components import tabs
from ui.panels.intake import columns, files, findings, offers, problems, settings, updating
from ui.shell import bar, draft, entry

entry.ensure()
with bar.show("Import"):
    files.sample_and_templates()

current = draft.current()
left, right = st.columns([2, 3], gap="large")
with left:
    updating.choose(current)
    files.show(current)
if not current.uploads:
    with right:
        files.what_you_need()
    st.stop()

intake = draft.reading(current)
with left:
    offers.show(intake)
with right:
    with st.container():
        findings.summary(intake)
    tabs.show(
        "import tab",
        {
            "To check": lambda: problems.show(intake),
            "How it was read": lambda: columns.show(intake),
            "Students": lambda: findings.every_student(intake),
            "Rooms": lambda: findings.every_room(intake),
            "Settings": lambda: settings.show(intake),
        },
    )
