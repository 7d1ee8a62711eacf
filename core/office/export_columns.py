"""Everything that an export can say of a student, by the name of its column."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from ..fairness.figures import choice_ranks
from ..model.numbers import plain
from ..model.scenario import Room, Scenario, Student
from ..model.tags import tag_names
from ..model.whereabouts import number_of
from ..rosters.roster import Roster
from ..rosters.wishes import Wishes, type_of
from .layout import offline_by_room, suite_of, with_reason

Cell = str | int | float | None
ALWAYS = ("student", "name", "room", "roommates", "choice", "room value", "company value")
ANSWER = "answer: "  # before a student's tag
MOST_ROOMMATES_LISTED = 60  # or a hall of thousands would make a file of their square
_PLACES = ("building", "floor", "suite")


class ExportColumns:
    def __init__(self, roster: Roster) -> None:
        self._roster, self._whole, self._wishes = roster, roster.scenario.whole, Wishes(roster.scenario.whole)
        self._turns = {student: turn for turn, student in enumerate(roster.waiting, 1)}
        real, subjects = roster.instance.real, self._wishes.subjects
        self._of_anyone: dict[str, Callable[[Student], Cell]] = {
            "student": lambda student: student.id,
            "name": lambda student: student.name or student.id,
            "given name": lambda student: student.given,
            "family name": lambda student: student.family,
            "email": email_of,
            "bed": lambda student: roster.beds.get(student.id),
            "waiting place": lambda student: self._turns.get(student.id),
        }
        self._of_the_housed: dict[str, Callable[[int], Cell]] = {
            "room": lambda student: self._room(student).id,
            **{tag: partial(self._place, tag) for tag in _PLACES},
            "room number": lambda student: number_of(self._room(student)),
            "room type": lambda student: type_of(self._room(student)),
            "beds": lambda student: self._room(student).capacity,
            "offline beds": lambda student: self.offline_beds.get(self._room(student).id),
            "roommates": self._roommates,
            "choice": partial(self._rank, subjects[0]) if subjects else lambda student: self._value_ranks[student],
            **{f"{subject} choice": partial(self._rank, subject) for subject in subjects},
            "room value": lambda student: plain(real(roster.room_values[student])),
            "company value": lambda student: plain(real(roster.company_values[student])),
        }

    @cached_property
    def names(self) -> list[str]:
        tags = (tag for tag in tag_names(self._whole.students) if tag != "email")
        return [*self._of_anyone, *self._of_the_housed, *(ANSWER + tag for tag in tags)]

    @cached_property
    def usual(self) -> list[str]:
        """Those that every roster file has, and then those that this one can fill."""
        whole, subjects = self._whole, self._wishes.subjects
        has = {
            "bed": any(room.bed_ids for room in whole.rooms),
            "given name": any(student.given for student in whole.students),
            "family name": any(student.family for student in whole.students),
            "email": any(map(email_of, whole.students)),
            **{tag: any(_place_of(room, tag, whole) for room in whole.rooms) for tag in _PLACES},
            **{f"{subject} choice": len(subjects) > 1 for subject in subjects},
            "offline beds": any(room in whole.room_index for room in self.offline_beds),
            "waiting place": bool(self._turns),
        }
        return [*ALWAYS, *(name for name in has if has[name])]

    @cached_property
    def offline_beds(self) -> dict[str, str]:
        """Name the offline beds of each room that has any, with their reasons."""
        return {room: "; ".join(map(with_reason, beds)) for room, beds in offline_by_room(self._whole).items()}

    def rows(self, names: Sequence[str]) -> list[list[Cell]]:
        """Those who wait come last, in the order of the queue."""
        waiting = (self._whole.students[self._whole.student_index[student]] for student in self._turns)
        everyone = [*self._roster.scenario.students, *waiting]
        return [[self.cell(name, student) for name in names] for student in everyone]

    def cell(self, name: str, student: Student) -> Cell:
        if name in self._of_anyone:
            return self._of_anyone[name](student)
        if name not in self._of_the_housed:
            return student.tags.get(name.removeprefix(ANSWER))
        position = self._roster.scenario.student_index.get(student.id)
        return None if position is None else self._of_the_housed[name](position)

    @cached_property
    def _value_ranks(self) -> list[int | None]:
        return choice_ranks(self._roster)

    def _room(self, student: int) -> Room:
        return self._whole.rooms[self._roster.room_of[student]]

    def _place(self, tag: str, student: int) -> str | None:
        return _place_of(self._room(student), tag, self._whole)

    def _rank(self, subject: str, student: int) -> int | None:
        outcomes = self._wishes.outcomes(self._roster.scenario.students[student].id, self._room(student))
        return next((outcome.rank for outcome in outcomes if outcome.ranking.subject == subject), None)

    def _roommates(self, student: int) -> str:
        roster = self._roster
        members = roster.members[roster.room_of[student]]
        names = [roster.scenario.names[mate] for mate in members[:MOST_ROOMMATES_LISTED] if mate != student]
        return "; ".join([*names, "and others"] if members[MOST_ROOMMATES_LISTED:] else names)


def email_of(student: Student) -> str | None:
    return student.tags.get("email") or (student.id if "@" in student.id else None)


def _place_of(room: Room, tag: str, scenario: Scenario) -> str | None:
    return (suite_of(room, scenario) or None) if tag == "suite" else room.tags.get(tag)
