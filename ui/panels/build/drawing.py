"""The Draw tab."""

from dataclasses import dataclass, field, replace

import streamlit as st

from core.editing.generate import with_invented_gaps
from core.model.scenario import Scenario
from core.pictures import friendship_picture
from core.pictures.friendship_picture import Structure
from core.pictures.model import Scene
from ui.browser import strokes
from ui.browser.events import AddStudent, EditorEvent, LookAround, OpenShape
from ui.components import canvas, pickers
from ui.shell import cache, navigation, state
from ui.text import md

_FOCUS = "around"
_CAMERA = "camera"
_OVERVIEW, _EVERYONE, _AROUND = "Overview", "Everyone", "Around one student"
_HEIGHT = "max(400px, 100vh - 232px)"
_HEIGHT_UNDER_PICKER = "max(400px, 100vh - 280px)"
_ABOUT_STRUCTURE = (
    "The matching pairs as many friends as possible. Without A, the Tutte set, the others fall into components, and "
    "each odd one has a student left over. Only mutual friendships count, and rules are left aside."
)


@dataclass
class _Camera:
    view: str
    sizes_fitted: set[int] = field(default_factory=set)  # the numbers of students that it has been fitted to


def show() -> None:
    scenario = state.scenario()
    structure = cache.memo("structure", (scenario,), lambda: Structure(scenario))
    with st.container(horizontal=True, vertical_alignment="center", key="above-drawing"):
        shows_structure = st.toggle("Structure", True, "structure", _ABOUT_STRUCTURE, persist_state="session")
        st.markdown(md(structure.summary()) if shows_structure and scenario.students else "", width="stretch")
        _step_through_button(scenario)
    showing, focus = _pick_view(scenario) if friendship_picture.is_crowded(scenario) else (None, None)
    canvas.prepare()
    if showing == _OVERVIEW:
        _overview(structure)
    else:
        _editor(scenario, focus, structure if shows_structure else None, _HEIGHT_UNDER_PICKER if showing else _HEIGHT)


def can_invent_rooms(scenario: Scenario) -> bool:
    """An imported scenario that has rooms is left alone: students who gave no wishes must not be given some."""
    is_drawing = scenario.layout.keys() >= scenario.student_index.keys()
    return is_drawing or not scenario.rooms


def _step_through_button(scenario: Scenario) -> None:
    """A drawing needs rooms and values first, and the button says when it will invent them."""
    complete = scenario
    if can_invent_rooms(scenario):
        complete = cache.memo("with invented gaps", (scenario,), lambda: with_invented_gaps(scenario))
    label = "Step through"
    if complete.rooms != scenario.rooms:
        label = "Invent rooms and values, and step through"
    elif complete != scenario:
        label = "Invent the missing values, and step through"

    def go() -> None:
        with state.refusals():
            state.workspace().edit(complete)
            navigation.go("steps")

    st.button(label, type="primary", icon=":material/play_arrow:", on_click=go, disabled=not scenario.students)


def _showing_key() -> str:
    return f"showing {state.workspace().openings}"


def _look_around(student: int) -> None:
    st.session_state[_FOCUS] = student
    st.session_state[_showing_key()] = _AROUND


def _pick_view(scenario: Scenario) -> tuple[str | None, int | None]:
    """And the student, if it is her surroundings."""
    views = [_OVERVIEW, _EVERYONE, _AROUND]
    if len(scenario.students) > friendship_picture.MOST_DRAWN:
        views.remove(_EVERYONE)
    key = _showing_key()
    if st.session_state.get(key) not in views:
        is_being_drawn = _EVERYONE in views and len(scenario.layout) == len(scenario.students)
        st.session_state[key] = _EVERYONE if is_being_drawn else _OVERVIEW
    with st.container(horizontal=True, vertical_alignment="center"):
        showing = st.segmented_control("Show", views, required=True, key=key, label_visibility="collapsed")
        if showing != _AROUND:
            return showing, None
        with st.container(width=280):
            return showing, pickers.student(scenario, _FOCUS, "Show the surroundings of", has_label=False)


def _overview(structure: Structure) -> None:
    scene = cache.memo("at a glance", (structure.scenario,), structure.at_a_glance)

    def open_shape(event: OpenShape) -> None:
        members = [member for node in scene.nodes if node.id == event.shape for member in node.members]
        if members:
            _look_around(max(members, key=lambda student: len(structure.graph[student])))

    canvas.overview("overview", scene, _HEIGHT_UNDER_PICKER, open_shape)


def _editor(scenario: Scenario, focus: int | None, structure: Structure | None, height: str) -> None:
    scene = cache.memo(
        "drawing", (scenario, focus, structure is None), lambda: friendship_picture.scene(scenario, focus, structure)
    )
    is_partial = focus is not None

    def on_event(event: EditorEvent) -> None:
        if isinstance(event, LookAround):
            _look_around(state.scenario().student_index.get(event.student, 0))
            return
        places = {} if is_partial else {str(student): place for student, place in scene.places.items()}
        changed = strokes.apply(state.scenario(), event, places)
        state.workspace().edit(changed)
        if is_partial and isinstance(event, AddStudent):
            _look_around(len(changed.students) - 1)

    is_large = len(scenario.students) > friendship_picture.MOST_AROUND
    canvas.editor("editor", _with_camera(scene, scenario), height, on_event, partial=is_partial, large=is_large)


def _with_camera(scene: Scene, scenario: Scenario) -> Scene:
    """The camera stays put while she draws, and refits for another scenario or for students added in a table."""
    camera: _Camera | None = st.session_state.get(_CAMERA)
    if camera is None or camera.view != scene.view:
        camera = _Camera(scene.view)
        st.session_state[_CAMERA] = camera
    if any(node.id not in scenario.layout for node in scene.nodes):
        camera.sizes_fitted.add(len(scenario.students))
    return replace(scene, view=f"{scene.view} {len(camera.sizes_fitted)}")
