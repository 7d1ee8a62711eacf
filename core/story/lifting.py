"""Lift students out, so that the rest fall into as many odd pieces as can be."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..paper.decomposition import Decomposition, components, decompose
from ..pictures import pieces
from ..words import counted
from .house import House
from .model import Turn, toggled


class Lifted(NamedTuple):
    students: tuple[int, ...] = ()


@dataclass(frozen=True)
class Lifting:
    house: House

    @property
    def start(self) -> Lifted:
        return Lifted()

    @cached_property
    def _parts(self) -> Decomposition:
        return decompose(self.house.friends)

    def turn(self, state: Lifted) -> Turn:
        house, lifted = self.house, state.students
        odd = sum(len(piece) % 2 for piece in components(house.friends, lifted))
        reached, best = odd - len(lifted), len(self._parts.unmatched)
        scene = pieces.scene(house.nodes(), house.friends, lifted, view="pieces")
        score = f"{counted(odd, 'odd piece')} − {len(lifted)} lifted = {reached}".replace("-", "−")
        if reached == best:
            said = f"Nobody can beat {best}. You lifted {house.names(lifted)}."
            return Turn(scene=scene, right_move=None, verdict="right", said=said, score=score)

        to_change = toggled(lifted, min(set(lifted) ^ set(self._parts.tutte_set)))
        return Turn(
            scene=scene,
            right_move=Lifted(to_change),
            said=f"Not {best} yet. Lift another, or tap a square to put that student back." if lifted else "",
            score=score,
            taps={student: Lifted(toggled(lifted, student)) for student in house.students},
        )
