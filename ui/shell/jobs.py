"""Long work on threads, so that pages stay responsive. Only a few jobs run at once on one server."""

import os
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import BoundedSemaphore, Thread
from typing import Any, TypeVar

import streamlit as st

from core.model.numbers import shown
from core.progress import Progress
from core.words import counted
from ui.shell import state
from ui.text import md

T = TypeVar("T")
_wanted = os.environ.get("DORMFAIR_SOLVES", "")
SLOTS = BoundedSemaphore(max(1, int(_wanted)) if _wanted.isdecimal() else max(2, (os.cpu_count() or 2) // 2))


@dataclass
class Job:
    work: Callable[[Progress], Any]
    finish: Callable[[Any], object]  # called in the visitor's own session, with what `work` returned
    progress: Progress = field(default_factory=lambda: Progress("Waiting for other people’s solves to finish"))
    outcome: list[Any] = field(default_factory=list)
    error: Exception | None = None
    over: bool = False

    def run(self) -> None:
        if sys.platform == "linux":  # there, this lowers only the present thread and those it starts
            os.nice(5)
        while not SLOTS.acquire(timeout=0.1):
            if self.progress.stop.is_set():
                self.over = True
                return
        try:
            self.progress.stage = "Starting"
            self.outcome.append(self.work(self.progress))
        except Exception as error:  # raised again in the visitor's session
            self.error = error
        finally:
            SLOTS.release()
            self.over = True


def _jobs() -> dict[str, Job]:
    jobs: dict[str, Job] = st.session_state.setdefault("jobs", {})
    return jobs


def start(name: str, work: Callable[[Progress], T], finish: Callable[[T], object]) -> None:
    if name not in _jobs():
        _jobs()[name] = job = Job(work, finish)
        Thread(target=job.run, daemon=True).start()


def running(name: str) -> bool:
    return name in _jobs()


def collect() -> None:
    """Hand over what has finished, on whichever page the visitor now is."""
    for name in [name for name, job in _jobs().items() if job.over]:
        job = _jobs().pop(name)
        with state.refusals():
            if job.error:
                raise job.error
            for value in job.outcome:
                job.finish(value)


def watch() -> None:
    """Progress, and a stop that keeps the best so far."""
    if _jobs():
        _progress()


@st.fragment(run_every=0.4)
def _progress() -> None:
    if any(job.over for job in _jobs().values()):
        st.rerun()
    for name, job in _jobs().items():
        now, text = job.progress, f"{job.progress.stage}…"
        if now.welfare is not None:
            text += f" Best so far: welfare {shown(now.welfare)}, {counted(now.envious or 0, 'envious student')}."
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(min(1.0, now.done), md(text))
            st.button(
                "Stop and keep the best so far", f"stop {name}", on_click=now.stop.set, disabled=now.stop.is_set()
            )
