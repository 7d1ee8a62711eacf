"""What each student really asked, which a sum of values cannot say; and the office's own settings."""

from collections.abc import Mapping
from decimal import Decimal

from msgspec import Struct, field, structs


class _Record(Struct, frozen=True, omit_defaults=True):
    """It is written to the scenario file as it stands."""


class Choice(Struct, frozen=True, array_like=True):
    place: str
    rank: int  # 1 for the best. Scores are ranked among the student's own.
    worth: Decimal


class Ranking(_Record, frozen=True):
    subject: str  # in a word or two, such as “hall”
    choices: tuple[Choice, ...]  # best first
    is_by_rank: bool = False  # and not by score. Then each worth is derived from the whole cohort’s lists.


class Form(_Record, frozen=True):
    """One student's. The requests that count are the scenario's ties."""

    rankings: tuple[Ranking, ...] = field(default=(), name="questions")
    refused: tuple[str, ...] = ()  # places, where the rule was taken
    unmatched: tuple[str, ...] = ()  # requests that name no student, as typed
    absent: tuple[str, ...] = ()  # the names of those who were asked for, and have since left


class Forms(_Record, frozen=True):
    students: dict[str, Form] = {}
    places: dict[str, dict[str, str]] = {}  # a name -> what a room must be to count as that place
    # For the next update: what the columns behind the tags meant, and digests of what the files last said.
    meanings: dict[str, dict[str, str]] = {}
    digests: dict[str, str] = {}

    def of(self, student: str) -> Form:
        return self.students.get(student, BLANK)

    def following(self, new_ids: Mapping[str, str], absent: Mapping[str, list[str]]) -> "Forms":
        """After students were renamed or removed. `absent` has the names of the removed, by who asked for them."""
        kept = {student: form for student, form in self.students.items() if student in new_ids}
        for student, names in absent.items():
            kept[student] = structs.replace(self.of(student), absent=(*self.of(student).absent, *names))
        return structs.replace(self, students={new_ids[student]: form for student, form in kept.items()})


class Office(_Record, frozen=True):
    letter: str = ""  # the template, if it is not the usual one
    columns: tuple[tuple[str, str], ...] = ()  # of its own export: each a field, and its heading


BLANK = Form()
