"""The second half of a step: a room for each of its pairs."""

from dataclasses import replace

from ...paper.decomposition import Pair
from ...paper.trace import Placement
from ...pictures.model import Edge, Id
from ..model import Shelf, State, Turn
from . import picture
from .progress import Position, Progress, StepInHand


def turn(position: Position, step: StepInHand) -> Turn:
    house, progress = position.house, position.progress
    pair = step.pairs[len(progress.rooms)]
    allowed = _allowed(position, step)
    choices = {
        room: _given(position, step, room) if room in allowed else position.onward._replace(refused=room)
        for room in position.free
    }
    taps: dict[Id, State] = {bed: choice for room, choice in choices.items() for bed in picture.beds_of(room)}
    asking = Turn(
        scene=picture.scene(position, step),
        right_move=choices[allowed[0]],
        task=f"{_situation(position, step)} Choose a room for {house.names(pair)}.",
        hint=_hint(position, step),
        shelves=_shelves(position, step, pair, choices),
        taps=taps,
    )
    if progress.refused is None:
        return asking
    if step.spared is None:
        return _not_the_favourite(position, pair, progress.refused, asking)
    return _too_good(position, pair, step.spared, progress.refused, asking)


def _allowed(position: Position, step: StepInHand) -> list[int]:
    if step.spared is not None:
        pairs_left = len(step.pairs) - len(position.progress.rooms)
        return position.house.best_first(step.spared, position.free)[-pairs_left:]
    if step.kind == "case4":
        return [position.favourite(position.progress.picked[0])]
    return position.free


def _given(position: Position, step: StepInHand, room: int) -> Progress:
    progress = position.progress
    rooms = (*progress.rooms, room)
    if len(rooms) < len(step.pairs):
        return position.onward._replace(rooms=rooms)
    placed = (Placement(room, *pair) for room, pair in zip(rooms, step.pairs, strict=True))
    return Progress(progress.tutte_set, placed=(*progress.placed, *placed), last=step.kind)


def _situation(position: Position, step: StepInHand) -> str:
    house = position.house
    if step.spared is not None:
        spared = house.name(step.spared)
        why = f"The matching leaves {spared} without a partner here" if step.kind == "odd" else f"{spared} is spared"
        return f"{why}. Whichever room {spared} gets later, {spared} must envy no friend."
    return {
        "even": "In an even component, everyone is paired with a friend.",
        "case1": "Neither has a friend who is still waiting.",
        "case2": "Everyone in S is paired with a friend from N(S).",
        "case4": "They have the same favourite.",
    }[step.kind]


def _hint(position: Position, step: StepInHand) -> str:
    if step.spared is not None:
        return f"Use up the rooms that {position.house.name(step.spared)} likes least. Then only better ones are left."
    return "Give them what they like best." if step.kind == "case4" else "Any free room will do."


def _shelves(position: Position, step: StepInHand, pair: Pair, choices: dict[int, Progress]) -> list[Shelf]:
    judge = pair[0] if step.spared is None else step.spared
    house = position.house
    return [house.shelf(f"Free rooms, as {house.name(judge)} ranks them", judge, choices)]


def _not_the_favourite(position: Position, pair: Pair, room: int, asking: Turn) -> Turn:
    house = position.house
    favourite = house.room_name(position.favourite(pair[0]))
    said = (
        f"Both like {favourite} better than {house.room_name(room)}. "
        f"If a friend of theirs got {favourite} later, they would envy that friend’s roommate."
    )
    return replace(asking, verdict="wrong", said=said)


def _too_good(position: Position, pair: Pair, spared: int, room: int, asking: Turn) -> Turn:
    """Show the envy that could follow."""
    house = position.house
    name = house.name(spared)
    friend = next((student for student in pair if student in house.friends[spared]), None)
    if friend is None:
        said = (
            f"These two are no friends of {name}’s, so it might do no harm. But the algorithm keeps to one rule: "
            f"every pair of this step gets one of the rooms that {name} likes least."
        )
        return replace(asking, verdict="wrong", said=said)

    (other,) = set(pair) - {friend}
    worst = house.best_first(spared, position.free)[-1]
    scene = picture.scene(
        position, position.step, supposed={room: pair, worst: [spared]}, arrows=[Edge(spared, other, "envy")]
    )
    said = (
        f"Then {name} could end up in {house.room_name(worst)}, as drawn, and would rather have {house.name(other)}’s "
        f"bed: a better room, and {house.name(friend)} for company. Choose again."
    )
    drawn = {node.id for node in scene.nodes}
    taps = {bed: choice for bed, choice in asking.taps.items() if bed in drawn}
    return replace(asking, scene=scene, taps=taps, verdict="wrong", said=said)
