"""The `dormfair` command (docs/commands.md)."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..errors import InputError
from . import console
from .arguments import parser

OBJECTS_BETWEEN_COLLECTIONS = 5_000_000  # a campus is millions of small objects and few cycles


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 the roster does not meet the notion, 2 bad input."""
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        console.tell(f"dormfair: {error}")
        return console.BAD_INPUT
    except MemoryError:
        console.tell("dormfair: There is not enough memory for this input.")
        return console.BAD_INPUT
    except KeyboardInterrupt:
        return console.INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return console.DONE


def _run(given: list[str]) -> int:
    console.prepare()
    if not given or given[0].startswith(("--port", "--host", "--no-browser")):
        given.insert(0, "app")
    args = parser().parse_args(given)
    if given[0] != "app":
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # see `console.abandon`
    module, function = args.run.split(".")
    command = getattr(import_module(f".{module}", __package__), function)
    return int(command(args))
