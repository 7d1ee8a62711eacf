"""The one reader behind the Import page, `dormfair import`, and `solve` straight from files."""

from collections.abc import Iterable
from pathlib import PurePath

from .. import limits
from ..errors import InputError
from ..files.cells import says_nothing, without_point_zero
from ..files.graph_tables import declared_direction, graph_sheet, read_graph_table
from ..files.graphs import Network, read_graph
from ..files.preflib import read_preflib
from ..files.scenario_file import validated
from ..files.sheets import Sheet, is_workbook, parse_text, read_sheets
from ..files.text import decode
from ..model.scenario import Room, Scenario, Student
from ..words import called, counted, listed
from . import rooms as room_table
from . import student_columns
from . import vocabulary as v
from .codes import Code
from .labels import short_labels
from .offers import Offers
from .people import Directory, Person
from .places import Places
from .preferences import Preferences
from .report import Answers, Intake, Upload
from .table import TOP_ROWS, Role, Table, find_table
from .ties import Ties, as_ties

LONGEST_FILE_NAME = 200  # characters, as part of the scenario's name


def read_intake(uploads: Iterable[Upload], answers: Answers | None = None) -> Intake:
    """Never raises for bad input: the problems are in the result, and its scenario is None if any is an error."""
    reader = _Reader(answers or Answers())
    try:
        reader.read(list(uploads))
    except InputError as error:
        for problem in error.problems:
            reader.intake.error(Code.INVALID_SCENARIO, "", problem)
    return reader.intake


