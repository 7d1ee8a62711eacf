"""The offer to match roommates on their habits, with each habit's answers put in order where that is plain."""

from dataclasses import replace
from decimal import Decimal

from ...model.scenario import Habit, Scenario
from ...text.cells import says_nothing
from ...words import listed
from .. import topics
from ..codes import Code
from ..recipe import folded
from .offering import CohortColumn, Offering
from .scales import in_order

SMOKING_WEIGHT = 3  # the two ends of any other habit are 1 apart. A smoker beside a non-smoker is the worst clash.


def habits(scenario: Scenario, offering: Offering) -> Scenario:
    found = [one for one in offering.columns("students", "habit") if len(offering.answers(one, scenario)) > 1]
    labels = listed((scenario.tag_label(column.tag) for column in found), len(topics.HABITS))
    text = f"where possible, match roommates on {labels}"
    if not found or not offering.is_taken("habits", text, "Students answer questions on habits"):
        return scenario
    return replace(scenario, habits=tuple(_habit(one, scenario, offering) for one in found))


def _habit(column: CohortColumn, scenario: Scenario, offering: Offering) -> Habit:
    intake, tag = offering.intake, column.tag
    answers = offering.answers(column, scenario)
    names = {folded(tag), folded(column.name), folded(scenario.tag_label(tag))}
    given = next((order for name, order in intake.recipe.scales.items() if folded(name) in names), None)
    if given is None:
        telling = [answer for answer in answers if not says_nothing(answer) or answer.casefold() == "no"]
        scale = in_order(telling, column.words) or offering.earlier_scale(tag)
    else:
        spelling = {folded(answer): answer for answer in answers}
        scale = tuple(dict.fromkeys(spelling.get(folded(answer), answer) for answer in given))
    if scale and (left_out := [f"“{answer}”" for answer in answers if answer not in scale]):
        text = f"The order for {scenario.tag_label(tag)} lacks {listed(left_out)}, so those answers cost nothing."
        intake.warn(Code.NOT_HONOURED, "", text)
    intake.scales[tag] = scale
    whole = SMOKING_WEIGHT if column.says(topics.HABITS["smoking"]) else 1
    weight = round(Decimal(whole) / max(1, len(scale) - 1), 2)
    return Habit(tag, scale, int(weight) if weight == int(weight) else weight.normalize())
