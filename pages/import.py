"""Import: from an office's own files to a scenario, with everything shown before anything is replaced."""

import streamlit as st

from ui.panels.intake import columns, files, findings, problems, questions
from ui.panels.intake.draft import current_draft
from ui.shell import bar, entry

entry.ensure()
draft = current_draft()
with bar.show("Import"):
    files.sample_and_templates()

left, right = st.columns([2, 3], gap="large")
with left:
    files.show(draft)
if not draft.uploads:
    with right:
        files.what_you_need()
    st.stop()

intake = draft.read()
with left:
    questions.show(draft, intake)
with right:
    findings.summary(intake)
    titles = ["To check", "What each column means", "Preview"]
    to_check, meanings, preview = st.tabs(titles, key="import tab", on_change="rerun")
    with to_check:
        problems.show(draft, intake.problems)
    if meanings.open:
        with meanings:
            columns.show(draft, intake.tables)
    if preview.open:
        with preview:
            findings.preview(intake.scenario)
