"""Steps 2 to 4: a frame for each component, and for each round of the while loop."""

from collections.abc import Iterator
from dataclasses import replace

from ...paper.bipartite import Bipartite
from ...paper.choices import Decision, Mistake
from ...paper.matching import SMALL
from ...paper.narration import beginning
from ...paper.narration.names import Names
from ...paper.narration.situations import Situation, situations
from ...paper.narration.steps import Narrator
from ...paper.out_of_turn import out_of_turn
from ...paper.trace import CASES, Run, Step
from ..model import LegendEntry
from ..palette import Look
from . import pigeonhole
from .model import Choice, Frame, Mark
from .rankings import Rankings

_MOST_SEARCHED = 400  # beds. In a larger run, only what each step shows is said of Hall's condition.
_GIVEN = LegendEntry("ring", "gets a room now")
_SPARED = LegendEntry("ring", "spared for later")


def step_frames(run: Run, mistake: Mistake | None) -> Iterator[Frame]:
    narrator, rankings = Narrator(run.pool, mistake), Rankings(run.pool)
    loop = _Loop(run, narrator)
    for number, (step, state) in enumerate(zip(run.steps, situations(run), strict=True)):
        frame = Frame(
            told=narrator.step(step, state),
            line=step.kind,
            view="parts",
            overview="parts",
            marks=_marks(step),
            lines=[
                (first, second, "together") for _, first, second in step.placed if second in run.pool.friends[first]
            ],
            legend=[_SPARED if step.kind == "case3" else _GIVEN],
            subjects=[*([] if step.spared is None else [step.spared]), *step.students],
            placed=step.placed,
            rankings=rankings.before(step),
            choices=[_choice(decision, narrator.names) for decision in step.decisions],
        )
        rankings.take_rooms(step)
        if step.kind in ("even", "odd"):
            yield frame
        else:
            yield from loop.frames(number, state, frame)


def _marks(step: Step) -> dict[int, Mark]:
    """S and N(S) have outlines, so their members need no rings."""
    if step.kind in ("case2", "case3"):
        return {} if step.spared is None else {step.spared: Mark(ring=True, badge="spared")}
    marks = {v: Mark(ring=True) for v in step.students}
    return marks if step.spared is None else marks | {step.spared: Mark(badge="left over")}


def _choice(decision: Decision, names: Names) -> Choice:
    if decision.topic == "room":
        asked = f"Room for {names.some(decision.about)}"
        options = [names.pool.scenario.rooms[room].id for (room,) in decision.options]
    else:
        asked = {"pair": "Pair", "set": "S", "spared": "Spare"}[decision.topic]
        options = [names.some(option) for option in decision.options]
    return Choice(decision.number, asked, options, decision.taken)


class _Loop:
    """Follows the while loop from round to round."""

    def __init__(self, run: Run, narrator: Narrator) -> None:
        self.run = run
        self.narrator = narrator
        self.has_begun = False
        beds = len(run.pool.friends)
        self.star = Bipartite(run.pool.friends, run.parts, run.lone) if beds <= _MOST_SEARCHED else None
        stuck = out_of_turn(run) if beds <= SMALL and not narrator.mistake else None
        self.tempting_step = len(stuck.steps) - 2 if stuck else None  # where Case 4 could be taken too soon

    def frames(self, number: int, state: Situation, frame: Frame) -> Iterator[Frame]:
        step, friends = self.run.steps[number], self.run.pool.friends
        if not self.has_begun:
            self.has_begun = True
            yield Frame(told=beginning.loop(self.run), line="loop", view="star", overview="star")

        neighbours = set(state.neighbours)
        of_set: list[tuple[int, int, Look]] = [
            (a, i, "focus") for a in step.group for i in friends[a] if i in neighbours
        ]
        frame = replace(frame, view="star", overview="star")
        if step.kind == "rest":
            yield self._stuck(step, state, of_set)
            yield replace(frame, hall="has failed")
            return

        frame = replace(frame, lines=[*of_set, *frame.lines], hall=self._hall(step))
        frame = replace(frame, group=step.group, neighbours=state.neighbours)
        why_wrong = [] if state.passed_over else [self.narrator.why_wrong(case, step, state) for case in CASES]
        if step.kind == "case4" and (picture := pigeonhole.scene(self.run, number)):
            told = self.narrator.pigeonhole(step, state)
            yield replace(frame, told=told, picture=picture, placed=(), choices=(), why_wrong=why_wrong)
            yield frame
        else:
            yield replace(frame, why_wrong=why_wrong, offer="case4-first" if number == self.tempting_step else None)
        if self.star and not state.passed_over:
            self.star.remove(step.students)

    def _stuck(self, step: Step, state: Situation, lines: list[tuple[int, int, Look]]) -> Frame:
        return Frame(
            told=self.narrator.stuck(step, state),
            line="rest",
            view="star",
            overview="star",
            lines=lines,
            group=step.group,
            neighbours=state.neighbours,
            subjects=[*step.group, *state.neighbours],
            hall=f"fails, for S = {self.narrator.names.set(step.group)}",
        )

    def _hall(self, step: Step) -> str:
        star, names = self.star, self.narrator.names
        if star is None:
            just_enough = step.group if step.kind == "case2" else None
            one_to_spare = step.group if step.kind == "case3" else None
        elif not star.tutte_set:
            return "holds trivially, as A is empty"
        else:
            just_enough = star.set_with_surplus(0)
            one_to_spare = None if just_enough else star.set_with_surplus(1)

        if just_enough:
            return f"holds; tightest is S = {names.set(just_enough)}, with |N(S)| = |S|"
        if one_to_spare:
            return f"holds; tightest is S = {names.set(one_to_spare)}, with |N(S)| = |S| + 1"
        if star or step.kind == "case4":
            return "holds, with |N(S)| ≥ |S| + 2 for every S"
        return "holds: a matching covers A"
