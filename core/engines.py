"""The two compiled libraries that some machines cannot install. Everything else works without them."""

from importlib import import_module
from typing import Literal

from .errors import InputError

Engine = Literal["ortools", "numba"]
_MODULES: dict[Engine, str] = {"ortools": "ortools.sat.python.cp_model", "numba": "numba"}
_JOBS: dict[Engine, str] = {
    "ortools": "Proving results and finding a roster that keeps the rules need",
    "numba": "The fast search needs",
}


class EngineMissing(InputError):
    """What was asked for cannot be done on this installation."""


def is_present(engine: Engine) -> bool:
    """Imports it, since a library that is installed may still fail to load."""
    try:
        import_module(_MODULES[engine])
    except (ImportError, OSError):
        return False
    return True


def absence(engine: Engine) -> str:
    return (
        f"{_JOBS[engine]} the library {engine}, which is missing here or does not load. "
        "The README says on which machines it can be installed."
    )


def require(engine: Engine) -> None:
    if not is_present(engine):
        raise EngineMissing(absence(engine))
