"""Joining the tables of students into one list of people."""

from ...text import vocabulary as v
from ..codes import Code
from ..report import Intake
from ..shares import MOST
from ..sources import Source
from ..table import Table
from .directory import Directory, Identity, Person, aliases, identity
from .near_misses import NearMisses
from .rows import Rows, by_identity

NEW_STUDENT = "new"
_ANSWERS = (v.CHOICE, v.MATE, v.GENDER, v.EMAIL, v.GIVEN, v.PERSON)


def sketch(directory: Directory, table: Table) -> list[Person | None]:
    """A first list, good enough to recognise columns of people by. Gives the student of each row."""
    owners: list[Person | None] = [None] * len(table.rows)
    joiner = _Joiner(directory, table)
    for rows in by_identity(joiner.identities):
        who = joiner.identities[rows[0]]
        person = joiner.known(who) or directory.add(who)
        directory.learn(person, who, aliases(table, rows[0], who))
        for row in rows:
            owners[row] = person
    return owners


def belongs(source: Source, table: Table, earlier: list[Table], directory: Directory, intake: Intake) -> bool:
    """A later table that shares no student with the earlier ones may list more students, or something else."""
    if not earlier or table.role != "students" or intake.recipe.reply("sheet", source.short_name):
        return True
    joiner = _Joiner(directory, table)
    if any(joiner.known(joiner.identities[rows[0]]) for rows in by_identity(joiner.identities)):
        return True
    headings, first = {column.words for column in table.columns}, {column.words for column in earlier[0].columns}
    is_about_people = any(column.says(*_ANSWERS) for column in table.columns) or v.has(table.title, v.PERSON)
    is_the_odd_one = v.has(earlier[0].title, v.PERSON) and source.is_in_workbook and not v.has(table.title, v.PERSON)
    if headings == first and (is_about_people or source.is_told) and not is_the_odd_one:
        return True
    if source.is_in_workbook and not is_about_people and not any(column.says(v.NAME) for column in table.columns):
        intake.note(Code.SHEET_IGNORED, table.name, "It names none of the students, and was not read.")
        source.role = "ignore"
    else:
        source.ask_role(f"It shares no student with {earlier[0].name}. Does it hold more students?", intake)
    return False


def enrol(directory: Directory, table: Table, intake: Intake, *, may_add: bool) -> None:
    """Give each row of the table to a student, new or already known from another table."""
    had_people, joiner, misses = bool(directory.people), _Joiner(directory, table), NearMisses(directory)
    groups = [(rows, joiner.identities[rows[-1]]) for rows in Rows(table, joiner.identities, intake).by_student()]
    known = [joiner.known(who) for _, who in groups]
    is_about_the_same = sum(map(bool, known)) > MOST * len(groups)
    strangers = 0
    for (rows, who), person in zip(groups, known, strict=True):
        place = table.place(rows[-1])
        if not person and had_people:
            person = misses.corrected(who.text, place, intake)
        if not person and may_add and is_about_the_same:
            person = _respelt(who, set(known), table, place, misses, intake)
        if not person and may_add:
            person = directory.add(who)
            if had_people and is_about_the_same:
                intake.warn(Code.STUDENT_ADDED, place, f"{person.label} is in no earlier table, and was added.")
        if person:
            directory.learn(person, who, aliases(table, rows[-1], who))
            person.rows += [(table, row) for row in rows]
        else:
            strangers += 1
            table.skipped |= dict.fromkeys((table.row_numbers[row] for row in rows), "a row of an unknown student")
            intake.problems.append(misses.problem(who.text, place))
    if strangers > max(1, MOST * len(groups)):
        text = f"{strangers:,} of its students are not in the list of students. Go on without them?"
        intake.ask(f"{table.label}: strangers", table.name, text, {"skip": "Yes, leave their rows out"})


def _respelt(
    who: Identity, spoken_for: set[Person | None], table: Table, place: str, misses: NearMisses, intake: Intake
) -> Person | None:
    """A name in a later table that is nearly that of a student who has no row there."""
    alike = misses.candidates(who.name) if who.name and not who.id else []
    likely = [person for person in alike if person not in spoken_for]
    if not likely:
        return None
    options = {person.id: person.label_with_id for person in likely} | {NEW_STUDENT: "Another student"}
    text = f"“{who.name}” is in no earlier table. Who is it?"
    answer = intake.ask(f"{table.label}: {who.name}", place, text, options)
    return next((person for person in likely if person.id == answer), None)


class _Joiner:
    """Finds the students of a table among those of the earlier ones."""

    def __init__(self, directory: Directory, table: Table) -> None:
        self.directory, self.earlier = directory, set(directory.people.values())
        self.identities = [identity(table, row) for row in table.rows]
        ids = (cell for column in table.having("id") for cell in column.counts)
        pairs = [(who.name, self._one(who.id)) for who in self.identities if who.id and who.name]
        clashes = [one for name, one in pairs if one and one.name and one not in directory.loose_matches(name)]
        numbers_own_rows = len(clashes) > MOST * len(pairs)
        self.shares_ids = bool(self.earlier) and not numbers_own_rows and any(map(directory.matches, ids))

    def known(self, who: Identity) -> Person | None:
        without_id = self._one(who.email) or self._one(who.name)
        if not (who.id and self.shares_ids):
            return without_id
        had_no_id = without_id and without_id.id in (without_id.name, without_id.email)
        return self._one(who.id) or (without_id if had_no_id else None)

    def _one(self, text: str) -> Person | None:
        found = self.directory.fitting(text) if text and self.earlier else []
        return found[0] if len(found) == 1 and found[0] in self.earlier else None
