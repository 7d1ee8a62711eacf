"""A three-way merge: the scenario takes what has changed in the files, and keeps what was changed by hand."""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import replace
from typing import NamedTuple

from ..model.scenario import Scenario
from .edits import with_rooms, without_students
from .facts import Fact, assembled, facts_in, with_facts_of

Facts = dict[Fact, Fact]  # each as it is written, by its canonical form


class Dispute(NamedTuple):
    """Both a person and the files have changed one thing, and they disagree. Either may have removed it."""

    by_hand: tuple[Fact, ...]
    in_files: tuple[Fact, ...]


class Merge:
    """`base` is what the files said before, `mine` the scenario as it stands, and `theirs` what the files say now."""

    def __init__(self, base: Scenario, mine: Scenario, theirs: Scenario) -> None:
        students = base.student_index.keys() - (mine.student_index.keys() & theirs.student_index.keys())
        rooms = base.room_index.keys() - (mine.room_index.keys() & theirs.room_index.keys())
        base, self.mine, self.theirs = (without(one, students, rooms) for one in (base, mine, theirs))
        old, self._mine = _facts(base), _facts(self.mine)
        self._is_first = not old and not self._mine  # then there is nothing to compare, and the files stand whole
        self._theirs = {} if self._is_first else _facts(self.theirs)
        by_hand, in_files = old.keys() ^ self._mine.keys(), old.keys() ^ self._theirs.keys()
        changed = [fact for fact in old | self._mine | self._theirs if fact in by_hand or fact in in_files]

        self.disputes: list[Dispute] = []
        self._taken: list[Dispute] = []  # the changes in the files that nobody contests
        for group in _sharing_slots(changed):
            sides = Dispute(*(tuple(fact for fact in group if fact in facts) for facts in (self._mine, self._theirs)))
            if in_files.isdisjoint(group) or set(sides.by_hand) == set(sides.in_files):
                continue
            files_agree = sides.by_hand and by_hand.intersection(group) <= in_files  # and only say more
            if by_hand.isdisjoint(group) or files_agree:
                self._taken.append(sides)
            elif sides.by_hand or not _is_a_policy(group[0]):  # a policy that was removed stays so
                self.disputes.append(sides)

    def result(self, won_by_files: Iterable[Dispute]) -> Scenario:
        """A fact that changes keeps its place, and new ones come last."""
        if self._is_first:
            return with_facts_of(self.theirs, self.mine)
        replacements: dict[Fact, tuple[Fact, ...]] = {}
        added: set[Fact] = set()
        for old, new in (*self._taken, *won_by_files):
            replacements |= dict.fromkeys(old, ())
            if old:
                replacements[old[0]] = new
            else:
                added.update(new)
        facts = [one for fact, written in self._mine.items() for one in replacements.get(fact, (written,))]
        return assembled([*facts, *(fact for fact in self._theirs if fact in added)], self.mine)


def without(scenario: Scenario, students: Collection[str], rooms: Collection[str]) -> Scenario:
    """Return it without these students and rooms, and without all that names them."""
    scenario = replace(scenario, answers=None)
    if students:
        scenario = without_students(scenario, students)
    return with_rooms(scenario, (room for room in scenario.rooms if room.id not in rooms)) if rooms else scenario


def _facts(scenario: Scenario) -> Facts:
    return {fact.canonical(): fact for fact in facts_in(scenario)}


def _sharing_slots(facts: list[Fact]) -> list[list[Fact]]:
    """Return the facts in groups, so that no two groups have a slot in common."""
    from networkx.utils import UnionFind  # slow to load

    linked, first_with = UnionFind(), dict[Hashable, int]()
    for position, fact in enumerate(facts):
        linked.union(position, *(first_with.setdefault(slot, position) for slot in fact.slots()))
    return [[facts[position] for position in group] for group in sorted(map(sorted, linked.to_sets()))]


def _is_a_policy(fact: Fact) -> bool:
    return not isinstance(fact.part, str) and fact.part.holder == "scenario"
