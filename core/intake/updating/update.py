"""An update: newer files are read with the scenario's recipe, and then merged into it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from msgspec import structs

from ...errors import InputError
from ...files.scenario_file import validated
from ...model.scenario import Scenario
from ...office.late import with_newcomers_last, with_policies_following
from ...words import counted, listed
from ..codes import Code
from ..lookup import likeness, loose
from ..read import Reader, report_shortage
from ..recipe import Recipe, Role
from ..recipe_file import answers_of, recipe_of
from ..report import Intake, Problem, Upload
from ..sources import open_all
from ..students.rows import SAME_PERSON
from . import stand_ins
from .merging import merged

ABSENT, RENAMED, LATE = "update: absent", "update: renamed", "update: newcomers"
USUAL_LOSS = 0.1  # of the students or rooms. If more are missing, the file may list only the new ones.
_OF_THE_FILES_ALONE = (Code.TOO_FEW_BEDS, Code.NO_ROOMS, Code.NO_PREFERENCES)


def answers_for(scenario: Scenario) -> Recipe:
    """Those that it was imported with. Its own waiting list and weights stand, whatever they were then."""
    said = answers_of(scenario.recipe) if scenario.recipe else Recipe()
    return replace(said, waitlist=None, one_way="ignore", friend_weight=1)


class Updater:
    """Used as a `Reader` is."""

    def __init__(self, scenario: Scenario, uploads: Iterable[Upload], *, is_queue_told: bool = False) -> None:
        """`is_queue_told`: students know their places on the waiting list."""
        self._is_queue_told = is_queue_told
        self._scenario, self._uploads = scenario, list(uploads)
        self._readers: dict[tuple[Role, ...], tuple[Reader, dict[str, str]]] = {}
        self._lacking_by_sheets: dict[str, tuple[Role, ...]] = {}

    def read(self, answers: Recipe) -> Intake:
        lacking = self._lacking(answers)
        reader, columns = self._reader(lacking)
        sheets = {stand_ins.NAMES[role]: role for role in lacking}
        intake = reader.read(
            replace(answers, columns={**answers.columns, **columns}, sheets={**answers.sheets, **sheets})
        )
        intake.recipe = answers
        _hide_stand_ins(intake)
        theirs, intake.scenario = intake.scenario, None
        if theirs:
            try:
                self._merge(_with_known_room_ids(theirs, self._scenario), lacking, intake)
            except InputError as error:
                for problem in error.problems:
                    intake.error(Code.INVALID_SCENARIO, "", problem)
        return intake

    def _lacking(self, answers: Recipe) -> tuple[Role, ...]:
        told = repr((answers.sheets, answers.encoding))
        if told not in self._lacking_by_sheets:
            given = {source.role for source in open_all(self._uploads, Intake(answers))}
            held: dict[Role, object] = {"students": self._scenario.students, "rooms": self._scenario.rooms}
            self._lacking_by_sheets[told] = tuple(role for role in held if held[role] and role not in given)
        return self._lacking_by_sheets[told]

    def _reader(self, lacking: tuple[Role, ...]) -> tuple[Reader, dict[str, str]]:
        if lacking not in self._readers:
            makers = {"students": stand_ins.for_students, "rooms": stand_ins.for_rooms}
            tables = [makers[role](self._scenario) for role in lacking]
            columns = {address: meaning for table in tables for address, meaning in table.columns.items()}
            self._readers[lacking] = Reader([*self._uploads, *(table.upload for table in tables)]), columns
        return self._readers[lacking]

    def _merge(self, theirs: Scenario, lacking: tuple[Role, ...], intake: Intake) -> None:
        mine, answers = self._scenario, intake.recipe
        _doubt_new_names(mine, theirs, intake)
        scenario = merged(mine, theirs, lacking, absent_leave=True)
        if not _do_the_absent_leave(mine, scenario, intake):
            scenario = merged(mine, theirs, lacking, absent_leave=False)
        scenario = with_policies_following(scenario, mine)  # first, since a policy may give a priority
        if _do_newcomers_go_last(mine, scenario, intake, assumed="last" if self._is_queue_told else "draw"):
            scenario = with_newcomers_last(scenario, mine)
        if intake.errors:
            return
        lasting = {
            subject: reply for subject, reply in answers.replies.items() if subject not in (ABSENT, RENAMED, LATE)
        }
        scenario = replace(scenario, recipe=recipe_of(replace(answers, replies=lasting)))
        intake.scenario = validated(scenario)
        _report_what_stays_out(intake.scenario, mine, theirs, intake)
        report_shortage(intake.scenario, intake)
        _explain_misses(intake.scenario, theirs, intake)
        intake.story = partial(_story, intake.story, theirs)


def _explain_misses(updated: Scenario, theirs: Scenario, intake: Intake) -> None:
    """A request for one who has left is no misspelling of someone who stays."""
    forms = updated.forms
    were_open = {(asker, typed) for asker, form in theirs.forms.students.items() for typed in form.unmatched}
    for position, problem in enumerate(intake.problems):
        asker, _, typed = problem.ticket.partition(": ")
        if problem.code is not Code.UNKNOWN_STUDENT:
            continue
        if loose(typed) in map(loose, forms.of(asker).absent):
            text = f"“{typed}” has left, so this request cannot be met."
        elif (asker, typed) in were_open and typed not in forms.of(asker).unmatched:
            text = f"“{typed}” is a student whom the scenario already has by that name."
        else:
            continue
        intake.problems[position] = Problem(Code.UPDATE, "note", problem.place, text)


def _story(of_the_files: Callable[[str], str], theirs: Scenario, student: str) -> str:
    return of_the_files(student) if student in theirs.student_index else "Not in these files, and kept as before."


def _hide_stand_ins(intake: Intake) -> None:
    names = tuple(stand_ins.NAMES.values())
    intake.tables = [table for table in intake.tables if table.name not in names]
    intake.questions = [one for one in intake.questions if one.answer is None or not one.place.startswith(names)]
    intake.problems = [
        problem
        for problem in intake.problems
        if problem.level == "error" or not (problem.place.startswith(names) or problem.code in _OF_THE_FILES_ALONE)
    ]


def _with_known_room_ids(theirs: Scenario, mine: Scenario) -> Scenario:
    """Room 101 of Ash is “101” while it is the only 101, and “Ash 101” once there is another."""

    def in_full(room_id: str, building: str) -> str:
        return f"{building} {room_id.removeprefix(f'{building} ')}"

    known = {in_full(room.id, room.tags.get("building", "")): room.id for room in mine.rooms}
    ids = {}
    for room in theirs.rooms:
        full = in_full(room.id, room.tags.get("building", ""))
        is_another_s = room.id in mine.room_index and full not in known and "building" in room.tags
        is_moved = is_another_s and "building" in mine.rooms[mine.room_index[room.id]].tags
        ids[room.id] = known.get(full, full if is_moved else room.id)
    if all(old == new for old, new in ids.items()) or len(set(ids.values())) < len(ids):
        return theirs
    places = {
        name: {**facts, "room": ids[facts["room"]]} if "room" in facts else facts
        for name, facts in theirs.forms.places.items()
    }
    return replace(
        theirs,
        rooms=tuple(replace(room, id=ids[room.id]) for room in theirs.rooms),
        rules=replace(theirs.rules, pins={student: ids[room] for student, room in theirs.rules.pins.items()}),
        forms=structs.replace(theirs.forms, places=places),
    )


def _doubt_new_names(mine: Scenario, theirs: Scenario, intake: Intake) -> None:
    """If the ids are only row numbers, one student's room would pass to another."""
    names = {student.id: student.name for student in mine.students if student.name}
    pairs = ((names[one.id], one.name) for one in theirs.students if one.name and one.id in names)
    if renamed := [f"{old} → {new}" for old, new in pairs if likeness(loose(old), loose(new)) < SAME_PERSON]:
        text = (
            f"{counted(len(renamed), 'id has', 'ids have')} quite another name than before. If those are other people, "
            "give them new ids in the file, since a room goes with its id."
        )
        intake.ask(RENAMED, "", text, {"same": "They are the same students"}, renamed)


