"""The Draw tab."""

from dataclasses import dataclass, field, replace

import streamlit as st

from core.model.scenario import Scenario
from core.pictures import friendship_picture
from core.pictures.model import FriendshipScene
from ui.browser.events import AddStudent, Stroke
from ui.components import canvas, pickers
from ui.panels.build import strokes
from ui.shell import cache, state

_FOCUS = "around"
_CAMERA = "camera"
_HEIGHT = "max(360px, 100vh - 180px)"
_HEIGHT_UNDER_PICKER = "max(360px, 100vh - 255px)"


@dataclass
class _Camera:
    view: str
    sizes_fitted: set[int] = field(default_factory=set)  # the numbers of students that it has been fitted to


def show() -> None:
    scenario = state.scenario()
    focus = _pick_focus(scenario) if friendship_picture.is_crowded(scenario) else None
    scene = cache.memo("drawing", (scenario, focus), lambda: friendship_picture.scene(scenario, focus))

    def on_stroke(stroke: Stroke) -> None:
        changed = strokes.apply(state.scenario(), stroke, {} if scene.partial else scene.places)
        state.workspace().edit(changed)
        if scene.partial and isinstance(stroke, AddStudent):
            st.session_state[_FOCUS] = len(changed.students) - 1

    canvas.prepare()
    height = _HEIGHT_UNDER_PICKER if scene.partial else _HEIGHT
    canvas.editor("editor", _with_camera(scene, len(scenario.students)), height, on_stroke)


def _pick_focus(scenario: Scenario) -> int:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        focus = pickers.student(scenario, _FOCUS, "Show the surroundings of")
        st.caption(
            f"One picture of all {len(scenario.students):,} would be unreadable, so this shows up to "
            f"{friendship_picture.MOST_AROUND} near one student. The tables hold everyone."
        )
    return focus


def _with_camera(scene: FriendshipScene, students: int) -> FriendshipScene:
    """The camera stays put while she draws, and refits for another scenario or for students added in a table."""
    camera: _Camera | None = st.session_state.get(_CAMERA)
    if camera is None or camera.view != scene.view:
        camera = _Camera(scene.view)
        st.session_state[_CAMERA] = camera
    if scene.auto_placed:
        camera.sizes_fitted.add(students)
    return replace(scene, view=f"{scene.view} {len(camera.sizes_fitted)}")