class _Reader:
    def __init__(self, answers: Answers) -> None:
        self.answers, self.intake = answers, Intake()
        self.sheets: list[tuple[Sheet, Role]] = []
        self.networks: list[tuple[str, Network]] = []

    def read(self, uploads: list[Upload]) -> None:
        intake, answers = self.intake, self.answers
        given = {upload.role for upload in uploads}
        for upload in {upload.data: upload for upload in uploads}.values():  # one workbook may be given for all roles
            try:
                self.open(upload, {other.role for other in uploads if other.data == upload.data}, given)
            except InputError as error:
                intake.error(Code.UNREADABLE_FILE, upload.name, str(error))

        room_tables = [self.table(sheet, role) for sheet, role in self.sheets if role == "rooms"]
        for table in room_tables:
            room_table.guess_meanings(table)
            self.correct(table)
        places = Places(room_table.read_rooms(room_tables, intake))
        if intake.errors:
            return

        directory = Directory(answers, intake)
        tables = [self.table(sheet, role, places) for sheet, role in self.sheets if role == "students"]
        tables += [self.table(sheet, role, places) for sheet, role in self.sheets if role == "friends"]
        for table in tables:
            student_columns.guess_identity(table, places)
            self.correct(table)
        tables.sort(key=lambda table: (table.role != "students", -len(table.having(*student_columns.IDENTITY))))
        has_list = any(table.role == "students" for table in tables)
        for table in tables:
            if table.having(*student_columns.IDENTITY):
                directory.enrol(table, may_add=table.role == "students" or not has_list)
            else:
                intake.error(
                    Code.NO_IDENTITY_COLUMN,
                    table.name,
                    "No column says who each student is. Give one the heading “Name”, “ID” or “Email”.",
                )

        ties, preferences = Ties(directory), Preferences(places, answers, intake)
        for table in tables:
            student_columns.guess_requests(table, directory)
            self.correct(table)
            if not has_list:
                self.add_those_requested(table, directory)
            ties.read_table(table)
            preferences.read(table, list(directory.people.values()))
        for name, network in self.networks:
            ties.read_network(name, network, may_add=not directory.people)
        ties.report_one_way()
        pins = self.pins(directory, preferences)
        types, values = preferences.values()
        if not places.rooms and not directory.people:
            intake.error(
                Code.NOTHING_FOUND, listed(upload.name for upload in uploads), "No students or rooms were found."
            )
        if intake.errors:
            return

        main_file = next((upload for upload in uploads if upload.role == "students"), uploads[0])
        tags = _tags(list(directory.people.values()))
        scenario = Scenario(
            name=f"From {PurePath(main_file.name).name[:LONGEST_FILE_NAME]}",
            rooms=tuple(Room(r.id, r.capacity, kind, r.tags) for r, kind in zip(places.rooms, types, strict=True)),
            students=tuple(
                Student(p.id, p.name or None, values.get(p, {}), tags[p]) for p in directory.people.values()
            ),
            friends=as_ties(ties.friends),
            requests=as_ties(ties.requests),
            one_way=answers.one_way,
            friend_weight=answers.friend_weight,
            tag_labels=short_labels(tag for own in (*tags.values(), *(r.tags for r in places.rooms)) for tag in own),
        )
        intake.scenario = scenario = validated(Offers(answers, intake).apply(scenario, ties.avoided, pins))
        self.report_gaps(scenario, asked=bool(preferences.questions))

    def open(self, upload: Upload, roles: set[Role | None], given: set[Role | None]) -> None:
        name, data, hint = upload
        limits.check(len(data), limits.FILE_BYTES, "bytes in one file")

        def warn(text: str) -> None:
            self.intake.asks.add("encoding")
            self.intake.warn(Code.ENCODING_GUESSED, name, text)

        text = "" if is_workbook(data) or data.startswith(b"%PDF") else decode(data, warn, self.answers.encoding)
        if network := read_graph(text):
            self.networks.append((name, network))
            return
        if ranking := read_preflib(name, text):
            self.sheets.append((ranking, "students"))
            return
        sheets = [parse_text(name, text)] if text.strip() else read_sheets(name, data)
        for sheet in sheets:
            role = _role(sheet) if len(sheets) > 1 or hint is None else hint
            if len(sheets) > 1 and role not in roles and role in given:
                role = "ignore"  # another file was given for that
            role = self.answers.roles.get(sheet.name, role)
            if role == "friends" and not _lists_requests(sheet):
                pairs = graph_sheet(name, text) if text else sheet
                self.networks.append((sheet.name, read_graph_table(pairs, declared_direction(text))))
                self.intake.tables.append(Table(sheet.name, role))
            elif role == "ignore":
                self.intake.note(Code.SHEET_IGNORED, sheet.name, "Not read as students, rooms or requests.")
                self.intake.tables.append(Table(sheet.name, role))
            else:
                self.sheets.append((sheet, role))

    def table(self, sheet: Sheet, role: Role, places: Places | None = None) -> Table:
        table = find_table(sheet, role, places.find) if places else find_table(sheet, role)
        self.intake.tables.append(table)
        for row, what in table.skipped:
            self.intake.note(Code.ROW_SKIPPED, f"{table.name}, row {row}", f"Skipped as {what}.")
        if not table.row_numbers:
            self.intake.error(
                Code.EMPTY_TABLE,
                table.name,
                f"There are no {'rooms' if role == 'rooms' else 'students'} under the headings.",
            )
        return table

    def correct(self, table: Table) -> None:
        for column in table.columns:
            column.meaning = self.answers.meanings.get((table.name, column.index), column.meaning)

    def add_those_requested(self, table: Table, directory: Directory) -> None:
        """With only a list of requests to go by, everyone in it is a student."""
        for column in table.having("request", "avoid"):
            for text in (text for cell in column.cells for text in directory.named_in(cell)):
                if not directory.knows(text):
                    directory.add(without_point_zero(text), "")

    def pins(self, directory: Directory, preferences: Preferences) -> dict[str, str]:
        pins = {}
        for person in directory.people.values():
            for table, row in person.rows:
                for column in table.having("pin"):
                    if not says_nothing(text := column.cells[row]):
                        place = preferences.find(text, table.place(row, column))
                        if place and place.is_room:
                            pins[person.id] = place.name
                        elif place:
                            self.intake.warn(
                                Code.PIN_NOT_A_ROOM,
                                table.place(row, column),
                                f"“{text}” is not one room, so nobody is pinned to it.",
                            )
        return pins

    def report_gaps(self, scenario: Scenario, asked: bool) -> None:
        intake, students = self.intake, scenario.students
        if not scenario.rooms:
            intake.warn(Code.NO_ROOMS, "", "No rooms were given. Add some before solving.")
        elif (short := len(students) - scenario.beds) > 0:
            intake.warn(
                Code.TOO_FEW_BEDS,
                "",
                f"There are {counted(short, 'bed')} too few for {counted(len(students), 'student')}.",
            )
        if silent := [called(student.name or student.id) for student in students if not student.values]:
            who = listed(silent, most=4) if asked else "anyone"
            intake.warn(
                Code.NO_PREFERENCES,
                "",
                f"No room preferences were found for {who}, so all rooms count as equal for them.",
            )


