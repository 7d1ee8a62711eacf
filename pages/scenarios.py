"""Scenarios: the visitor's saved work, what-ifs, and sharing."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import streamlit as st

from core.files.scenario_file import validated
from core.model import edits
from core.model.arrivals import with_students
from core.model.scenario import Scenario
from core.words import counted, listed, shortened
from core.workspace.store import Conflict
from ui import shell, state, widgets
from ui.text import md

shell.ensure()
shell.bar("Scenarios")
here, scenario = state.desk(), state.scenario()


def duplicate(work_id: str | None) -> None:
    state.save()
    if work := state.load(work_id) if work_id else here.work:
        state.open_new(replace(work, scenario=replace(work.scenario, name=f"{work.scenario.name[:200]} (copy)")))


def rename() -> None:
    with state.refusals():
        state.edit(replace(scenario, name=st.session_state["name"].strip() or scenario.name))


@st.dialog("Delete for good?")
def delete(work_id: str | None, what: str) -> None:
    st.write(md(f"This deletes {what}, with its rosters and share links. It cannot be undone."))
    if st.button("Delete for good", type="primary"):
        with state.storing() as store:
            store.delete(here.owner, work_id)
            if work_id in (None, here.id):
                st.session_state.clear()
                st.query_params.clear()
                state.sit_down(here.owner)
        st.rerun()


def share(wanted: bool) -> None:
    state.save()
    link.clear()
    with state.storing() as store, suppress(Conflict):
        if here.id and wanted:
            link.append(f"{shell.address()}?share={store.share(here.owner, here.id)}")
        elif here.id:
            store.unshare(here.owner, here.id)
            state.say("This scenario’s share links no longer work.")


def what_if(label: str, words: str, edit: Callable[[], Scenario], ready: object) -> None:
    def apply() -> None:
        with state.refusals():
            changed = validated(edit())
            if st.session_state["as copy"]:
                state.save()
                name = f"{shortened(scenario.name, 60)}: {shortened(words, 70)}"
                state.open_new(replace(here.work, scenario=replace(changed, name=name)))
            else:
                state.edit(changed)
            state.say(f"Done: {words}. Solve or repair on Assign, then see Compare.", "success")

    st.button(label, type="primary", on_click=apply, disabled=not ready)


left, right = st.columns(2, gap="large")
with left:
    st.subheader("Your scenarios", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.session_state["name"] = scenario.name
        st.text_input("Name of the open scenario", key="name", on_change=rename)
        st.button("Duplicate it", on_click=duplicate, args=(here.id,))
    entries = state.entries()
    if not entries:
        st.caption("The sample is saved here as soon as you change it.")
    offset = timedelta(minutes=st.context.timezone_offset or 0)
    for entry in (entries[k] for k in widgets.pager(len(entries), 6, "saved page", "Scenarios")):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            when = datetime.fromtimestamp(entry.saved, UTC) - offset
            about = f"{counted(entry.students, 'student')} · saved {when:%d %b %Y, %H:%M}"
            st.markdown(f"**{md(shortened(entry.name, 110))}**  \n:small[{about}]", width="stretch")
            is_open = entry.id == here.id
            st.button(
                "Is open" if is_open else "Open",
                f"open {entry.id}",
                on_click=state.open_saved,
                args=(entry.id,),
                disabled=is_open,
            )
            st.button("Duplicate", f"copy {entry.id}", on_click=duplicate, args=(entry.id,))
            if st.button("Delete", f"delete {entry.id}"):
                delete(entry.id, f"“{shortened(entry.name)}”")

with right:
    st.subheader("What if…", anchor=False)
    close, resize, arrive, leave, rule = st.tabs(
        ["Close rooms", "Change sizes", "Add students", "Withdraw", "Change a rule"]
    )
    groups = state.memo("room groups", (scenario,), lambda: widgets.room_groups(scenario))
    places = groups | {room.id: {room.id} for room in scenario.rooms}
    with close:
        closing = st.multiselect("Buildings, floors or rooms to close", list(places))
        gone = {room for name in closing for room in places[name]}
        kept = [room for room in scenario.rooms if room.id not in gone]
        what_if("Close them", f"{listed(closing, most=3)} closed", lambda: edits.with_rooms(scenario, kept), closing)
    with resize:
        with st.container(horizontal=True):
            old = st.selectbox("Rooms with this many beds", sorted({room.capacity for room in scenario.rooms}))
            new = st.number_input("get this many", 1, value=(old or 2) + 1)
            where = st.selectbox("in", ["All buildings", *groups])
        chosen = {r.id for r in scenario.rooms if r.capacity == old and (where not in groups or r.id in groups[where])}
        words = f"{counted(len(chosen), 'room')} of {old} made rooms of {new}"
        what_if(f"Change {counted(len(chosen), 'room')}", words, lambda: edits.resized(scenario, chosen, new), chosen)
    with arrive:
        names = [line.strip() for line in st.text_area("Names, one to a line", height=90).splitlines() if line.strip()]
        tags = {}
        for tag in dict.fromkeys([*scenario.rules.same, *(tag for room in scenario.rooms for tag in room.requires)]):
            if value := st.selectbox(
                md(f"Their {tag}"), sorted({s.tags[tag] for s in scenario.students if tag in s.tags})
            ):
                tags[tag] = value
        st.caption("Give them room values and friends on the Build page.")
        what_if("Add them", f"{listed(names, most=3)} added", lambda: with_students(scenario, names, tags), names)
    with leave:
        leaving = st.multiselect(
            "Students who withdraw", range(len(scenario.students)), format_func=scenario.labels.__getitem__
        )
        ids, words = {scenario.students[i].id for i in leaving}, listed((scenario.labels[i] for i in leaving), most=3)
        what_if("Withdraw them", f"without {words}", lambda: edits.without_students(scenario, ids), leaving)
    with rule:
        changes = state.memo("rule changes", (scenario,), lambda: edits.rule_changes(scenario))
        picked = st.selectbox("Change", list(changes))
        what_if("Change the rule", picked, lambda: changes[picked](), picked)
    st.checkbox("In a copy, so that I can compare it with the original", True, "as copy")

    st.subheader("Sharing and privacy", anchor=False)
    link = state.memo("share link", (here.id,), list[str])
    with st.container(horizontal=True):
        st.button("Make a share link", on_click=share, args=(True,))
        st.button("Withdraw its links", on_click=share, args=(False,), disabled=not here.id)
        with st.popover("My private link"):
            st.write(
                "This opens **all** your work in another browser, or after you clear cookies. Keep it like a password."
            )
            st.code(f"{shell.address()}?w={here.owner}", language=None, wrap_lines=True)
        if st.button("Delete all my work", disabled=not entries):
            delete(None, "every scenario of yours")
    for url in link:
        st.code(url, language=None, wrap_lines=True)
    st.caption(
        "A share link gives its reader her own copy of the open scenario as it is now, with every student’s answers. "
        "Other visitors cannot see your work. It is kept on the computer that runs dormfair, and tied to this browser."
    )
