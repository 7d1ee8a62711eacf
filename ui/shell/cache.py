"""Values that are slow to compute, kept between the reruns of one browser tab.

Nothing here is state: emptying the cache at any moment changes only speed. So never change a value that it gives.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from core.model.scenario import Scenario
from core.rosters.roster import Roster
from core.solvers.result import Result

T = TypeVar("T")
CACHE = "cache"


class _Kept(NamedTuple):
    inputs: tuple[object, ...]
    value: Any


def memo(name: str, inputs: tuple[object, ...], compute: Callable[[], T]) -> T:
    """One value for each name, computed again when its inputs change."""
    kept = _everything().get(name)
    if kept is None or len(kept.inputs) != len(inputs) or not all(map(_same, kept.inputs, inputs)):
        kept = _Kept(inputs, compute())
        _everything()[name] = kept
    value: T = kept.value
    return value


def _everything() -> dict[str, _Kept]:
    kept: dict[str, _Kept] = st.session_state.setdefault(CACHE, {})
    return kept


def _same(old: object, new: object) -> bool:
    """Scenarios, rosters and results never change and are slow to compare, so they match by identity."""
    if isinstance(new, Scenario | Roster | Result):
        return old is new
    return old is new or old == new
