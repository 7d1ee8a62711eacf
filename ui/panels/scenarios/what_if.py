"""Late changes, to the scenario itself or to a copy."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import streamlit as st

from core.editing import edits
from core.editing.late import Newcomer, deciding_tags, with_newcomers, with_newcomers_last, with_rooms_like
from core.files.scenario_file import validated
from core.model.scenario import Scenario
from core.model.tags import tag_counts
from core.words import counted, in_natural_order, listed, shortened
from ui.components.room_groups import groups_and_rooms, room_groups
from ui.shell import cache, state
from ui.text import md

_IN_A_COPY = "as copy"
_MOST_NAMED = 3
_LONGEST_OLD_NAME = 60  # in the name of a copy
_LONGEST_CHANGE = 70
_FIELD_WIDTH = 150
_NO_ANSWER = "(no answer)"
_ABOUT_NEWCOMERS = "They state no wishes. If they have filled in your form, update from its export on Import instead."


def show(scenario: Scenario) -> None:
    st.subheader("Late changes, and what-ifs", anchor=False)
    forms = {
        "Close rooms": _close_rooms,
        "Add rooms": _add_rooms,
        "Change sizes": _change_sizes,
        "Add students": _add_students,
        "Withdraw": _withdraw,
        "Change a rule": _change_a_rule,
    }
    for tab, form in zip(st.tabs(list(forms)), forms.values(), strict=True):
        with tab:
            form(scenario)
    st.checkbox("In a separate copy of the scenario", key=_IN_A_COPY)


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


def _add_rooms(scenario: Scenario) -> None:
    names = _lines(st.text_area("Their numbers or names, one to a line", height=90))
    with st.container(horizontal=True):
        about = "They get its building, size, type and rules, and so students’ choices count for them."
        like = st.selectbox("Each is like", scenario.room_index, None, placeholder="Choose a room", help=about)
        floor = st.text_input("On floor", width=110).strip()

    def added() -> Scenario:
        return with_rooms_like(scenario, scenario.rooms[scenario.room_index[like or ""]], names, floor)

    change = f"{counted(len(names), 'room')} added"
    _button(f"Add {counted(len(names), 'room')}", change, added, disabled=not (names and like))


def _add_students(scenario: Scenario) -> None:
    """Nothing that a rule depends on has a default."""
    names = _lines(st.text_area("Names, one to a line", height=90))
    tags = cache.memo("deciding tags", (scenario,), lambda: deciding_tags(scenario)) if names else []
    answers = cache.memo("answers by tag", (scenario,), lambda: tag_counts(scenario.students)) if names else {}
    newcomers = [
        _newcomer(scenario, position, name, {tag: answers.get(tag, {}) for tag in tags})
        for position, name in enumerate(names)
    ]
    is_complete = all(one.tags.keys() >= set(tags) for one in newcomers)
    st.caption("Answer every field for each." if not is_complete else _ABOUT_NEWCOMERS)
    change = f"{listed(names, _MOST_NAMED)} added"
    go_last = scenario.has_waiting_list and state.workspace().work.published is not None
    if go_last:
        st.caption("They join the back of the waiting list.")

    def added() -> Scenario:
        grown = with_newcomers(scenario, newcomers)
        return with_newcomers_last(grown, scenario) if go_last else grown

    _button("Add them", change, added, disabled=not (names and is_complete))


def _newcomer(scenario: Scenario, position: int, name: str, answers: Mapping[str, Iterable[str]]) -> Newcomer:
    key, tags = f"newcomer {position} {name}", {}
    with st.container(horizontal=True, border=True, vertical_alignment="bottom"):
        st.markdown(f"**{md(name)}**", width=_FIELD_WIDTH)
        given_id = st.text_input("Id, if any", key=f"{key} id", width=_FIELD_WIDTH).strip()
        if email := st.text_input("Email, if any", key=f"{key} email", width=_FIELD_WIDTH).strip():
            tags["email"] = email
        for tag, known in answers.items():
            label = md(scenario.tag_label(tag).capitalize())
            options = [*in_natural_order(known), _NO_ANSWER]
            answer = st.selectbox(
                label,
                options,
                None,
                key=f"{key} {tag}",
                width=_FIELD_WIDTH,
                accept_new_options=True,
                placeholder="Choose",
            )
            if answer is not None:
                tags[tag] = "" if answer == _NO_ANSWER else answer
    return Newcomer(name, tags, given_id)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _withdraw(scenario: Scenario) -> None:
    labels = scenario.labels
    leaving = st.multiselect("Students who withdraw", range(len(labels)), format_func=labels.__getitem__)
    ids = {scenario.students[i].id for i in leaving}
    change = f"{counted(len(leaving), 'student')} withdrawn"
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
                state.workspace().open_new(
                    replace(state.workspace().work, scenario=replace(changed, name=name), moments=())
                )
            else:
                state.workspace().edit(changed)
            state.say(f"Done: {change}. Nobody moves until you repair or solve on Assign.", "success")

    st.button(label, type="primary", on_click=apply, disabled=disabled)
