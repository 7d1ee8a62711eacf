"""How a yes or a no to an offer lasts from one import to the next."""

from dataclasses import replace

from ...model.scenario import Scenario
from ..codes import Code
from ..recipe import Recipe
from ..report import Intake
from .roommates import BROUGHT_ALONG


def with_decisions_of(earlier: Recipe, recipe: Recipe) -> Recipe:
    """Return the recipe in which an earlier yes stands until there is a no, and an earlier no until there is a yes."""
    implied = {BROUGHT_ALONG[offer] for offer in BROUGHT_ALONG.keys() & (recipe.rules - earlier.rules)}
    rules = ((earlier.rules | implied) - recipe.declined) | recipe.rules
    return replace(recipe, rules=rules, declined=recipe.declined | (earlier.declined - recipe.rules))


def without_offers_removed_by_hand(said: Scenario, said_before: Scenario, merged: Scenario, intake: Intake) -> Scenario:
    """Return `said` without such offers. They now count as declined, so that only a new yes brings one back."""
    for offer in list(intake.offers):
        missing = [one for one in offer.rulings if not one.kind(merged).replaced_by(one.clause)]
        removed = [one for one in missing if one.kind(said_before).replaced_by(one.clause)]
        for ruling in removed:
            intake.note(Code.UPDATE, "", f"This rule was removed by hand, and stays so: {ruling.statement(said)}")
        if removed and len(missing) == len(offer.rulings):
            intake.offers.remove(offer)
            recipe, keys = intake.recipe, {offer.key, *offer.includes}
            intake.recipe = replace(recipe, rules=recipe.rules - keys, declined=recipe.declined | keys)
            for ruling in offer.rulings:
                said = ruling.lifted_from(said)
        elif removed:
            text = f"{offer.text}, apart from what was removed by hand"
            intake.offers[intake.offers.index(offer)] = offer._replace(text=text)
    return said
