"""A letter to each student, from the office's template.

It rests on the roster and on that student's own answers, and on nothing else. So it never shows whether a request was
returned, who else wanted a room, or which rule or person stands in the way.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from ..errors import InputError
from ..model.scenario import Room, Scenario, Student
from ..model.whereabouts import floor_name
from ..office.export_columns import ExportColumns
from ..office.layout import offline_beds, suite_of
from ..office.news import News, Placing, news, placings
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..rosters.wishes import Outcome, Wishes
from ..words import counted, listed, ordinal

TEMPLATE = """Dear {name},

{changes}

{placement}

{choices}

{requests}

If anything here looks wrong, please reply to this message.

With best wishes,
The Housing Office"""
PARAGRAPHS = {
    "changes": "what is different since the last publication",
    "placement": "the room, bed and roommates, or the place on the waiting list",
    "choices": "how the room meets each of their choices",
    "requests": "which roommate requests are met, and which are not",
}
DETAILS = (
    "name",
    "given",
    "family",
    "student",
    "email",
    "room",
    "bed",
    "building",
    "floor",
    "suite",
    "room number",
    "roommates",
    "waiting place",
)
MOST_NAMED = 8
_FIELD = re.compile(r"\{([^{}\n]*)\}")
_BOTH_NAMES = re.compile(r"\{given\}[ ,]*\{family\}|\{family\}[ ,]*\{given\}")


def check_template(template: str) -> None:
    if unknown := [f"{{{name}}}" for name in _FIELD.findall(template) if name not in (*PARAGRAPHS, *DETAILS)]:
        known = ", ".join(f"{{{name}}}" for name in (*PARAGRAPHS, *DETAILS))
        raise InputError(f"The letter has no field {listed(unknown, last='or')}. Choose from {known}.")


class Letters:
    def __init__(self, roster: Roster, earlier: Roster | None = None) -> None:
        self._roster, self._scenario, self._earlier = roster, roster.scenario.whole, earlier
        self._wishes, self._fields, self._placings = Wishes(self._scenario), ExportColumns(roster), placings(roster)
        self.news = news(earlier, roster) if earlier else {}
        self._writers: dict[str, Callable[[Student], Iterable[str]]] = {
            "changes": self._changes,
            "placement": self._placement,
            "choices": self._choices,
            "requests": self._requests,
        }

    def to(self, student_id: str) -> str:
        """Fields are filled in one pass, so braces in a name stay as they are. An empty paragraph is dropped.

        A name is never split by guessing: the whole of it stands for a part that is not known, and once for both.
        """
        student = _student(self._scenario, student_id)
        template = self._scenario.office.letter or TEMPLATE
        if not (student.given and student.family):
            template = _BOTH_NAMES.sub("{name}", template)
        paragraphs = re.split(r"\n\s*\n", template)
        filled = (_FIELD.sub(lambda found: self._filled(found, student), paragraph) for paragraph in paragraphs)
        return "\n\n".join(paragraph for paragraph in filled if paragraph.strip())

    def _filled(self, field: re.Match[str], student: Student) -> str:
        if field[1] in self._writers:
            return " ".join(self._writers[field[1]](student))
        names = {"name": student.label, "given": student.given, "family": student.family}
        if field[1] in names:
            return names[field[1]] or student.label
        if field[1] == "roommates":
            return self._names(self._mates(student))
        return str(self._fields.cell(field[1], student) or "") if field[1] in DETAILS else field[0]

    def _room(self, student: Student) -> Room | None:
        room = self._placings[student.id].room
        return None if room is None else self._scenario.rooms[self._scenario.room_index[room]]

    def _mates(self, student: Student) -> list[str]:
        return [other for other in self._placings[student.id].residents if other != student.id]

    def _names(self, ids: Iterable[str], scenario: Scenario | None = None) -> str:
        return listed((_student(scenario or self._scenario, one).label for one in ids), MOST_NAMED)

    def _placement(self, student: Student) -> Iterator[str]:
        if (room := self._room(student)) is None:
            turn = ordinal(self._placings[student.id].turn or 0)
            yield "We are sorry that we have no bed for you at present."
            yield f"You are {turn} of {len(self._roster.waiting):,} on the waiting list."
            yield "A bed that comes free is offered to the first on the list whom our housing rules allow to take it."
            return
        building, floor = room.tags.get("building", ""), room.tags.get("floor")
        suite = suite_of(room, self._roster.scenario)
        where = [building if building not in room.id else "", floor and floor_name(floor), suite and f"Suite {suite}"]
        about = ", ".join(filter(None, [*where, counted(room.capacity, "bed")]))
        yield f"Your room is {room.id} ({about})."
        if bed := self._placings[student.id].bed:
            yield f"Your bed is {bed}."
        if mates := self._mates(student):
            yield f"You will share it with {self._names(mates)}."
        elif room.capacity > 1:
            yield "Nobody else is placed in it at present."

    def _choices(self, student: Student) -> Iterator[str]:
        if (room := self._room(student)) is None:
            return
        yield from map(_about_a_choice, self._wishes.outcomes(student.id, room))
        if not self._scenario.forms.of(student.id).rankings and any(student.values.values()):
            instance, position = instance_of(self._scenario), self._scenario.student_index[student.id]
            value = instance.value(position, self._scenario.room_index[room.id])
            if value == instance.best_values[position]:
                yield "By your answers, no room ranks above it."
            elif not value:
                yield "We are sorry that it is not among the rooms that you chose."

    def _requests(self, student: Student) -> Iterator[str]:
        if self._room(student) is None:
            return
        form, mates = self._scenario.forms.of(student.id), self._mates(student)
        wanted = self._wishes.asked_for.get(student.id, [])
        if met := [other for other in wanted if other in mates]:
            yield f"You asked to share with {self._names(met)}, and you do."
        unmet = [_student(self._scenario, other).label for other in wanted if other not in mates]
        if unmet := sorted([*unmet, *form.absent]):
            yield f"We are sorry that we have not placed you with {listed(unmet, MOST_NAMED, last='or')}, as you asked."
            yield "We cannot meet every request, and we cannot discuss another student’s application."
        if form.unmatched:
            typed = listed((f"“{text}”" for text in form.unmatched), MOST_NAMED, last="or")
            yield f"We could not tell whom you meant by {typed} in your roommate request."

    def _old_room(self, was: Placing) -> str:
        if was.room not in self._scenario.room_index:
            return f"{was.room}, which has closed"
        return f"{was.room}{', where your bed is out of use' if self._is_offline(was.bed) else ''}"

    def _is_offline(self, bed: str | None) -> bool:
        return bed in offline_beds(self._scenario)

    def _changes(self, student: Student) -> Iterator[str]:
        match self.news.get(student.id):
            case News("moved", was) if was:
                yield f"Your room has changed. It was {self._old_room(was)}."
            case News("got a bed"):
                yield "We are glad to say that we now have a bed for you."
            case News("lost a bed", was) if was:
                yield f"We have had to withdraw your place in {self._old_room(was)}."
            case News("place on the list changed", was) if was and was.turn:
                yield f"Your place on the waiting list has changed. You were {ordinal(was.turn)}."
            case News("changed bed", was, now) if was and now:
                yield "Your room is the same, but your bed has changed."
                yield f"It was {was.bed}{', which is out of use' if self._is_offline(was.bed) else ''}."
                yield from self._other_roommates(was, now)
            case News("bed named", was, now) if was and now:
                yield "Your room is the same, and we can now tell you which bed is yours."
                yield from self._other_roommates(was, now)
            case News("roommates changed", was, now) if was and now:
                yield "Your room is the same, but your roommates have changed."
                yield from self._other_roommates(was, now)

    def _other_roommates(self, was: Placing, now: Placing) -> Iterator[str]:
        if self._earlier and (gone := [one for one in was.residents if one not in now.residents]):
            yield f"You no longer share with {self._names(gone, self._earlier.scenario)}."
        if new := [one for one in now.residents if one not in was.residents]:
            yield f"You are joined by {self._names(new)}."


def _student(scenario: Scenario, student_id: str) -> Student:
    return scenario.students[scenario.student_index[student_id]]


def _about_a_choice(outcome: Outcome) -> str:
    question, got = outcome
    subject, choices = question.subject, question.choices
    if got is None:
        places = listed((choice.place for choice in choices), last="or")
        article = "a" if choices[1:] else "the"
        return f"We are sorry that you do not have {article} {subject} that you asked for ({places})."
    if not choices[1:] and got.rank == 1:
        return f"You have the {subject} that you asked for ({got.place})."
    joint = "joint " if sum(choice.rank == got.rank for choice in choices) > 1 else ""
    return f"{got.place} was your {joint}{ordinal(got.rank)} choice of {subject}."
