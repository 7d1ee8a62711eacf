"""The sandbox's Draw view, and every way in which its house is opened, changed or taken away."""

from dataclasses import dataclass, replace
from typing import Any

from core.editing.edits import with_student
from core.editing.generate import furnished
from core.errors import InputError
from core.examples import samples
from core.files import links, scenario_file
from core.model.numbers import exact
from core.model.scenario import Scenario
from core.pictures import friendship_picture
from core.pictures.friendship_picture import Structure
from core.pictures.model import Scene
from ui.browser import strokes
from ui.browser.events import UNKNOWN, AddStudent, LookAround, Message, read_editor_event
from ui.browser.house import House, read

_NEW_DRAWING = "My drawing"


@dataclass(frozen=True)
class _About:
    house: House


@dataclass(frozen=True)
class _Edit:
    house: House
    message: dict[str, Any]


@dataclass(frozen=True)
class _Drawing:
    house: House
    shows_structure: bool


@dataclass(frozen=True)
class Drawn:
    scene: Scene
    summary: str
    samples: dict[str, str]  # the title of each, by its name


def opened(request: Message) -> House:
    """Return a link's example, a sample, the first sample, or an empty house."""
    match request:
        case {"example": str(text)}:
            return House.of(links.unpacked(text))
        case {"sample": str(name)} if name in samples.names():
            return House.of(samples.sample(name))
        case {"start": "first"}:
            return House.of(samples.sample(samples.FIRST))
        case {"start": "empty"}:
            return House.of(Scenario(name=_NEW_DRAWING))
    raise InputError(UNKNOWN)


def edited(request: Message) -> House:
    edit = read(request, _Edit)
    match edit.message:
        case {"do": "value", "student": str(student), "room": str(room), "value": value}:
            return House.of(_with_value(edit.house.completed(), student, room, value))
        case {"do": "furnish", "seed": int(seed)}:
            return House.of(furnished(edit.house.as_drawn(), seed=seed))
    stroke = read_editor_event(edit.message)
    if isinstance(stroke, LookAround):
        raise InputError(UNKNOWN)
    scenario = edit.house.as_drawn()
    places = {str(student): place for student, place in friendship_picture.scene(scenario).places.items()}
    has_gaps = edit.house.has_gaps or isinstance(stroke, AddStudent)
    return House.of(strokes.apply(scenario, stroke, places), has_gaps=has_gaps)


def drawn(request: Message) -> Drawn:
    asked = read(request, _Drawing)
    scenario = asked.house.as_drawn()
    structure = Structure(scenario) if asked.shows_structure else None
    return Drawn(
        scene=friendship_picture.scene(scenario, None, structure),
        summary=structure.summary() if structure and scenario.students else "",
        samples={name: samples.sample(name).name for name in samples.names()},
    )


def file(request: Message) -> str:
    """Return the scenario file, with whatever was invented."""
    return scenario_file.dumps(read(request, _About).house.completed())


def _with_value(scenario: Scenario, student_id: str, room: str, value: object) -> Scenario:
    if student_id not in scenario.student_index or room not in scenario.room_index:
        raise InputError(UNKNOWN)
    student = scenario.students[scenario.student_index[student_id]]
    try:
        number = exact(value)
    except ValueError as error:
        raise InputError(f"{student.label}’s value for {room} {error}.") from None
    return with_student(scenario, replace(student, values={**student.values, room: number}))
