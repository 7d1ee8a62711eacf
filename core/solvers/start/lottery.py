"""Today's practice, and the baseline: students pick in random order, and each brings a mutual friend."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from ...model.roster import Roster

TRIES = 25  # rooms of one class that a student tries, when rules keep turning her away


def lottery(seating: Roster, seed: int) -> Roster:
    """Those who have not picked yet wait in a lawful seating, so no pick can leave the rules impossible."""
    instance, draw = seating.scenario.instance, _Draw(seating)
    order = Random(seed).sample(range(instance.n), instance.n)
    turn = {student: place for place, student in enumerate(order)}
    for student in order:
        if student in draw.settled:
            continue
        likes = instance.likes[student]
        friends = [friend for friend in likes if student in instance.likes[friend] and friend not in draw.settled]
        friends.sort(key=lambda friend: (-likes[friend], turn[friend]))
        pairs = [[student, friend] for friend in friends if instance.rules.may_share((student, friend))]
        for party in [*pairs, [student]]:
            if draw.try_to_pick(party):
                break
        else:
            draw.settle([student], draw.room_of[student])
    return Roster(seating.scenario, tuple(draw.room_of))


class _OpenRooms(NamedTuple):
    """The rooms of one class that have beds left. Each dict is an ordered set, with the next to offer last."""

    begun: dict[int, None]
    untouched: dict[int, None]


class _Draw:
    def __init__(self, seating: Roster) -> None:
        self.instance = instance = seating.scenario.instance
        self.room_of = list(seating.room_of)
        self.members = [list(members) for members in seating.members]
        self.settled: set[int] = set()
        self.beds_left = list(instance.capacity)
        self.open = {
            room_class: _OpenRooms({}, dict.fromkeys(reversed(rooms)))
            for room_class, rooms in enumerate(instance.room_classes)
        }
        for student, room in instance.pins.items():
            self.settle([student], room)

    def try_to_pick(self, party: list[int]) -> bool:
        """The first of the party takes her favourite room that can hold them all."""
        for room in self._rooms_for(party):
            if self.beds_left[room] >= len(party) and all(self._try_to_enter(one, room, party) for one in party):
                self.settle(party, room)
                return True
        return False

    def settle(self, party: list[int], room: int) -> None:
        self.settled.update(party)
        self.beds_left[room] -= len(party)
        room_class = self.instance.room_class[room]
        begun, untouched = self.open[room_class]
        untouched.pop(room, None)
        begun[room] = None
        if self.beds_left[room] == 0:
            del begun[room]
        if not begun and not untouched:
            del self.open[room_class]

    def _rooms_for(self, party: list[int]) -> Iterator[int]:
        instance, classes = self.instance, self.instance.room_classes
        for room_class in sorted(self.open, key=lambda number: -instance.value(party[0], classes[number][0])):
            example = classes[room_class][0]
            if instance.capacity[example] >= len(party) and all(instance.rules.admits(one, example) for one in party):
                for rooms in self.open[room_class]:
                    yield from islice(reversed(rooms), TRIES)

    def _try_to_enter(self, student: int, room: int, party: list[int]) -> bool:
        """Bring her in: to an empty bed, for someone who is waiting, or with all who wait in her room."""
        home = self.room_of[student]
        if home == room:
            return True
        waiting_there = [other for other in self.members[room] if other not in self.settled and other not in party]
        waiting_here = [other for other in self.members[home] if other not in self.settled]
        return (
            self._try_to_trade(home, [student], room, [])
            or any(self._try_to_trade(home, [student], room, [other]) for other in waiting_there)
            or self._try_to_trade(home, waiting_here, room, waiting_there)
        )

    def _try_to_trade(self, home: int, going: list[int], room: int, coming: list[int]) -> bool:
        after = {
            room: [other for other in self.members[room] if other not in coming] + going,
            home: [other for other in self.members[home] if other not in going] + coming,
        }
        if not all(self.instance.allows(changed, members) for changed, members in after.items()):
            return False
        for changed, members in after.items():
            self.members[changed] = members
            for student in members:
                self.room_of[student] = changed
        return True
