"""Pair off as many friends as there can be."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from ..paper.decomposition import Pair, decompose
from ..pictures.model import Edge, LegendEntry, Scene
from ..pictures.routing import untangled
from ..words import counted
from .house import House
from .model import Button, Drag, Turn, Verdict

_LEGEND = (LegendEntry("friend", "friends"), LegendEntry("together", "paired"), LegendEntry("lone", "left over"))


class Pairs(NamedTuple):
    made: tuple[Pair, ...] = ()
    picked: int | None = None
    strangers: Pair | None = None  # whom she has just tried to pair
    is_sure: bool = False  # that no more can be made


@dataclass(frozen=True)
class Pairing:
    """Where everyone can be paired, that ends it. Otherwise the learner must say when she has the most."""

    house: House
    first_pair: str = ""

    @property
    def start(self) -> Pairs:
        if not self.first_pair:
            return Pairs()
        a, b = self.house.called(self.first_pair)
        return Pairs(((a, b),))

    @cached_property
    def _largest(self) -> list[Pair]:
        return decompose(self.house.friends).matching

    def turn(self, pairs: Pairs) -> Turn:
        house = self.house
        alone = set(house.students).difference(*pairs.made)
        is_largest = len(pairs.made) == len(self._largest)
        is_stuck = not any(alone.issuperset(friendship) for friendship in house.friendships)
        scene = self._scene(pairs, alone if is_stuck else set())
        score = f"{counted(len(pairs.made), 'pair')}, {len(alone)} left over"
        if not alone or (is_largest and pairs.is_sure):
            said = "That is as many as there can be." if alone else "Everyone has a friend."
            return Turn(scene=scene, right_move=None, verdict="right", said=said, score=score)

        sure = Pairs(pairs.made, is_sure=True)
        missing = (self._joined(pairs, *pair) for pair in self._largest if pair not in pairs.made)
        verdict, said = self._told(pairs, alone, is_stuck=is_stuck)
        return Turn(
            scene=scene,
            right_move=sure if is_largest else next(missing),
            verdict=verdict,
            said=said,
            score=score,
            taps={student: self._tapped(pairs, student) for student in house.students},
            drags=[Drag(a, b, self._joined(pairs, a, b)) for a, b in permutations(house.students, 2)],
            buttons=[Button("That is the most", sure)],
        )

    def _told(self, pairs: Pairs, alone: set[int], *, is_stuck: bool) -> tuple[Verdict, str]:
        names = self.house.names
        if pairs.strangers:
            return "wrong", f"{names(pairs.strangers)} are not friends: no line joins them."
        if pairs.picked is not None:
            return "", f"Now tap a friend of {self.house.name(pairs.picked)}’s."
        if pairs.is_sure and is_stuck:
            return (
                "wrong",
                f"There can be more. Pair one of {names(alone)} with a friend who is taken, and go on from there.",
            )
        if pairs.is_sure:
            free = next(friendship for friendship in self.house.friendships if alone.issuperset(friendship))
            return "wrong", f"There can be more: {names(free)} are friends, and both are free."
        if is_stuck:
            return "", f"{names(alone)} lose out: all their friends are taken. Could other pairs do better?"
        return "", ""

    def _tapped(self, pairs: Pairs, student: int) -> Pairs:
        if pairs.picked is None or pairs.picked == student:
            return Pairs(pairs.made, None if student == pairs.picked else student)
        return self._joined(pairs, pairs.picked, student)

    def _joined(self, pairs: Pairs, a: int, b: int) -> Pairs:
        """A new pair breaks up those that it overlaps. Two who are paired already are parted."""
        pair = (min(a, b), max(a, b))
        if b not in self.house.friends[a]:
            return Pairs(pairs.made, strangers=pair)
        others = [other for other in pairs.made if a not in other and b not in other]
        return Pairs(tuple(others if pair in pairs.made else sorted([*others, pair])))

    def _scene(self, pairs: Pairs, losers: set[int]) -> Scene:
        nodes = [
            replace(node, ring=node.id == pairs.picked, tone="lone" if node.id in losers else "student")
            for node in self.house.nodes()
        ]
        edges = [Edge(*ends, "together" if ends in pairs.made else "friend") for ends in self.house.friendships]
        description = f"{counted(len(nodes), 'student')} and their friendships."
        return untangled(Scene(view="pairs", nodes=nodes, edges=edges, legend=_LEGEND, description=description))
