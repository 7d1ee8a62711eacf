"""Which rows count for which student. Every row is read, merged or skipped, and the reason is kept."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import cached_property
from itertools import filterfalse

from ...model.classes import grouped
from ...text import vocabulary as v
from ...text.cells import NO, key, says_nothing
from ...words import counted, listed
from ..codes import Code
from ..evidence import ask_meaning
from ..looks import form
from ..lookup import likeness, loose
from ..report import Intake
from ..table import Column, Table
from .directory import Identity, exact_key

SAME_PERSON = 60  # likeness of two names under one id: less is another student, and more is a respelling
FEW_REPEATS = 2  # so many rows may be merged without a question, and more if they are within the share below
MOST_REPEATED = 0.25
TRIAL = r"(survey )?preview|spam|test( response| submission)?|trial|dummy"
OTHER_ROLE = r"admin\w*|system|superuser|warden|teacher|faculty|professor|lecturer|supervisor|parent|staff|driver"
UNFINISHED = (
    r"partial\w*|incomplete|unfinished|in progress|draft|started|abandoned|not (finished|complete\w*|submitted)"
)
FINISHED = r"complete\w*|finished|submitted|done|final"
_MERGES = {
    "latest": "Each answered again, and the latest answer counts",
    "all": "A student has a row for each wish, in order",
    "separate": "Each row is a different student",
}
_ITEMS = ("request", "avoid", "kind", "strength", "enmity", "amount", "refuse")


def by_identity(identities: list[Identity]) -> list[list[int]]:
    """The rows of each student. One with no id or email joins the only other student of that name."""
    groups: dict[tuple[str, str], list[int]] = {}
    whose: dict[str, set[tuple[str, str]]] = {}
    for who in identities:
        if who.id and who.email:
            whose.setdefault(who.email.casefold(), set()).add(("id", who.id))
    for row, who in enumerate(identities):
        if who.id:
            groups.setdefault(("id", who.id), []).append(row)
        elif who.email:
            ids = whose.get(who.email.casefold(), set())
            groups.setdefault(min(ids) if len(ids) == 1 else ("email", who.email.casefold()), []).append(row)
        elif who.name and not (says_nothing(who.name) and not any(map(str.isalpha, who.name))):
            groups.setdefault(("name", exact_key(who.name)), []).append(row)
    return list(groups.values())


def _are_named_alike(people: list[Identity]) -> bool:
    spellings = sorted({loose(who.name) for who in people} - {""})
    return all(likeness(spellings[0], other) >= SAME_PERSON for other in spellings[1:])


def _are_relatives(people: list[Identity]) -> bool:
    """A parent gives one email for Mia Lewis and Leo Lewis."""
    given = [word for who in people if not who.id for word in exact_key(who.name).split()[:1]]
    return any(likeness(given[0], other) < SAME_PERSON and given[0][0] != other[0] for other in given[1:])


class Rows:
    def __init__(self, table: Table, identities: list[Identity], intake: Intake) -> None:
        self.table, self._who, self.intake = table, identities, intake
        self._progress = table.having("progress")

    def by_student(self) -> Iterator[list[int]]:
        """For each student, the rows whose answers count."""
        without_trials = (list(filterfalse(self._is_trial, rows)) for rows in by_identity(self._who))
        groups = list(filter(None, without_trials))
        self._doubt_couples([rows[0] for rows in groups])
        self._report_nameless({row for rows in groups for row in rows})
        groups = [one for rows in groups for one in self._split_by_name(self._without_copies(rows))]
        repeated = [rows for rows in groups if len(rows) > 1]
        merge = self._how_to_merge(repeated, len(groups)) if repeated else None
        for rows in groups:
            if len(rows) == 1:
                self._report_unfinished(rows[0])
                yield rows
            elif merge == "all":
                self._merge(rows[1:], "a further wish of the same student")
                yield rows
            elif merge == "separate" or (merge is None and not self._is_one_person(rows)):
                yield from self._namesakes(rows)
            else:
                yield [self._latest(rows)]

    def _merge(self, rows: list[int], why: str) -> None:
        self.table.merged |= dict.fromkeys((self.table.row_numbers[row] for row in rows), why)

    def _where(self, rows: list[int]) -> str:
        return f"{self.table.name}, rows {listed(str(self.table.row_numbers[row]) for row in rows)}"

    def _label(self, row: int) -> str:
        return self._who[row].name or self._who[row].text

    def _is_trial(self, row: int) -> bool:
        marks = [column.cells[row] for column in self._progress if self._is_no_student(column, row)]
        if marks:
            self.table.skipped[self.table.row_numbers[row]] = f"marked “{marks[0]}”"
            text = f"{self._label(row)} is marked “{marks[0]}”, and was left out."
            self.intake.warn(Code.TRIAL_RESPONSE, self.table.place(row), text)
        return bool(marks)

    def _is_no_student(self, column: Column, row: int) -> bool:
        mark = column.cells[row]
        if not v.is_only(v.plain(mark), OTHER_ROLE):
            return v.is_only(v.plain(mark), TRIAL)
        text = f"Does someone who is marked “{mark}” get a bed with the others?"
        options = {"yes": "Yes, like a student", "no": "No, leave them out"}
        return self.intake.ask(f"{column.name}: {mark}", self.table.place(row), text, options) == "no"

    def _doubt_couples(self, rows: list[int]) -> None:
        """`Ana & Ben Lee` must not get one bed without a word."""
        names = [self._who[row].name for row in rows]
        full = {name for name in names if form(name) == "name"}

        def is_several(name: str) -> bool:
            begins_with_another = name not in full and " ".join(name.split()[:2]).rstrip(",:;") in full
            return begins_with_another or bool(re.search(r"\w (&|and|und|\+) ?\w", name))

        if couples := list(filter(is_several, names)):
            look = counted(len(couples), "name looks", "names look")
            text = f"{look} like several people. Give each a row, or go on."
            options = {"one": "Each is one student, with one bed"}
            self.intake.ask(f"{self.table.label}: couples", self.table.name, text, options, couples)

    def _report_nameless(self, named: set[int]) -> None:
        table = self.table
        nameless = [row for row in table.rows if row not in named and table.row_numbers[row] not in table.skipped]
        for row in nameless:
            table.skipped[table.row_numbers[row]] = "a row that names no student"
            self.intake.warn(Code.ROW_WITHOUT_STUDENT, table.place(row), "This row names no student, and was left out.")

    def _without_copies(self, rows: list[int]) -> list[int]:
        """Two equal rows with only a name may be two students, so those are kept."""
        if len(rows) == 1 or not (self._who[rows[0]].has_key or self.table.having(*_ITEMS, "choice", "list", "grid")):
            return rows
        first_use: dict[tuple[str, ...], int] = {}
        for row in rows:
            first_use.setdefault(tuple(column.cells[row] for column in self.table.columns), row)
        self._merge([row for row in rows if row not in first_use.values()], "a copy of an earlier row")
        return list(first_use.values())

    def _split_by_name(self, rows: list[int]) -> list[list[int]]:
        people = [self._who[row] for row in rows]
        if len(people) == 1 or (_are_named_alike(people) and not _are_relatives(people)):
            return [rows]
        whose, where = listed(dict.fromkeys(who.name for who in people)), self._where(rows)
        if people[0].id:
            reason = f"{whose} have the same id, “{people[0].id}” ({where}). Mend the file, or say that it is no id."
            ask_meaning(self.table, self.table.having("id"), reason, ("tag", "group"), self.intake)
        else:
            self.intake.warn(Code.SHARED_EMAIL, where, f"{whose} have one email address, and were kept apart.")
        return list(grouped(rows, (loose(who.name) for who in people)).values())

    def _how_to_merge(self, repeated: list[list[int]], students: int) -> str | None:
        """None where each case is settled by itself."""
        table = self.table
        varying = [c for c in table.columns if any(len({c.cells[row] for row in rows}) > 1 for rows in repeated)]
        meanings = {column.meaning for column in varying}
        extra_rows = sum(len(rows) - 1 for rows in repeated)
        is_common = extra_rows > max(FEW_REPEATS, MOST_REPEATED * students)
        has_times = "time" in meanings and self._who[repeated[0][0]].has_key
        is_about_one = len({tuple(column.cells) for column in table.having("request", "avoid")}) == 1
        lists_people = bool(meanings & {"request", "avoid"}) and not meanings & {"choice", "list", "grid"}
        assumed = None
        has_a_row_per_name = lists_people and is_about_one and not has_times and (is_common or meanings <= {*_ITEMS})
        if table.role != "students" or table.having("amount", "kind", "strength") or has_a_row_per_name:
            assumed = "all"
        elif has_times and extra_rows < students:
            assumed = "latest"
        elif not is_common and not self.intake.recipe.reply("answer", f"{table.label}: repeats"):
            return None
        elif self.intake.recipe.one_person_per_name:
            assumed = "latest"
        all_rows = counted(students + extra_rows, "row")
        text = f"{all_rows} name only {counted(students, 'student')}. Why do students repeat?"
        samples = (self._label(rows[0]) for rows in repeated)
        return self.intake.ask(f"{table.label}: repeats", table.name, text, _MERGES, samples, assumed=assumed) or "all"

    def _is_one_person(self, rows: list[int]) -> bool:
        if self._who[rows[0]].has_key:
            return True
        self.intake.asks.add("one_person_per_name")
        if self.intake.recipe.one_person_per_name or not self.table.having("time"):
            return self.intake.recipe.one_person_per_name
        label = self._label(rows[0])
        text = f"{label} appears {len(rows)} times, with no id or email to tell by. Is it one student?"
        options = {"one": "One student, and the latest answer counts", "several": "Different students"}
        return self.intake.ask(f"{self.table.label}: {label}", self._where(rows), text, options) == "one"

    def _namesakes(self, rows: list[int]) -> list[list[int]]:
        text = f"{self._label(rows[0])} appears {len(rows)} times. They were kept as different students."
        if not self._who[rows[0]].has_key:
            text += " If it is one student answering again, say that a name is one person."
        self.intake.warn(Code.NAMESAKES_KEPT, self._where(rows), text)
        return [[row] for row in rows]

    def _latest(self, rows: list[int]) -> int:
        """An unfinished or empty response never replaces a finished one."""
        answers = self.table.having(*_ITEMS, "choice", "list", "grid")

        def merit(row: int) -> tuple[bool, bool, datetime, int]:
            return not self._is_unfinished(row), any(column.cells[row] for column in answers), self._times[row], row

        latest = max(rows, key=merit)
        which = "latest" if latest == max(rows, key=lambda row: (self._times[row], row)) else "latest that was finished"
        counting = f"The {which}, row {self.table.row_numbers[latest]}, counts."
        text = f"{self._label(latest)} answered {len(rows)} times. {counting}"
        self.intake.warn(Code.ANSWERED_AGAIN, self._where(rows), text)
        self._merge([row for row in rows if row != latest], "an answer that the student replaced")
        return latest

    def _is_unfinished(self, row: int) -> bool:
        for column in self._progress:
            cell = column.cells[row]
            if v.is_only(v.plain(cell), UNFINISHED) or (column.says(FINISHED) and key(cell) in NO):
                return True
            if column.says("progress") and cell.rstrip("%").isdecimal() and cell.rstrip("%") != "100":
                return True
        return False

    def _report_unfinished(self, row: int) -> None:
        if self._is_unfinished(row):
            text = f"{self._label(row)} did not finish the form. What is there was read."
            self.intake.warn(Code.UNFINISHED, self.table.place(row), text)

    @cached_property
    def _times(self) -> list[datetime]:
        from .timestamps import submission_times  # dateutil is slow to load

        return submission_times([self.table.cell("time", row) for row in self.table.rows])
