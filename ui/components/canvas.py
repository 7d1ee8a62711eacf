"""Scenes on a Streamlit page. A `height` is any CSS length, and a handler runs as a callback."""

from collections.abc import Callable
from typing import Literal, TypeVar

import streamlit as st

from core.pictures.lesson.model import Lesson
from core.pictures.model import FriendshipScene, RoomsScene, Scene
from ui.browser import events, web_code
from ui.browser.serialise import to_json
from ui.shell import state

Event = TypeVar("Event")


def prepare() -> None:
    """Once on a page that draws. The code is a constant component, so that the browser is sent it only once."""
    code = web_code.starter("./mount.js") + "export default () => {};"
    style = web_code.source("canvas.css")
    st.components.v2.component("dormfair_code", js=code, css=style, isolate_styles=False)(key="bundle")


def editor(key: str, scene: FriendshipScene, height: str, on_stroke: Callable[[events.Stroke], object]) -> None:
    _show("editor", key, scene, height, events.read_stroke, on_stroke)


def rooms(
    key: str, scene: RoomsScene, height: str, on_event: Callable[[events.RoomsEvent], object] | None = None
) -> None:
    """Without a handler, students can be neither selected nor dragged."""
    _show("rooms", key, scene, height, events.read_rooms_event, on_event)


def player(
    key: str, lesson: Lesson, height: str, on_choice: Callable[[events.TakeOption], object] | None = None
) -> None:
    _show("player", key, lesson, height, events.read_choice, on_choice)


def _show(
    widget: Literal["editor", "rooms", "player"],
    key: str,
    scene: Scene | Lesson,
    height: str,
    read: Callable[[events.Message], Event],
    handle: Callable[[Event], object] | None,
) -> None:
    """Events come as a numbered queue and are acknowledged, because single triggers get lost when they come fast."""
    seen = f"{key} seen"

    def receive() -> None:
        for message in st.session_state[key].get("events") or ():
            if handle and message["number"] > st.session_state.get(seen, 0):
                st.session_state[seen] = message["number"]
                with state.refusals():
                    handle(read(message))

    data = {
        "widget": widget,
        "scene": to_json(scene),
        "height": height,
        "listening": handle is not None,
        "seen": st.session_state.get(seen, 0),
    }
    mount = st.components.v2.component("dormfair_canvas", js=web_code.source("component.js"), isolate_styles=False)
    mount(key=key, data=data, on_events_change=receive)
