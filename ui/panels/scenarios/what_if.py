"""Late changes to try out, in a copy or in the scenario itself."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core.files.scenario_file import validated
from core.model import edits
from core.model.arrivals import with_students
from core.model.scenario import Scenario
from core.rules.kinds import KINDS
from core.words import counted, listed, shortened
from ui.components.room_groups import groups_and_rooms, room_groups
from ui.shell import cache, state
from ui.text import md

_IN_A_COPY = "as copy"
_MOST_NAMED = 3
_LONGEST_OLD_NAME = 60  # in the name of a copy
_LONGEST_CHANGE = 70


def show(scenario: Scenario) -> None:
    st.subheader("What if…", anchor=False)
    forms = {
        "Close rooms": _close_rooms,
        "Change sizes": _change_sizes,
        "Add students": _add_students,
        "Withdraw": _withdraw,
        "Change a rule": _change_a_rule,
    }
    for tab, form in zip(st.tabs(list(forms)), forms.values(), strict=True):
        with tab:
            form(scenario)
    st.checkbox("In a copy, so that I can compare it with the original", value=True, key=_IN_A_COPY)


def _close_rooms(scenario: Scenario) -> None:
    places = groups_and_rooms(scenario)
    chosen = st.multiselect("Buildings, floors or rooms to close", list(places))
    closed = {room for name in chosen for room in places[name]}
    kept = [room for room in scenario.rooms if room.id not in closed]
    change = f"{listed(chosen, _MOST_NAMED)} closed"
    _button("Close them", change, lambda: edits.with_rooms(scenario, kept), disabled=not chosen)


def _change_sizes(scenario: Scenario) -> None:
    groups = room_groups(scenario)
    with st.container(horizontal=True):
        old = st.selectbox("Rooms with this many beds", sorted({room.capacity for room in scenario.rooms}))
        new = st.number_input("get this many", min_value=1, value=(old or 2) + 1)
        where = st.selectbox("in", ["All buildings", *groups])
    chosen = {room.id for room in scenario.rooms if room.capacity == old}
    if where in groups:
        chosen &= groups[where]
    rooms = counted(len(chosen), "room")
    change = f"{rooms} of {old} made rooms of {new}"
    _button(f"Change {rooms}", change, lambda: edits.resized(scenario, chosen, new), disabled=not chosen)


def _add_students(scenario: Scenario) -> None:
    lines = st.text_area("Names, one to a line", height=90).splitlines()
    names = [line.strip() for line in lines if line.strip()]
    tags = {}
    for tag in dict.fromkeys(tag for kind in KINDS for tag in kind(scenario).student_tags()):
        known = sorted({student.tags[tag] for student in scenario.students if tag in student.tags})
        if value := st.selectbox(md(f"Their {scenario.tag_label(tag)}"), known, key=f"new student {tag}"):
            tags[tag] = value
    st.caption("Give them room values and friends on the Build page.")
    change = f"{listed(names, _MOST_NAMED)} added"
    _button("Add them", change, lambda: with_students(scenario, names, tags), disabled=not names)


def _withdraw(scenario: Scenario) -> None:
    labels = scenario.labels
    leaving = st.multiselect("Students who withdraw", range(len(labels)), format_func=labels.__getitem__)
    ids = {scenario.students[i].id for i in leaving}
    change = f"without {listed((labels[i] for i in leaving), _MOST_NAMED)}"
    _button("Withdraw them", change, lambda: edits.without_students(scenario, ids), disabled=not leaving)


def _change_a_rule(scenario: Scenario) -> None:
    changes = cache.memo("rule changes", (scenario,), lambda: edits.rule_changes(scenario))
    change = st.selectbox("Change", list(changes))
    _button("Change the rule", change, lambda: changes[change](), disabled=not change)


def _button(label: str, change: str, edit: Callable[[], Scenario], *, disabled: bool) -> None:
    """`change` says in words what `edit` does."""

    def apply() -> None:
        with state.refusals():
            changed = validated(edit())
            if st.session_state[_IN_A_COPY]:
                state.workspace().keep()
                name = f"{shortened(changed.name, _LONGEST_OLD_NAME)}: {shortened(change, _LONGEST_CHANGE)}"
                state.workspace().open_new(replace(state.workspace().work, scenario=replace(changed, name=name)))
            else:
                state.workspace().edit(changed)
            state.say(f"Done: {change}. Solve or repair on Assign, then see Compare.", "success")

    st.button(label, type="primary", on_click=apply, disabled=disabled)
