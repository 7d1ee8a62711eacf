"""The slow half of an import: what the files say. It stops at the first stage that leaves a question open."""

from collections import Counter

from ..errors import InputError
from ..files.graphs.network import Network
from ..model.forms import Forms
from ..text.cells import key, without_point_zero
from ..words import listed
from . import header, secrets, sections, spaced
from .codes import Code
from .evidence import take_given
from .known import Known
from .places import Places
from .preferences import Preferences
from .report import Intake, Upload
from .rooms.layout import read_layout
from .rooms.listing import Listing, read_rooms
from .shares import MOST
from .sources import Source, open_all
from .student_columns import read_columns
from .students import enrolment
from .students.answer_rows import spread_answers
from .students.context import Context
from .students.directory import Directory, Identity, Person
from .students.group_rows import spread_groups
from .students.identity import find_identity
from .students.near_misses import NearMisses
from .table import Table
from .ties import networks, pairs
from .ties.collecting import TableTies, Ties

ROWS_SEARCHED = 50  # of a sheet that is not read, for the names of students


class Understanding:
    def __init__(self, uploads: list[Upload], intake: Intake, known: Known) -> None:
        self.uploads, self.intake, self.known = uploads, intake, known
        self.listings: list[Listing] = []  # the rooms in these files
        self.places, self.directory, self.ties = Places([]), Directory(known.sharing_emails()), Ties()
        self.preferences, self.forms = Preferences(self.places, intake), Forms()
        self.near_misses = NearMisses(self.directory)
        self._sources: list[Source] = []
        self._tables: list[tuple[Table, list[Person | None]]] = []  # of people, each with the student of each row
        self.networks: list[tuple[Table, Network]] = []
        self._sketch = Directory()
        self.bystanders: set[str] = set()  # students whom the scenario has, and no table of students here
        try:
            for stage in (self._open, self._rooms, self._people, self._columns, self._answers):
                if not self.intake.errors:
                    stage()
        except InputError as error:
            for problem in error.problems:
                self.intake.error(Code.INVALID_SCENARIO, "", problem)
        shown = {table.name for table in self.intake.tables}
        self.intake.tables += [source.table() for source in self._sources if source.name not in shown]

    def _open(self) -> None:
        self._sources = open_all(self.uploads, self.intake)
        top_rows = (source.sheet.rows[: header.HEADER_WITHIN] for source in self._sources)
        tops = ({key(cell) for row in rows for cell in row.cells} for rows in top_rows)
        self._in_several = {cell for cell, uses in Counter(cell for top in tops for cell in top).items() if uses > 1}

    def _with_role(self, *roles: str) -> list[Source]:
        return [source for source in self._sources if source.role in roles]

    def _table(self, source: Source) -> Table:
        table, sheet = source.table(), source.sheet
        if source.text and source.role in ("students", "rooms"):
            sheet = spaced.split_further(sheet, source.text, table.kind, self.places.find)
        sheet = spaced.rooms_upright(sheet) if table.kind == "rooms" else spaced.upright(sheet, self.places.find)
        header.fill(table, sheet, self.intake, self.places.find)
        if not table.row_numbers:
            self.intake.error(Code.EMPTY_TABLE, table.name, f"There are no {table.kind} under the headings.")
        elif source.role in ("students", "rooms"):
            sections.stack(table, self.intake)
            sections.take_subheadings(table, self.intake)
            sections.take_examples(table, self.intake)
            sections.take_title(table, source.is_in_workbook and len(self._with_role(source.role)) > 1)
        if table.kind == "students":
            spread_answers(table, self.intake)
        self._address(table)
        self.intake.tables.append(table)
        return table

    def _address(self, table: Table) -> None:
        """A heading is enough, unless another column or table has it too."""
        uses = Counter(key(column.name) for column in table.columns)
        for column in table.columns:
            name = column.name if uses[key(column.name)] == 1 else f"column {column.index + 1}"
            is_shared = key(name) in self._in_several or name == f"column {column.index + 1}"
            column.address = f"{table.label}: {name}" if is_shared and len(self._sources) > 1 else name
        self.known.settle(table, self.intake)
        take_given(table, self.intake)
        secrets.blank_out(table)

    def _rooms(self) -> None:
        tables = [self._table(source) for source in self._with_role("rooms")]
        for table in tables if not self.intake.errors else ():
            read_layout(table, self.intake)
        if not self.intake.errors:
            self.listings = read_rooms(tables, self.intake, self.known.sizes)
            self.known.identify(self.listings, self.intake)
            listed_now = {room.id for room in self.listings}
            earlier = (room for room in self.known.listings if room.id not in listed_now)
            self.places = Places([*(room for room in self.listings if room.capacity), *earlier], self.known.places)

    def _people(self) -> None:
        for source in self._with_role("students"):
            self._add_people(source)
        self._introduce_the_known(self._sketch)
        for source in self._with_role("friends", "avoid"):
            try:
                network = source.network or pairs.read_network(source, self.intake)
            except InputError as error:
                self.intake.error(Code.UNREADABLE_FILE, source.name, str(error))
                continue
            if network:
                self.intake.tables.append(table := networks.table_of_marks(source, network, self.intake))
                self.networks.append((table, network))
            else:
                self._add_people(source)
        for source in self._with_role("ignore"):
            self._check_unread(source)

    @property
    def lists_students(self) -> bool:
        return any(table.role == "students" for table, _ in self._tables)

    def _introduce_the_known(self, directory: Directory) -> None:
        stay = not self.lists_students or self.intake.recipe.do_the_absent_stay
        self.known.introduce(directory, do_the_absent_stay=stay)

    def _add_people(self, source: Source) -> None:
        intake, table = self.intake, self._table(source)
        if intake.errors:
            return
        if table.having("member", "others"):
            find_identity(table, self.places, self._sketch, Intake())
        if table.role != "avoid" and spread_groups(table, intake):
            self._address(table)
        scratch = Intake(intake.recipe)
        find_identity(table, self.places, self._sketch, scratch)
        if enrolment.belongs(source, table, [earlier for earlier, _ in self._tables], self._sketch, intake):
            intake.questions += scratch.questions
            self._tables.append((table, enrolment.sketch(self._sketch, table)))
        else:
            intake.tables.remove(table)

    def _check_unread(self, source: Source) -> None:
        if source.is_told or self.intake.open_questions:
            return
        rows = source.sheet.rows[:ROWS_SEARCHED]
        naming = sum(any(self._sketch.matches(cell.strip()) for cell in row.cells if len(cell) > 2) for row in rows)
        if naming > MOST * len(rows) and not source.is_sure:
            text = "It names students, but nothing shows what it says of them. What does it hold?"
            source.ask_role(text, self.intake)
        elif not any(problem.place == source.name for problem in self.intake.problems):
            self.intake.note(Code.SHEET_IGNORED, source.name, "Not read as students, rooms or requests.")

    def _columns(self) -> None:
        has_other_ties = bool(self._with_role("friends"))
        for table, owners in self._tables:
            read_columns(Context(table, self.places, self._sketch, owners, has_other_ties), self.intake)

    def _answers(self) -> None:
        intake, directory = self.intake, self.directory
        self.preferences = Preferences(self.places, intake)
        tables = [table for table, _ in self._tables]
        has_list = self.lists_students or self.known.is_update
        for table in (table for table in tables if table.role == "students"):
            enrolment.enrol(directory, table, intake, may_add=True)
        listed_here = list(directory.people)
        self._introduce_the_known(directory)
        self.bystanders = directory.people.keys() - listed_here
        for table in (table for table in tables if table.role != "students"):
            enrolment.enrol(directory, table, intake, may_add=not has_list)
        for table in tables:
            if not has_list:
                self._add_those_named(table)
            TableTies(self.ties, table, directory, intake).read()
            self.preferences.read(table, directory.rows_of(table))
        for table, network in self.networks:
            networks.read_ties(self.ties, table, network, directory, intake, may_add=not tables and not has_list)
        self.forms = self.preferences.forms()
        if not self.places.rooms and not directory.people:
            files = listed(upload.name for upload in self.uploads)
            intake.error(Code.NOTHING_FOUND, files, "No students or rooms were found.")

    def _add_those_named(self, table: Table) -> None:
        """With only a list of requests to go by, everyone in it is a student."""
        for column in table.having("request", "avoid"):
            for text in (text for cell in column.counts for text in self.directory.named_in(cell)):
                if not self.directory.knows(text) and text not in ("0", "-1"):
                    self.directory.add(Identity(without_point_zero(text), "", ""))
