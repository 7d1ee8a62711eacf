"""The tags that an office looks for first: gender, and special needs and the rooms that meet them."""

from ..model.scenario import Scenario
from ..policies import guesses
from ..policies.sets import Ids, TagSet, tag_counts
from ..text.cells import YES, key


class Marks:
    def __init__(self, scenario: Scenario) -> None:
        students, rooms = scenario.students, scenario.rooms
        self._meanings = scenario.forms.meanings
        self.gender = self._tag("students", "gender") or guesses.tag_about(students, guesses.GENDER)
        access = self._tag("rooms", "accessible") or guesses.tag_about(rooms, guesses.ACCESSIBLE) or ""
        required = {value for student in students for value in student.requires.get(access, ())}
        affirming = {value for value in tag_counts(rooms).get(access, ()) if key(value) in YES}
        self.accessible: Ids = TagSet(access, tuple(required or affirming)).among(rooms)
        need = self._tag("students", "need") or guesses.tag_about(students, guesses.ACCESSIBLE) or ""
        self.needing: Ids = frozenset(
            student.id for student in students if access in student.requires or key(student.tags.get(need, "")) in YES
        )

    def _tag(self, table: str, meaning: str) -> str | None:
        return next((tag for tag, own in self._meanings.get(table, {}).items() if own == meaning), None)
