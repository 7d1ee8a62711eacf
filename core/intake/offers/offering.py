"""What every offer works with."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...model.scenario import Scenario
from ...policies.sets import TagSet
from ...text.cells import says_nothing, yes_in
from ..codes import Code
from ..evidence import sort_values
from ..preferences import Valued
from ..report import Intake, Offer
from ..rooms.listing import Listing, tag_of
from ..table import Column, Kind, Table
from ..ties.collecting import Ties

Judge = Callable[[str], str | None]
Found = tuple[Table, Column]
YES_OR_NO = {"yes": "Yes", "no": "No"}


@dataclass
class Offering:
    intake: Intake
    listings: list[Listing]
    ties: Ties
    valued: Valued
    pins: dict[str, str]

    def is_taken(self, offer: str, text: str, evidence: str) -> bool:
        decision = self.intake.recipe.decision(offer)
        self.intake.offers.append(Offer(offer, text, evidence, decision))
        if decision is None:
            self.intake.warn(Code.RULE_NOT_APPLIED, "", f"{evidence}, but this rule is not applied: {text}.")
        return bool(decision)

    def columns(self, kind: Kind, meaning: str) -> list[Found]:
        return [
            (table, column) for table in self.intake.tables if table.kind == kind for column in table.having(meaning)
        ]

    def column(self, kind: Kind, meaning: str) -> Found | None:
        """The one that most rows fill in."""
        return max(self.columns(kind, meaning), key=lambda found: found[1].counts.total(), default=None)

    def not_applied(self, found: Found, why: str) -> None:
        table, column = found
        self.intake.warn(Code.NOT_HONOURED, table.name, f"The column “{column.title}” is not applied: {why}.")

    def saying_yes(self, found: Found, scenario: Scenario, judge: Judge, asking: str, offer: str) -> TagSet:
        """The values that count. An unknown one is a question if the rule is wanted, and is counted till then."""
        table, column = found
        tag = tag_of(column) if table.kind == "rooms" else column.tag
        holders = scenario.rooms if table.kind == "rooms" else scenario.students
        values = sorted({holder.tags[tag] for holder in holders if tag in holder.tags})
        intake = self.intake if self.intake.recipe.decision(offer) else Intake(self.intake.recipe)
        said = sort_values(table, column, judge, asking, YES_OR_NO, intake, values)
        return TagSet(tag, tuple(value for value in values if said[value] != "no"))


def yes_or_no(cell: str, *, reverse: bool = False) -> str | None:
    """A cell that says nothing is a no, also in reverse."""
    if (said := yes_in(cell)) is None:
        return "no" if says_nothing(cell) else None
    return "yes" if said != reverse else "no"


def quoted(columns: Iterable[Found]) -> str:
    return " and ".join(f"“{column.title}”" for _, column in columns)


def present(*columns: Found) -> str:
    """The usual evidence for an offer."""
    noun, verb = ("columns", "are") if len(columns) > 1 else ("column", "is")
    return f"The {noun} {quoted(columns)} {verb} present"
