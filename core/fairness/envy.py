"""The four notions of envy, and the swaps that cause it (docs/formats.md, "Envy")."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from ..model.classes import grouped
from ..model.roster import Roster

Notion = Literal["pef", "ef", "spef", "wef"]
NOTIONS: tuple[Notion, ...] = ("pef", "ef", "spef", "wef")
SYMBOL: dict[Notion, str] = {"pef": "PEF", "ef": "EF", "spef": "sPEF", "wef": "wEF"}
MEANING: dict[Notion, str] = {
    "pef": "both a better room and better company",
    "ef": "more in total, room and company added up",
    "spef": "a better room or better company, and neither worse",
    "wef": "more in total from every bed of some room",
}
WANTS: dict[Notion, Callable[[int, int], bool]] = {
    "pef": lambda dv, de: dv > 0 and de > 0,
    "ef": lambda dv, de: dv + de > 0,
    "spef": lambda dv, de: dv >= 0 and de >= 0 and dv + de > 0,
    "wef": lambda dv, de: dv + de > 0,
}


class Swap(NamedTuple):
    """`student` takes the bed of `other` (None: an empty bed) in `room`. Her gains dv and de are scaled."""

    student: int
    room: int
    other: int | None
    dv: int
    de: int


class Envy:
    """Answers who envies what in one roster."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self.instance = roster.scenario.instance

    def beds(self, student: int, room: int) -> Iterator[Swap]:
        """What each bed of another room would give her. Its empty beds are all alike, and come as one."""
        roster, likes = self.roster, self.instance.likes[student]
        there = roster.members[room]
        dv = self.instance.value(student, room) - roster.room_values[student]
        de = self.instance.company(student, there) - roster.company_values[student]
        for other in there:
            yield Swap(student, room, other, dv, de - likes.get(other, 0))
        if roster.has_empty_bed(room):
            yield Swap(student, room, None, dv, de)

    def after(self, swap: Swap) -> list[tuple[int, list[int]]]:
        """The two rooms of a swap, each with those who would then live in it."""
        student, room, other = swap[:3]
        joined = [*(i for i in self.roster.members[room] if i != other), student]
        left = self.roster.mates(student) + ([] if other is None else [other])
        return [(room, joined), (self.roster.room_of[student], left)]

    def allowed(self, swap: Swap) -> bool:
        return not self.instance.has_rules or all(self.instance.rules.allows(*side) for side in self.after(swap))

    def in_room(self, student: int, room: int, notion: Notion, *, rules: bool = True) -> list[Swap]:
        """The beds of this room that make the notion fail for her."""
        wants = WANTS[notion]
        beds = list(self.beds(student, room))
        envied = [swap for swap in beds if wants(swap.dv, swap.de) and (not rules or self.allowed(swap))]
        return [] if notion == "wef" and len(envied) < len(beds) else envied

    def swaps(self, student: int, notion: Notion, *, rules: bool = True) -> Iterator[Swap]:
        """Every bed that makes the notion fail for her; with `rules=False`, as if there were no rules."""
        rooms = set(self._friends_rooms(student))
        for value_class in self._tempting_classes(student, notion):
            rooms.update(self.instance.rooms_by_value_class[value_class])
        for room in sorted(rooms - {self.roster.room_of[student]}):
            yield from self.in_room(student, room, notion, rules=rules)

    def forbidden(self, student: int, notion: Notion) -> Iterator[Swap]:
        """The swaps that she would want and that only a rule forbids."""
        if self.instance.has_rules:
            yield from (swap for swap in self.swaps(student, notion, rules=False) if not self.allowed(swap))

    def witness(self, student: int, notion: Notion) -> Swap | None:
        """One swap that shows the notion failing for her, found without visiting every room."""
        for room in self._rooms_to_try(student, notion):
            if envied := self.in_room(student, room, notion):
                return envied[0]
        return None

    def envious(self, notion: Notion) -> list[int]:
        """The students for whom the notion fails. For PEF and bounded rooms, linear in students and ties."""
        return [student for student in range(self.instance.n) if self.witness(student, notion)]

    def _friends_rooms(self, student: int) -> Iterable[int]:
        room_of = self.roster.room_of
        return dict.fromkeys(room_of[f] for f in self.instance.likes[student] if room_of[f] != room_of[student])

    def _tempting_classes(self, student: int, notion: Notion) -> list[int]:
        """The value classes that she would want even among strangers, where she loses all her company."""
        company = self.roster.company_values[student]
        if notion == "pef" or (notion == "spef" and company):
            return []
        utility = self.roster.utilities[student]
        return [number for number, value in enumerate(self.instance.values[student]) if value > utility]

    def _rooms_to_try(self, student: int, notion: Notion) -> Iterator[int]:
        """The rooms where she has a personal tie, then one of each group of the others."""
        roster, instance = self.roster, self.instance
        home, row = roster.room_of[student], instance.values[student]
        if instance.pins.get(student) == home:
            return
        friendly = self._friends_rooms(student)
        floor = roster.room_values[student] if notion == "pef" else -1
        yield from (room for room in friendly if row[instance.value_class[room]] > floor)
        if self._tempting_classes(student, notion):
            personal = self.personal_rooms(student)
            yield from sorted(personal.difference(friendly, [home]))
            yield from self.rooms_of_strangers(student, notion, personal)

    def personal_rooms(self, student: int) -> set[int]:
        """Her own, her pin's, her friends', and those of anyone whom she or a roommate must be kept apart from."""
        roster, avoided = self.roster, self.instance.rules.avoided
        home = roster.room_of[student]
        apart = (roster.room_of[j] for i in roster.members[home] for j in avoided.get(i, ()))
        return {home, self.instance.pins.get(student, home), *self._friends_rooms(student), *apart}

    def rooms_of_strangers(self, student: int, notion: Notion, personal: Collection[int]) -> Iterator[int]:
        """One room from each group of `alike` rooms that could tempt her."""
        for value_class in self._tempting_classes(student, notion):
            for group in self.alike[value_class]:
                if (room := next((r for r in group if r not in personal), None)) is not None:
                    yield room

    def traits(self, student: int) -> Hashable:
        """All that the rules know of her, but for whom she is kept apart from."""
        rules = self.instance.rules
        return rules.student_access[student], rules.mate_class[student], student in rules.pins

    @cached_property
    def alike(self) -> list[list[list[int]]]:
        """For each value class, its rooms in groups that look the same to a stranger, rules included."""
        return [list(grouped(rooms, map(self._look, rooms)).values()) for rooms in self.instance.rooms_by_value_class]

    def _look(self, room: int) -> Hashable:
        """All that decides which beds of this room a stranger may swap into."""
        rules, members = self.instance.rules, self.roster.members[room]
        if not rules.in_use:
            return bool(members), self.roster.has_empty_bed(room)
        if not rules.allows(room, members):
            return room
        counts = Counter(map(self.traits, members))
        # Taking one bed removes one occupant, so two who are alike behave like any greater number.
        occupants = frozenset((traits, min(count, 2)) for traits, count in counts.items())
        return (rules.room_access[room], self.roster.has_empty_bed(room), occupants)
