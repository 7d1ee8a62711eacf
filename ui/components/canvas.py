"""Scenes on a Streamlit page. A `height` is any CSS length, and a handler runs as a callback."""

from collections.abc import Callable, Mapping
from typing import Literal, TypeVar

import streamlit as st

from core.pictures.board import BoardScene
from core.pictures.lesson.model import Lesson
from core.pictures.model import Scene
from ui.browser import answering, events, web_code
from ui.browser.serialise import to_json
from ui.browser.story import Card, first_card
from ui.shell import cache, state

Event = TypeVar("Event")


def prepare() -> None:
    """Once on a page that draws. The code is a constant component, so that the browser is sent it only once."""
    code = web_code.starter("./mount.js") + "export default () => {};"
    st.components.v2.component("dormfair_code", js=code, css=web_code.style(), isolate_styles=False)(key="bundle")


def editor(
    key: str, scene: Scene, height: str, on_event: Callable[[events.EditorEvent], object], *, partial: bool, large: bool
) -> None:
    """A `partial` picture is laid out afresh each time. On a `large` scenario, drawing has to be switched on."""
    options = {"partial": partial, "large": large, "opening": state.workspace().openings}
    _show("editor", key, scene, height, events.read_editor_event, on_event, options)


def rooms(key: str, scene: Scene, height: str, on_event: Callable[[events.RoomsEvent], object] | None = None) -> None:
    """Without a handler, students can be neither selected nor dragged."""
    _show("rooms", key, scene, height, events.read_rooms_event, on_event, {})


def board(
    key: str,
    scene: BoardScene,
    height: str,
    on_event: Callable[[events.BoardEvent], object],
    options: Mapping[str, object],
) -> None:
    _show("board", key, scene, height, events.read_board_event, on_event, options)


def overview(key: str, scene: Scene, height: str, on_open: Callable[[events.OpenShape], object]) -> None:
    _show("overview", key, scene, height, events.read_opening, on_open, {})


def player(
    key: str,
    lesson: Lesson,
    height: str,
    on_event: Callable[[events.PlayerEvent], object] | None = None,
    link: str | None = None,
) -> None:
    """`link` is the query of an address that holds the lesson. It is empty for one too large to be held."""
    _show("player", key, lesson, height, events.read_player_event, on_event, {"link": link})


def story(key: str, height: str, on_going_on: Callable[[object], object] | None = None) -> None:
    """With a handler it is only the first puzzle, and the handler is told when the learner wants the next.

    The first card goes with the page. To ask for it would run the page again, and so close any dialog.
    """
    _show("learn", key, first_card(), height, dict, on_going_on, {"doorway": on_going_on is not None})


def _show(
    widget: Literal["editor", "rooms", "overview", "player", "board", "learn"],
    key: str,
    scene: Scene | Lesson | BoardScene | Card,
    height: str,
    read: Callable[[events.Message], Event],
    handle: Callable[[Event], object] | None,
    options: Mapping[str, object],
) -> None:
    """Events come as a numbered queue and are acknowledged, because single triggers get lost when they come fast."""
    seen, answers = f"{key} seen", f"{key} answers"

    def receive() -> None:
        queue = st.session_state[key].get("events") or ()
        for message in queue:
            if "ask" not in message and message["number"] > st.session_state.get(seen, 0):
                st.session_state[seen] = message["number"]
                if handle:
                    with state.refusals():
                        handle(read(message))
        st.session_state[answers] = [(one["number"], answering.answer(one)) for one in queue if "ask" in one]
        st.session_state[seen] = max([st.session_state.get(seen, 0), *(message["number"] for message in queue)])

    data = {
        "widget": widget,
        "scene": cache.memo(f"{key} as JSON", (scene,), lambda: to_json(scene)),
        "options": options,
        "height": height,
        "listening": handle is not None,
        "seen": st.session_state.get(seen, 0),
        "answers": st.session_state.get(answers, []),
    }
    mount = st.components.v2.component("dormfair_canvas", js=web_code.source("component.js"), isolate_styles=False)
    mount(key=key, data=data, on_events_change=receive)
