"""The `dormfair` command (docs/commands.md)."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..errors import InputError
from .arguments import parser
from .console import tell


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 the roster does not meet the notion, 2 bad input."""
    given = list(sys.argv[1:] if arguments is None else arguments)
    if not given or given[0].startswith(("--port", "--host", "--no-browser")):
        given.insert(0, "app")
    args = parser().parse_args(given)
    gc.set_threshold(200_000)  # a campus is millions of small objects and no cycles
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    module, function = args.run.split(".")
    try:
        return int(getattr(import_module(f".{module}", __package__), function)(args))
    except InputError as error:
        tell(f"dormfair: {error}")
    except MemoryError:
        tell("dormfair: There is not enough memory for this input.")
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return 2
