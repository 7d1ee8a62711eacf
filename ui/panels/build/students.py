"""The Students tab."""

from dataclasses import replace

from streamlit.column_config import TextColumn

from core.model import edits
from core.model.arrivals import with_students
from core.model.scenario import Scenario
from ui.panels.build import table_editor, tags
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state


def show() -> None:
    columns = {"name": TextColumn("Name"), "id": TextColumn("Id")}
    columns |= tags.columns("students", state.scenario().students)
    table_editor.show("students", columns, _rows, apply, variant=tuple(columns), height=tags.TABLE_HEIGHT)
    tags.new_column_field("students")


def _rows(scenario: Scenario) -> list[Cells]:
    return [{"name": student.name, "id": student.id, **tags.to_cells(student.tags)} for student in scenario.students]


def apply(base: Scenario, edited: Edited) -> Scenario:
    kept = [(base.students[position], cells) for position, cells in edited if position is not None]
    new_rows = [cells for position, cells in edited if position is None and (cells.get("name") or cells.get("id"))]
    grown = with_students(base, [cells.get("name") or cells["id"] for cells in new_rows])
    arrivals = grown.students[len(base.students) :]

    students, renamed = [], {}
    for old, cells in [*kept, *zip(arrivals, new_rows, strict=True)]:
        new = replace(old, id=cells.get("id") or old.id, name=cells.get("name") or None, tags=tags.from_cells(cells))
        students.append(new)
        renamed[old.id] = new.id
    return edits.with_people(base, students, renamed)
