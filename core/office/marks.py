"""The tags that an office looks for first: gender, and special needs and the rooms that meet them."""

from ..model.scenario import Scenario
from ..model.tags import tag_counts
from ..policies import guesses
from ..policies.selection import Ids, tagged
from ..text.cells import YES, key


class Marks:
    def __init__(self, scenario: Scenario) -> None:
        students = scenario.expanded.students
        self.gender = guesses.tag_meaning(scenario, "students", "gender")
        access = guesses.tag_meaning(scenario, "rooms", "accessible") or ""
        required = {value for student in students for value in student.requires.get(access, ())}
        affirming = {value for value in tag_counts(scenario.rooms).get(access, ()) if key(value) in YES}
        self.accessible: Ids = tagged(access, required or affirming).among(scenario, "rooms")
        need = guesses.tag_meaning(scenario, "students", "need") or ""
        self.needing: Ids = frozenset(
            student.id for student in students if access in student.requires or key(student.tags.get(need, "")) in YES
        )
