"""One step of Algorithm 1 as a puzzle, and the whole of it."""

from dataclasses import dataclass, replace

from ...fairness.envy import Envy
from ...paper.trace import Kind
from ...rosters.roster import Roster
from ..house import House
from ..lifting import Lifted, Lifting
from ..model import Button, Turn, toggled
from . import choosing, giving_rooms, picture
from .progress import Position, Progress

_WHY_SAFE: dict[Kind, str] = {
    "even": "Each has a friend for a roommate, so no bed offers better company.",
    "odd": "To the one left over, every room still free beats the rooms that those friends got.",
    "case1": "Their friends, if any, took rooms that they like less, so any room is safe.",
    "case2": "Each has a friend for a roommate, and S has no friend left over to envy them.",
    "case3": "To the one spared, every room still free beats the rooms that those friends got.",
    "case4": "No friend of theirs can now get a room that they like better.",
}


@dataclass(frozen=True)
class OneStep:
    """The case is taken whether or not it is due. Without one, the step is that of the first component."""

    house: House
    tutte_set: str = ""
    case: int | None = None

    @property
    def start(self) -> Progress:
        return Progress(self.house.called(self.tutte_set), case=self.case)

    def turn(self, progress: Progress) -> Turn:
        position = Position(self.house, progress)
        if progress.last is None:
            asking = _next_choice(position)
            is_first_choice = (position.step is None) == (self.case is not None) and not position.has_set
            return replace(asking, task="") if is_first_choice and not progress.rooms else asking

        loop = position.loop
        if loop.in_a and loop.surplus[loop.tightest] < 0:
            names = self.house.names
            said = (
                f"Stuck! {names(loop.tightest)} have only {names(loop.neighbourhood(loop.tightest))} left between them."
            )
            return Turn(scene=picture.scene(position, group=loop.tightest), right_move=None, verdict="wrong", said=said)
        return Turn(scene=picture.scene(position), right_move=None, verdict="right", said=_WHY_SAFE[progress.last])


@dataclass(frozen=True)
class WholeRun:
    house: House

    @property
    def start(self) -> Progress:
        return Progress(has_begun=False)

    def turn(self, progress: Progress) -> Turn:
        if not progress.has_begun:
            return self._finding_the_tutte_set(progress.tutte_set)
        position = Position(self.house, progress)
        if not position.waiting:
            return self._checked(position)
        asking = _next_choice(position)
        if progress.last is None:
            return asking
        return replace(asking, verdict="right", said=f"That step causes no envy. {_WHY_SAFE[progress.last]}")

    def _finding_the_tutte_set(self, lifted: tuple[int, ...]) -> Turn:
        lifting = Lifting(self.house).turn(Lifted(lifted))
        if lifting.right_move is None:
            begun = Progress(lifted)
            said = f"{self.house.names(lifted)} are a Tutte set, A. Now give out the rooms."
            return replace(lifting, right_move=begun, said=said, buttons=[Button("Go on to the rooms", begun)])
        taps = {student: Progress(toggled(lifted, student), has_begun=False) for student in self.house.students}
        (right_tap,) = (student for student in taps if lifting.taps[student] == lifting.right_move)
        return replace(lifting, right_move=taps[right_tap], taps=dict(taps.items()))

    def _checked(self, position: Position) -> Turn:
        """By the audit, which knows nothing of the algorithm."""
        house = self.house
        room_of = {student: room for room, *pair in position.placements for student in pair}
        roster = Roster(house.scenario, tuple(room_of[student] for student in house.students))
        envious = Envy(roster).envious("pef")
        said = f"Everyone is housed. Every swap has been tried, and {house.names(envious)} has Pareto envy."
        return Turn(scene=picture.scene(position), right_move=None, verdict="wrong" if envious else "right", said=said)


def _next_choice(position: Position) -> Turn:
    return giving_rooms.turn(position, position.step) if position.step else choosing.turn(position)
