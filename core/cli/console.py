"""Results on standard output; warnings and progress on standard error."""

import json
import re
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from ..files.scenario_file import dumps, load, save
from ..model.numbers import plain
from ..model.scenario import Scenario
from ..progress import Progress
from ..words import counted

T = TypeVar("T")


def show(*lines: str) -> None:
    print(_harmless("\n".join(lines)))


def show_json(document: object) -> None:
    print(json.dumps(document, default=plain))


def tell(message: str) -> None:
    print(_harmless(message), file=sys.stderr)


def _harmless(text: str) -> str:
    """A name must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def read_scenario(path: str) -> Scenario:
    return load(path, lambda warning: tell(f"warning: {path}: {warning}"))


def write_scenario(scenario: Scenario, path: str | None) -> None:
    if path is None:
        print(dumps(scenario), end="")
        return
    save(scenario, path)
    counts = {"student": len(scenario.students), "room": len(scenario.rooms), "bed": scenario.beds}
    counts |= {"friendship": len(scenario.friends), "request": len(scenario.requests)}
    tell(f"Wrote {path}: {', '.join(counted(amount, noun) for noun, amount in counts.items())}.")


def stoppable(job: Callable[[Progress], T]) -> T:
    """Run a job so that Ctrl-C stops it and keeps its best so far."""
    progress = Progress(listener=lambda stage: tell(f"{stage}…"))
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(job, progress)
        while not future.done():
            try:
                wait([future], timeout=1)
            except KeyboardInterrupt:
                progress.stop.set()
            if sys.stderr.isatty() and not future.done():
                print(f"{progress.done:4.0%}", end="\r", file=sys.stderr)
        return future.result()
