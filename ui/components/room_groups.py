"""Ways to name several rooms at once: by building, by floor of a building, by type and by other tags."""

from core.model.scenario import Scenario
from core.model.whereabouts import floor_of
from ui.shell import cache


def room_groups(scenario: Scenario) -> dict[str, set[str]]:
    """From a group's name to its room ids. The dict is shared, so do not change it."""
    return cache.memo("room groups", (scenario,), lambda: _groups(scenario))


def groups_and_rooms(scenario: Scenario) -> dict[str, set[str]]:
    """The groups, and then each room alone. A group that is named like a room says that it is the group."""
    found = {}
    for name, rooms in room_groups(scenario).items():
        found[f"{name} [the group]" if name in scenario.room_index else name] = rooms
    return found | {room: {room} for room in scenario.room_index}


def _groups(scenario: Scenario) -> dict[str, set[str]]:
    places: dict[tuple[str, str], set[str]] = {}  # by what to sort it under, and its name
    tagged: dict[str, set[str]] = {}
    for room in scenario.rooms:
        building = room.tags.get("building", room.type)
        for whole in filter(None, (building, room.type)):
            places.setdefault((whole, f"All of {whole}"), set()).add(room.id)
        if building and (floor := floor_of(room.id, room.tags)):
            name = f"{building}, floor {floor}"
            places.setdefault((name, name), set()).add(room.id)
        for tag, value in room.tags.items():
            if tag != "building":
                tagged.setdefault(f"All with {tag} {value}", set()).add(room.id)
    groups = {name: rooms for (_, name), rooms in sorted(places.items())}
    return groups | dict(sorted(tagged.items()))
