"""Timing the command line as a whole process, and printing Markdown tables."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parents[1]
# Linux carries a parent's peak memory over into its child's, so a small process in between does the measuring.
_MEASURE = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stderr=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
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
    began = time.perf_counter()
    command = [sys.executable, "-S", "-c", _MEASURE, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    seconds, peak = time.perf_counter() - began, int(done.stderr) / (2**20 if sys.platform == "darwin" else 2**10)
    return Ran(done.returncode, json.loads(done.stdout) if done.stdout.startswith("{") else None, seconds, peak)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---" * len(names) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
