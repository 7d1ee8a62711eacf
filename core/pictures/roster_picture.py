"""A roster drawn as rooms, with arrows of envy."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..fairness.audit import described
from ..fairness.envy import Envy, Notion, Swap
from ..model.numbers import shown
from ..rosters.roster import Roster
from ..words import shortened
from . import corridor, labels, room_selection
from .model import Edge, LegendEntry, Node, Scene
from .palette import Look

_MOST_ARROWS = 12  # with more, each student but the selected one shows only her strongest
_MOST_BOLD_ARROWS = 4  # with more, only the selected student's are bold
_MOST_DESCRIBED_ARROWS = 10
_LONGEST_ROOM_NAME = 26
_MEANINGS: dict[Look, str] = {
    "together": "friends in one room",
    "friend": "friends apart",
    "request": "one-way request",
    "forbidden": "a rule forbids it",
}


class _Arrow(NamedTuple):
    swap: Swap
    look: Look


def scene(
    envy: Envy,
    notion: Notion,
    rooms: Sequence[int] | None = None,
    selected: int | None = None,
    *,
    every_tie: bool = False,
    every_arrow: bool = False,
    hint: str = "",
) -> Scene:
    """Of every room, unless `rooms` says which. A node's id is the student; for an empty bed it is negative.

    A tie between rooms is drawn only where it explains a bold arrow, unless `every_tie` is asked for.
    """
    scenario = envy.roster.scenario
    if rooms is None:
        rooms = range(len(scenario.rooms))
    picture = _Picture(envy, notion, rooms, selected)

    envied = {student: picture.wanted_by(student) for student in picture.students}
    arrows = _envy_arrows(envied, selected, every_arrow)
    note = _note(len(rooms), len(scenario.rooms), len(arrows), sum(map(len, envied.values())))
    description = " ".join(described(scenario, arrow.swap) for arrow in arrows[:_MOST_DESCRIBED_ARROWS])
    arrows += picture.forbidden_arrows()
    explained = [arrow.swap for arrow in arrows if arrow.look != "other envy"]
    edges = [*picture.ties(None if every_tie else explained), *map(picture.edge, arrows)]
    unplaced = Scene(
        view=str(list(rooms)),
        nodes=list(picture.nodes()),
        edges=edges,
        legend=_legend(edges, selected, every_tie),
        description=description or "Nobody in these rooms envies a bed in them.",
        note=note,
        hint=hint,
    )
    return corridor.scene([picture.plan(room) for room in rooms], unplaced)


class _Picture:
    """The beds that are drawn, and what joins them."""

    def __init__(self, envy: Envy, notion: Notion, rooms: Sequence[int], selected: int | None) -> None:
        self.envy = envy
        self.notion = notion
        self.selected = selected
        self.roster = envy.roster
        self.scenario = envy.roster.scenario
        self.instance = envy.instance
        self.members = {room: room_selection.drawn_students(self.roster, room, selected) for room in rooms}
        self.empty_beds = {room: _empty_bed_ids(self.roster, room) for room in rooms}
        self.students = [student for members in self.members.values() for student in members]
        self.judge = self._judge()

    def _judge(self) -> int | None:
        """The student whose values the rooms show: the selected one, or anyone if all agree."""
        if self.selected is not None:
            return self.selected
        values = self.instance.values
        return 0 if values and all(row == values[0] for row in values) else None

    def plan(self, room: int) -> corridor.RoomPlan:
        title = shortened(self.scenario.rooms[room].id, _LONGEST_ROOM_NAME)
        hidden = len(self.roster.members[room]) - len(self.members[room])
        if hidden:
            title += f" (and {hidden:,} more)"
        worth = ""
        if self.judge is not None:
            worth = f"worth {shown(self.instance.real(self.instance.value(self.judge, room)))}"
        return corridor.RoomPlan(title, worth, self.members[room] + self.empty_beds[room])

    def nodes(self) -> Iterator[Node]:
        for room, members in self.members.items():
            for student in members:
                yield Node(
                    id=student,
                    x=0,
                    y=0,
                    label=labels.label(self.scenario.names[student]),
                    title=self.scenario.labels[student],
                    ring=student == self.selected,
                    envious=self.envy.witness(student, self.notion) is not None,
                    badge="pinned" if student in self.instance.pins else "",
                    room=room,
                )
            for bed in self.empty_beds[room]:
                yield Node(id=bed, x=0, y=0, label=labels.EMPTY_BED, title=labels.EMPTY_BED, hollow=True, room=room)

    def wanted_by(self, student: int, *, rules: bool = True) -> list[Swap]:
        """The beds in the picture that she would rather have."""
        swaps = []
        for room, members in self.members.items():
            if room != self.roster.room_of[student]:
                envied = self.envy.in_room(student, room, self.notion, rules=rules)
                swaps += [swap for swap in envied if swap.other is None or swap.other in members]
        return swaps

    def forbidden_arrows(self) -> list[_Arrow]:
        if self.selected is None or self.selected not in self.students:
            return []
        forbidden = [swap for swap in self.wanted_by(self.selected, rules=False) if not self.envy.allowed(swap)]
        return [_Arrow(swap, "forbidden") for swap in forbidden]

    def edge(self, arrow: _Arrow) -> Edge:
        swap = arrow.swap
        bed = self.empty_beds[swap.room][-1] if swap.other is None else swap.other
        return Edge(swap.student, bed, arrow.look)

    def ties(self, explained: Sequence[Swap] | None) -> Iterator[Edge]:
        """Those within rooms; and between rooms all, or else those to the company that these swaps would bring."""
        likes, room_of, drawn = self.instance.likes, self.roster.room_of, set(self.students)
        sought = {
            (swap.student, other)
            for swap in explained or ()
            for other in self.members[swap.room]
            if other != swap.other
        }
        for student in self.students:
            for other in drawn.intersection(likes[student]):
                is_mutual = student in likes[other]
                is_wanted = (student, other) in sought or (is_mutual and (other, student) in sought)
                are_roommates = room_of[student] == room_of[other]
                if not (explained is None or is_wanted or are_roommates):
                    continue
                if not is_mutual:
                    yield Edge(student, other, "request")
                elif student < other:
                    yield Edge(student, other, "together" if are_roommates else "friend")


def _empty_bed_ids(roster: Roster, room: int) -> list[int]:
    """Negative, so that no student has one, and different for each room."""
    first = -1 - room * room_selection.MOST_EMPTY_BEDS
    return [first - bed for bed in range(room_selection.drawn_empty_beds(roster, room))]


def _envy_arrows(envied: dict[int, list[Swap]], selected: int | None, every_arrow: bool) -> list[_Arrow]:
    total = sum(map(len, envied.values()))
    arrows = []
    for student, swaps in envied.items():
        is_bold = selected in (None, student) or total <= _MOST_BOLD_ARROWS
        strongest_first = sorted(swaps, key=lambda swap: swap.dv + swap.de, reverse=True)
        drawn = swaps if every_arrow or total <= _MOST_ARROWS or student == selected else strongest_first[:1]
        arrows += [_Arrow(swap, "envy" if is_bold else "other envy") for swap in drawn]
    return arrows


def _note(rooms_drawn: int, rooms: int, arrows_drawn: int, arrows: int) -> str:
    notes = []
    if rooms_drawn < rooms:
        notes.append(f"{rooms_drawn:,} of {rooms:,} rooms are drawn.")
    if arrows_drawn < arrows:
        notes.append(f"{arrows_drawn} of {arrows} arrows: each student’s strongest, and all of a selected one’s.")
    return " ".join(notes)


def _legend(edges: Sequence[Edge], selected: int | None, every_tie: bool) -> list[LegendEntry]:
    looks = {edge.look for edge in edges}
    legend = [LegendEntry("envy", "would rather have that bed"), LegendEntry("envious", "envious")]
    meanings = _MEANINGS if every_tie else _MEANINGS | {"friend": "a friend in an envied room"}
    legend += [LegendEntry(look, meaning) for look, meaning in meanings.items() if look in looks]
    if selected is not None:
        legend.append(LegendEntry("ring", "selected: “worth” is to this student"))
    return legend
