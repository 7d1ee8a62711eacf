"""Beneath the tables of students and rooms: adding a tag, and labelling, renaming or removing one."""

import streamlit as st

from core.editing.tags import tags_of, with_label, with_tag_renamed, without_tag
from core.model.forms import Side
from core.model.scenario import LONGEST_LABEL
from ui.panels.build import tags
from ui.shell import cache, state
from ui.text import told_apart

_HINTS = {"students": "gender, year, wing…", "rooms": "floor, accessible…"}
_FIELD_WIDTH = 320


def show(side: Side) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _new_column_field(side)
        with st.popover("Label, rename or remove a tag", icon=":material/label:"):
            _form(side)


def _new_column_field(side: Side) -> None:
    key = f"tag for {side}"

    def add() -> None:
        if tag := st.session_state[key].strip():
            tags.known_tags(side).append(tag)
        st.session_state[key] = ""

    label = "Add a tag column, for rules to use"
    st.text_input(label, key=key, placeholder=_HINTS[side], on_change=add, width=_FIELD_WIDTH)


def _form(side: Side) -> None:
    scenario = state.scenario()
    in_use = cache.memo(f"tags of {side}", (scenario,), lambda: tags_of(scenario, side))
    columns = tags.known_tags(side)
    labels = told_apart({tag: scenario.tag_label(tag) for tag in [*in_use, *columns]}, str)
    if not labels:
        st.caption(f"The {side} have no tags yet.")
        return
    tag = st.selectbox("Tag", list(labels), format_func=labels.__getitem__, width=_FIELD_WIDTH)
    present = scenario.tag_labels.get(tag, "")
    label_key, name_key = f"label of {side} {tag} {present}", f"name of {side} {tag}"
    most = max(LONGEST_LABEL, len(present))
    st.text_input("Short label, used in sentences", present, most, label_key, width=_FIELD_WIDTH)
    st.text_input("Full name", tag, key=name_key, width=_FIELD_WIDTH)

    def save() -> None:
        name, label = st.session_state[name_key].strip(), st.session_state[label_key].strip()
        with state.refusals():
            state.workspace().edit(with_label(with_tag_renamed(state.scenario(), side, tag, name), name, label))
            columns[:] = [name if column == tag else column for column in columns]

    def remove() -> None:
        with state.refusals():
            state.workspace().edit(without_tag(state.scenario(), side, tag))
            columns[:] = [column for column in columns if column != tag]

    with st.container(horizontal=True):
        st.button("Save", type="primary", on_click=save)
        st.button("Remove it and its rules", on_click=remove)
