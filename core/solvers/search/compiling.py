"""Compiling the search with numba, and keeping the result for the next run where there is a place to keep it."""

from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, TypeVar, cast

import numba
import numpy as np
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])
DIGEST_LENGTH = 12
# A function is compiled anew for each width of integer that it is passed, so a narrow one is widened first.
int64 = cast(Callable[[Any], int], np.int64)
PROBE_BYTES = 1_000_000  # about what the compiled search takes


@cache
def cache_folder() -> Path | None:
    """None if it cannot be written: the search is then compiled in each run.

    numba's cache breaks when one file is loaded as both `core` and `dormfair.core`, and does not notice a change in
    a function that is called from another file. So the folder is named for the package and for its source.
    """
    source = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    name = f"{__package__}-{sha256(source).hexdigest()[:DIGEST_LENGTH]}"
    try:
        folder = Path(numba.config.CACHE_DIR or user_cache_path("dormfair"), name)
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryFile(dir=folder) as probe:
            probe.write(bytes(PROBE_BYTES))
    except (OSError, RuntimeError):  # the second is for an account with no home folder
        return None
    return folder


def compiled(function: Function) -> Function:
    """For an entry point of the search."""
    folder, usual = cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or usual)
    try:
        return _jit(function, cache=folder is not None)
    finally:
        numba.config.CACHE_DIR = usual


def inlined(function: Function) -> Function:
    """For a part of one. A real call would copy the dozens of arrays that it is passed."""
    return _jit(function, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def is_ready(function: Any) -> bool:
    """Whether a `compiled` function is in memory or in the cache."""
    folder = cache_folder()
    return bool(function.signatures) or (folder is not None and any(folder.rglob(f"*.{function.__name__}-*.nbc")))


def _jit(function: Function, **options: bool) -> Function:
    # Nothing here allocates, and reference counting on every array would cost more than the work itself.
    return cast(Function, numba.njit(nogil=True, _nrt=False, error_model="numpy", **options)(function))
