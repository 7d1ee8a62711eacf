"""The Rooms tab."""

from dataclasses import replace

from streamlit.column_config import TextColumn

from core.editing import edits
from core.errors import InputError
from core.model.scenario import Room, Scenario
from ui.panels.build import number_cells, table_editor, tag_editor, tags
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state

_USUAL_CAPACITY = 2
_BETWEEN_BEDS = "; "


def show() -> None:
    columns = {
        "id": TextColumn("Room"),
        "capacity": number_cells.column("Beds", default=_USUAL_CAPACITY),
        "minimum": number_cells.column("Minimum", about="The room is empty, or holds at least this many."),
        "type": TextColumn("Type", help="Students can give one value to all rooms of a type."),
        "suite": TextColumn("Suite", help="Rooms with the same name here form one suite."),
        "bed_ids": TextColumn("Bed ids", help="One for each bed, with semicolons between them, or none."),
        **tags.columns("rooms", state.scenario().rooms),
    }
    table_editor.show("rooms", columns, _rows, apply, variant=tuple(columns), height=tags.TABLE_HEIGHT)
    tag_editor.show("rooms")


def _rows(scenario: Scenario) -> list[Cells]:
    return [_row(room) for room in scenario.rooms]


def _row(room: Room) -> Cells:
    sizes = {"capacity": str(room.capacity), "minimum": str(room.minimum) if room.minimum else None}
    sizes["bed_ids"] = _BETWEEN_BEDS.join(room.bed_ids) or None
    return {"id": room.id, **sizes, "type": room.type, "suite": room.suite, **tags.to_cells(room.tags)}


def apply(base: Scenario, edited: Edited) -> Scenario:
    known_types = {room.type for room in base.rooms}
    rooms, renamed = [], {}
    for position, cells in edited:
        if position is None and not cells.get("id"):
            continue  # still being filled in
        old = Room(cells["id"], _USUAL_CAPACITY) if position is None else base.rooms[position]
        new = replace(
            old,
            id=cells.get("id") or old.id,
            capacity=_capacity(cells.get("capacity"), cells.get("id") or old.id),
            minimum=_minimum(cells.get("minimum"), cells.get("id") or old.id),
            type=cells.get("type") or None,
            suite=cells.get("suite") or None,
            bed_ids=_bed_ids(cells.get("bed_ids"), old),
            tags=tags.from_cells(cells),
        )
        if new.minimum > new.capacity and (new.minimum, new.capacity) != (old.minimum, old.capacity):
            raise InputError(f"The minimum of {new.id} ({new.minimum}) is more than its beds ({new.capacity}).")
        if new.bed_ids and new.bed_ids != old.bed_ids:
            if new.capacity not in (old.capacity, len(new.bed_ids)):
                raise InputError(f"{new.id} has {new.capacity} beds, and so needs as many bed ids.")
            new = replace(new, capacity=len(new.bed_ids))
        rooms.append(new)
        if new.id != old.id:
            renamed[old.id] = new.id
        if old.type and new.type and new.type not in known_types:
            renamed[old.type] = new.type  # a new type starts with the values of the one it came from
    return edits.with_rooms(base, rooms, renamed)


def _bed_ids(cell: str | None, old: Room) -> tuple[str, ...]:
    if cell == _BETWEEN_BEDS.join(old.bed_ids):  # an id may itself hold a semicolon
        return old.bed_ids
    return tuple(filter(None, map(str.strip, (cell or "").split(_BETWEEN_BEDS.strip()))))


def _capacity(cell: object, room: str) -> int:
    what = f"The number of beds in {room}"
    beds = number_cells.read(cell, what)
    if beds is None:
        return _USUAL_CAPACITY
    if not isinstance(beds, int) or beds < 1:
        raise InputError(f"{what} must be a whole number, 1 or more (found “{beds}”).")
    return beds


def _minimum(cell: object, room: str) -> int:
    what = f"The minimum of {room}"
    least = number_cells.read(cell, what) or 0
    if not isinstance(least, int):
        raise InputError(f"{what} must be a whole number (found “{least}”).")
    return least
