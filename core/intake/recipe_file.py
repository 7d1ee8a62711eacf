"""A recipe as JSON. It is kept with the scenario, and can be given to the next import."""

import json
from dataclasses import fields, replace
from decimal import Decimal
from typing import Any, Literal

import msgspec

from ..editing.edits import with_rooms
from ..editing.forgetting import for_next_year
from ..errors import InputError
from ..files.scenario_file import from_document, to_document
from ..files.strict_json import parsed
from ..files.text import Warn, decode
from ..model.forms import Forms
from ..model.numbers import exact, plain
from ..model.scenario import Answers, Scenario
from ..rules.kinds import rulings
from .earlier_release import rules_made_on_members
from .recipe import Recipe

FORMAT = "dormfair-recipe"
_STORED_AS_SAID = ("withdrawn", "same-gender", "suites", "avoid", "groups", "refusals", "pins", "minimums", "habits")


_HEAD = {"format": Literal["dormfair-recipe"], "version": Literal[1, 2]}  # `start` is from version 2
_AS_WRITTEN = {"rank_values": tuple[Decimal, ...], "friend_weight": Decimal, "start": dict[str, Any] | None}
_BODY = [(one.name, _AS_WRITTEN.get(one.name, one.type), getattr(Recipe(), one.name)) for one in fields(Recipe)]
_Document = msgspec.defstruct("_Document", [*_HEAD.items(), *_BODY], forbid_unknown_fields=True)


def recipe_document(recipe: Recipe) -> dict[str, Any]:
    """Return only what the user said, in the earliest version that holds it."""
    usual = Recipe()
    said = {field.name: getattr(recipe, field.name) for field in fields(Recipe)}
    said = {name: answer for name, answer in said.items() if answer != getattr(usual, name)}
    said |= {"start": to_document(recipe.start)} if recipe.start else {}
    as_json = json.dumps(said, default=lambda value: sorted(value) if isinstance(value, frozenset) else plain(value))
    return {"format": FORMAT, "version": 2 if recipe.start else 1, **json.loads(as_json, parse_float=Decimal)}


def recipe_bytes(recipe: Recipe) -> bytes:
    return (json.dumps(recipe_document(recipe), ensure_ascii=False, indent=2, default=plain) + "\n").encode()


def recipe_from(document: object) -> Recipe:
    """Return the recipe in this parsed JSON. Raises InputError if it is none."""
    try:
        said = msgspec.structs.asdict(msgspec.convert(document, _Document))
        said |= {"friend_weight": exact(said["friend_weight"]), "rank_values": tuple(map(exact, said["rank_values"]))}
        said["start"] = None if said["start"] is None else from_document(said["start"])
    except (msgspec.ValidationError, ValueError) as error:
        raise InputError(f"This is not a recipe that this dormfair can read: {str(error).removesuffix('.')}.") from None
    return Recipe(**{field.name: said[field.name] for field in fields(Recipe)})


def read_recipe(data: bytes, warn: Warn | None = None) -> Recipe:
    """Read a recipe file, or make the recipe of a scenario file."""
    if not (text := decode(data)).lstrip().startswith("{"):
        raise InputError("This is not a recipe. Save one from the Import page, or with --save-recipe.")
    document = parsed(text.encode())
    if isinstance(document, dict) and document.get("format") == "dormfair":
        return recipe_for_next_intake(from_document(document), warn)
    return recipe_from(document)


def own_recipe(scenario: Scenario) -> Recipe:
    """Return the one that it was last imported with. Its waiting list and weights stand as they are now."""
    said = recipe_from(scenario.recipe) if scenario.recipe else Recipe()
    return replace(said, waitlist=None, one_way="ignore", friend_weight=1)


def has_policies_written_out(scenario: Scenario) -> bool:
    """Say whether an earlier release imported it, and no update has been made since."""
    answers = scenario.answers
    return bool(answers and answers.digests and not answers.said.students and not answers.said.rooms)


def recipe_for_update(scenario: Scenario) -> Recipe:
    """Return its own. If an earlier release wrote its policies out, a yes to those is not taken for granted."""
    recipe = own_recipe(scenario)
    if not has_policies_written_out(scenario):
        return recipe
    taken = {offer for offer in _STORED_AS_SAID if recipe.decision(offer)} | {r for r in recipe.rules if ":" in r}
    if not scenario.rules.same:  # opting in may have replaced it
        taken.discard("same-gender")
    return replace(recipe, rules=frozenset(taken))


def recipe_for_next_intake(scenario: Scenario, warn: Warn | None = None) -> Recipe:
    """Return how its files were read, with every policy that it has now, however that was made."""
    start = without_people_or_rooms(scenario)
    if warn and (lost := rules_made_on_members(scenario)):
        warn(
            "The recipe leaves out what is stated on single students or rooms, such as "
            f"“{lost[0].statement(scenario)}” Say it as a policy to carry it over."
        )
    recipe = own_recipe(scenario)
    recipe = replace(recipe, one_way=start.one_way, friend_weight=start.friend_weight, waitlist=start.draw)
    start = replace(start, one_way="ignore", friend_weight=1, draw=None)
    has_rules = bool(rulings(start) or (start.answers and rulings(start.answers.said)))
    return replace(recipe, start=start) if has_rules else recipe


def without_people_or_rooms(scenario: Scenario) -> Scenario:
    emptied = with_rooms(for_next_year(scenario), ())
    answers = emptied.answers
    if answers:
        said = replace(with_rooms(answers.said, ()), offline=())
        is_of_earlier_release = bool(scenario.answers and scenario.answers.digests)
        said = replace(said, habits=emptied.habits) if is_of_earlier_release else said
        answers = Answers(said, answers.columns)
    return replace(emptied, offline=(), forms=Forms(), recipe={}, answers=answers)
