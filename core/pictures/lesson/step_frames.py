"""Steps 2 to 4: a frame for each component, and for each round of the while loop."""

from collections.abc import Iterator
from dataclasses import replace

from ...paper.bipartite import Bipartite
from ...paper.choices import Decision
from ...paper.narration import Narrator, rounds
from ...paper.trace import CASES, Run, Step
from .model import Choice, Frame
from .rankings import Rankings
from .views import can_draw_whole


def step_frames(run: Run, narrator: Narrator) -> Iterator[Frame]:
    rankings = Rankings(run.pool, narrator)
    star = Bipartite(run.pool.friends, run.parts, run.lone) if can_draw_whole(run) else None
    for step, state in zip(run.steps, rounds(run), strict=True):
        frame = Frame(
            *narrator.step(step, state),
            view="star" if state else "parts",
            line=step.kind,
            placed=step.placed,
            group=list(step.group),
            spared=step.spared,
            rankings=rankings.before(step),
            choices=[_choice(decision, narrator) for decision in step.decisions],
        )
        if state:
            frame = replace(
                frame,
                neighbours=state.neighbours,
                hall=_hall(step, star, narrator),
                why_wrong=[narrator.why_wrong(case, step, state) for case in CASES],
            )
            if star:
                star.remove([v for _, *pair in step.placed for v in pair])
        rankings.take_rooms(step)
        yield frame


def _choice(decision: Decision, narrator: Narrator) -> Choice:
    if decision.topic == "room":
        asked = f"Room for {narrator.names(decision.about)}"
        options = [narrator.pool.scenario.rooms[room].id for (room,) in decision.options]
    else:
        asked = {"pair": "Pair", "set": "S", "spared": "Spare"}[decision.topic]
        options = [narrator.names(option) for option in decision.options]
    return Choice(decision.number, asked, options, decision.taken)


def _hall(step: Step, star: Bipartite | None, narrator: Narrator) -> str:
    """How Hall's condition stands. A large run has no `star` to search, so only what the step shows is said."""
    if star is None:
        just_enough = step.group if step.kind == "case2" else None
        one_to_spare = step.group if step.kind == "case3" else None
    elif not star.tutte_set:
        return "holds trivially, as A is empty"
    else:
        just_enough = star.set_with_surplus(0)
        one_to_spare = None if just_enough else star.set_with_surplus(1)

    if just_enough:
        return f"holds; tightest is S = {narrator.set(just_enough)}, with |N(S)| = |S|"
    if one_to_spare:
        return f"holds; tightest is S = {narrator.set(one_to_spare)}, with |N(S)| = |S| + 1"
    if star or step.kind == "case4":
        return "holds, with |N(S)| ≥ |S| + 2 for every S"
    return "holds: a matching covers A"
