"""The progress of the visitor's jobs, on whichever page she is."""

import streamlit as st

from core.model.numbers import shown
from core.words import counted
from core.workspace.jobs import Job
from ui.shell import state
from ui.text import md

_POLL_SECONDS = 0.4


def watch() -> None:
    if state.workspace().jobs:
        _progress()


@st.fragment(run_every=_POLL_SECONDS)
def _progress() -> None:
    workspace = state.workspace()
    if workspace.jobs_changed():
        st.rerun()
    for job in workspace.jobs:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(min(1.0, job.progress.done), md(_described(job, workspace.id)))
            label = "Cancel" if job.is_waiting else "Stop and keep the best so far"
            st.button(label, f"stop {job.kind.name}", on_click=job.stop, disabled=job.progress.stop.is_set())


def _described(job: Job, open_id: str | None) -> str:
    if job.is_waiting:
        return f"Your {job.kind.name} is waiting for other solves to finish…"
    progress = job.progress
    sentences = [f"{progress.stage}…"]
    if job.work_id not in (None, open_id):
        sentences.insert(0, "For another of your scenarios:")
    if progress.welfare is not None:
        envious = counted(progress.envious or 0, "envious student")
        sentences.append(f"Best so far: welfare {shown(progress.welfare)}, {envious}.")
    return " ".join(sentences)
