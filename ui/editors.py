"""Editable tables whose every change goes straight into the scenario."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from secrets import token_hex
from typing import Any

import pandas as pd
import streamlit as st

from core.errors import InputError
from core.model import edits
from core.model.arrivals import with_students
from core.model.numbers import plain
from core.model.scenario import Room, Scenario, Student, Tags, Tie
from ui import state
from ui.text import md

Cells = dict[str, Any]
Edited = list[tuple[int | None, Cells]]  # each row with its position in the base table, or None if it is new
TEXT, NUMBER, CHOICE = st.column_config.TextColumn, st.column_config.NumberColumn, st.column_config.SelectboxColumn
HEIGHT = 470


@dataclass
class _Slot:
    """Streamlit reports edits against the frame it was first given, so that frame stays until another edit comes."""

    key: str
    base: Scenario
    rows: list[Cells]
    variant: object
    made: Scenario
    error: str = ""


def merged(rows: Sequence[Cells], delta: Mapping[str, Any]) -> Edited:
    gone = set(delta["deleted_rows"])
    kept: Edited = [(k, row | delta["edited_rows"].get(k, {})) for k, row in enumerate(rows) if k not in gone]
    return kept + [(None, row) for row in delta["added_rows"]]


def _editor(
    name: str,
    columns: dict[str, Any],
    rows: Callable[[Scenario], list[Cells]],
    apply: Callable[[Scenario, Edited], Scenario],
    *,
    variant: object = None,
    grows: bool = True,
    height: int = HEIGHT,
) -> None:
    scenario = state.scenario()
    slot: _Slot | None = st.session_state.get(f"slot {name}")
    if not slot or slot.made is not scenario or slot.variant != variant or slot.key not in st.session_state:
        slot = st.session_state[f"slot {name}"] = _Slot(
            f"{name} {token_hex(4)}", scenario, rows(scenario), variant, scenario
        )
    held = slot

    def changed() -> None:
        try:
            state.edit(
                replace(apply(held.base, merged(held.rows, st.session_state[held.key])), name=state.scenario().name)
            )
            held.made, held.error = state.scenario(), ""
        except InputError as error:
            held.error = f"Not applied yet. {error}"

    types = {key: "float" if config["type_config"]["type"] == "number" else "object" for key, config in columns.items()}
    frame = pd.DataFrame(held.rows, columns=list(columns)).astype(types)
    complaint = st.empty()
    st.data_editor(
        frame,
        key=held.key,
        column_config=columns,
        num_rows="dynamic" if grows else "fixed",
        hide_index=True,
        on_change=changed,
        placeholder="",
        height=min(height, 35 * (len(frame) + 1 + 2 * grows) + 3),
    )
    if held.error:
        complaint.error(md(held.error))


def _tag_columns(side: Sequence[Student] | Sequence[Room], name: str) -> dict[str, Any]:
    extra = st.session_state.get(f"new {name} tags", [])
    tags = state.memo(
        f"{name} tags", (state.desk().id,), dict[str, None]
    )  # a column stays when its last cell is cleared
    tags.update(dict.fromkeys([*(tag for one in side for tag in one.tags), *extra]))
    return {f"tag {tag}": TEXT(tag) for tag in tags}


def _tags(cells: Cells) -> Tags:
    return {key.removeprefix("tag "): value for key, value in cells.items() if key.startswith("tag ") and value}


def add_tag(name: str) -> None:
    def add() -> None:
        if tag := st.session_state[f"tag for {name}"].strip():
            st.session_state.setdefault(f"new {name} tags", []).append(tag)
        st.session_state[f"tag for {name}"] = ""

    hint = "gender, year, wing…" if name == "students" else "floor, accessible…"
    st.text_input(
        "Add a tag column, for rules to use", key=f"tag for {name}", placeholder=hint, on_change=add, width=320
    )


def apply_students(base: Scenario, edited: Edited) -> Scenario:
    new = [cells for k, cells in edited if k is None and (cells.get("name") or cells.get("id"))]
    blanks = with_students(base, [cells.get("name") or cells["id"] for cells in new]).students[len(base.students) :]
    rows = [(base.students[k], cells) for k, cells in edited if k is not None] + list(zip(blanks, new, strict=True))
    people = [replace(s, id=c.get("id") or s.id, name=c.get("name") or None, tags=_tags(c)) for s, c in rows]
    return edits.with_people(base, people, {old.id: now.id for (old, _), now in zip(rows, people, strict=True)})


def students() -> None:
    def rows(scenario: Scenario) -> list[Cells]:
        return [{"name": s.name, "id": s.id} | {f"tag {t}": v for t, v in s.tags.items()} for s in scenario.students]

    columns = {"name": TEXT("Name"), "id": TEXT("Id")} | _tag_columns(state.scenario().students, "students")
    _editor("students", columns, rows, apply_students, variant=tuple(columns), height=HEIGHT - 70)
    add_tag("students")


def apply_rooms(base: Scenario, edited: Edited) -> Scenario:
    rooms, renamed = [], {}
    for k, cells in edited:
        if k is not None or cells.get("id"):
            old = Room("", 2) if k is None else base.rooms[k]
            capacity = 2 if cells.get("capacity") is None else cells["capacity"]
            rooms.append(
                new := Room(cells.get("id") or old.id, capacity, cells.get("type") or None, _tags(cells), old.requires)
            )
            if k is not None and new.id != old.id:
                renamed[old.id] = new.id
            if old.type and new.type and all(new.type != room.type for room in base.rooms):
                renamed[old.type] = new.type  # a new type starts with the values of the one it came from
    return edits.with_rooms(base, rooms, renamed)


def rooms() -> None:
    def rows(scenario: Scenario) -> list[Cells]:
        return [
            {"id": r.id, "capacity": r.capacity, "type": r.type} | {f"tag {t}": v for t, v in r.tags.items()}
            for r in scenario.rooms
        ]

    columns = {"id": TEXT("Room"), "capacity": NUMBER("Beds", min_value=1, step=1, default=2)}
    columns |= {"type": TEXT("Type", help="Students can give one value to all rooms of a type.")}
    columns |= _tag_columns(state.scenario().rooms, "rooms")
    _editor("rooms", columns, rows, apply_rooms, variant=tuple(columns), height=HEIGHT - 70)
    add_tag("rooms")


def _ids(scenario: Scenario) -> dict[str, str]:
    return {label: student.id for label, student in zip(scenario.labels, scenario.students, strict=True)}


def _label(scenario: Scenario, student: str) -> str:
    return scenario.labels[scenario.student_index[student]]


def _complete(edited: Edited) -> list[Cells]:
    """A row that is still being filled in changes nothing."""
    return [cells for _, cells in edited if cells.get("a") and cells.get("b")]


def apply_ties(base: Scenario, edited: Edited) -> Scenario:
    ids, ties = _ids(base), {"friends": list[Tie](), "asks for": list[Tie]()}
    for cells in _complete(edited):
        strength = 1 if cells.get("strength") is None else cells["strength"]
        ties[cells.get("kind") or "friends"].append(Tie(ids[cells["a"]], ids[cells["b"]], strength))
    return replace(base, friends=tuple(ties["friends"]), requests=tuple(ties["asks for"]))


def ties() -> None:
    def rows(s: Scenario) -> list[Cells]:
        return [
            {"a": _label(s, a), "kind": kind, "b": _label(s, b), "strength": plain(strength)}
            for kind, given in (("friends", s.friends), ("asks for", s.requests))
            for a, b, strength in given
        ]

    labels = state.scenario().labels
    columns = {
        "a": CHOICE("Student", options=labels),
        "kind": CHOICE("Tie", options=["friends", "asks for"], default="friends"),
    }
    columns |= {"b": CHOICE("Other student", options=labels), "strength": NUMBER("Strength", min_value=0, default=1)}
    _editor("ties", columns, rows, apply_ties)


def values(students: range, keys: Sequence[str]) -> None:
    """One page of students, by room type or room."""

    def rows(scenario: Scenario) -> list[Cells]:
        return [
            {"name": scenario.labels[i]}
            | {f"for {k}": plain(v) for k, v in scenario.students[i].values.items() if k in keys}
            for i in students
        ]

    def apply(base: Scenario, edited: Edited) -> Scenario:
        people = list(base.students)
        for i, (_, cells) in zip(students, edited, strict=True):
            typed = {**people[i].values, **{key: cells.get(f"for {key}") for key in keys}}
            people[i] = replace(people[i], values={key: value for key, value in typed.items() if value is not None})
        return replace(base, students=tuple(people))

    columns = {"name": TEXT("Student", disabled=True, pinned=True)} | {f"for {k}": NUMBER(k, min_value=0) for k in keys}
    _editor("values", columns, rows, apply, variant=(students, tuple(keys)), grows=False, height=528)


def pins() -> None:
    scenario = state.scenario()
    columns = {"a": CHOICE("Student", options=scenario.labels), "b": CHOICE("Room", options=list(scenario.room_index))}

    def apply(base: Scenario, edited: Edited) -> Scenario:
        ids = _ids(base)
        return edits.with_pins(base, {ids[cells["a"]]: cells["b"] for cells in _complete(edited)})

    _editor(
        "pins", columns, lambda s: [{"a": _label(s, a), "b": b} for a, b in s.rules.pins.items()], apply, height=200
    )


def apart() -> None:
    labels = state.scenario().labels
    columns = {"a": CHOICE("Student", options=labels), "b": CHOICE("Must not share with", options=labels)}

    def rows(scenario: Scenario) -> list[Cells]:
        return [{"a": _label(scenario, a), "b": _label(scenario, b)} for a, b in scenario.rules.apart]

    def apply(base: Scenario, edited: Edited) -> Scenario:
        ids = _ids(base)
        return replace(
            base, rules=replace(base.rules, apart=tuple((ids[c["a"]], ids[c["b"]]) for c in _complete(edited)))
        )

    _editor("apart", columns, rows, apply, height=200)
