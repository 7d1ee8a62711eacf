"""The Students tab."""

from dataclasses import replace

from streamlit.column_config import TextColumn

from core.editing import edits
from core.editing.arrivals import new_student_id
from core.editing.by_hand import with_names_in_step
from core.model.scenario import Scenario, Student
from ui.panels.build import number_cells, table_editor, tag_editor, tags
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state

_SPARE_ID = "spare id"


def show() -> None:
    columns = {"name": TextColumn("Name"), "id": TextColumn("Id")}
    if any(student.given or student.family for student in state.scenario().students):
        columns |= {"given": TextColumn("Given name"), "family": TextColumn("Family name")}
    columns["priority"] = number_cells.column("Priority", about="Higher goes first. It replaces what any policy gives.")
    columns |= tags.columns("students", state.scenario().students)
    table_editor.show(
        "students", columns, _rows, apply, variant=tuple(columns), hidden=spare_id, height=tags.TABLE_HEIGHT
    )
    tag_editor.show("students")


def _rows(scenario: Scenario) -> list[Cells]:
    return [_row(student) for student in scenario.students]


def _row(student: Student) -> Cells:
    priority = number_cells.written(student.priority) if student.priority else None
    names = {"name": student.name, "given": student.given, "family": student.family}
    return {**names, "id": student.id, "priority": priority, **tags.to_cells(student.tags)}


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
        names: Cells = {part: cells.get(part) or None for part in ("name", "given", "family")}
        new = replace(old, id=cells.get("id") or old.id, **names, tags=tags.from_cells(cells))
        priority = number_cells.read(cells.get("priority"), f"The priority of {new.name or new.id}", signed=True)
        students.append(with_names_in_step(replace(new, priority=priority or 0), old))
        renamed[old.id] = new.id
    return edits.with_people(base, students, renamed)