def _do_the_absent_leave(mine: Scenario, updated: Scenario, intake: Intake) -> bool:
    students = [mine.labels[place] for one, place in mine.student_index.items() if one not in updated.student_index]
    rooms = [room for room in mine.room_index if room not in updated.room_index]
    if not students and not rooms:
        return True
    is_usual = len(students) <= USUAL_LOSS * len(mine.students) + 1 and len(rooms) <= USUAL_LOSS * len(mine.rooms) + 1
    missing = listed(counted(len(some), noun) for some, noun in ((students, "student"), (rooms, "room")) if some)
    options = {"leave": "They are gone", "stay": "They stay: the files list only what is new or changed"}
    text = f"The newer files lack {missing}. Why?"
    return intake.ask(ABSENT, "", text, options, students + rooms, assumed="leave" if is_usual else None) != "stay"


def _do_newcomers_go_last(mine: Scenario, updated: Scenario, intake: Intake, assumed: str) -> bool:
    is_short = len(mine.students) > mine.beds or len(updated.students) > updated.beds
    if not (mine.has_waiting_list and is_short and updated.student_index.keys() - mine.student_index.keys()):
        return False
    options = {"last": "At the back, by a priority below everyone’s", "draw": "By the draw, perhaps ahead of others"}
    answer = intake.ask(LATE, "", "Where do newcomers join the waiting list?", options, assumed=assumed)
    if answer == "draw":
        text = f"Newcomers may pass those who already wait. To put them last, answer “{LATE}=last”."
        intake.warn(Code.UPDATE, "", text)
    elif answer:
        intake.note(Code.UPDATE, "", "Newcomers join the back of the waiting list. “How it was read” can change that.")
    return answer == "last"


def _report_what_stays_out(updated: Scenario, mine: Scenario, theirs: Scenario, intake: Intake) -> None:
    students = [theirs.labels[place] for one, place in theirs.student_index.items() if one not in updated.student_index]
    rooms = [room for room in theirs.room_index if room not in updated.room_index]
    if students or rooms:
        text = f"Still in the files, but left out because they were removed here by hand: {listed(students + rooms)}."
        intake.warn(Code.UPDATE, "", text)
    new_rooms = [room for room in updated.rooms if room.id not in mine.room_index]
    unvalued = [room.id for room in new_rooms if updated.valued_keys.isdisjoint((room.id, room.type))]
    if unvalued and updated.valued_keys:
        intake.warn(Code.UPDATE, "", f"No student’s choices cover these new rooms: {listed(unvalued)}.")
