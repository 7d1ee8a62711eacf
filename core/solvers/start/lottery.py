"""Today's practice, and the baseline: students pick by priority and then by lot, and each brings a mutual friend."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from ...model.classes import grouped
from ...rosters.roster import Roster
from .packing import Party, parties

TRIES = 25  # rooms of one class that a student tries, when rules keep turning her away


def lottery(seating: Roster, seed: int) -> Roster:
    """Those who have not picked yet wait in a lawful seating, so no pick can leave the rules impossible.

    A group picks as one, with its lowest priority.
    """
    instance, draw = seating.instance, _Draw(seating)
    rules = instance.rules
    order = Random(seed).sample(range(instance.n), instance.n)
    order.sort(key=lambda student: -min(instance.priority[member] for member in rules.party(student)))
    turn = {student: place for place, student in enumerate(order)}
    for student in order:
        if student in draw.settled:
            continue
        own, likes = rules.party(student), instance.likes[student]
        friends = [friend for friend in likes if student in instance.likes[friend] and friend not in draw.settled]
        friends.sort(key=lambda friend: (-likes[friend], turn[friend]))
        with_a_friend = [[*own, *rules.party(friend)] for friend in friends if friend not in own]
        for pickers in [*filter(rules.may_share, with_a_friend), list(own)]:
            if draw.try_to_pick(student, pickers):
                break
        else:
            draw.settle(list(own), draw.room_of[student])
    return Roster(seating.scenario, tuple(draw.room_of))


class _OpenRooms(NamedTuple):
    """The rooms of one class that have beds left. Each dict is an ordered set, with the next to offer last."""

    begun: dict[int, None]
    untouched: dict[int, None]


class _Draw:
    def __init__(self, seating: Roster) -> None:
        self.instance = instance = seating.instance
        self.room_of = list(seating.room_of)
        self.members = [list(members) for members in seating.members]
        self.settled: set[int] = set()
        self.beds_left = list(instance.capacity)
        self.open = {
            room_class: _OpenRooms({}, dict.fromkeys(reversed(rooms)))
            for room_class, rooms in enumerate(instance.room_classes)
        }
        self.room_classes_of = grouped(self.open, (instance.value_class[rooms[0]] for rooms in instance.room_classes))
        for party in parties(instance, instance.pins):
            self.settle(list(party), self.room_of[party[0]])

    def try_to_pick(self, student: int, pickers: list[int]) -> bool:
        """She takes her favourite room that can hold them all."""
        own_parties = parties(self.instance, pickers)
        for room in self._rooms_for(student, pickers):
            if self.beds_left[room] >= len(pickers) and all(
                self._try_to_enter(one, room, pickers) for one in own_parties
            ):
                self.settle(pickers, room)
                return True
        return False

    def settle(self, pickers: list[int], room: int) -> None:
        self.settled.update(pickers)
        self.beds_left[room] -= len(pickers)
        room_class = self.instance.room_class[room]
        begun, untouched = self.open[room_class]
        untouched.pop(room, None)
        begun[room] = None
        if self.beds_left[room] == 0:
            del begun[room]
        if not begun and not untouched:
            del self.open[room_class]

    def _rooms_for(self, student: int, pickers: list[int]) -> Iterator[int]:
        instance = self.instance
        for room_class in self._favourites_first(student):
            example = instance.room_classes[room_class][0]
            if instance.capacity[example] >= len(pickers) and all(instance.rules.admits(i, example) for i in pickers):
                for rooms in self.open[room_class]:
                    yield from islice(reversed(rooms), TRIES)

    def _favourites_first(self, student: int) -> Iterator[int]:
        """The room classes that have beds left."""
        instance = self.instance
        for _, value_classes in instance.value_classes.levels(instance.values[student]):
            room_classes = (number for value_class in value_classes for number in self.room_classes_of[value_class])
            yield from filter(self.open.__contains__, room_classes)
        yield from (number for number in self.open if not instance.value(student, instance.room_classes[number][0]))

    def _try_to_enter(self, party: Party, room: int, pickers: list[int]) -> bool:
        """Bring it in: to empty beds, for some who are waiting, or with all who wait in its room."""
        home = self.room_of[party[0]]
        if home == room:
            return True
        waiting_there = [other for other in self.members[room] if other not in self.settled and other not in pickers]
        waiting_here = [other for other in self.members[home] if other not in self.settled]
        trades = [(list(party), coming) for coming in ([], *map(list, parties(self.instance, waiting_there)))]
        trades += [(list(party), waiting_there[: len(party)]), (waiting_here, waiting_there)]
        return any(self._try_to_trade(home, going, room, coming) for going, coming in trades)

    def _try_to_trade(self, home: int, going: list[int], room: int, coming: list[int]) -> bool:
        after = {
            room: [other for other in self.members[room] if other not in coming] + going,
            home: [other for other in self.members[home] if other not in going] + coming,
        }
        if any(len(members) > self.instance.capacity[changed] for changed, members in after.items()):
            return False
        if not self.instance.rules.keeps(self.members, after):
            return False
        for changed, members in after.items():
            self.members[changed] = members
            for student in members:
                self.room_of[student] = changed
        return True