def _headings(sheet: Sheet, role: Role) -> list[str]:
    return [v.plain(column.heading) for column in find_table(Sheet(sheet.name, sheet.rows[:TOP_ROWS]), role).columns]


def _role(sheet: Sheet) -> Role:
    """By the headings, and failing those by the name of the sheet or file."""
    title = v.plain(sheet.name.rpartition(", sheet ")[2])
    if v.has(title, "instructions?|read ?me|notes?|help|about|cover|legend|summary"):
        return "ignore"
    people, places = _headings(sheet, "students"), _headings(sheet, "rooms")
    answers = sum(v.has(h, v.CHOICE, v.EMAIL, v.TIME, v.GIVEN, v.FAMILY) and not v.has(h, v.REQUEST) for h in people)
    personal = any(v.has(h, v.PERSON, v.REQUEST) and not v.has(h, v.CAPACITY) for h in people)
    if not answers and not personal and any(v.has(h, v.CAPACITY, v.BED, v.ROOM) for h in places):
        return "rooms"
    if v.has(title, "requests?|friends?|friendships?|room ?mates?|pairs|ties|edges|network|avoid") and not answers:
        return "friends"
    if sum(v.is_only(h, "source|target|from|to|\\w+ [ab]") for h in people) == 2:
        return "friends"
    if answers or personal or any(v.has(h, v.NAME, v.ID) for h in people):
        return "students"
    if v.has(title, "rooms?|beds?|capacit\\w+|inventory|halls?|dorms?"):
        return "rooms"
    return "ignore" if ", sheet " in sheet.name and not v.has(title, f"({v.PERSON})s?|responses") else "students"


def _lists_requests(sheet: Sheet) -> bool:
    """Headings such as `Student, Requested roommate` say who asks for whom. A bare list of pairs does not."""
    headings = _headings(sheet, "friends")
    wanted = [h for h in headings if v.has(h, v.REQUEST, v.ASKING, v.AVOID) and "requested by" not in h]
    askers = [h for h in headings if h not in wanted and v.has(h, v.PERSON, v.NAME, v.ID, v.EMAIL)]
    only_friend = len(wanted) == 1 and v.is_only(wanted[0], "friend( id| name)?")
    return bool(wanted and askers) and not only_friend


def _tags(people: list[Person]) -> dict[Person, dict[str, str]]:
    tags: dict[Person, dict[str, str]] = {person: {} for person in people}
    for person in people:
        for table, row in person.rows:
            if table.role != "students":
                continue
            for column in table.having("tag"):
                if cell := without_point_zero(column.cells[row])[: limits.TEXT]:
                    tags[person].setdefault(column.tag, cell)
        if person.email and person.email != person.id:
            tags[person].setdefault("email", person.email)
    for tag in {tag for own in tags.values() for tag in own}:
        spelling = room_table.usual_spellings([own[tag] for own in tags.values() if tag in own])
        for own in tags.values():
            if tag in own:
                own[tag] = spelling[own[tag]]
    return tags
