"""What each student really asked, which a sum of values cannot say; and the office's own settings."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field, structs

Side = Literal["students", "rooms"]
SIDES: tuple[Side, ...] = ("students", "rooms")


class _Record(Struct, frozen=True, omit_defaults=True):
    """It is written to the scenario file as it stands."""


# A campus has tens of thousands of the next three. None can be in a cycle, so the collector need not visit them.
class Choice(Struct, frozen=True, array_like=True, gc=False):
    place: str
    rank: int  # 1 for the best. Scores are ranked among the student's own.
    worth: Decimal


class Ranking(_Record, frozen=True, gc=False):
    subject: str  # in a word or two, such as “hall”
    choices: tuple[Choice, ...]  # best first
    is_by_rank: bool = False  # and not by score. Then each worth is derived from the whole cohort’s lists.


class Form(_Record, frozen=True, gc=False):
    """One student's. The requests that count are the scenario's ties."""

    rankings: tuple[Ranking, ...] = field(default=(), name="questions")
    refused: tuple[str, ...] = ()  # places, where the rule was taken
    unmatched: tuple[str, ...] = ()  # requests that name no student, as typed
    absent: tuple[str, ...] = ()  # the names of those who were asked for, and have since left

    def has_choices_of(self, other: "Form") -> bool:
        """Say whether the two made the same choices. What a rank is worth is derived, and so does not count."""
        if len(self.rankings) != len(other.rankings):
            return False
        for ours, theirs in zip(self.rankings, other.rankings, strict=True):
            ranks = [[(choice.place, choice.rank) for choice in one.choices] for one in (ours, theirs)]
            if ranks[0] != ranks[1] or not (ours.is_by_rank or theirs.is_by_rank or ours.choices == theirs.choices):
                return False
        return True


class Forms(_Record, frozen=True):
    students: dict[str, Form] = {}
    places: dict[str, dict[str, str]] = {}  # a name -> what a room must be to count as that place

    def of(self, student: str) -> Form:
        return self.students.get(student, BLANK)

    def following(self, new_ids: Mapping[str, str], absent: Mapping[str, list[str]]) -> "Forms":
        """After students were renamed or removed. `absent` has the names of the removed, by who asked for them."""
        kept = {student: form for student, form in self.students.items() if student in new_ids}
        for student, names in absent.items():
            kept[student] = structs.replace(self.of(student), absent=(*self.of(student).absent, *names))
        return structs.replace(self, students={new_ids[student]: form for student, form in kept.items()})


class KnownColumn(_Record, frozen=True):
    """A column of the imported files, as it was read."""

    role: str  # of its table
    heading: str
    meaning: str
    tag: str = ""  # that holds its cells now, if any does
    description: str = ""
    is_told: bool = False  # the user gave the meaning
    holds_ranks: bool | None = None  # and not scores, if it holds bare numbers

    @property
    def side(self) -> Side:
        return "rooms" if self.role == "rooms" else "students"


class Office(_Record, frozen=True):
    letter: str = ""  # the template, if it is not the usual one
    columns: tuple[tuple[str, str], ...] = ()  # of its own export: each a field, and its heading


BLANK = Form()
