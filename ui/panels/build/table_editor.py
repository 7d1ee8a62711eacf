"""An editable table whose every change goes straight into the scenario."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from secrets import token_hex
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from core.errors import InputError
from core.model.scenario import Scenario
from ui.shell import state
from ui.text import md

Cells = dict[str, Any]
Columns = dict[str, Any]  # Streamlit's column configuration
Edited = list[tuple[int | None, Cells]]  # each row with its position in the base table, or None if it is new

_FULL_HEIGHT = 470
_ROW_HEIGHT = 35
_BORDERS = 3
_ROWS_FOR_GROWTH = 2


class AddedRow(NamedTuple):
    typed: Cells
    hidden: Cells  # made once for the row, such as a new student's id


@dataclass
class _Table:
    """Streamlit reports edits against the frame it was first given, so that frame stays until another edit comes."""

    key: str
    base: Scenario
    rows: list[Cells]
    variant: object
    latest: Scenario  # the base with this table's edits
    error: str = ""
    added: list[AddedRow] = field(default_factory=list)

    def is_current(self, scenario: Scenario, variant: object) -> bool:
        return self.latest is scenario and self.variant == variant and self.key in st.session_state


def merged(rows: Sequence[Cells], delta: Mapping[str, Any]) -> Edited:
    deleted = set(delta["deleted_rows"])
    edited: Edited = []
    for position, row in enumerate(rows):
        if position not in deleted:
            edited.append((position, row | delta["edited_rows"].get(position, {})))
    return edited + [(None, row) for row in delta["added_rows"]]


def followed(before: Sequence[AddedRow], now: Sequence[Cells], hidden: Callable[[int], Cells]) -> list[AddedRow]:
    """Streamlit lists all added rows again with each edit, and does not say which is which."""
    if len(now) == len(before):  # a cell was changed
        return [AddedRow(typed, row.hidden) for typed, row in zip(now, before, strict=True)]
    unmatched, rows = list(before), []
    for position, typed in enumerate(now):
        same = next((row for row in unmatched if row.typed == typed), None)
        if same:
            unmatched.remove(same)
        rows.append(same or AddedRow(typed, hidden(position)))
    return rows


def show(
    name: str,
    columns: Columns,
    rows: Callable[[Scenario], list[Cells]],
    apply: Callable[[Scenario, Edited], Scenario],
    *,
    variant: object = None,
    hidden: Callable[[Scenario, int], Cells] = lambda base, position: {},
    grows: bool = True,
    height: int = _FULL_HEIGHT,
) -> None:
    """The table starts afresh when its `variant` changes, or when the scenario is edited elsewhere.

    `hidden` gives more cells for an added row. They stay with that row, though every edit is applied to the base anew.
    """
    table = _table(name, rows, variant)

    def on_change() -> None:
        delta = st.session_state[table.key]
        table.added = followed(table.added, deepcopy(delta["added_rows"]), partial(hidden, table.base))
        added_rows = [row.typed | row.hidden for row in table.added]
        try:
            changed = apply(table.base, merged(table.rows, {**delta, "added_rows": added_rows}))
            state.workspace().edit(replace(changed, name=state.scenario().name))
        except InputError as error:
            table.error = f"Not applied yet. {error}"
        else:
            table.latest = state.scenario()
            table.error = ""

    frame = pd.DataFrame(table.rows, columns=list(columns)).astype("object")
    lines = len(frame) + 1  # with the heading
    if grows:
        lines += _ROWS_FOR_GROWTH
    complaint = st.empty()
    st.data_editor(
        frame,
        key=table.key,
        column_config=columns,
        num_rows="dynamic" if grows else "fixed",
        hide_index=True,
        on_change=on_change,
        placeholder="",
        height=min(height, lines * _ROW_HEIGHT + _BORDERS),
    )
    if table.error:
        complaint.error(md(table.error))


def _table(name: str, rows: Callable[[Scenario], list[Cells]], variant: object) -> _Table:
    scenario = state.scenario()
    table: _Table | None = st.session_state.get(f"table {name}")
    if table is None or not table.is_current(scenario, variant):
        table = _Table(f"{name} {token_hex(4)}", scenario, rows(scenario), variant, latest=scenario)
        st.session_state[f"table {name}"] = table
    return table
