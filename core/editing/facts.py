"""A scenario taken apart into facts, each of which can be compared and changed by itself."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from ..model.forms import SIDES, Side
from ..model.numbers import shown
from ..model.scenario import Room, Rules, Scenario, Student, Tie
from ..rules.kinds import KINDS, held_by
from ..rules.requires import AcceptedValues
from ..rules.rule import Rule
from ..words import condition, listed

LISTED = "id"  # the part that says that a student or a room is there at all
TIES = ("friends", "requests")
_CLASSES: dict[Side, Any] = {"students": Student, "rooms": Room}
_GO_TOGETHER = {"given": "name", "family": "name", "bed_ids": "capacity"}
_LABELS = {"given": "given name", "family": "family name", "capacity": "beds", "bed_ids": "bed ids"}


class Fact(NamedTuple):
    part: str | type[Rule]  # a field, or a kind of rule
    value: Any  # of a mapping or a list, one item; of a rule, one clause
    side: Side | None = None  # with `id`, whose fact it is, unless it is the whole scenario's
    id: str = ""

    def canonical(self) -> "Fact":
        """Return one form for all the facts that say the same."""
        if not isinstance(self.part, str):
            return self._replace(value=self.part.canonical(self.value))
        if self.part == "friends" and self.value.a > self.value.b:
            return self._replace(value=Tie(self.value.b, self.value.a, self.value.strength))
        return self

    def slots(self) -> list[Hashable]:
        """Return what it decides. Facts with a slot in common stand or fall together."""
        if not isinstance(self.part, str):
            return [(self.side, self.id, self.part, slot) for slot in self.part.slots(self.value)]
        if self.part in TIES:
            return [(self.part, self.canonical().value[:2])]
        is_an_item = self.part in ("tags", "values", "offline")
        return [(self.side, self.id, _GO_TOGETHER.get(self.part, self.part), self.value[0] if is_an_item else None)]

    def students(self) -> Sequence[str]:
        """Return those on whose forms it would stand."""
        if self.side == "students":
            return [self.id]
        if not isinstance(self.part, str):
            return self.part.students_in(self.value)
        return self.value[:2] if self.part == "friends" else self.value[:1] if self.part == "requests" else ()

    def label(self, scenario: Scenario) -> str:
        """Return a word or two for what it is about."""
        if not isinstance(self.part, str):
            return self.part.key
        return scenario.tag_label(self.value[0]) if self.part == "tags" else _LABELS.get(self.part, self.part)

    def words(self, scenario: Scenario) -> str:
        """Return its value in words. It must be a fact of this scenario."""
        if not isinstance(self.part, str) and self.side is None:
            return self.part(scenario).statement(self.value)
        if self.part in TIES:
            first, second = (scenario.in_words([one]) for one in self.value[:2])
            strength = "" if self.value.strength == 1 else f", with strength {shown(self.value.strength)}"
            return f"{first} {'asks for' if self.part == 'requests' else 'is friends with'} {second}{strength}."
        if self.part == "offline":
            why = f" ({self.value.why})" if self.value.why else ""
            return f"Bed {self.value.id} of {self.value.room} is offline{why}."
        if self.part == "tags":
            return str(self.value[1])
        if not isinstance(self.part, str) and issubclass(self.part, AcceptedValues):
            whom = "a room" if self.part.tag_side == "rooms" else "students"
            return f"{whom} {condition(scenario.tag_label(self.value[0]), self.value[1:])}"
        return listed(map(str, self.value)) if isinstance(self.value, tuple) else str(self.value)


def facts_in(scenario: Scenario) -> Iterator[Fact]:
    for side in SIDES:
        for member in scenario.members(side):
            yield from facts_of(side, member)
    yield from shared_facts(scenario)


def facts_of(side: Side, member: Student | Room) -> Iterator[Fact]:
    for part, blank in _PLAIN_FIELDS[side].items():
        value = getattr(member, part)
        if isinstance(value, Mapping):
            yield from (Fact(part, item, side, member.id) for item in value.items())
        elif value != blank:
            yield Fact(part, value, side, member.id)
    for kind in held_by(side):
        yield from (Fact(kind, clause, side, member.id) for clause in kind.clauses_of(member))


def shared_facts(scenario: Scenario) -> Iterator[Fact]:
    """Yield those that are no one student's or room's."""
    for part in (*TIES, "offline"):
        yield from (Fact(part, item) for item in getattr(scenario, part))
    for kind in (*held_by("scenario"), *held_by("rules")):
        yield from (Fact(kind, clause) for clause in kind(scenario).clauses())


def assembled(facts: Iterable[Fact], like: Scenario) -> Scenario:
    """Return `like` with these facts in place of its own. Those of someone who is not listed are passed over."""
    parts: dict[tuple[Side | None, str], dict[str | type[Rule], list[Any]]] = {}
    listed_ids: dict[Side | None, list[str]] = {side: [] for side in SIDES}
    for fact in facts:
        parts.setdefault((fact.side, fact.id), {}).setdefault(fact.part, []).append(fact.value)
        if fact.part == LISTED:
            listed_ids[fact.side].append(fact.id)

    def member(side: Side, own: dict[str | type[Rule], list[Any]]) -> Any:
        given = {}
        for part, values in own.items():
            if isinstance(part, str):
                given[part] = dict(values) if part in ("tags", "values") else values[-1]
            else:
                given[part.attribute] = part.joined(values)
        return _CLASSES[side](**given)

    shared = parts.get((None, ""), {})
    settings = {kind: kind.joined(shared.get(kind, ())) for kind in KINDS}
    changes: dict[str, Any] = {
        side: tuple(member(side, parts[side, one]) for one in listed_ids[side]) for side in SIDES
    }
    changes |= {part: tuple(shared.get(part, ())) for part in (*TIES, "offline")}
    changes |= {kind.attribute: settings[kind] for kind in held_by("scenario")}
    return replace(like, rules=Rules(**{kind.attribute: settings[kind] for kind in held_by("rules")}), **changes)


def with_facts_of(source: Scenario, like: Scenario) -> Scenario:
    """Return what `assembled` would make of all the source's facts, without taking them apart."""
    parts = (*SIDES, *TIES, "offline", "rules", *(kind.attribute for kind in held_by("scenario")))
    return replace(like, **{part: getattr(source, part) for part in parts})


def _plain_fields(side: Side) -> dict[str, object]:
    """Return each field that no kind of rule holds, with the value that says nothing."""
    of_rules = {kind.attribute for kind in held_by(side)}
    return {field.name: field.default for field in fields(_CLASSES[side]) if field.name not in of_rules}


_PLAIN_FIELDS = {side: _plain_fields(side) for side in SIDES}
