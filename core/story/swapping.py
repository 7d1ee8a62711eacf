"""Swap students until nobody is envious, or see that it cannot be done."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from ..fairness.envy import Envy, Notion, Swap
from ..model.classes import grouped
from ..pictures import roster_picture
from ..rosters.roster import Roster
from ..words import counted
from .house import House
from .model import Button, Drag, Shelf, Turn, Verdict

Rooms = tuple[int, ...]  # of each student


class Seats(NamedTuple):
    room_of: Rooms
    picked: int | None = None
    gives_up: bool = False


@dataclass(frozen=True)
class Swapping:
    house: House
    notion: Notion
    at_first: dict[str, str]  # the names in each room
    may_give_up: bool = True

    @property
    def start(self) -> Seats:
        index = self.house.scenario.room_index
        room_of = {
            student: index[room] for room, names in self.at_first.items() for student in self.house.called(names)
        }
        return Seats(tuple(room_of[student] for student in self.house.students))

    @cached_property
    def _rosters(self) -> dict[Rooms, Envy]:
        every_way = sorted(set(permutations(self.start.room_of)))
        return {room_of: Envy(Roster(self.house.scenario, room_of)) for room_of in every_way}

    @cached_property
    def _fair(self) -> list[Rooms]:
        return [room_of for room_of, envy in self._rosters.items() if not envy.envious(self.notion)]

    def turn(self, seats: Seats) -> Turn:
        envy = self._rosters[seats.room_of]
        envious = envy.envious(self.notion)
        scene = roster_picture.scene(envy, self.notion, selected=seats.picked, every_tie=True, most_arrows=0)
        if not envious:
            return Turn(scene=scene, right_move=None, verdict="right", said="No arrow is left.")
        if seats.gives_up and not self._fair:
            said = f"Each of the {len(self._rosters)} ways to fill these rooms leaves an arrow."
            return Turn(scene=scene, right_move=None, verdict="right", said=said)

        verdict, said = self._told(seats, envy, envious)
        giving_up = Seats(seats.room_of, gives_up=True)
        drags = list(self._swaps(seats.room_of))
        return Turn(
            scene=scene,
            right_move=self._nearer_to_fair(seats.room_of) if self._fair else giving_up,
            verdict=verdict,
            said=said,
            shelves=list(self._shelves()),
            taps={student: self._tapped(seats, student) for student in self.house.students},
            drags=drags,
            carries=True,
            buttons=[Button("It cannot be done", giving_up)] if self.may_give_up else [],
        )

    def _told(self, seats: Seats, envy: Envy, envious: list[int]) -> tuple[Verdict, str]:
        if seats.gives_up:
            ways = counted(len(self._fair), "way leaves", "ways leave")
            return (
                "wrong",
                f"It can be done. There are {len(self._rosters)} ways to fill these rooms, and {ways} no arrow.",
            )
        student = envious[0] if seats.picked is None else seats.picked
        swap = max(envy.swaps(student, self.notion), key=lambda swap: swap.dv + swap.de, default=None)
        said = self._complaint(envy, swap) if swap else f"{self.house.name(student)} envies nobody."
        if seats.picked is not None:
            return "", f"{said} Tap someone in another room to swap."
        if len(envious) > 1:
            return "", f"{said} Also envious: {self.house.names(envious[1:])}."
        return "", said

    def _complaint(self, envy: Envy, swap: Swap) -> str:
        house = self.house
        staying = set(envy.roster.members[swap.room]) - {swap.other}
        friends = house.names(staying.intersection(house.friends[swap.student]))
        if swap.de > 0:
            gain = f"a better room, and {friends} for company" if swap.dv > 0 else f"{friends} for company"
        else:
            gain = "a better room, which is worth more than the friend lost" if swap.de < 0 else "a better room"
        whose = "an empty" if swap.other is None else f"{house.name(swap.other)}’s"
        return f"{house.name(swap.student)} would rather have {whose} bed, for {gain}."

    def _shelves(self) -> Iterator[Shelf]:
        house = self.house
        tastes = (tuple(house.best_first(student, house.rooms)) for student in house.students)
        for alike in grouped(house.students, tastes).values():
            who = "everyone" if len(alike) == len(house.students) else house.names(alike)
            yield house.shelf(f"Worth to {who}", alike[0], dict.fromkeys(house.rooms))

    def _swaps(self, room_of: Rooms) -> Iterator[Drag]:
        for a, b in permutations(self.house.students, 2):
            if room_of[a] != room_of[b]:
                yield Drag(a, b, self._swapped(room_of, a, b))

    def _swapped(self, room_of: Rooms, a: int, b: int) -> Seats:
        return Seats(self._rosters[room_of].roster.swapped(a, b).room_of)

    def _tapped(self, seats: Seats, student: int) -> Seats:
        room_of, picked = seats.room_of, seats.picked
        if picked is not None and room_of[picked] != room_of[student]:
            return self._swapped(room_of, picked, student)
        return Seats(room_of, None if student == picked else student)

    def _nearer_to_fair(self, room_of: Rooms) -> Seats:
        def moves_to_go(seats: Seats) -> int:
            return min(sum(a != b for a, b in zip(seats.room_of, fair, strict=True)) for fair in self._fair)

        return min((self._swapped(room_of, *pair) for pair in permutations(self.house.students, 2)), key=moves_to_go)
