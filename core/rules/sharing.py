"""Whether some students could share any room at all."""

from collections.abc import Collection, Hashable, Iterable
from itertools import combinations

from ..model.scenario import Scenario
from .rulebook import Rulebook


class Sharing:
    """Each student brings their group, and a room holds those who are pinned to it.

    Whether everyone else could then be housed is not asked, nor whether a room's minimum could be made up.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario = scenario.expanded
        self._rules = rules = Rulebook(scenario)
        self._pinned: dict[int, set[int]] = {}
        for student, room in rules.pins.items():
            self._pinned.setdefault(room, set()).update(rules.party(student))
        unpinned = {
            (place.capacity, rules.room_kind[room], room in rules.suite_of): room
            for room, place in enumerate(scenario.rooms)
            if room not in self._pinned
        }
        self._one_room_of_each_kind = list(unpinned.values())
        self._has_a_room: dict[Hashable, bool] = {}

    def is_possible(self, students: Iterable[int]) -> bool:
        rules = self._rules
        party = {member for student in students for member in rules.party(student)}
        if not self._get_along(party):
            return False
        if pinned_to := [rules.pins[student] for student in party if student in rules.pins]:
            return self._can_join(pinned_to[0], party)
        return self._fit_an_unpinned_room(party) or any(self._can_join(room, party) for room in self._pinned)

    def _fit_an_unpinned_room(self, party: set[int]) -> bool:
        kinds = tuple(sorted(self._rules.kind[student] for student in party))
        if kinds not in self._has_a_room:
            self._has_a_room[kinds] = any(self._fit(room, party) for room in self._one_room_of_each_kind)
        return self._has_a_room[kinds]

    def _can_join(self, room: int, party: set[int]) -> bool:
        everyone = party | self._pinned[room]
        return self._fit(room, everyone) and self._get_along(everyone)

    def _fit(self, room: int, members: Collection[int]) -> bool:
        rules, place = self._rules, self._scenario.rooms[room]
        if max(len(members), place.minimum) > place.capacity:
            return False
        if not all(rules.may_take(student, room) for student in members):
            return False
        if room in rules.suite_of and not rules.may_share_a_suite(members):
            return False
        limits = rules.limits.get(room, {})
        return all(len(rules.quotas[quota].intersection(members)) <= most for quota, most in limits.items())

    def _get_along(self, members: Collection[int]) -> bool:
        """Asks each rule itself, since the rulebook's table is quadratic in the number of different answers."""
        rules, students = self._rules, self._scenario.students
        for first, second in combinations(members, 2):
            if second in rules.avoided.get(first, ()):
                return False
            if not all(rule.compatible(students[first], students[second]) for rule in rules.mate_rules):
                return False
        return True
