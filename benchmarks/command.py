"""Timing a function, or the command line as a whole process, and printing Markdown tables."""

import gc
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parents[1]
# Linux carries a parent's peak memory over into its child's, so a small process in between does the measuring.
_MEASURE = """
import resource, subprocess, sys, time
began = time.perf_counter()
status = subprocess.call(sys.argv[1:], stderr=subprocess.DEVNULL)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
sys.exit(status)
"""


class Ran(NamedTuple):
    status: int
    output: Any  # parsed JSON, or None
    seconds: float
    megabytes: float


def dormfair(*arguments: str | os.PathLike[str] | float) -> Ran:
    return python("-m", "core.cli", *arguments)


def python(*arguments: str | os.PathLike[str] | float) -> Ran:
    command = [sys.executable, "-S", "-c", _MEASURE, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    took, peak = map(float, done.stderr.split())
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return Ran(done.returncode, json.loads(done.stdout) if done.stdout.startswith("{") else None, took, megabytes)


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    """The best of several runs, with the garbage collector off, as `timeit` does."""
    times = []
    gc.disable()
    for _ in range(repeats):
        began = time.perf_counter()
        job()
        times.append(time.perf_counter() - began)
    gc.enable()
    return min(times)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---" * len(names) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
