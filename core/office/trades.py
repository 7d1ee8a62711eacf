"""Pairs of students who would both gain by swapping beds."""

from collections.abc import Hashable, Iterator

from ..fairness.envy import Envy, Swap
from ..rosters.roster import Roster


def trades(roster: Roster) -> Iterator[tuple[int, int]]:
    """Each student is in one pair at most. In a lawful roster, no two who are left out of all pairs would both gain."""
    envy, taken = Envy(roster), set[int]()

    def gains(swap: Swap) -> bool:
        return swap.dv + swap.de > 0

    def trade(first: int, second: int) -> bool:
        if first in taken or second in taken or roster.room_of[first] == roster.room_of[second]:
            return False
        swap = envy.swap_with(first, second)
        if not (gains(swap) and gains(envy.swap_with(second, first)) and envy.allowed(swap)):
            return False
        taken.update((first, second))
        return True

    for student, likes in enumerate(envy.instance.likes):
        beds = (other for friend in likes for other in roster.members[roster.room_of[friend]])
        yield from ((student, other) for other in beds if trade(student, other))
    wanting = _wanting(envy)
    for (home, away), groups in wanting.items():
        for ours in groups.values() if home < away else ():
            for theirs in wanting.get((away, home), {}).values():
                left, right = ([one for one in side if one not in taken] for side in (ours, theirs))
                for pair in zip(left, right, strict=False):
                    if not trade(*pair):
                        break  # the rest of these two groups are alike
                    yield pair


def _wanting(envy: Envy) -> dict[tuple[int, int], dict[Hashable, list[int]]]:
    """Who would leave one class of room for another, even among strangers. Rules see no difference within a group."""
    roster, instance, rules = envy.roster, envy.instance, envy.instance.rules
    found: dict[tuple[int, int], dict[Hashable, list[int]]] = {}
    for student, room in enumerate(roster.room_of):
        wanted = [] if rules.is_fixed(student) else list(envy.tempting_classes(student, "ef"))
        is_named = any(one in rules.avoided for one in roster.members[room])
        look = (envy.bed_look(room, student), student if is_named else rules.kind[student]) if wanted else None
        for value_class in wanted:
            found.setdefault((instance.value_class[room], value_class), {}).setdefault(look, []).append(student)
    return found
