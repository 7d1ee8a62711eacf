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
from .model import Button, Drag, Shelf, ShelvedRoom, Turn, Verdict

Sleepers = tuple[int, ...]  # who has each bed, room by room
Rooms = tuple[int, ...]  # of each student


class Seats(NamedTuple):
    sleepers: Sleepers
    picked: int | None = None
    gives_up: bool = False


@dataclass(frozen=True)
class Swapping:
    house: House
    notion: Notion
    at_first: dict[str, str]  # the names in each room
    may_give_up: bool = True
    most_arrows: int | None = 0  # beyond these, each student shows one

    @property
    def start(self) -> Seats:
        return Seats(self.house.called(" ".join(self.at_first[room.id] for room in self.house.scenario.rooms)))

    def room_of(self, sleepers: Sleepers) -> Rooms:
        beds = len(self.house.students) // len(self.house.rooms)
        return tuple(sleepers.index(student) // beds for student in self.house.students)

    @cached_property
    def _every_way(self) -> set[Rooms]:
        return set(permutations(self.room_of(self.start.sleepers)))

    @cached_property
    def _fair(self) -> list[Rooms]:
        return [way for way in self._every_way if not Envy(Roster(self.house.scenario, way)).envious(self.notion)]

    def turn(self, seats: Seats) -> Turn:
        sleepers = seats.sleepers
        drawn_as = {student: bed for bed, student in enumerate(sleepers)}
        envy = Envy(Roster(self.house.scenario, self.room_of(sleepers), drawn_as=drawn_as))
        envious = envy.envious(self.notion)
        scene = roster_picture.scene(
            envy, self.notion, selected=seats.picked, every_tie=True, most_arrows=self.most_arrows
        )
        if not envious:
            return Turn(scene=scene, right_move=None, verdict="right", said="No arrow is left.")
        if seats.gives_up and not self._fair:
            said = f"Each of the {len(self._every_way)} ways to fill these rooms leaves an arrow."
            return Turn(scene=scene, right_move=None, verdict="right", said=said)

        verdict, said = self._told(seats, envy, envious)
        giving_up = Seats(sleepers, gives_up=True)
        swaps = self._swaps(sleepers)
        return Turn(
            scene=scene,
            right_move=min(swaps.values(), key=self._moves_to_go) if self._fair else giving_up,
            verdict=verdict,
            said=said,
            shelves=list(self._shelves()),
            taps={student: _tapped(seats, student, swaps) for student in self.house.students},
            drags=[Drag(a, b, swapped) for (a, b), swapped in swaps.items()],
            carries=True,
            buttons=[Button("It cannot be done", giving_up)] if self.may_give_up else [],
        )

    def _told(self, seats: Seats, envy: Envy, envious: list[int]) -> tuple[Verdict, str]:
        if seats.gives_up:
            ways = counted(len(self._fair), "way leaves", "ways leave")
            return (
                "wrong",
                f"It can be done. There are {len(self._every_way)} ways to fill these rooms, and {ways} no arrow.",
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
        if self.notion == "ef":  # which adds company to the room
            yield Shelf("A friend as roommate", [ShelvedRoom("adds", int(house.scenario.friend_weight))])

    def _swaps(self, sleepers: Sleepers) -> dict[tuple[int, int], Seats]:
        """Return what comes of swapping each two who live apart."""
        room_of = self.room_of(sleepers)
        apart = ((a, b) for a, b in permutations(self.house.students, 2) if room_of[a] != room_of[b])
        return {(a, b): Seats(tuple({a: b, b: a}.get(one, one) for one in sleepers)) for a, b in apart}

    def _moves_to_go(self, seats: Seats) -> int:
        room_of = self.room_of(seats.sleepers)
        return min(sum(a != b for a, b in zip(room_of, fair, strict=True)) for fair in self._fair)


def _tapped(seats: Seats, student: int, swaps: dict[tuple[int, int], Seats]) -> Seats:
    if seats.picked is not None and (seats.picked, student) in swaps:
        return swaps[seats.picked, student]
    return Seats(seats.sleepers, None if student == seats.picked else student)
