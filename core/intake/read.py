"""The one reader behind the Import page, `dormfair import`, and `solve` straight from files."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath

from .. import limits
from ..errors import InputError
from ..files.scenario_file import validated
from ..model.forms import BLANK, Form, Forms
from ..model.scenario import Room, Scenario, Student, Tie
from ..text.cells import without_point_zero
from ..words import counted, listed
from . import read_back
from .codes import Code
from .labels import short_labels
from .offers.all_offers import with_offers
from .offers.offering import Offering
from .recipe import Recipe
from .recipe_file import recipe_of
from .report import Intake, Upload
from .rooms.listing import usual_spellings
from .students.directory import Person
from .ties.collecting import Ties
from .ties.correcting import corrected
from .understanding import Understanding
from .updating.items import with_digests
from .updating.stand_ins import meanings_of

LONGEST_FILE_NAME = 200  # characters, as part of the scenario's name
_TAGGED = (
    "tag",
    "gender",
    "mixed",
    "need",
    "bunk",
    "staff",
    "community",
    "staying",
    "points",
    "turn",
    "habit",
    "group",
)


def read_intake(uploads: Iterable[Upload], answers: Recipe | None = None) -> Intake:
    """Never raises for bad input. The result's scenario is None while it has an error or an open question."""
    return Reader(uploads).read(answers or Recipe())


class Reader:
    """Reads the files again only when an answer changes how they are read."""

    def __init__(self, uploads: Iterable[Upload]) -> None:
        self._uploads = list(uploads)
        self._understood: Understanding | None = None
        self._tags: dict[Person, dict[str, str]] = {}

    def read(self, answers: Recipe) -> Intake:
        if self._understood is None or not _still_holds(self._understood.intake, answers):
            self._understood = Understanding(self._uploads, Intake(answers))
            self._tags = _tags(list(self._understood.directory.people.values()))
        intake = self._understood.intake.continued(answers)
        if not intake.errors:
            try:
                self._finish(self._understood, intake)
            except InputError as error:
                for problem in error.problems:
                    intake.error(Code.INVALID_SCENARIO, "", problem)
        return intake

    def _finish(self, found: Understanding, intake: Intake) -> None:
        answers, tags, listings = intake.recipe, self._tags, found.places.rooms
        ties = corrected(found.ties, found.near_misses, intake)
        main_file = next((upload for upload in self._uploads if upload.role == "students"), self._uploads[0])
        every_tag = (tag for own in (*tags.values(), *(room.tags for room in listings)) for tag in own)
        scenario = Scenario(
            name=f"From {PurePath(main_file.name).name[:LONGEST_FILE_NAME]}",
            rooms=tuple(
                Room(r.id, r.capacity, kind, r.tags) for r, kind in zip(listings, found.valued.types, strict=True)
            ),
            students=tuple(Student(p.id, p.name or None, found.valued.values.get(p.id, {}), tags[p]) for p in tags),
            friends=tuple(Tie(a, b, strength) for (a, b), strength in ties.friends.items()),
            requests=tuple(Tie(a, b, strength) for (a, b), strength in ties.requests.items()),
            one_way=answers.one_way,
            friend_weight=answers.friend_weight,
            draw=answers.waitlist,
            tag_labels=short_labels(every_tag),
            recipe=recipe_of(answers) if answers != Recipe() else {},
        )
        scenario = with_offers(scenario, Offering(intake, listings, ties, found.valued, found.preferences.pins))
        _report_gaps(scenario, bool(found.preferences.questions), intake)
        if not intake.errors:
            intake.scenario = validated(with_digests(replace(scenario, forms=_forms(scenario, found, ties, intake))))
            intake.story = read_back.Stories(found, ties).of


def _still_holds(earlier: Intake, answers: Recipe) -> bool:
    corrections_hold = all(answers.accepted.get(typed) == meant for typed, meant in earlier.looked_up.items())
    return corrections_hold and earlier.recipe.for_reading() == answers.for_reading()


def _forms(scenario: Scenario, found: Understanding, ties: Ties, intake: Intake) -> Forms:
    unmatched: dict[str, list[str]] = {}
    for miss in ties.misses:
        if miss.is_wish:
            unmatched.setdefault(miss.asker.id, []).append(miss.text[: limits.TEXT])
    forms = {}
    for student in scenario.students:
        said = found.valued.forms.of(student.id)
        form = Form(said.rankings, said.refused if student.refuses else (), tuple(unmatched.get(student.id, ())))
        if form != BLANK:
            forms[student.id] = form
    return Forms(forms, found.valued.forms.places, meanings_of(intake.tables))


def report_shortage(scenario: Scenario, intake: Intake) -> None:
    if intake.recipe.waitlist is not None:
        text = f"The waiting list’s draw is “{scenario.draw}”. A new intake needs a new one, or the tickets repeat."
        intake.note(Code.TOO_FEW_BEDS, "", text)
    if (short := len(scenario.students) - scenario.beds) > 0:
        outcome = (
            "Those last in the queue will wait." if scenario.has_waiting_list else "Add rooms, or keep a waiting list."
        )
        text = f"{counted(short, 'bed')} too few for {counted(len(scenario.students), 'student')}. {outcome}"
        intake.warn(Code.TOO_FEW_BEDS, "", text)


def _report_gaps(scenario: Scenario, asked: bool, intake: Intake) -> None:
    students = scenario.students
    if not scenario.rooms:
        intake.warn(Code.NO_ROOMS, "", "No rooms were given. Add some before solving.")
    else:
        report_shortage(scenario, intake)
    if silent := [student.label for student in students if not student.values]:
        who = listed(silent, most=4) if asked else "anyone"
        intake.warn(
            Code.NO_PREFERENCES, "", f"No room preferences were found for {who}, so all rooms count as equal for them."
        )


def _tags(people: list[Person]) -> dict[Person, dict[str, str]]:
    tags: dict[Person, dict[str, str]] = {person: {} for person in people}
    tables = {table for person in people for table, _ in person.rows}
    tagged = {
        table: [(c.tag, c.cells) for c in table.having(*_TAGGED)] if table.role == "students" else []
        for table in tables
    }
    for person in people:
        for table, row in person.rows:
            for tag, cells in tagged[table]:
                if cells[row]:
                    tags[person].setdefault(tag, cells[row])
        if person.email and person.email != person.id:
            tags[person].setdefault("email", person.email)
    for tag in {tag for own in tags.values() for tag in own}:
        spelling = usual_spellings([own[tag] for own in tags.values() if tag in own])
        spelling = {cell: without_point_zero(usual)[: limits.TEXT] for cell, usual in spelling.items()}
        for own in tags.values():
            if tag in own:
                own[tag] = spelling[own[tag]]
    return tags
