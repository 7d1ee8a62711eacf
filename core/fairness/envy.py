"""The four notions of envy, and the swaps that cause it (docs/formats.md, "Envy")."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from ..model.classes import grouped
from ..rosters.roster import Roster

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
        self.instance = roster.instance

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

    def swap_with(self, student: int, other: int) -> Swap:
        return next(swap for swap in self.beds(student, self.roster.room_of[other]) if swap.other == other)

    def after(self, swap: Swap) -> dict[int, list[int]]:
        """The two rooms of a swap, each with those who would then live in it."""
        student, room, other = swap[:3]
        joined = [*(i for i in self.roster.members[room] if i != other), student]
        left = self.roster.mates(student) + ([] if other is None else [other])
        return {room: joined, self.roster.room_of[student]: left}

    def allowed(self, swap: Swap) -> bool:
        return not self.instance.has_rules or self.instance.rules.keeps(self.roster.members, self.after(swap))

    def in_room(self, student: int, room: int, notion: Notion, *, rules: bool = True) -> list[Swap]:
        """The beds of this room that make the notion fail for her."""
        wants = WANTS[notion]
        beds = list(self.beds(student, room))
        envied = [swap for swap in beds if wants(swap.dv, swap.de) and (not rules or self.allowed(swap))]
        return [] if notion == "wef" and len(envied) < len(beds) else envied

    def swaps(self, student: int, notion: Notion, *, rules: bool = True) -> Iterator[Swap]:
        """Every bed that makes the notion fail for her; with `rules=False`, as if there were no rules."""
        rooms = set(self._friends_rooms(student))
        for value_class in self.tempting_classes(student, notion):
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
        suspects = self._with_a_friend_in_a_better_room() if notion == "pef" else range(self.instance.n)
        return [student for student in suspects if self.witness(student, notion)]

    def _with_a_friend_in_a_better_room(self) -> Iterator[int]:
        """Who could have better company there, too. It is a quick sieve, as few do."""
        roster, instance = self.roster, self.instance
        class_of = list(map(instance.value_class.__getitem__, roster.room_of))
        mates = max(instance.capacity, default=1) - 1
        best_company = mates * max(instance.tie_values, default=0)
        everyone = zip(instance.likes, instance.values, roster.room_values, roster.company_values, strict=True)
        for student, (likes, row, value, company) in enumerate(everyone):
            if company < best_company:
                for friend in likes:
                    if row[class_of[friend]] > value:
                        yield student
                        break

    def _friends_rooms(self, student: int) -> Iterable[int]:
        room_of = self.roster.room_of
        return dict.fromkeys(room_of[f] for f in self.instance.likes[student] if room_of[f] != room_of[student])

    def tempting_classes(self, student: int, notion: Notion) -> Iterator[int]:
        """The value classes that she would want even among strangers, where she loses all her company."""
        company = self.roster.company_values[student]
        if notion == "pef" or (notion == "spef" and company):
            return iter(())
        return self.instance.value_classes.above(self.instance.values[student], self.roster.utilities[student])

    def _rooms_to_try(self, student: int, notion: Notion) -> Iterator[int]:
        """The rooms where she has a personal tie, then one of each group of the others."""
        roster, instance = self.roster, self.instance
        home, row = roster.room_of[student], instance.values[student]
        if instance.has_rules and self._is_held(student):
            return
        friendly = self._friends_rooms(student)
        floor = roster.room_values[student] if notion == "pef" else -1
        yield from (room for room in friendly if row[instance.value_class[room]] > floor)
        if next(self.tempting_classes(student, notion), None) is not None:
            personal = self.personal_rooms(student)
            yield from sorted(personal.difference(friendly, [home]))
            yield from self.rooms_of_strangers(student, notion, personal)

    def _is_held(self, student: int) -> bool:
        """Whether her pin or her group keeps her in her room."""
        rules, room_of = self.instance.rules, self.roster.room_of
        if rules.pins.get(student) == room_of[student]:
            return True
        return any(mate != student and room_of[mate] == room_of[student] for mate in rules.party(student))

    def personal_rooms(self, student: int) -> set[int]:
        """Her suite's, her pin's, her friends', and those of anyone whom a rule names with her or with a roommate."""
        roster, rules = self.roster, self.instance.rules
        home = roster.room_of[student]
        rooms = {home, *self._friends_rooms(student)}
        if rules.in_use:
            named = (j for i in roster.members[home] for j in (*rules.avoided.get(i, ()), *rules.party(i)))
            rooms.update(map(roster.room_of.__getitem__, named), rules.suite_of.get(home, ()))
            rooms.add(rules.pins.get(student, home))
        return rooms

    def rooms_of_strangers(self, student: int, notion: Notion, personal: Collection[int]) -> Iterator[int]:
        """One room from each group of `alike` rooms that could tempt her."""
        for value_class in self.tempting_classes(student, notion):
            for group in self.alike[value_class]:
                if (room := next((r for r in group if r not in personal), None)) is not None:
                    yield room

    def bed_look(self, room: int, sleeper: int | None) -> Hashable:
        """Equal for beds that offer a stranger the same swap."""
        group = self._alike_with[room]
        if len(group) == 1:  # it may break a rule that names its students, and then each of its beds is different
            return room, sleeper
        return "alike", group[0], None if sleeper is None else self._traits(sleeper)

    @cached_property
    def _alike_with(self) -> dict[int, list[int]]:
        return {room: group for groups in self.alike for group in groups for room in group}

    def _traits(self, student: int) -> Hashable:
        """All that the rules know of one who lives in a lawful room, but for whom she is kept apart from."""
        rules = self.instance.rules
        return rules.kind[student], rules.is_fixed(student)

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
        counts = Counter(map(self._traits, members))
        # Taking one bed removes one occupant. So unless a rule counts them, two who are alike are as any more.
        enough = len(members) if room in rules.minimum or room in rules.limits else 2
        occupants = frozenset((traits, min(count, enough)) for traits, count in counts.items())
        return (rules.room_kind[room], self.roster.has_empty_bed(room), occupants, self._neighbours(room))

    def _neighbours(self, room: int) -> frozenset[int]:
        """The suite classes in the other rooms of its suite."""
        rules, members = self.instance.rules, self.roster.members
        others = (other for other in rules.suite_of.get(room, ()) if other != room)
        return frozenset(rules.suite_class[student] for other in others for student in members[other])
