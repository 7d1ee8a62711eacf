"""What every offer works with."""

from collections.abc import Callable

from msgspec import structs

from ...model.forms import KnownColumn, Side
from ...model.scenario import Scenario
from ...policies.policy import Policy
from ...policies.selection import Selection, tagged
from ...rules.kinds import mentions
from ...rules.policies import Policies
from ...rules.rule import Rule
from ...text.cells import says_nothing, yes_in
from ...words import listed, shortened
from ..codes import Code
from ..columns_kept import KeptColumns
from ..evidence import sort_values
from ..known import SETTLED, column_of, tag_in_files
from ..report import Intake, Offer
from ..rooms.listing import tag_of
from ..table import CERTAIN, Column, Reading, Table

Judge = Callable[[str], str | None]
YES_OR_NO = {"yes": "Yes", "no": "No"}


class CohortColumn(Column):
    """Offers are made to the whole cohort, so this column holds everyone's answers, from whichever file."""

    def __init__(self, known: KnownColumn, in_files: tuple[Table, Column] | None, cohort: Scenario) -> None:
        cells = [one.tags.get(known.tag, "") for one in cohort.members(known.side)]
        super().__init__(0, known.heading, cells, known.description, Reading(known.meaning, CERTAIN, SETTLED))
        self.known, self.address = known, in_files[1].address if in_files else known.heading
        self.table = Table(in_files[0].name if in_files else f"The scenario’s {known.side}", known.side, known.side)
        self.table.asked = {self: known.meaning} if known.is_told else {}

    @property
    def tag(self) -> str:
        return self.known.tag


class Offering:
    """`said` is what the files said before, and `mine` the scenario, so that a policy never forgets an answer."""

    def __init__(self, intake: Intake, columns: KeptColumns, cohort: Scenario, said: Scenario, mine: Scenario) -> None:
        self.intake, self._said, self._mine, self._known = intake, said, mine, columns.all()
        self._columns = [CohortColumn(known, columns.found.get(known), cohort) for known in self._known if known.tag]

    def is_taken(self, offer: str, text: str, evidence: str, includes: tuple[str, ...] = ()) -> bool:
        """Make the offer, and return whether the user has said yes to it."""
        decision = self.intake.recipe.decision(offer)
        self.intake.offers.append(Offer(offer, text, evidence, decision, includes))
        if decision is None:
            self.intake.warn(Code.RULE_NOT_APPLIED, "", f"{evidence}, but this rule is not applied: {text}.")
        return bool(decision)

    def adding(self, scenario: Scenario, offer: str, policy: Policy) -> Scenario:
        return Policies(scenario).adding(structs.replace(policy, offer=offer))

    def kept_if_taken(self, rule: Rule, offer: str, text: str, evidence: str) -> Scenario:
        """Return the rule's scenario, in which the files' own answers make the rule, with it or without it."""
        return rule.scenario if not rule.is_used() or self.is_taken(offer, text, evidence) else rule.keeping(())

    def answers(self, column: CohortColumn, scenario: Scenario) -> list[str]:
        """Return each answer in the column that someone gives, or that a rule names."""
        side, tag, sources = column.known.side, column.tag, (scenario, self._said, self._mine)
        held = {one.tags[tag] for source in sources for one in source.members(side) if tag in one.tags}
        return sorted(held.union(*(one.values for one in mentions(self._said) if one[:2] == (side, tag))))

    def earlier_scale(self, tag: str) -> tuple[str, ...]:
        """One odd answer must not undo the order of all the others."""
        return next((habit.scale for habit in self._said.habits if habit.tag == tag), ())

    def columns(self, side: Side, meaning: str) -> list[CohortColumn]:
        by_tag = {one.tag: one for one in self._columns if one.known.side == side and one.meaning == meaning}
        return list(by_tag.values())

    def student_tags(self) -> dict[str, str]:
        """Return a heading in lower case -> the tag that holds the column, or "" if that was removed by hand."""
        kept = (one for one in self._known if one.side == "students" and tag_in_files(one.side, column_of(one)))
        return {column_of(one).tag: one.tag for one in kept}

    def room_columns(self) -> dict[str, CohortColumn]:
        """Return them by the tag that each has in the files."""
        return {tag_of(column_of(one.known)): one for one in self._columns if one.known.side == "rooms"}

    def evidence_of(self, meaning: str) -> str:
        headings = listed(f"“{shortened(one.heading)}”" for one in self._known if one.meaning == meaning)
        return f"The column {headings} is present"

    def column(self, side: Side, meaning: str) -> CohortColumn | None:
        """The one that most rows fill in."""
        return max(self.columns(side, meaning), key=lambda column: column.counts.total(), default=None)

    def not_applied(self, column: CohortColumn, why: str) -> None:
        report_not_applied(column.table, column, why, self.intake)

    def saying_yes(self, column: CohortColumn, scenario: Scenario, judge: Judge, asking: str, offer: str) -> Selection:
        """Select by the answers that count. An unknown one counts, and is a question if the rule is wanted."""
        answers = self.answers(column, scenario)
        intake = self.intake if self.intake.recipe.decision(offer) else Intake(self.intake.recipe)
        said = sort_values(column.table, column, judge, asking, YES_OR_NO, intake, answers)
        return tagged(column.tag, (answer for answer in answers if said[answer] != "no"))


def report_not_applied(table: Table, column: Column, why: str, intake: Intake) -> None:
    intake.warn(Code.NOT_HONOURED, table.name, f"The column “{column.title}” is not applied: {why}.")


def values_of(selection: Selection) -> tuple[str, ...]:
    return selection.where[0].values


def yes_or_no(cell: str, *, reverse: bool = False) -> str | None:
    """A cell that says nothing is a no, also in reverse."""
    if (said := yes_in(cell)) is None:
        return "no" if says_nothing(cell) else None
    return "yes" if said != reverse else "no"


def present(*columns: Column) -> str:
    """The usual evidence for an offer."""
    headings = " and ".join(f"“{column.title}”" for column in columns)
    return f"The columns {headings} are present" if columns[1:] else f"The column {headings} is present"
