"""The open scenario of one browser tab. Every change goes through `commit`, which saves it at once."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import streamlit as st

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.files.scenario_file import validated
from core.model.roster import Roster
from core.model.scenario import Scenario
from core.solvers.result import Result
from core.workspace.store import Conflict, Entry, Store, StoreError, new_secret
from core.workspace.work import Work

COOKIE = "dormfair"
UNDO_STEPS = 50


@dataclass
class Desk:
    owner: str
    work: Work
    id: str | None = None  # None until its first save
    revision: int = 0
    saved: Work | None = None  # what the store holds at that revision
    undo: list[Work] = field(default_factory=list)
    redo: list[Work] = field(default_factory=list)
    trouble: str | None = None  # why the store cannot be used
    notices: list[tuple[str, str]] = field(default_factory=list)  # (level, text), shown once


def is_secret(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"[\w-]{32}", text, re.ASCII))


def desk() -> Desk:
    if "desk" not in st.session_state:
        cookie = st.context.cookies.get(COOKIE)
        sit_down(str(cookie) if is_secret(cookie) else new_secret(), st.query_params.get("s"))
    found: Desk = st.session_state["desk"]
    return found


def sit_down(owner: str, wanted: str | None = None) -> None:
    """Open the owner's wanted scenario, else her latest, else the first sample."""
    st.session_state["desk"] = Desk(owner, Work(sample(FIRST)))
    if ids := [entry.id for entry in entries()]:
        open_saved(wanted if wanted in ids and wanted else ids[0])


def scenario() -> Scenario:
    return desk().work.scenario


def say(text: str, level: str = "toast") -> None:
    desk().notices.append((level, text))


@contextmanager
def storing() -> Iterator[Store]:
    """A failing store never stops the work: the shell says why, and offers downloads."""
    try:
        yield Store()
    except StoreError as error:
        desk().trouble = str(error)


@contextmanager
def refusals() -> Iterator[None]:
    """In a callback: bad input changes nothing, and is reported at the top of the page."""
    try:
        yield
    except InputError as error:
        say(str(error), "error")


def entries() -> list[Entry]:
    with storing() as store:
        return store.entries(desk().owner)
    return []


def load(work_id: str) -> Work | None:
    if work_id == desk().id:
        return desk().work
    with storing() as store:
        return (found := store.load(desk().owner, work_id)) and found[0]
    return None


def open_saved(work_id: str) -> None:
    here = desk()
    with storing() as store:
        if found := store.load(here.owner, work_id):
            work, revision = found
            st.session_state["desk"] = Desk(here.owner, work, work_id, revision, work, notices=here.notices)


def open_new(work: Work) -> None:
    """Open it as a scenario of its own. The one that was open stays in the list, or under Undo if it is unsaved."""
    here = desk()
    taken, name, copy = {entry.name for entry in entries()}, work.scenario.name, 1
    while (name if copy == 1 else f"{name} ({copy})") in taken:
        copy += 1
    if copy > 1:
        work = replace(work, scenario=replace(work.scenario, name=f"{name[:200]} ({copy})"))
    unsaved = [*here.undo, here.work] if here.trouble else []
    st.session_state["desk"] = Desk(here.owner, work, undo=unsaved, notices=here.notices)
    save()


def commit(work: Work) -> None:
    here = desk()
    here.undo, here.redo, here.work = [*here.undo[1 - UNDO_STEPS :], here.work], [], work
    save()


def edit(changed: Scenario) -> None:
    """Raises InputError, and changes nothing, unless it would load again after saving."""
    now = scenario()
    if (changed := validated(changed)) != now or (changed.name, changed.layout) != (now.name, now.layout):
        commit(replace(desk().work, scenario=changed))


def put_result(result: Result, work_id: str | None = None) -> None:
    """A solve may end after its scenario was put away."""
    here = desk()
    if work_id in (None, here.id):
        commit(replace(here.work, result=result))
    elif work_id:
        with storing() as store:
            if found := store.load(here.owner, work_id):
                try:
                    store.save(here.owner, work_id, found[1], replace(found[0], result=result), found[0])
                except Conflict:
                    say("A roster was not saved, because its scenario changed in another tab.", "warning")


def put_roster(roster: Roster, method: str) -> None:
    old = desk().work.result
    put_result(Result.of(roster, method, old.notion if old else "pef"))


def step(back: bool) -> None:
    """Undo, or redo."""
    here = desk()
    source, target = (here.undo, here.redo) if back else (here.redo, here.undo)
    if source:
        target.append(here.work)
        here.work = source.pop()
        save()


def save() -> None:
    here = desk()
    with storing() as store:
        if here.id and here.work is not here.saved:
            try:
                here.revision = store.save(here.owner, here.id, here.revision, here.work, here.saved)
            except Conflict:
                name = f"{here.work.scenario.name[:200]} (this tab’s copy)"
                here.id, here.work = None, replace(here.work, scenario=replace(here.work.scenario, name=name))
                say(f"Another tab changed or deleted this scenario. Your version is saved as “{name}”.", "warning")
        if not here.id:
            here.id, here.revision = store.create(here.owner, here.work), 1
        here.saved, here.trouble = here.work, None


def catch_up() -> None:
    """Retry a failed save; or, with nothing unsaved here, follow what another tab has saved."""
    here = desk()
    if here.trouble and (here.undo or here.id):
        save()
    elif here.id and any(entry.id == here.id and entry.revision != here.revision for entry in entries()):
        say("This scenario was changed in another tab. You now see that version.", "info")
        open_saved(here.id)
