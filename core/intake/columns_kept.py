"""Which tag holds each column of these files, and what is remembered of the columns for the next update."""

from msgspec import structs

from ..model.forms import SIDES, KnownColumn, Side
from ..rules.habits import Habits
from ..rules.kinds import mentions, rulings
from .known import Known, column_of, tag_in_files
from .recipe import THIS_UPDATE, folded
from .report import Intake
from .secrets import SECRET
from .table import Column, Table

NO_SUCH_COLUMN = "none"
MOST_CANDIDATES = 8
STATUSES = ("available", "closed", "occupant")  # the meanings of columns that say which beds are free


class KeptColumns:
    """A column whose tag was renamed or removed by hand follows it."""

    def __init__(self, known: Known, intake: Intake) -> None:
        self._known = known
        self.names: dict[Side, dict[str, str]] = {side: {} for side in SIDES}  # a tag in the files -> the tag here
        self.found: dict[KnownColumn, tuple[Table, Column]] = {}
        for table in (table for table in intake.tables if table.kind != "ties" and table.row_numbers):
            for column in table.columns:
                self._add(table, column)
        self._ask_after_lost_columns(intake)

    def _add(self, table: Table, column: Column) -> None:
        if (column.meaning == "ignore" and not column.counts) or column.reading is SECRET:
            return
        side: Side = "rooms" if table.role == "rooms" else "students"
        in_files = tag_in_files(side, column) if table.role == side else ""
        earlier = self._known.column(table, column)
        was_kept = earlier and tag_in_files(side, column_of(earlier))
        tag = earlier.tag if earlier and was_kept and in_files else in_files
        if tag != in_files:
            self.names[side][in_files] = tag
        how = (column.description, column in table.asked, column.holds_ranks)
        record = KnownColumn(table.role, column.name, column.meaning, tag, *how)
        self.found[record] = table, column

    def tags(self, side: Side) -> set[str]:
        return {one.tag for one in self.found if one.side == side} - {""}

    def lack(self, *meanings: str) -> bool:
        """Say whether the earlier files had a column with one of these meanings, and these have none."""
        had, has = (any(one.meaning in meanings for one in some) for some in (self._known.answers.columns, self.found))
        return had and not has

    def all(self) -> tuple[KnownColumn, ...]:
        """Return those of these files, and the earlier ones that they do not replace."""
        headings = {(one.role, folded(one.heading)) for one in self.found}
        tags = {(one.side, one.tag) for one in self.found if one.tag}
        last_year_s = set() if self._known.is_update else {one.side for one in self.found}
        earlier = (one for one in self._known.answers.columns if one.side not in last_year_s)
        not_repeated = (one for one in earlier if (one.role, folded(one.heading)) not in headings)
        return (*(one for one in not_repeated if (one.side, one.tag) not in tags), *self.found)

    def _ask_after_lost_columns(self, intake: Intake) -> None:
        """A rule must not fall idle because its column has another heading."""
        known, scenario = self._known, self._known.scenario
        earlier = {(one.side, one.tag): one for one in known.answers.columns if one.tag}
        binding = (one for one in rulings(scenario) if one.kind is not Habits)
        read = {(side, tag): ruling for ruling in binding for side, tag, _ in ruling.kind.mentions(ruling.clause)}
        in_use = {one[:2] for one in mentions(scenario)}
        for (side, tag), ruling in read.items():
            could_be_lost = (side, tag) in earlier or (side == "students" and not known.is_update)
            spoken_for = earlier.keys() if (side, tag) in earlier else in_use
            unknown = [one for one in self.found if one.side == side and one.tag and (side, one.tag) not in spoken_for]
            if not could_be_lost or tag in self.tags(side) or not unknown or known.answers.digests:
                continue
            meaning = earlier[side, tag].meaning if (side, tag) in earlier else "tag"
            unknown.sort(key=lambda one: one.meaning != meaning)
            options = {one.tag: f"“{one.heading}”" for one in unknown[:MOST_CANDIDATES]}
            options[NO_SUCH_COLUMN] = "None: go on without it"
            text = f"The rule “{ruling.statement(scenario)}” reads “{tag}”, which these files lack. Which column is it?"
            answer = intake.ask(f"{THIS_UPDATE}column {tag}", "", text, options)
            if record := next((one for one in unknown if one.tag == answer), None):
                self.names[side][record.tag] = tag
                self.found[structs.replace(record, tag=tag, meaning=meaning)] = self.found.pop(record)
