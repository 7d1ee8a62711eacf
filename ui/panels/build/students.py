"""The Students tab."""

from dataclasses import replace

from streamlit.column_config import TextColumn

from core.model import edits
from core.model.arrivals import new_student_id
from core.model.scenario import Scenario, Student
from ui.panels.build import table_editor, tags
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state

_SPARE_ID = "spare id"


def show() -> None:
    columns = {"name": TextColumn("Name"), "id": TextColumn("Id")}
    columns |= tags.columns("students", state.scenario().students)
    table_editor.show(
        "students", columns, _rows, apply, variant=tuple(columns), hidden=spare_id, height=tags.TABLE_HEIGHT
    )
    tags.new_column_field("students")


def _rows(scenario: Scenario) -> list[Cells]:
    return [{"name": student.name, "id": student.id, **tags.to_cells(student.tags)} for student in scenario.students]


def spare_id(base: Scenario, position: int) -> Cells:
    """For an added row, in case no id is typed."""
    return {_SPARE_ID: new_student_id(len(base.students) + position + 1, base.student_index)}


def apply(base: Scenario, edited: Edited) -> Scenario:
    students, renamed = [], {}
    for position, cells in edited:
        if position is not None:
            old = base.students[position]
        elif cells.get("name") or cells.get("id"):
            old = Student(cells[_SPARE_ID])
        else:
            continue  # the row is still being filled in
        new = replace(old, id=cells.get("id") or old.id, name=cells.get("name") or None, tags=tags.from_cells(cells))
        students.append(new)
        renamed[old.id] = new.id
    return edits.with_people(base, students, renamed)
