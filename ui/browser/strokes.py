"""What each stroke of the mouse does to the scenario."""

from collections.abc import Mapping
from dataclasses import replace

from core.editing import edits
from core.editing.arrivals import with_students
from core.model.scenario import Scenario
from core.pictures.model import Point
from ui.browser.events import AddFriendship, AddStudent, EraseStudent, EraseTie, MoveStudent, RenameStudent, Stroke


def apply(scenario: Scenario, stroke: Stroke, places: Mapping[str, Point]) -> Scenario:
    """`places` are kept with the first stroke, so that an automatic layout does not shift under the pen."""
    index = scenario.student_index
    if any(student not in index for student in _students_in(stroke)):
        return scenario  # an earlier stroke erased her
    drawn = {student: place for student, place in places.items() if student in index}
    scenario = replace(scenario, layout={**drawn, **scenario.layout})
    match stroke:
        case AddStudent(place):
            scenario = with_students(scenario, [None])
            return _placed(scenario, scenario.students[-1].id, place)
        case MoveStudent(student, place):
            return _placed(scenario, student, place)
        case RenameStudent(student, name):
            return edits.with_student(scenario, replace(scenario.students[index[student]], name=name))
        case EraseStudent(student):
            return edits.without_students(scenario, {student})
        case AddFriendship(a, b):
            return edits.with_friendship(scenario, a, b)
        case EraseTie(a, b):
            return edits.without_tie(scenario, a, b)


def _students_in(stroke: Stroke) -> tuple[str, ...]:
    if isinstance(stroke, AddStudent):
        return ()
    if isinstance(stroke, AddFriendship | EraseTie):
        return (stroke.a, stroke.b)
    return (stroke.student,)


def _placed(scenario: Scenario, student: str, place: Point) -> Scenario:
    return replace(scenario, layout={**scenario.layout, student: place})
