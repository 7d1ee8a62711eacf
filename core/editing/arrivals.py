"""Adding students to a scenario."""

from collections.abc import Container, Iterable
from dataclasses import replace
from itertools import count
from secrets import token_hex

from ..model.scenario import Scenario, Student, Tags
from .generate import invented_name

SUFFIX_BYTES = 3  # two students who are given the same number share an id once in 16 million times


def new_student_id(number: int, taken: Container[str]) -> str:
    """Such as `s15-3fa9c2`.

    Repairs and comparisons know a student by her id. The number alone may have been a withdrawn student's, or have been
    given to someone else in a copy of the scenario, and the scenario remembers neither. Hence the random suffix.
    """
    while True:
        candidate = f"s{number}-{token_hex(SUFFIX_BYTES)}"
        if candidate not in taken:
            return candidate


def with_students(scenario: Scenario, names: Iterable[str | None], tags: Tags | None = None) -> Scenario:
    """Add students, with invented names for those who have none."""
    used_names = set(scenario.labels)
    spare_names = (name for name in map(invented_name, count()) if name not in used_names)
    students = list(scenario.students)
    for name in names:
        student_id = new_student_id(len(students) + 1, scenario.student_index)
        students.append(Student(student_id, name or next(spare_names), tags=tags or {}))
    return replace(scenario, students=tuple(students))
