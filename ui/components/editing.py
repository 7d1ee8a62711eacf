"""Controls that edit the open scenario."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core.model.scenario import Scenario
from ui.components.pickers import ONE_WAY
from ui.shell import state

_MOST_FRIEND_WEIGHT = 1e9


def button(label: str, edit: Callable[[], Scenario], key: str | None = None, *, disabled: bool = False) -> None:
    def apply() -> None:
        with state.refusals():
            state.workspace().edit(edit())

    st.button(label, key, on_click=apply, disabled=disabled)


def friend_weight() -> None:
    st.session_state["weight"] = float(state.scenario().friend_weight)
    about = "What sharing with one friend adds, in the same points as room values. Fairness does not depend on it."
    st.number_input(
        "A friend is worth",
        min_value=0.0,
        max_value=_MOST_FRIEND_WEIGHT,
        step=0.5,
        format="%g",
        key="weight",
        help=about,
        width=170,
        on_change=_set_field,
        args=("friend_weight", "weight"),
    )


def one_way() -> None:
    st.session_state["one way"] = state.scenario().one_way
    st.selectbox(
        "Requests that are not returned",
        ONE_WAY,
        format_func=ONE_WAY.__getitem__,
        key="one way",
        width=270,
        on_change=_set_field,
        args=("one_way", "one way"),
    )


def _set_field(field: str, key: str) -> None:
    with state.refusals():
        state.workspace().edit(replace(state.scenario(), **{field: st.session_state[key]}))
