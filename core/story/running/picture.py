"""The house during a run by hand: those who wait in their drawing, and beneath them the rooms that pairs move into."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from ...pictures.model import Box, Edge, Id, LegendEntry, Node, Scene, Side
from ...pictures.palette import Tone
from ...pictures.routing import untangled
from ...words import counted
from ..house import House
from .progress import Position, StepInHand

_ROOM_WIDTH = 76
_ROOM_HEIGHT = 158
_BETWEEN_ROOMS = 6
_ABOVE_ROOMS = 56
_BEDS: tuple[tuple[int, Side], ...] = ((46, "above"), (90, "below"))  # from the top of the room; where the name goes
_LEGEND = (
    LegendEntry("tutte", "in A"),
    LegendEntry("lone", "waiting, in L"),
    LegendEntry("friend", "friends"),
    LegendEntry("together", "paired"),
    LegendEntry("ring", "chosen now"),
    LegendEntry("wish", "favourite free room"),
    LegendEntry("envy", "would rather have that bed"),
)


def beds_of(room: int) -> list[int]:
    """Return the ids of its beds while they are empty. They are negative, so that no student has one."""
    return [-1 - len(_BEDS) * room - bed for bed in range(len(_BEDS))]


def scene(
    position: Position,
    step: StepInHand | None = None,
    *,
    supposed: Mapping[int, Sequence[int]] | None = None,
    arrows: Sequence[Edge] = (),
    group: Sequence[int] = (),
) -> Scene:
    """`supposed` holds who would be in some rooms after a wrong move. `group` is an S that she has not picked."""
    house = position.house
    rooms = _rooms(house)
    residents = {room: list(pair) for room, *pair in position.placements} | dict(supposed or {})
    students = _students(position, step, group or (position.progress.picked if position.neighbours else ()))
    if supposed:
        students = [replace(node, badge="") for node in students]
    beds = [bed for room in house.rooms for bed in _beds(room, rooms[room], residents.get(room, ()), students)]
    in_beds = {bed.id: bed for bed in beds}
    waiting = [node for node in students if node.id not in in_beds]
    drawn = Scene(
        view=f"run {bool(waiting)}",
        nodes=[*waiting, *beds],
        edges=[*_friendships(position, step, in_beds, arrows), *arrows],
        boxes=rooms,
        legend=_LEGEND,
        description=f"{counted(len(waiting), 'student waits', 'students wait')} for a room.",
    )
    routed = untangled(drawn)
    return replace(routed, nodes=[in_beds.get(node.id, node) for node in routed.nodes])


def _students(position: Position, step: StepInHand | None, group: Sequence[int]) -> list[Node]:
    """Return everyone in her place in the drawing, with her marks."""
    loop = position.loop
    tones: dict[Id, Tone] = dict.fromkeys(loop.in_l, "lone")
    tones |= dict.fromkeys(loop.in_a, "tutte")
    badges: dict[Id, str] = dict.fromkeys(group, "S")
    badges |= dict.fromkeys(loop.neighbourhood(tuple(group)), "N(S)")
    in_hand = step.pairs[len(position.progress.rooms)] if step else position.progress.picked
    if step and step.spared is not None:
        badges[step.spared] = "N(S)\nspared" if group else "no partner"
    return [
        replace(node, tone=tones.get(node.id, "student"), ring=node.id in in_hand, badge=badges.get(node.id, ""))
        for node in position.house.nodes()
    ]


def _rooms(house: House) -> list[Box]:
    """Return them in one row, centred beneath the drawing."""
    xs, ys = zip(*house.scenario.layout.values(), strict=True)
    step = _ROOM_WIDTH + _BETWEEN_ROOMS
    left = (min(xs) + max(xs) - step * len(house.rooms)) / 2
    first = Box(x=left, y=max(ys) + _ABOVE_ROOMS, width=_ROOM_WIDTH, height=_ROOM_HEIGHT, label="", label_at_foot=True)
    return [replace(first, x=left + room * step, label=house.room_name(room)) for room in house.rooms]


def _beds(room: int, box: Box, residents: Sequence[int], students: Sequence[Node]) -> Iterator[Node]:
    empty = [Node(id=bed, x=0, y=0, label="", title=f"A bed in {box.label}", hollow=True) for bed in beds_of(room)]
    sleepers = [*(students[student] for student in residents), *empty[len(residents) :]]
    for node, (from_top, side) in zip(sleepers, _BEDS, strict=True):
        yield replace(node, x=round(box.x + box.width / 2), y=round(box.y + from_top), side=side)


def _friendships(
    position: Position, step: StepInHand | None, in_beds: Collection[Id], arrows: Sequence[Edge]
) -> Iterator[Edge]:
    """Those of someone who has a room are gone, but for her roommate's and one that explains an arrow of envy."""
    paired = {*((first, second) for _, first, second in position.progress.placed), *(step.pairs if step else ())}
    of_envy = [arrow for arrow in arrows if arrow.look == "envy"]
    wanted = [{arrow.source, *pair} - {arrow.target} for arrow in of_envy for pair in paired if arrow.target in pair]
    for ends in position.house.friendships:
        if ends in paired:
            yield Edge(*ends, "together")
        elif set(ends) in wanted or all(end not in in_beds for end in ends):
            yield Edge(*ends, "friend")
