"""A lawful roster that stays close to a published one."""

from collections.abc import Sequence

from ...model.roster import Roster
from ...model.scenario import Scenario
from ..request import NO_ROOM


def patched(scenario: Scenario, published_rooms: Sequence[int]) -> Roster | None:
    """Everyone who still can stays put, and the others take the first lawful empty bed. None if one has none."""
    instance = scenario.instance
    members: list[list[int]] = [[] for _ in scenario.rooms]
    room_of = [NO_ROOM] * instance.n

    def may_enter(student: int, room: int) -> bool:
        return room != NO_ROOM and instance.allows(room, [*members[room], student])

    def enter(student: int, room: int) -> None:
        members[room].append(student)
        room_of[student] = room

    for student, room in [*instance.pins.items(), *enumerate(published_rooms)]:
        if room_of[student] == NO_ROOM and may_enter(student, room):
            enter(student, room)

    with_space = [room for room, living in enumerate(members) if len(living) < instance.capacity[room]]
    with_space.sort(key=lambda room: not members[room])  # empty rooms last: they suit anyone, so they are saved
    for student in range(instance.n):
        if room_of[student] == NO_ROOM:
            found = next((room for room in with_space if may_enter(student, room)), None)
            if found is None:
                return None
            enter(student, found)
    return Roster(scenario, tuple(room_of))
