"""The visitor's import in progress, and its reading."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.intake.read import Reader
from core.intake.recipe import Recipe
from core.intake.recipe_file import recipe_for_update
from core.intake.report import Intake
from core.workspace.drafts import Draft
from ui.shell import cache, navigation, server, state


def current() -> Draft:
    return server.services().drafts.of(state.workspace().owner)


def keep(draft: Draft) -> None:
    server.services().drafts.put(state.workspace().owner, draft)


def is_an_update(draft: Draft) -> bool:
    return draft.updates is not None and draft.updates == state.workspace().id


def reading(draft: Draft) -> Intake:
    if is_an_update(draft):
        scenario, published = state.scenario(), state.workspace().work.published
        updater = partial(Reader, draft.uploads, scenario, is_queue_told=published is not None)
        reader = cache.memo("updater", (scenario, draft.uploads, published), updater)
    else:
        reader = cache.memo("reader", (draft.uploads,), lambda: Reader(draft.uploads))
    return cache.memo("intake", (reader, draft.recipe), lambda: reader.read(draft.recipe))


def keep_recipe(recipe: Recipe) -> None:
    keep(replace(current(), recipe=recipe))


def answer(**changes: Any) -> None:
    keep_recipe(replace(current().recipe, **changes))


def bound(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to one of the answers."""
    key = f"answer {name}"
    st.session_state[key] = getattr(current().recipe, name)
    return {"key": key, "on_change": lambda: answer(**{name: st.session_state[key]})}


def start_update() -> None:
    """Go to Import, set to update the open work."""
    state.workspace().keep()
    switch(is_update=True)
    navigation.go("import")


def switch(*, is_update: bool) -> None:
    workspace = state.workspace()
    with state.refusals():
        recipe = recipe_for_update(workspace.scenario) if is_update else Recipe()
        keep(replace(current(), updates=workspace.id if is_update else None, recipe=recipe))
