"""Every offer in turn, and what is left that no rule honours."""

from collections.abc import Container

from ...model.scenario import Scenario
from ...rules.apart import Apart
from ...rules.habits import Habits
from ...rules.kinds import Ruling, rulings, with_only
from ...rules.minimum import Minimum
from ...rules.pins import Pins
from ...rules.policies import Policies
from ...rules.same import Same
from ...rules.suites import SameInSuite
from ...rules.together import Together
from ...text import vocabulary as v
from ...text.cells import NO, YES, key
from ...words import listed
from .. import topics
from ..codes import Code
from ..evidence import ask_meaning
from ..recipe import ALL_RULES
from ..report import Intake
from ..secrets import SECRET
from ..students.about_themselves import PERSONAL
from ..table import Column, Table
from . import access, habits, order, placement, roommates
from .offering import Offering, report_not_applied

# A need for an accessible room comes before a staff room, and that before a community.
_IN_TURN = (
    *(
        order.no_bed,
        roommates.same_gender,
        roommates.gender_inclusive,
        roommates.inclusive_rooms,
        roommates.suites,
        roommates.pools,
    ),
    *(
        placement.designation,
        access.accessibility,
        placement.staff,
        placement.communities,
        placement.budget,
        roommates.avoid,
    ),
    *(roommates.groups, placement.refusals, placement.pins, placement.minimums, placement.bunks, order.priority),
    habits.habits,
)
_WISH_OR_NEED = (
    rf"needs?|requires?|required|must|{v.MATE}|{v.CHOICE}|{v.ASKING}|willing|mind|{v.BUILDING}|{v.ROOM}|{v.FLOOR}"
)
_ANSWERED = (Pins, Apart, Together, Minimum)  # rules that the files themselves state
_LEFT_OUT = {
    PERSONAL: "Left out as personal, unless you keep them as tags",
    SECRET: "Never copied, as they may be secrets",
}
MOST_LISTED = 20


def with_offers(cohort: Scenario, offering: Offering) -> Scenario:
    """Return the cohort's answers with the rules that are taken. Earlier offers are made afresh."""
    scenario = with_only(cohort, [one for one in rulings(cohort) if one.kind in _ANSWERED])
    offers = offering.intake.offers
    for offer in _IN_TURN:
        before, made = scenario, len(offers)
        scenario = offer(scenario, offering)
        if offers[made:]:
            new = (one for one in _general_rulings(scenario) if one not in _general_rulings(before))
            offers[-1] = offers[-1]._replace(rulings=tuple(new))
    return scenario


def _general_rulings(scenario: Scenario) -> list[Ruling]:
    kinds = (Policies, Habits, Same, SameInSuite)
    return [Ruling(kind, clause) for kind in kinds for clause in kind(scenario).clauses()]


def report_the_rest(scenario: Scenario, honoured: Container[Column], intake: Intake) -> None:
    """Say which columns of these files no rule honours."""
    plain = []
    for table, column in _columns_meaning("tag", intake):
        if column in table.asked or column in honoured:
            continue
        if why := _why_not_applied(table, column, scenario, intake):
            report_not_applied(table, column, why, intake)
        else:
            plain.append(f"“{column.title}”")
    if plain:
        intake.note(Code.KEPT_AS_TAGS, "", f"Kept as tags, and not applied as rules: {listed(plain, MOST_LISTED)}.")
    for reading, advice in _LEFT_OUT.items():
        if left_out := [f"“{c.title}”" for _, c in _columns_meaning("ignore", intake) if c.reading is reading]:
            intake.note(Code.LEFT_OUT, "", f"{advice}: {listed(left_out, MOST_LISTED)}.")


def _why_not_applied(table: Table, column: Column, scenario: Scenario, intake: Intake) -> str | None:
    """Return None for a column that nobody would take for a rule."""
    if column.says(topics.PARTY):
        return "each row counts as one student, who gets one bed"
    if column.says(topics.DATES) and not column.has_known_topic:
        return "a roster is for one period, so dates play no part"
    if column.is_unexplained and column.is_yes_or_no and len(set(column.cells)) > 1:
        if ALL_RULES in intake.recipe.rules and not table.having("staying"):
            reason = "You asked for every rule, and this column of yes and no could be one."
            ask_meaning(table, [column], reason, ("tag", "staying", "need", "bunk", "habit"), intake)
        answers = {one.id: key(one.tags.get(column.tag, "")) for one in scenario.students}
        sides = {word: [one for one in answers if answers[one] in side] for word, side in (("yes", YES), ("no", NO))}
        rarer = min(sides, key=lambda word: len(sides[word]) or len(answers))
        return f"its answers are kept, and it says {rarer} for {scenario.in_words(sides[rarer]) or 'nobody'}"
    if column.is_unexplained or column.says(_WISH_OR_NEED):
        return "its answers are kept, and you can base a rule on them on the Policies page"
    return None


def _columns_meaning(meaning: str, intake: Intake) -> list[tuple[Table, Column]]:
    return [(table, column) for table in intake.tables if table.kind == "students" for column in table.having(meaning)]
