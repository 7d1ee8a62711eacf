"""A roster drawn as rooms, with arrows of envy."""

from collections.abc import Iterator, Sequence
from math import ceil, sqrt
from typing import NamedTuple

from ..fairness.audit import described
from ..fairness.envy import Envy, Notion, Swap
from ..model.numbers import shown
from ..model.roster import Roster
from ..words import shortened
from . import labels, layouts, room_selection
from .model import Edge, LegendEntry, Look, Node, Ring, RoomsScene

_MOST_ARROWS = 24
_MOST_BOLD_ARROWS = 4  # with more, only the selected student's are bold
_MOST_DESCRIBED_ARROWS = 10
_MOST_WITH_BOLD_TIES = 10  # students; with more, only the selected student's ties are bold
_RING_SIZES = range(3, 9)  # beds; in a ring, no tie between roommates runs through a third
_LONGEST_ROOM_NAME = 26
_CELL_PADDING = 8
_ROOM_MARGIN = 36
_ASPECT = 1.9


class _Arrow(NamedTuple):
    swap: Swap
    look: Look


def scene(
    envy: Envy, notion: Notion, rooms: Sequence[int] | None = None, selected: int | None = None, aspect: float = _ASPECT
) -> RoomsScene:
    """Of every room, unless `rooms` says which. A node's id is the student; for an empty bed it is negative."""
    scenario = envy.roster.scenario
    if rooms is None:
        rooms = range(len(scenario.rooms))
    picture = _Picture(envy, notion, rooms, selected)
    whole = picture.layout(aspect)

    envied = {student: picture.wanted_by(student) for student in picture.students}
    arrows = _envy_arrows(envied, selected)
    note = _note(len(rooms), len(scenario.rooms), len(arrows), sum(map(len, envied.values())))
    description = " ".join(described(scenario, arrow.swap) for arrow in arrows[:_MOST_DESCRIBED_ARROWS])
    arrows += picture.forbidden_arrows()
    edges = [*picture.ties(), *map(picture.edge, arrows)]

    last_corner = [(box.x, box.y) for box in whole.boxes[-1:]]  # it moves whenever the layout does
    return RoomsScene(
        view=str([*last_corner, *rooms]),
        nodes=list(picture.nodes(whole)),
        edges=edges,
        boxes=whole.boxes,
        legend=_legend(edges, selected),
        description=description or "No envy.",
        note=note,
    )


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

    def layout(self, aspect: float) -> layouts.Block:
        names = [labels.EMPTY_BED, *(self.scenario.labels[i] for i in self.students)]
        cell_width = labels.cell_width(names) + _CELL_PADDING
        judge = self._judge()
        blocks = [self._room(room, cell_width, judge) for room in self.members]
        return layouts.shelved(blocks, _ROOM_MARGIN, aspect)

    def _judge(self) -> int | None:
        """The student whose values the rooms show: the selected one, or anyone if all agree."""
        if self.selected is not None:
            return self.selected
        values = self.instance.values
        return 0 if values and all(row == values[0] for row in values) else None

    def _room(self, room: int, cell_width: float, judge: int | None) -> layouts.Block:
        title = shortened(self.scenario.rooms[room].id, _LONGEST_ROOM_NAME)
        hidden = len(self.roster.members[room]) - len(self.members[room])
        if hidden:
            title += f" (and {hidden:,} more)"
        worth = ""
        if judge is not None:
            worth = f"worth {shown(self.instance.real(self.instance.value(judge, room)))}"
        beds = self.members[room] + self.empty_beds[room]
        if len(beds) in _RING_SIZES:
            block = layouts.ring(beds, cell_width)
        else:
            block = layouts.grid(beds, cell_width, columns=max(2, ceil(sqrt(len(beds)))))
        return block.outlined(title, worth)

    def nodes(self, whole: layouts.Block) -> Iterator[Node]:
        for room, members in self.members.items():
            for student in members:
                x, y = whole.point(student)
                name = self.scenario.labels[student]
                yield Node(
                    id=student,
                    x=x,
                    y=y,
                    label=labels.label(name),
                    title=name,
                    ring=self._ring(student),
                    badge="pinned" if student in self.instance.pins else "",
                    room=room,
                )
            for bed in self.empty_beds[room]:
                x, y = whole.point(bed)
                yield Node(id=bed, x=x, y=y, label=labels.EMPTY_BED, title=labels.EMPTY_BED, hollow=True, room=room)

    def _ring(self, student: int) -> Ring | None:
        if student == self.selected:
            return "focus"
        return "envy" if self.envy.witness(student, self.notion) else None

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
        return [_Arrow(swap, "forbidden") for swap in forbidden[:_MOST_ARROWS]]

    def edge(self, arrow: _Arrow) -> Edge:
        swap = arrow.swap
        bed = self.empty_beds[swap.room][-1] if swap.other is None else swap.other
        return Edge(swap.student, bed, arrow.look)

    def ties(self) -> Iterator[Edge]:
        likes, drawn = self.instance.likes, set(self.students)
        for student in self.students:
            for other in likes[student]:
                if other not in drawn:
                    continue
                if student not in likes[other]:
                    yield Edge(student, other, "request")
                elif student < other:
                    yield Edge(student, other, self._friendship_look(student, other))

    def _friendship_look(self, student: int, friend: int) -> Look:
        if self.roster.room_of[student] == self.roster.room_of[friend]:
            return "together"
        if self.selected in (student, friend) or len(self.students) <= _MOST_WITH_BOLD_TIES:
            return "friend"
        return "faint"


def _empty_bed_ids(roster: Roster, room: int) -> list[int]:
    """Negative, so that no student has one, and different for each room."""
    first = -1 - room * room_selection.MOST_EMPTY_BEDS
    return [first - bed for bed in range(room_selection.drawn_empty_beds(roster, room))]


def _envy_arrows(envied: dict[int, list[Swap]], selected: int | None) -> list[_Arrow]:
    """All of them if they are few. Otherwise one from each student, and all of the selected one's."""
    total = sum(map(len, envied.values()))
    arrows = []
    for student, swaps in envied.items():
        is_bold = selected in (None, student) or total <= _MOST_BOLD_ARROWS
        drawn = swaps if total <= _MOST_ARROWS or student == selected else swaps[:1]
        arrows += [_Arrow(swap, "envy" if is_bold else "other envy") for swap in drawn]
    return arrows


def _note(rooms_drawn: int, rooms: int, arrows_drawn: int, arrows: int) -> str:
    notes = []
    if rooms_drawn < rooms:
        notes.append(f"{rooms_drawn:,} of {rooms:,} rooms are drawn.")
    if arrows_drawn < arrows:
        notes.append(
            f"{arrows_drawn} of their {arrows} arrows are drawn: one from each student, and all of the selected one’s."
        )
    return " ".join(notes)


def _legend(edges: Sequence[Edge], selected: int | None) -> list[LegendEntry]:
    looks = {edge.look for edge in edges}
    legend = [
        LegendEntry("envy", "would rather have that bed"),
        LegendEntry("envious", "envious"),
        LegendEntry("together", "friends in one room"),
        LegendEntry("friend", "friends apart"),
    ]
    if selected is not None:
        legend.append(LegendEntry("ring", "selected: rooms show their worth to her"))
    if "request" in looks:
        legend.append(LegendEntry("request", "one-way request"))
    if "forbidden" in looks:
        legend.append(LegendEntry("forbidden", "a rule forbids it"))
    return legend
