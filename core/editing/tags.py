"""Renaming, labelling and removing a tag. Its rules, its label and its column in the files go where it goes."""

from dataclasses import replace
from functools import partial
from typing import Any

from msgspec import structs

from ..errors import InputError
from ..model.forms import Side
from ..model.scenario import Scenario, Tags
from ..model.tags import NewNames, tag_names
from ..rules.kinds import KINDS, mentions
from ..rules.rule import Rule


def tags_of(scenario: Scenario, side: Side) -> list[str]:
    """Return those that someone has, and then those that only a rule names."""
    held = tag_names(scenario.members(side))
    return list(dict.fromkeys([*held, *(one.tag for one in mentions(scenario) if one.side == side)]))


def with_label(scenario: Scenario, tag: str, label: str) -> Scenario:
    """An empty label takes the present one away."""
    others = {other: own for other, own in scenario.tag_labels.items() if other != tag}
    return replace(scenario, tag_labels={**others, tag: label} if label else others)


def with_tag_renamed(scenario: Scenario, side: Side, old: str, new: str) -> Scenario:
    if new == old:
        return scenario
    if not new:
        raise InputError("A tag needs a name.")
    if new in tags_of(scenario, side):
        raise InputError(f"The {side} already have a tag “{new}”.")
    if scenario.answers and any((one.side, one.tag) == (side, new) for one in scenario.answers.columns):
        raise InputError(f"A column of the imported files is already kept as “{new}”.")
    return retagged(scenario, side, {old: new})


def without_tag(scenario: Scenario, side: Side, tag: str) -> Scenario:
    return retagged(scenario, side, {tag: ""})


def retagged(scenario: Scenario, side: Side, names: NewNames) -> Scenario:
    """Return the scenario with these tags renamed all at once. A rule that reads a removed tag goes with it."""

    def renamed(tags: Tags) -> dict[str, str]:
        return {new: value for tag, value in tags.items() if (new := names.get(tag, tag))}

    # Students and rooms may have a tag of the same name, and then they share its label.
    shared = set(tags_of(scenario, "rooms" if side == "students" else "students"))
    labels = renamed(scenario.tag_labels) | {tag: label for tag, label in scenario.tag_labels.items() if tag in shared}
    scenario = scenario.with_members(side, (replace(one, tags=renamed(one.tags)) for one in scenario.members(side)))
    for kind in KINDS:
        scenario = kind(scenario).rewritten(partial(_with_setting_retagged, kind, side, names))
    forms, answers = scenario.forms, scenario.answers
    if side == "rooms":
        places = {place: renamed(facts) or facts for place, facts in forms.places.items()}
        forms = structs.replace(forms, places=places)
    if answers:
        columns = (structs.replace(c, tag=names.get(c.tag, c.tag)) if c.side == side else c for c in answers.columns)
        answers = replace(answers, said=retagged(answers.said, side, names), columns=tuple(columns))
        if side == "rooms":
            answers = replace(
                answers, offline_rooms={room: renamed(own) for room, own in answers.offline_rooms.items()}
            )
    return replace(scenario, tag_labels=labels, forms=forms, answers=answers)


def _with_setting_retagged(kind: type[Rule], side: Side, names: NewNames, setting: Any) -> Any:
    clauses = (kind.retagged(clause, side, names) for clause in kind.split(setting))
    return kind.joined(clause for clause in clauses if all(mention.tag for mention in kind.mentions(clause)))
