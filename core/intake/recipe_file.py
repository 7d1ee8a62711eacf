"""The answers as a recipe: JSON that is kept with the scenario, and can be given to the next import."""

import json
from dataclasses import fields
from decimal import Decimal
from typing import Any, Literal

import msgspec

from ..errors import InputError
from ..files.strict_json import parsed
from ..files.text import decode
from ..model.numbers import exact, plain
from ..model.scenario import OneWay
from .recipe import Recipe, Role

FORMAT, VERSION = "dormfair-recipe", 1


class _Recipe(msgspec.Struct, forbid_unknown_fields=True):
    format: Literal["dormfair-recipe"]
    version: Literal[1]
    sheets: dict[str, Role] = {}
    columns: dict[str, str] = {}
    replies: dict[str, str] = {}
    numbers: Literal["ranks", "scores"] | None = None
    rank_values: tuple[Decimal, ...] = ()
    strengths: bool = False
    one_person_per_name: bool = False
    encoding: str | None = None
    accepted: dict[str, str] = {}
    one_way: OneWay = "ignore"
    friend_weight: Decimal = Decimal(1)
    rules: frozenset[str] = frozenset()
    declined: frozenset[str] = frozenset()
    scales: dict[str, tuple[str, ...]] = {}
    waitlist: str | None = None


def recipe_of(answers: Recipe) -> dict[str, Any]:
    """Only what the user said."""
    usual = Recipe()
    said = {field.name: getattr(answers, field.name) for field in fields(Recipe)}
    said = {name: answer for name, answer in said.items() if answer != getattr(usual, name)}
    as_json = json.dumps(said, default=lambda value: sorted(value) if isinstance(value, frozenset) else plain(value))
    return {"format": FORMAT, "version": VERSION, **json.loads(as_json, parse_float=Decimal)}


def recipe_bytes(answers: Recipe) -> bytes:
    return (json.dumps(recipe_of(answers), ensure_ascii=False, indent=2, default=plain) + "\n").encode()


def answers_of(recipe: object) -> Recipe:
    """Raises InputError if it is not a recipe."""
    try:
        said = msgspec.structs.asdict(msgspec.convert(recipe, _Recipe))
        said |= {"friend_weight": exact(said["friend_weight"]), "rank_values": tuple(map(exact, said["rank_values"]))}
    except (msgspec.ValidationError, ValueError) as error:
        raise InputError(f"This is not a recipe that this dormfair can read: {error}.") from None
    return Recipe(**{field.name: said[field.name] for field in fields(Recipe)})


def read_recipe(data: bytes) -> Recipe:
    """From a recipe file, or from a scenario file that holds one."""
    if not (text := decode(data)).lstrip().startswith("{"):
        raise InputError("This is not a recipe. Save one from the Import page, or with --save-recipe.")
    document = parsed(text.encode())
    if isinstance(document, dict) and document.get("format") == "dormfair":
        return answers_of(document["recipe"]) if document.get("recipe") else Recipe()
    return answers_of(document)
