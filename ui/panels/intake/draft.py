"""The visitor's import in progress, and its reading."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.intake.read import Reader
from core.intake.recipe import Recipe
from core.intake.report import Intake
from core.intake.updating.update import Updater
from core.workspace.drafts import Draft
from ui.shell import cache, server, state


def current() -> Draft:
    return server.services().drafts.of(state.workspace().owner)


def keep(draft: Draft) -> None:
    server.services().drafts.put(state.workspace().owner, draft)


def is_an_update(draft: Draft) -> bool:
    return draft.updates is not None and draft.updates == state.workspace().id


def reading(draft: Draft) -> Intake:
    reader: Reader | Updater
    if is_an_update(draft):
        scenario, published = state.scenario(), state.workspace().work.published
        updater = partial(Updater, scenario, draft.uploads, is_queue_told=published is not None)
        reader = cache.memo("updater", (scenario, draft.uploads, published), updater)
    else:
        reader = cache.memo("reader", (draft.uploads,), lambda: Reader(draft.uploads))
    return cache.memo("intake", (reader, draft.recipe), lambda: reader.read(draft.recipe))


def keep_answers(answers: Recipe) -> None:
    keep(replace(current(), recipe=answers))


def answer(**changes: Any) -> None:
    keep_answers(replace(current().recipe, **changes))


def bound(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to one of the answers."""
    key = f"answer {name}"
    st.session_state[key] = getattr(current().recipe, name)
    return {"key": key, "on_change": lambda: answer(**{name: st.session_state[key]})}
