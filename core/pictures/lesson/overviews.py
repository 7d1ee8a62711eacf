"""A large run at a glance, at each of its stages."""

from collections.abc import Sequence

from ...paper.decomposition import components
from ...paper.trace import Run
from ...words import counted
from .. import overview
from ..model import Scene
from ..overview import Crowd
from .model import OverviewName

_MOST_WITHOUT = 24  # beds


def every(run: Run, names: Sequence[str], envious: Sequence[int]) -> dict[OverviewName, Scene]:
    graph, parts = run.pool.friends, run.parts
    if len(graph) <= _MOST_WITHOUT:
        return {}
    paired = [v for pair in parts.matching for v in pair]
    matching = [
        Crowd(f"{len(paired):,} paired\nin {counted(len(parts.matching), 'pair')}", "even", paired),
        Crowd(f"{len(parts.unmatched):,} unpaired", "student", parts.unmatched),
    ]
    empty_beds = range(len(run.pool.students), len(graph))
    return {
        "groups": overview.groups(components(graph, empty_beds), names),
        "matching": overview.side_by_side("matching", matching),
        "parts": overview.decomposition(graph, parts, names),
        "star": overview.star(graph, parts.tutte_set, run.lone),
        "rooms": overview.side_by_side("rooms", _outcomes(run, envious)),
    }


def _outcomes(run: Run, envious: Sequence[int]) -> list[Crowd]:
    pool = run.pool
    pairs = (pair for step in run.steps for _, *pair in step.placed)
    together = [v for first, second in pairs if second in pool.friends[first] for v in (first, second)]
    content = sorted(set(range(len(pool.students))).difference(together, envious))
    return [
        Crowd(f"{len(together):,} with\na friend", "even", together),
        Crowd(f"{len(content):,} without,\nbut content", "student", content),
        Crowd(f"{len(envious):,} envious", "envy", envious),
    ]
