"""Putting students into lawful rooms by trial. It nearly always succeeds, but its failure proves nothing."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from random import Random
from typing import NamedTuple, TypeVar

from ...rosters.instance import Instance
from ..request import NO_ROOM

Party = tuple[int, ...]  # a group that must stay together, or one student
Item = TypeVar("Item")

ROOMS_TRIED = 24  # for a party that must push others out; as many again among the rooms with an empty bed
PARTIES_TRIED = 40  # for a room that is below its minimum
WHIM = 0.1  # how often a room is taken whatever it costs, so that whole rooms and suites can change hands
# Steps with no progress before giving up: this many for each student, up to a most.
PATIENCE_PER_STUDENT, MOST_PATIENCE = 10, 400


class Share(NamedTuple):
    """Rooms, and parties who may all take them and have enough beds there."""

    rooms: list[int]
    parties: list[Party]


def parties(instance: Instance, students: Iterable[int]) -> list[Party]:
    """In the order of their first members."""
    return list(dict.fromkeys(map(instance.rules.party, students)))


class Packing:
    """Every rule holds at all times, but for the minimums."""

    def __init__(self, instance: Instance, seed: int) -> None:
        self.instance, self.rules = instance, instance.rules
        self.rng = Random(seed)
        self.living: list[list[int]] = [[] for _ in instance.capacity]
        self.room_of: dict[int, int] = {}
        self._with_space = dict.fromkeys(range(len(self.living)))  # dicts are ordered sets, so that runs repeat
        self._below_minimum: dict[int, None] = {}
        self._times_put_out: Counter[Party] = Counter()
        self._open_to: dict[Hashable, list[int]] = {}

    # One step.

    def fits(self, party: Party, room: int) -> bool:
        members = [*self.living[room], *party]
        if len(members) > self.instance.capacity[room] or not self.rules.allows_so_far(room, members):
            return False
        return room not in self.rules.suite_of or self.rules.may_share_a_suite([*self._in_suite(room), *party])

    def put(self, party: Party, room: int) -> None:
        self.living[room] += party
        self.room_of.update(dict.fromkeys(party, room))
        self._note(room)

    def take_out(self, party: Party) -> None:
        room = self.room_of[party[0]]
        for student in party:
            self.living[room].remove(student)
            del self.room_of[student]
        self._note(room)

    def is_placed(self, party: Party) -> bool:
        return party[0] in self.room_of

    def is_pinned(self, party: Party) -> bool:
        return not self.rules.pins.keys().isdisjoint(party)

    def rooms_open_to(self, party: Party) -> list[int]:
        """Those that could hold it if they were empty."""
        rules, capacity = self.rules, self.instance.capacity
        if not rules.may_share(party):
            return []
        look = self._look(party)
        if look not in self._open_to:
            pinned_to = [rules.pins[student] for student in party if student in rules.pins]
            rooms = [room for room in pinned_to[:1] or range(len(capacity)) if len(party) <= capacity[room]]
            examples = {rules.room_kind[room]: room for room in rooms}
            open_kinds = {kind for kind, room in examples.items() if rules.allows_so_far(room, party)}
            closed = () if rules.may_share_a_suite(party) else rules.suite_of
            self._open_to[look] = [room for room in rooms if room not in closed and rules.room_kind[room] in open_kinds]
        return self._open_to[look]

    # Many steps.

    def keep(self, wanted: Sequence[Party], rooms: Mapping[int, int]) -> None:
        """Put those who can be where `rooms` has them there. Pins come first."""
        for party in sorted(wanted, key=self.is_pinned, reverse=True):
            homes = self.rooms_open_to(party) if self.is_pinned(party) else [rooms.get(one, NO_ROOM) for one in party]
            if (home := next((room for room in homes if room != NO_ROOM and self.fits(party, room)), None)) is not None:
                self.put(party, home)

    def place(self, wanted: Sequence[Party]) -> bool:
        """Whether they all now have beds, and every minimum is met."""
        homeless = self._first_fit([party for party in wanted if not self.is_placed(party)])
        if not all(map(self.rooms_open_to, homeless)):
            return False
        patience = min(MOST_PATIENCE, PATIENCE_PER_STUDENT * self.instance.n)
        fewest_faults, steps_left = len(wanted) + len(self.living), patience
        while faults := len(homeless) + len(self._below_minimum):
            if faults < fewest_faults:
                fewest_faults, steps_left = faults, patience
            if not steps_left:
                return False
            steps_left -= 1
            if homeless:
                homeless += self._push_in(homeless.pop(self.rng.randrange(len(homeless))))
            else:
                homeless += self._mend(self.rng.choice(list(self._below_minimum)), wanted)
        return True

    def empty_rooms_below_minimum(self) -> None:
        for room in list(self._below_minimum):
            for party in parties(self.instance, self.living[room]):
                self.take_out(party)

    def _first_fit(self, homeless: list[Party]) -> list[Party]:
        """The choosiest go first, and then the youngest under a `within` on age. Gives those who are left over."""
        self.rng.shuffle(homeless)
        homeless.sort(key=lambda party: self.rules.numbers[party[0]])
        homeless.sort(key=lambda party: (len(self.rooms_open_to(party)), -len(party)))
        shuffled = self.rng.sample(range(len(self.living)), len(self.living))
        # Empty rooms suit anyone, so they are saved for last.
        turn = {room: number for number, room in enumerate(sorted(shuffled, key=lambda room: not self.living[room]))}
        untried: dict[Hashable, list[int]] = {}  # a room that turned one party away is no use to the next like it
        left_over = []
        for party in homeless:
            open_rooms, look = self.rooms_open_to(party), self._look(party)
            if open_rooms and look not in untried:
                with_space = self._with_space.keys() & open_rooms
                untried[look] = sorted(with_space, key=turn.__getitem__, reverse=True)
            rooms = untried[look] if open_rooms else []
            while rooms and not self.fits(party, rooms[-1]):
                rooms.pop()
            if rooms:
                self.put(party, rooms[-1])
            else:
                left_over.append(party)
        return left_over

    def _push_in(self, party: Party) -> list[Party]:
        """Give it the room that puts out the fewest, sparing those who were often put out. Gives the homeless."""
        open_rooms = self.rooms_open_to(party)
        with_space = [room for room in open_rooms if room in self._with_space]
        tried = [*self._some(with_space, ROOMS_TRIED), *self._some(open_rooms, ROOMS_TRIED)]
        options = [(room, out) for room in tried if (out := self._in_the_way(party, room)) is not None]
        if not options:
            return [party]

        def cost(option: tuple[int, list[Party]]) -> int:
            room, out = option
            lacking = self.rules.minimum.get(room, 0) - len(party) if not self.living[room] else 0
            return max(0, lacking) + sum(len(other) + self._times_put_out[other] for other in out)

        room, out = min(options, key=cost)
        if out and self.rng.random() < WHIM:
            room, out = self.rng.choice(options)
        for other in out:
            self.take_out(other)
        self._times_put_out.update(out)
        self.put(party, room)
        return out

    def _in_the_way(self, party: Party, room: int) -> list[Party] | None:
        """Who must leave the room and its suite to let it in. None if one of them is pinned."""
        rules = self.rules
        neighbours = parties(self.instance, self._in_suite(room))
        out = [other for other in neighbours if not rules.may_share_a_suite([*party, *other])]
        residents = [other for other in parties(self.instance, self.living[room]) if other not in out]
        residents.sort(key=lambda other: (not self.is_pinned(other), -self._times_put_out[other], self.rng.random()))
        staying = list(party)
        for other in residents:
            members = [*staying, *other]
            if len(members) <= self.instance.capacity[room] and rules.allows_so_far(room, members):
                staying = members
            else:
                out.append(other)
        return None if any(map(self.is_pinned, out)) else out

    def _mend(self, room: int, wanted: Sequence[Party]) -> list[Party]:
        """Bring someone into a room that is below its minimum, or else empty it. Gives the homeless."""
        others = (party for party in self._some(wanted, PARTIES_TRIED) if self.room_of[party[0]] != room)
        fitting = [party for party in others if self.fits(party, room)]
        guests = [party for party in fitting if self._can_be_spared(party)]
        if not guests and self.rng.choice((True, False)):
            guests = fitting
        if guests:
            self.take_out(guests[0])
            self.put(guests[0], room)
            return []
        out = [party for party in parties(self.instance, self.living[room]) if not self.is_pinned(party)]
        for party in out:
            self.take_out(party)
        return out

    def _can_be_spared(self, party: Party) -> bool:
        room = self.room_of[party[0]]
        return not 0 < len(self.living[room]) - len(party) < self.rules.minimum.get(room, 0)

    def _look(self, party: Party) -> Hashable:
        return tuple((self.rules.kind[student], self.rules.pins.get(student)) for student in party)

    def _in_suite(self, room: int) -> list[int]:
        return [student for other in self.rules.suite_of.get(room, ()) for student in self.living[other]]

    def _some(self, items: Sequence[Item], most: int) -> list[Item]:
        return self.rng.sample(items, min(most, len(items)))

    def _note(self, room: int) -> None:
        count = len(self.living[room])
        self._with_space.pop(room, None)
        self._below_minimum.pop(room, None)
        if count < self.instance.capacity[room]:
            self._with_space[room] = None
        if 0 < count < self.rules.minimum.get(room, 0):
            self._below_minimum[room] = None
