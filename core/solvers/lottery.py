"""Today's practice, and the baseline: students pick in random order, and each brings a mutual friend."""

from itertools import chain, islice
from random import Random

from ..model.roster import Roster

TRIES = 25  # rooms of one class that a student tries, when rules keep turning her away


def lottery(seating: Roster, seed: int) -> Roster:
    """Those who have not picked yet wait in a lawful seating, so no pick can leave the rules impossible."""
    instance, draw = seating.scenario.instance, _Draw(seating)
    order = Random(seed).sample(range(instance.n), instance.n)
    turn = {student: place for place, student in enumerate(order)}
    for student in order:
        if student not in draw.picked:
            likes = instance.likes[student]
            friends = [j for j in likes if student in instance.likes[j] and j not in draw.picked]
            friends.sort(key=lambda j: (-likes[j], turn[j]))
            parties = ([student, j] for j in friends if instance.may_share((student, j)))
            if not any(draw.pick(party) for party in chain(parties, [[student]])):
                draw.claim([student], draw.room_of[student])
    return Roster(seating.scenario, tuple(draw.room_of))


class _Draw:
    def __init__(self, seating: Roster) -> None:
        self.instance = instance = seating.scenario.instance
        self.room_of, self.members = list(seating.room_of), [list(members) for members in seating.members]
        self.picked: set[int] = set()
        self.space = list(instance.capacity)
        self.class_of = {room: c for c, rooms in enumerate(instance.room_classes) for room in rooms}
        # For each class with beds left: its rooms that someone has picked, and those that nobody has.
        self.open: dict[int, tuple[dict[int, None], dict[int, None]]] = {
            c: ({}, dict.fromkeys(reversed(rooms))) for c, rooms in enumerate(instance.room_classes)
        }
        for student, room in instance.pins.items():
            self.claim([student], room)

    def pick(self, party: list[int]) -> bool:
        """The first of the party takes her favourite room that can hold them all."""
        instance, classes = self.instance, self.instance.room_classes
        for c in sorted(self.open, key=lambda c: -instance.value(party[0], classes[c][0])):
            if instance.capacity[classes[c][0]] >= len(party) and all(instance.fits(i, classes[c][0]) for i in party):
                for room in chain.from_iterable(islice(reversed(rooms), TRIES) for rooms in self.open[c]):
                    if self.space[room] >= len(party) and all(self.enter(i, room, party) for i in party):
                        self.claim(party, room)
                        return True
        return False

    def enter(self, student: int, room: int, party: list[int]) -> bool:
        """Bring her in: to an empty bed, for someone who is waiting, or with all who wait in her room."""
        home = self.room_of[student]
        waiting = [i for i in self.members[room] if i not in self.picked and i not in party]
        everyone = [i for i in self.members[home] if i not in self.picked]
        trades = chain([([student], [])], (([student], [other]) for other in waiting), [(everyone, waiting)])
        return home == room or any(self.trade(home, going, room, coming) for going, coming in trades)

    def trade(self, home: int, going: list[int], room: int, coming: list[int]) -> bool:
        after = {
            room: [i for i in self.members[room] if i not in coming] + going,
            home: [i for i in self.members[home] if i not in going] + coming,
        }
        if not all(len(m) <= self.instance.capacity[r] and self.instance.allows(r, m) for r, m in after.items()):
            return False
        for r, members in after.items():
            self.members[r] = members
            for student in members:
                self.room_of[student] = r
        return True

    def claim(self, party: list[int], room: int) -> None:
        self.picked.update(party)
        self.space[room] -= len(party)
        begun, untouched = self.open[self.class_of[room]]
        untouched.pop(room, None)
        begun[room] = None
        if not self.space[room]:
            del begun[room]
        if not begun and not untouched:
            del self.open[self.class_of[room]]
