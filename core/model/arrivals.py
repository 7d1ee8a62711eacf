"""Adding students to a scenario."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from .generate import invented_name
from .scenario import Scenario, Student, Tags


def with_students(scenario: Scenario, names: Iterable[str | None], tags: Tags | None = None) -> Scenario:
    """Add students, with invented names for those who have none."""
    ids = (new for k in count(len(scenario.students) + 1) if (new := f"s{k}") not in scenario.student_index)
    used = set(scenario.labels)
    spare = (name for name in map(invented_name, count()) if name not in used)
    return replace(
        scenario, students=(*scenario.students, *(Student(next(ids), n or next(spare), tags=tags or {}) for n in names))
    )
