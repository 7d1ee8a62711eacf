"""For the table of ties: each row joins an `a` to a `b`, and students go by label."""

from core.model.scenario import Scenario
from ui.panels.build.table_editor import Cells, Edited


def ids_by_label(scenario: Scenario) -> dict[str, str]:
    return dict(zip(scenario.labels, scenario.student_index, strict=True))


def label(scenario: Scenario, student: str) -> str:
    return scenario.labels[scenario.student_index[student]]


def complete(edited: Edited) -> list[Cells]:
    """A row that is still being filled in changes nothing."""
    return [cells for _, cells in edited if cells.get("a") and cells.get("b")]
