"""What is lawful in a scenario file, but probably not meant."""

from collections.abc import Iterator

from ..model.classes import grouped
from ..model.fields import Fields
from ..model.numbers import Number
from ..model.scenario import Scenario
from ..rules.kinds import KINDS
from ..text import cells
from ..words import listed

_quoted = Fields.quoted


def slips(scenario: Scenario) -> Iterator[str]:
    yield from _in_values(scenario)
    yield from _in_ties(scenario)
    for kind in KINDS:
        yield from kind(scenario).warnings()


def _in_values(scenario: Scenario) -> Iterator[str]:
    if stray := sorted(scenario.valued_keys - scenario.room_keys):
        yield f"Values are given for {listed(map(_quoted, stray))}, but no room has such an id or type."
    types = sorted({room.type for room in scenario.rooms if room.type is not None})
    for alike in grouped(range(len(types)), map(cells.key, types)).values():
        if len(alike) > 1:
            names = listed(_quoted(types[position]) for position in alike)
            yield f"The room types {names} look alike, but a value or a refusal for one does not cover another."


def _in_ties(scenario: Scenario) -> Iterator[str]:
    if len({tie.strength for tie in scenario.friends + scenario.requests}) <= 1:
        return
    friendships: dict[frozenset[str], Number] = {}
    for a, b, strength in scenario.friends:
        if friendships.get(pair := frozenset((a, b)), strength) != strength:
            yield f"The friendship of {_quoted(a)} and {_quoted(b)} has two strengths. The later one counts."
        friendships[pair] = strength
    requests: dict[tuple[str, str], Number] = {}
    for a, b, strength in scenario.requests:
        if friendships.get(frozenset((a, b)), strength) != strength:
            yield f"{_quoted(a)} and {_quoted(b)} are friends, so the strength of their request is not used."
        elif requests.setdefault((a, b), strength) != strength:
            yield f"The request from {_quoted(a)} to {_quoted(b)} has two strengths. The later one counts."
