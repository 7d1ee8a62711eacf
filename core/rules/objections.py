"""The office's rules in the office's words."""

from collections.abc import Collection

from ..model.instance import unmet
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..words import listed


def objections(scenario: Scenario, room: int, members: Collection[int]) -> list[str]:
    """A sentence for each rule that these students would break by living in this room together."""
    instance, place, labels = scenario.instance, scenario.rooms[room], scenario.labels
    found = []
    for i in members:
        student, name = scenario.students[i], labels[i]
        if instance.pins.get(i, room) != room:
            found.append(f"{name} is pinned to {scenario.rules.pins[student.id]}, not {place.id}.")
        for tag in unmet(place, student):
            found.append(f"{place.id} is for students whose {tag} is {accepted(place.requires[tag])}, unlike {name}.")
        for tag in unmet(student, place):
            found.append(f"{name} needs a room whose {tag} is {accepted(student.requires[tag])}, unlike {place.id}.")
        avoided = sorted(j for j in instance.apart.get(i, ()) if j > i and j in members)
        found += [f"{name} and {labels[j]} must be kept apart, and cannot share {place.id}." for j in avoided]
    for tag, codes in zip(scenario.rules.same, instance.same, strict=True):
        tagged = [i for i in members if codes[i] >= 0]
        if len({codes[i] for i in tagged}) > 1:
            found.append(
                f"Roommates must have the same {tag}, unlike {listed(labels[i] for i in tagged)} in {place.id}."
            )
    return found


def broken_rules(roster: Roster) -> list[str]:
    scenario = roster.scenario
    return [
        sentence
        for room, members in enumerate(roster.members)
        if not scenario.instance.allows(room, members)
        for sentence in objections(scenario, room, members)
    ]


def accepted(values: Collection[str]) -> str:
    return listed(values, last="or") or "one of an empty list"
