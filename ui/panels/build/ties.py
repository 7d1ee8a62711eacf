"""The Friendships tab."""

from dataclasses import replace

import streamlit as st
from streamlit.column_config import SelectboxColumn

from core.model.scenario import Scenario, Tie
from ui.components import editing
from ui.panels.build import number_cells, pairs, table_editor
from ui.panels.build.table_editor import Cells, Edited
from ui.shell import state

_FRIENDS = "friends"
_ASKS_FOR = "asks for"
_USUAL_STRENGTH = 1


def show() -> None:
    labels = state.scenario().labels
    columns = {
        "a": SelectboxColumn("Student", options=labels),
        "kind": SelectboxColumn("Tie", options=[_FRIENDS, _ASKS_FOR], default=_FRIENDS),
        "b": SelectboxColumn("Other student", options=labels),
        "strength": number_cells.column("Strength", default=_USUAL_STRENGTH),
    }
    left, right = st.columns([3, 1], gap="medium")
    with left:
        table_editor.show("ties", columns, _rows, _apply)
    with right:
        editing.friend_weight()
        editing.one_way()
        st.caption("Add a tie in the last row. To delete one, tick its row at the left and press Delete.")


def _rows(scenario: Scenario) -> list[Cells]:
    def row(tie: Tie, kind: str) -> Cells:
        a, b = pairs.label(scenario, tie.a), pairs.label(scenario, tie.b)
        return {"a": a, "kind": kind, "b": b, "strength": number_cells.written(tie.strength)}

    return [row(tie, _FRIENDS) for tie in scenario.friends] + [row(tie, _ASKS_FOR) for tie in scenario.requests]


def _apply(base: Scenario, edited: Edited) -> Scenario:
    ids = pairs.ids_by_label(base)
    friends, requests = [], []
    for cells in pairs.complete(edited):
        strength = number_cells.read(cells.get("strength"), f"The strength of {cells['a']}’s tie to {cells['b']}")
        tie = Tie(ids[cells["a"]], ids[cells["b"]], _USUAL_STRENGTH if strength is None else strength)
        if cells.get("kind") == _ASKS_FOR:
            requests.append(tie)
        else:
            friends.append(tie)
    return replace(base, friends=tuple(friends), requests=tuple(requests))
