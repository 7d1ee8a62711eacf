"""A roster drawn as rooms, with arrows of envy: everyone's, or one student's with her reasons."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..fairness.audit import bed_name, described
from ..fairness.envy import Envy, Notion, Swap
from ..model.numbers import shown
from ..rosters.roster import Roster
from ..words import counted, shortened
from . import corridor, labels, room_selection
from .model import Edge, LegendEntry, Node, Scene, Sign

GHOST_PREFIX = "ghost by "  # of her id, before that of the bed. ui/web/rooms.js reads it.

_MOST_ARROWS = 12
_MOST_DESCRIBED_ARROWS = 10
# With more rooms, their worth is put in fewer words. Rooms run down on a phone.
_MOST_IN_FULL_ACROSS = 8
_MOST_IN_FULL_DOWN = 4
_LONGEST_ROOM_NAME = 26
_LONGEST_NAME = 12
_MEANINGS: dict[Sign, str] = {
    "envy": "would rather have that bed",
    "envious": "envious",
    "together": "friends in one room",
    "friend": "friends apart",
    "request": "one-way request",
    "forbidden": "a rule forbids it",
}


def scene(
    envy: Envy,
    notion: Notion,
    rooms: Sequence[int] | None = None,
    selected: int | None = None,
    *,
    every_tie: bool = False,
    most_arrows: int | None = _MOST_ARROWS,
    hint: str = "",
) -> Scene:
    """Draws every room, unless `rooms` says which. A node's id is the student; for an empty bed it is negative.

    If the `selected` student lives in these rooms, every arrow and number is hers, and her ghost stands by the bed
    that she wants most. A tie between rooms is drawn only where it explains an arrow, unless `every_tie` is asked for.
    Beyond `most_arrows`, each student shows only her strongest. With 0, the caller must say so.
    """
    if rooms is None:
        rooms = range(len(envy.roster.members))
    if selected is not None and envy.roster.room_of[selected] not in rooms:
        selected = None
    picture = _Picture(envy, notion, rooms, selected)

    if selected is None:
        envied, note = picture.envy_of_all(most_arrows)
        forbidden = []
    else:
        envied, note = picture.envy_of(selected)
        forbidden = [swap for swap in picture.wanted_by(selected, rules=False) if not envy.allowed(swap)]
    edges = [
        *picture.ties(None if every_tie else envied + forbidden),
        *(Edge(swap.student, picture.bed(swap), "envy") for swap in envied),
        *(Edge(swap.student, picture.bed(swap), "forbidden") for swap in forbidden),
    ]
    ghost = picture.ghost(envied) if envied and selected is not None else None
    description = " ".join(described(picture.scenario, swap) for swap in envied[:_MOST_DESCRIBED_ARROWS])
    unplaced = Scene(
        view=str(list(rooms)),
        nodes=list(picture.nodes()),
        edges=edges,
        legend=picture.legend(every_tie),
        description=description or picture.without_arrows(),
        note=f"{_share_drawn(len(rooms), len(envy.roster.members))} {note}".strip(),
        hint=hint,
    )
    across, down = (
        corridor.scene([picture.plan(room, in_full=len(rooms) <= most) for room in rooms], unplaced, ghost)
        for most in (_MOST_IN_FULL_ACROSS, _MOST_IN_FULL_DOWN)
    )
    return replace(across, turned=down.turned)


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
        self.do_all_agree = all(row == self.instance.values[0] for row in self.instance.values)

    def number(self, scaled: int) -> str:
        return shown(self.instance.real(scaled))

    def short_name(self, student: int) -> str:
        """A long name gives way to its first word, unless another in the picture begins so."""
        names = self.scenario.names
        first, _, _ = names[student].partition(" ")
        if len(names[student]) > _LONGEST_NAME and sum(names[i].startswith(first) for i in self.students) == 1:
            return shortened(first, _LONGEST_NAME)
        return shortened(names[student], _LONGEST_NAME)

    def plan(self, room: int, *, in_full: bool) -> corridor.RoomPlan:
        title = shortened(self.scenario.rooms[room].id, _LONGEST_ROOM_NAME)
        hidden = len(self.roster.members[room]) - len(self.members[room])
        if hidden:
            title += f" (and {hidden:,} more)"
        beds = self.members[room] + self.empty_beds[room]
        others = [self.worth(room, student, in_full) for student in self.students] if in_full else []
        return corridor.RoomPlan(title, self.worth(room, self.selected, in_full), beds, others)

    def worth(self, room: int, judge: int | None, in_full: bool) -> str:
        """It names the judge. With none, there is a number only if all agree on every room."""
        if judge is None:
            is_shared = self.do_all_agree and self.instance.n > 0
            return f"worth {self.number(self.instance.value(0, room))}" if is_shared else ""
        name, value = self.short_name(judge), self.number(self.instance.value(judge, room))
        return f"worth {value} to {name}" if in_full else f"{value} to {name}"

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
        """The beds in the picture that she would rather have, with the greatest gain first."""
        swaps = []
        for room, members in self.members.items():
            if room != self.roster.room_of[student]:
                envied = self.envy.in_room(student, room, self.notion, rules=rules)
                swaps += [swap for swap in envied if swap.other is None or swap.other in members]
        return sorted(swaps, key=lambda swap: swap.dv + swap.de, reverse=True)

    def envy_of_all(self, most_arrows: int | None) -> tuple[list[Swap], str]:
        """The swaps to draw, and a note on those left out."""
        by_student = [swaps for student in self.students if (swaps := self.wanted_by(student))]
        every = [swap for swaps in by_student for swap in swaps]
        if most_arrows is None or len(every) <= max(most_arrows, len(by_student)):
            return every, ""
        strongest = [swaps[0] for swaps in by_student]
        return strongest, f"{len(strongest)} of {len(every)} arrows: each student’s strongest." if most_arrows else ""

    def envy_of(self, student: int) -> tuple[list[Swap], str]:
        """The swaps to draw, and a note on what they cannot show."""
        envied = self.wanted_by(student)
        name = self.short_name(student)
        in_all = sum(1 for _ in self.envy.swaps(student, self.notion))
        if in_all > len(envied):
            return envied, f"{name} envies {counted(in_all - len(envied), 'bed')} not drawn."
        if envied:
            return envied, ""
        room, company = self.number(self.roster.room_values[student]), self.number(self.roster.company_values[student])
        return [], f"{name} has a room worth {room} and company worth {company}, and envies nobody."

    def without_arrows(self) -> str:
        if self.selected is None:
            return "Nobody in these rooms envies a bed in them."
        return f"{self.scenario.labels[self.selected]} envies no bed in these rooms."

    def bed(self, swap: Swap) -> int:
        return self.empty_beds[swap.room][-1] if swap.other is None else swap.other

    def ghost(self, envied: Sequence[Swap]) -> corridor.Ghost:
        """One student after her best swap, labelled with what she has now and would have then.

        Of equally good beds it is the farthest, so that her arrows to the others do not cross the label.
        """
        order = [bed for room, members in self.members.items() for bed in members + self.empty_beds[room]]
        home = order.index(envied[0].student)
        swap = max(envied, key=lambda swap: (swap.dv + swap.de, abs(order.index(self.bed(swap)) - home)))
        value, company = self.roster.room_values[swap.student], self.roster.company_values[swap.student]
        changes = [
            f"room {self.number(value)} → {self.number(value + swap.dv)}",
            f"company {self.number(company)} → {self.number(company + swap.de)}",
        ]
        node = Node(
            id=f"{GHOST_PREFIX}{self.bed(swap)}",
            x=0,
            y=0,
            label="\n".join([f"{self.short_name(swap.student)} here:", *changes]),
            title=f"If {self.scenario.labels[swap.student]} had {bed_name(self.scenario, swap)}: {', '.join(changes)}",
            faded=True,
            room=swap.room,
        )
        return corridor.Ghost(node, swap.student, self.bed(swap), f"{self.short_name(swap.student)}, after that swap")

    def legend(self, every_tie: bool) -> list[LegendEntry]:
        meanings = _MEANINGS if every_tie else _MEANINGS | {"friend": "a friend in a wanted room"}
        if self.selected is not None:
            meanings = meanings | {"ring": f"the numbers are {self.short_name(self.selected)}’s"}
        return [LegendEntry(sign, meaning) for sign, meaning in meanings.items()]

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


def _share_drawn(drawn: int, rooms: int) -> str:
    return f"{drawn:,} of {rooms:,} rooms are drawn." if drawn < rooms else ""
