"""What every offer works with."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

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
from ..evidence import sort_values
from ..known import column_of, tag_in_files
from ..report import Intake, Offer
from ..rooms.listing import tag_of
from ..table import Column, Kind, Table

Judge = Callable[[str], str | None]
Found = tuple[Table, Column]
YES_OR_NO = {"yes": "Yes", "no": "No"}


class Offering:
    """Offers are made to the whole cohort, so each column here holds everyone's answers, from whichever file.

    `others` are scenarios whose answers and rules are judged too, so that a policy never forgets one.
    """

    def __init__(
        self, intake: Intake, columns: Mapping[KnownColumn, Found | None], cohort: Scenario, others: Sequence[Scenario]
    ) -> None:
        """With each column comes the one in these files, if they have it."""
        self.intake, self._others, self._known = intake, others, list(columns)
        self._columns = [_of_the_cohort(known, in_files, cohort) for known, in_files in columns.items() if known.tag]

    def is_taken(self, offer: str, text: str, evidence: str, decision: bool | None = None) -> bool:
        """`decision` holds unless the user gave one on this very offer."""
        if (own := self.intake.recipe.decision(offer)) is not None:
            decision = own
        self.intake.offers.append(Offer(offer, text, evidence, decision))
        if decision is None:
            self.intake.warn(Code.RULE_NOT_APPLIED, "", f"{evidence}, but this rule is not applied: {text}.")
        return bool(decision)

    def adding(self, scenario: Scenario, offer: str, policy: Policy) -> Scenario:
        return Policies(scenario).adding(structs.replace(policy, offer=offer))

    def kept_if_taken(self, rule: Rule, offer: str, text: str, evidence: str) -> Scenario:
        """Return the rule's scenario, in which the files' own answers make the rule, with it or without it."""
        return rule.scenario if not rule.is_used() or self.is_taken(offer, text, evidence) else rule.keeping(())

    def answers(self, found: Found, scenario: Scenario) -> list[str]:
        """Return each answer in the column that someone gives, or that a rule names."""
        side: Side = "rooms" if found[0].kind == "rooms" else "students"
        tag, sources = found[1].tag, [scenario, *self._others]
        held = {one.tags[tag] for source in sources for one in source.members(side) if tag in one.tags}
        offered = (one for source in self._others[:1] for one in mentions(source) if one[:2] == (side, tag))
        return sorted(held.union(*(one.values for one in offered)))

    def earlier_scale(self, tag: str) -> tuple[str, ...]:
        """One odd answer must not undo the order of all the others."""
        return next((habit.scale for source in self._others[:1] for habit in source.habits if habit.tag == tag), ())

    def columns(self, kind: Kind, meaning: str) -> list[Found]:
        found = ((table, column) for table, column in self._columns if (table.kind, column.meaning) == (kind, meaning))
        return list({column.tag: (table, column) for table, column in found}.values())

    def student_tags(self) -> dict[str, str]:
        """Return a heading in lower case -> the tag that holds the column, or "" if that was removed by hand."""
        kept = (one for one in self._known if one.side == "students" and tag_in_files(one.side, column_of(one)))
        return {column_of(one).tag: one.tag for one in kept}

    def room_columns(self) -> dict[str, Found]:
        """Return them by the tag that each has in the files."""
        of_rooms = ((table, column) for table, column in self._columns if table.kind == "rooms")
        return {tag_of(replace(column, kept_as="")): (table, column) for table, column in of_rooms}

    def evidence_of(self, meaning: str) -> str:
        headings = listed(f"“{shortened(one.heading)}”" for one in self._known if one.meaning == meaning)
        return f"The column {headings} is present"

    def column(self, kind: Kind, meaning: str) -> Found | None:
        """The one that most rows fill in."""
        return max(self.columns(kind, meaning), key=lambda found: found[1].counts.total(), default=None)

    def not_applied(self, found: Found, why: str) -> None:
        table, column = found
        self.intake.warn(Code.NOT_HONOURED, table.name, f"The column “{column.title}” is not applied: {why}.")

    def saying_yes(self, found: Found, scenario: Scenario, judge: Judge, asking: str, offer: str) -> Selection:
        """Select by the answers that count. An unknown one counts, and is a question if the rule is wanted."""
        table, column = found
        answers = self.answers(found, scenario)
        intake = self.intake if self.intake.recipe.decision(offer) else Intake(self.intake.recipe)
        said = sort_values(table, column, judge, asking, YES_OR_NO, intake, answers)
        return tagged(column.tag, (answer for answer in answers if said[answer] != "no"))


def _of_the_cohort(known: KnownColumn, in_files: Found | None, cohort: Scenario) -> Found:
    column = column_of(known, [one.tags.get(known.tag, "") for one in cohort.members(known.side)])
    column.kept_as, column.address = known.tag, in_files[1].address if in_files else known.heading
    name, label = (in_files[0].name, in_files[0].label) if in_files else (f"The scenario’s {known.side}", known.side)
    table = Table(name, known.side, known.side, label=label, columns=[column])
    if known.is_told:
        table.asked[column] = known.meaning
    return table, column


def values_of(selection: Selection) -> tuple[str, ...]:
    return selection.where[0].values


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
