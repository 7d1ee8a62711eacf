"""Offers on who needs a bed, and who goes first."""

from functools import partial

from ... import limits
from ...editing.edits import without_students
from ...model.scenario import Scenario
from ...policies.order import PriorityByTag
from ...text import vocabulary as v
from ...text.cells import number, yes_in
from ...words import listed
from .. import topics
from ..codes import Code
from ..stance import NEGATION
from ..table import Column
from .offering import Offering, present, values_of, yes_or_no

MOST_NAMED = 12
_STAYS = v.any_of(r"""
    active confirmed enrolled registered paid accepted approved admitted complete\w* current new returning resident\w*
    boarder boarding full attending going coming staying overnight on_(campus|site) signed submitted ok student
    with_(lodging|accommodation|room|bed) weekend dorm\w* hostel\w*""")
_AROUND_THE_QUESTION = v.any_of(r"""
    do does will would are is has have you your i my be to a an the in at on for with us this next coming like plan
    planning intend still student campus university college school event conference camp retreat trip year
    housing accommodations? lodging room bed application booking registration place contract status flag yes no y n
    \d+""")
_HIGHER_IS_FIRST = r"points|credits|seniority|merit|score|weight|higher"
_DIRECTIONS = {"higher": "A higher number goes first", "lower": "A lower number goes first"}


def no_bed(scenario: Scenario, offering: Offering) -> Scenario:
    gone: set[str] = set()
    reasons = []
    asking = "Is a student who is marked {} to be left out, as needing no bed?"
    for column in offering.columns("students", "staying"):
        marked = offering.saying_yes(column, scenario, partial(_needs_no_bed, column=column), asking, "withdrawn")
        if not (ids := marked.among(scenario, "students")):
            continue
        gone |= ids
        is_answered = offering.intake.recipe.decision("withdrawn") and not offering.intake.open_questions
        if is_answered or all(_needs_no_bed(value, column) for value in values_of(marked)):
            who = listed((one.label for one in scenario.students if one.id in ids), MOST_NAMED)
            answers = listed((f"“{value}”" for value in values_of(marked)), last="or")
            reasons.append(f"{who} ({column.title}: {answers})")
        else:
            reasons.append(f"some by “{column.title}”, after a question")
    text = f"leave out those who need no bed: {'; '.join(reasons)}"
    if gone and offering.is_taken("withdrawn", text, "Some students may need no bed"):
        return without_students(scenario, gone)
    return scenario


def _needs_no_bed(cell: str, column: Column) -> str | None:
    """A yes or a no decides only under a heading that asks just this, and not, say, about last year."""
    words, is_reversed = v.plain(cell), column.says(topics.LEAVING)
    asks_more = v.without(column.words, topics.LEAVING, topics.STAYING, _STAYS, _AROUND_THE_QUESTION)
    is_plain = not asks_more and (is_reversed or column.says(topics.STAYING, _STAYS))
    if yes_in(cell) is not None:
        return yes_or_no(cell, reverse=not is_reversed) if is_plain else None
    if v.has(words, topics.LEAVING):
        return "yes"
    if column.says(topics.REMARK) or (v.has(words, _STAYS) and not v.has(words, NEGATION)):
        return "no"
    return yes_or_no(cell)


def priority(scenario: Scenario, offering: Offering) -> Scenario:
    if not (column := offering.column("students", "points") or offering.column("students", "turn")):
        return scenario
    is_plain = column.meaning == "turn" or column.known.is_told or column.says(_HIGHER_IS_FIRST)
    order: str | None = "lower" if column.meaning == "turn" else "higher"
    title, place = f"“{column.title}”", column.table.place(column=column)
    text = f"those with a {order} {title} go first" if is_plain else f"students go first by their {title}"
    if not offering.is_taken("priority", text, present(column)):
        return scenario
    if not is_plain:
        order = offering.intake.ask(f"{column.name}: first", place, "Who goes first?", _DIRECTIONS, column.counts)
    if any(abs(amount) > limits.VALUE for amount in filter(None, map(number, column.counts))):
        offering.intake.error(Code.BAD_NUMBER, place, f"A priority is over the limit of {limits.VALUE:,}.")
    return offering.adding(scenario, "priority", PriorityByTag(column.tag, "lower" if order == "lower" else "higher"))
