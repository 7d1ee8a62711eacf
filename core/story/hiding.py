"""Get a better room from Algorithm 1 by keeping quiet about friends."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..editing.edits import without_tie
from ..fairness.envy import Envy
from ..paper.algorithm import trace_everyone
from ..pictures import roster_picture
from ..pictures.model import LegendEntry, Scene
from .house import House
from .model import Button, Turn, toggled


class Hidden(NamedTuple):
    friends: tuple[int, ...] = ()


@dataclass(frozen=True)
class Hiding:
    house: House
    liar: str

    @property
    def start(self) -> Hidden:
        return Hidden()

    def turn(self, hidden: Hidden) -> Turn:
        house = self.house
        (liar,) = house.called(self.liar)
        told = house.scenario
        for friend in hidden.friends:
            told = without_tie(told, self.liar, house.name(friend))
        roster = trace_everyone(told).roster
        scene = _with_you(roster_picture.scene(Envy(roster), "pef", every_tie=True), liar)

        named = [friend for friend in house.friends[liar] if friend not in hidden.friends]
        room = roster.room_of[liar]
        outcome = f"the {house.room_name(room)} with {house.names(roster.mates(liar))}"
        said = f"You name {house.names(named)}, and get {outcome}."
        if room == house.best_first(liar, house.rooms)[0]:
            return Turn(scene=scene, right_move=None, verdict="right", said=said)

        changes = {friend: Hidden(toggled(hidden.friends, friend)) for friend in house.friends[liar]}
        return Turn(
            scene=scene,
            right_move=changes[named[0]],
            said=f"{said} One friend is enough to keep you content there." if hidden.friends else said,
            taps=dict(changes.items()),
            buttons=[
                Button(f"{'Leave out' if friend in named else 'Name'} {house.name(friend)}", change)
                for friend, change in changes.items()
            ],
        )


def _with_you(scene: Scene, liar: int) -> Scene:
    return replace(
        scene,
        nodes=[replace(node, ring=node.id == liar) for node in scene.nodes],
        legend=[*scene.legend, LegendEntry("ring", "you")],
        turned=scene.turned and _with_you(scene.turned, liar),
    )
