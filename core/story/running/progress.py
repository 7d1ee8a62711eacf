"""How far a run by hand has come, and what follows from that."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...exercises.loop import CASES, SURPLUS, Moment
from ...paper.decomposition import Decomposition, Pair, decompose
from ...paper.trace import CASES as KINDS_OF_CASE
from ...paper.trace import Kind, Placement
from ..house import House


class Progress(NamedTuple):
    tutte_set: tuple[int, ...] = ()
    has_begun: bool = True  # or else she is still looking for the Tutte set
    placed: tuple[Placement, ...] = ()  # by the steps that are finished
    last: Kind | None = None  # the last of those

    # The step in hand.
    case: int | None = None
    picked: tuple[int, ...] = ()  # S, or the pair
    spared: int | None = None  # in Case 3
    rooms: tuple[int, ...] = ()  # given so far, pair by pair
    refused: int | None = None  # the case, student or room that she has just chosen in error


class StepInHand(NamedTuple):
    kind: Kind
    pairs: list[Pair]
    spared: int | None = None


@dataclass(frozen=True)
class Position:
    """The house as the step in hand finds it."""

    house: House
    progress: Progress

    @cached_property
    def parts(self) -> Decomposition:
        return decompose(self.house.friends, self.progress.tutte_set)

    @cached_property
    def waiting(self) -> set[int]:
        return set(self.house.students).difference(*(pair for _, *pair in self.progress.placed))

    @cached_property
    def free(self) -> list[int]:
        """The rooms, without those given so far in this step."""
        taken = {*(placement.room for placement in self.progress.placed), *self.progress.rooms}
        return [room for room in self.house.rooms if room not in taken]

    @cached_property
    def components_to_house(self) -> list[list[int]]:
        pieces = (*self.parts.even, *self.parts.odd)
        return [piece for piece in pieces if len(piece) > 1 and self.waiting.issuperset(piece)]

    @cached_property
    def loop(self) -> Moment:
        """A and L. A component that is still to be housed has given nobody to L."""
        housed = (piece for piece in self.parts.odd if piece not in self.components_to_house)
        in_l = sorted(self.waiting.intersection(map(self.parts.left_over, housed)))
        in_a = sorted(self.waiting.intersection(self.parts.tutte_set))
        return Moment(in_l, {a: [friend for friend in in_l if friend in self.house.friends[a]] for a in in_a})

    @property
    def case_due(self) -> int:
        return next(filter(self.loop.holds, CASES))

    def favourite(self, student: int) -> int:
        return self.house.best_first(student, self.free)[0]

    @property
    def onward(self) -> Progress:
        """The progress from which a move starts: without what was said of the last one."""
        return self.progress._replace(refused=None, last=None)

    @property
    def neighbours(self) -> set[int]:
        """N(S), in the cases that have an S."""
        return self.loop.neighbourhood(self.progress.picked) if self.progress.case in SURPLUS else set()

    @property
    def has_set(self) -> bool:
        """Whether those picked are an S of the case in hand."""
        case, picked = self.progress.case, self.progress.picked
        return case in SURPLUS and picked in self.loop.sets(case)

    @cached_property
    def step(self) -> StepInHand | None:
        """None until she has chosen whom it houses."""
        progress = self.progress
        if self.components_to_house:
            piece = self.components_to_house[0]
            if piece in self.parts.even:
                return StepInHand("even", self.parts.pairs(piece))
            spared = self.parts.left_over(piece)
            return StepInHand("odd", self.parts.pairs(piece, without=spared), spared)
        if progress.case is None:
            return None
        kind = KINDS_OF_CASE[CASES.index(progress.case)]
        if progress.case not in SURPLUS:
            return (
                StepInHand(kind, [(min(progress.picked), max(progress.picked))]) if len(progress.picked) > 1 else None
            )
        if not self.has_set or (kind == "case3" and progress.spared is None):
            return None
        housed = {i for i in (*progress.picked, *self.neighbours) if i != progress.spared}
        return StepInHand(kind, self._pairs_within(housed), progress.spared)

    @property
    def placements(self) -> list[Placement]:
        """Of the finished steps, and of this one so far."""
        pairs = self.step.pairs if self.step else []
        given = (Placement(room, *pair) for room, pair in zip(self.progress.rooms, pairs, strict=False))
        return [*self.progress.placed, *given]

    def _pairs_within(self, group: set[int]) -> list[Pair]:
        """Return a maximum matching of these students, by the friendships between A and L."""
        graph: list[list[int]] = [[] for _ in self.house.students]
        for a in group.intersection(self.loop.in_a):
            for friend in group.intersection(self.loop.friends[a]):
                graph[a].append(friend)
                graph[friend].append(a)
        return decompose(graph).matching
