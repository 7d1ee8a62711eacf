"""Processes that belong to one piece of work, so that stopping it disturbs no other.

They are plain subprocesses. Those of `multiprocessing` and `concurrent.futures` would each run the parent's main
script again, which under Streamlit is the dashboard, and they outlive a parent that is killed.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing, suppress
from math import ceil
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import IO, Any, NamedTuple, TypeVar, cast

T = TypeVar("T")

STOP_CHECK_SECONDS = 0.1  # a stop feels immediate
CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")  # where Linux tells a container its share: "200000 100000" is two cores


class WorkerLost(Exception):
    """A worker ended without answering, as when the system kills it for want of memory."""


class _Reply(NamedTuple):
    worker: "_Worker"
    value: Any
    error: Exception | None


def run_all(calls: Sequence[Callable[[], T]], processes: int, stop: Event, receive: Callable[[int, T], None]) -> None:
    """Hand `receive` the position and value of each call as it finishes, until all have or `stop` is set.

    The calls must be picklable. An error in one is raised here. However this ends, no worker is left.
    """
    waiting = deque(enumerate(calls))
    running: dict[_Worker, int] = {}
    replies: SimpleQueue[_Reply] = SimpleQueue()

    def give_work(worker: _Worker) -> None:
        position, call = waiting.popleft()
        running[worker] = position
        worker.send(call)

    with ExitStack() as workers:
        while waiting and len(running) < processes and not stop.is_set():
            give_work(workers.enter_context(closing(_Worker(replies))))
        while running and not stop.is_set():
            try:
                worker, value, error = replies.get(timeout=STOP_CHECK_SECONDS)
            except Empty:
                continue
            if worker not in running:  # it had finished its share, so its loss costs nothing
                continue
            if error is not None:
                raise error
            receive(running.pop(worker), value)
            if waiting:
                give_work(worker)


def usable_cores() -> int:
    """In a container this may be far fewer than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = map(int, CPU_QUOTA.read_text("ascii").split())
    except (OSError, ValueError):  # no such file, or the quota is "max"
        return cores
    return min(cores, ceil(quota / period))


class _Worker:
    def __init__(self, replies: SimpleQueue[_Reply]) -> None:
        # A terminal sends Ctrl-C to a whole process group. Only the parent should hear it, so each has its own.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_environment(),
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same, on Windows
        )
        self.requests = cast(IO[bytes], self.process.stdin)
        Thread(target=self._listen, args=(replies,), daemon=True).start()

    def send(self, call: Callable[[], object]) -> None:
        # Pickled twice, so that the worker's listening thread imports nothing and is never kept from its pipe.
        with suppress(OSError):  # the worker has gone, which `_listen` reports
            pickle.dump(pickle.dumps(call), self.requests)
            self.requests.flush()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.requests.close()

    def _listen(self, replies: SimpleQueue[_Reply]) -> None:
        with cast(IO[bytes], self.process.stdout) as pipe:
            try:
                while True:
                    value, error = pickle.load(pipe)
                    replies.put(_Reply(self, value, error))
            except (EOFError, OSError, pickle.UnpicklingError):
                replies.put(_Reply(self, None, WorkerLost()))
            except Exception as error:  # a reply that cannot be rebuilt must not leave `run_all` waiting
                replies.put(_Reply(self, None, error))


def _environment() -> dict[str, str]:
    """A worker finds this package as its parent did, and keeps to one core."""
    folders = list(sys.path)
    if __package__ == "core.lab":  # Streamlit may have had this folder on the path only while a page ran
        folders.insert(0, str(Path(__file__).parents[2]))
    return {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, folders)),
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
