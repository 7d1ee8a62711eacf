"""Results on standard output; warnings and progress on standard error."""

import io
import json
import re
import signal
import sys
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from threading import Event, current_thread, main_thread
from typing import TypeVar

import msgspec

from ..errors import InputError
from ..files.disk import check_writable, read_bytes
from ..files.scenario_file import dumps, loads, save
from ..files.work_archive import ENDING, SCENARIO, Archive, is_work_file
from ..model.numbers import plain
from ..model.scenario import Scenario
from ..progress import Progress
from ..words import counted, listed

T = TypeVar("T")

# Exit statuses
DONE = 0
NOT_FAIR = 1
BAD_INPUT = 2
INTERRUPTED = 130  # as shells give a command ended by Ctrl-C

REDRAW_SECONDS = 0.25  # on Windows, Ctrl-C is also heard only this often


def prepare() -> None:
    """A character that the output's encoding lacks is written as its code, as on standard error, and never as `?`."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def show(*lines: str) -> None:
    text = _harmless("\n".join(lines))
    encoding = sys.stdout.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        _explain_codes(encoding)
    print(text)


@cache  # once is enough
def _explain_codes(encoding: str) -> None:
    tell(
        f"note: The output is in {encoding}, so some characters are written as codes such as \\u674e. "
        "To get them as they are, set the environment variable PYTHONIOENCODING to utf-8."
    )


def show_json(document: object) -> None:
    """In ASCII, with escapes, which no encoding or shell can spoil."""
    compact = msgspec.json.Encoder(enc_hook=plain, decimal_format="number").encode(document)
    print(_in_ascii(msgspec.json.format(compact, indent=0).decode()))


def tell(message: str) -> None:
    print(_harmless(message), file=sys.stderr)


def _harmless(text: str) -> str:
    """A name must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def abandon(large: object) -> None:
    """Leave it for the end of the process, rather than free its millions of parts one by one.

    Python frees a cycle only in a collection, and the command line forgoes the last one.
    """
    cycle = [large]
    cycle.append(cycle)


def check_out(path: str, endings: Collection[str]) -> str:
    """Before the work, so that none is lost to a slip in the name. Gives the ending."""
    ending = Path(path).suffix.lower()
    if ending not in endings:
        raise InputError(f"Cannot write {path}: the name must end in {listed(endings, last='or')}.")
    check_writable(path)
    return ending


def read_scenario(path: str) -> Scenario:
    """Read a scenario file, or the scenario of a work file."""
    data = read_bytes(path)
    try:
        if is_work_file(data):
            data = Archive(data).read(SCENARIO)
            tell(f"note: {path} holds a whole work. Only its scenario is used, and not its rosters or history.")
        return loads(data, lambda warning: tell(f"warning: {path}: {warning}"))
    except InputError as error:
        raise InputError(*(f"{path}: {problem}" for problem in error.problems)) from None


def write_scenario(scenario: Scenario, path: str | None) -> None:
    if path is None:
        print(_in_ascii(dumps(scenario)), end="")
        return
    if path.lower().endswith(ENDING):
        raise InputError(f"Cannot write {path}: that is the name of a whole work, and this is a scenario. Use .json.")
    save(scenario, path)
    counts = {"student": len(scenario.students), "room": len(scenario.rooms), "bed": scenario.beds}
    counts |= {"friendship": len(scenario.friends), "request": len(scenario.requests)}
    tell(f"Wrote {path}: {', '.join(counted(amount, noun) for noun, amount in counts.items())}.")


def _in_ascii(json_text: str) -> str:
    """The same JSON, with escapes for all else."""
    if json_text.isascii() and "\x7f" not in json_text:
        return json_text
    return re.sub(r"[^\x00-\x7e]+", lambda run: json.dumps(run[0]).strip('"'), json_text)


def stoppable(job: Callable[[Progress], T]) -> T:
    """Run a job so that Ctrl-C stops it and keeps its best so far."""
    progress = Progress(listener=lambda stage: tell(f"{stage}…"))
    with _ctrl_c_sets(progress.stop), ThreadPoolExecutor(1) as pool:
        future = pool.submit(job, progress)
        while wait([future], timeout=REDRAW_SECONDS).not_done:
            if sys.stderr.isatty():
                print(f"{progress.done:4.0%}", end="\r", file=sys.stderr)
        return future.result()


@contextmanager
def _ctrl_c_sets(stop: Event) -> Iterator[None]:
    """In place of KeyboardInterrupt, which could strike between any two lines."""
    if current_thread() is not main_thread() or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield  # Ctrl-C is not ours to handle
        return
    signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
