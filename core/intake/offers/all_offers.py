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
from ..table import Column
from . import access, habits, order, placement, roommates
from .offering import Found, Offering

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


def report_the_rest(scenario: Scenario, offering: Offering, honoured: Container[Column]) -> None:
    """Say which columns of these files no rule honours."""
    intake, plain = offering.intake, []
    for table, column in _columns_meaning("tag", intake):
        if column in table.asked or column in honoured:
            continue
        if column.says(topics.PARTY):
            offering.not_applied((table, column), "each row counts as one student, who gets one bed")
        elif column.says(topics.DATES) and not topics.is_known(column.words):
            offering.not_applied((table, column), "a roster is for one period, so dates play no part")
        elif column.is_unexplained and column.is_yes_or_no and len(set(column.cells)) > 1:
            if ALL_RULES in intake.recipe.rules and not table.having("staying"):
                reason = "You asked for every rule, and this column of yes and no could be one."
                ask_meaning(table, [column], reason, ("tag", "staying", "need", "bunk", "habit"), intake)
            sides = [
                [one.id for one in scenario.students if key(one.tags.get(column.tag, "")) in side] for side in (YES, NO)
            ]
            fewer, word = min(
                zip(sides, ("yes", "no"), strict=True), key=lambda side: len(side[0]) or len(scenario.students)
            )
            offering.not_applied(
                (table, column), f"its answers are kept, and it says {word} for {scenario.in_words(fewer) or 'nobody'}"
            )
        elif column.is_unexplained or column.says(_WISH_OR_NEED):
            offering.not_applied(
                (table, column), "its answers are kept, and you can base a rule on them on the Policies page"
            )
        else:
            plain.append(f"“{column.title}”")
    if plain:
        intake.note(Code.KEPT_AS_TAGS, "", f"Kept as tags, and not applied as rules: {listed(plain, MOST_LISTED)}.")
    for reading, advice in (
        (PERSONAL, "Left out as personal, unless you keep them as tags"),
        (SECRET, "Never copied, as they may be secrets"),
    ):
        if left_out := [f"“{c.title}”" for _, c in _columns_meaning("ignore", intake) if c.reading is reading]:
            intake.note(Code.LEFT_OUT, "", f"{advice}: {listed(left_out, MOST_LISTED)}.")


def _columns_meaning(meaning: str, intake: Intake) -> list[Found]:
    return [(table, column) for table in intake.tables if table.kind == "students" for column in table.having(meaning)]
