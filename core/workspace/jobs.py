"""Long work on the server's threads. A job belongs to an owner and not to a tab, so a reload finds it again."""

import logging
import os
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from threading import Event, RLock
from time import monotonic
from typing import Any, Generic, TypeVar

from ..errors import InputError
from ..progress import Progress
from .notices import Inbox, Notice
from .recent import Recent

T = TypeVar("T")
UNWATCHED_SECONDS = 150  # a browser may wake a hidden tab only once a minute, and that still counts as watching
OUTCOME_ROWS = 50_000  # rows or students in all the outcomes that are kept: over two of the largest sweeps
FEWEST_SLOTS = 2  # so that one long job never holds up everyone
CORES_PER_SLOT = 2  # a search runs on two threads
NICENESS = 5  # pages come before jobs
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Kind(Generic[T]):
    """An owner runs one job of each kind at a time, and the server keeps the outcome of her last."""

    name: str
    needs_watching: bool = True  # whether to stop it once no tab has shown it for a while
    size: Callable[[T], int] = field(default=lambda _: 0)  # of an outcome, in rows or students


@dataclass(eq=False)
class Job:
    owner: str
    kind: Kind[Any]
    work_id: str | None  # the work that will receive its result
    watched_at: float
    progress: Progress = field(default_factory=Progress)
    future: Future[None] = field(default_factory=Future)
    notice: Notice | None = None  # why it did not end as asked
    unwanted: bool = False  # its owner has deleted what it was for
    ended: Event = field(default_factory=Event)

    @property
    def is_waiting(self) -> bool:
        return not self.future.running() and not self.future.done()

    def stop(self) -> None:
        """A waiting job is cancelled. A running one ends soon, with what it has so far."""
        self.progress.stop.set()
        self.future.cancel()


def default_slots() -> int:
    wanted = os.environ.get("DORMFAIR_SOLVES", "")
    if wanted.isdecimal():
        return max(1, int(wanted))
    return max(FEWEST_SLOTS, (os.cpu_count() or 1) // CORES_PER_SLOT)


class Jobs:
    def __init__(self, inbox: Inbox, slots: int, clock: Callable[[], float] = monotonic) -> None:
        self._inbox = inbox
        self._clock = clock
        self._threads = ThreadPoolExecutor(slots, "dormfair-job", _lower_priority)
        self._active: list[Job] = []
        self._outcomes: Recent[tuple[str, str], Any] = Recent(OUTCOME_ROWS)
        self._lock = RLock()

    def start(
        self, owner: str, kind: Kind[T], run: Callable[[Progress], T | None], work_id: str | None = None
    ) -> Job | None:
        """None if she has a job of that kind already. If `run` gives None, her last outcome stays."""
        with self._lock:
            if any(job.owner == owner and job.kind is kind for job in self._active):
                return None
            job = Job(owner, kind, work_id, self._clock())
            job.future = self._threads.submit(self._run, job, run)
            self._active.append(job)
            job.future.add_done_callback(lambda _: self._end(job))
        return job

    def watch(self, owner: str) -> list[Job]:
        """Her waiting and running jobs, which a tab is about to show."""
        with self._lock:
            hers = [job for job in self._active if job.owner == owner]
        for job in hers:
            job.watched_at = self._clock()
        return hers

    def outcome(self, owner: str, kind: Kind[T]) -> T | None:
        with self._lock:
            found: T | None = self._outcomes.get((owner, kind.name))
            if found is not None:
                self._outcomes.put((owner, kind.name), found, kind.size(found))  # one in use is the last to go
        return found

    def stop_abandoned(self) -> None:
        with self._lock:
            for job in list(self._active):
                unwatched = self._clock() - job.watched_at > UNWATCHED_SECONDS
                if unwatched and job.kind.needs_watching and not job.progress.stop.is_set():
                    text = f"Your {job.kind.name} was stopped, because no page was showing it. What it found is kept."
                    job.notice = Notice("job-abandoned", "info", text)
                    job.stop()

    def forget(self, owner: str, work_id: str | None = None) -> None:
        """Stop the jobs for one work; or stop all of an owner's, and drop her outcomes."""
        with self._lock:
            for job in self.watch(owner):
                if work_id in (None, job.work_id):
                    job.unwanted = True
                    job.stop()
            if work_id is None:
                self._outcomes.discard_where(lambda key, _: key[0] == owner)

    def close(self) -> None:
        """Stop every job, and wait while each hands in what it has."""
        with self._lock:
            for job in list(self._active):
                job.stop()
        self._threads.shutdown()

    def _run(self, job: Job, run: Callable[[Progress], object]) -> None:
        try:
            outcome = run(job.progress)
        except InputError as error:
            job.notice = Notice("job-refused", "error", str(error), job.work_id)
        except Exception as error:
            _log.exception("A %s failed", job.kind.name)
            text = (
                f"Your {job.kind.name} failed ({type(error).__name__}), and changed nothing. "
                "The details are in the terminal that runs dormfair."
            )
            job.notice = Notice("job-crashed", "error", text, job.work_id)
        else:
            with self._lock:
                if outcome is not None and not job.unwanted:
                    self._outcomes.put((job.owner, job.kind.name), outcome, job.kind.size(outcome))

    def _end(self, job: Job) -> None:
        with self._lock:
            if job.unwanted:
                job.notice = None
            if job.notice:
                self._inbox.post(job.owner, job.notice)
            self._active.remove(job)
            job.ended.set()


def _lower_priority() -> None:
    if sys.platform == "linux":  # there, this lowers only the present thread and those it starts
        os.nice(NICENESS)
