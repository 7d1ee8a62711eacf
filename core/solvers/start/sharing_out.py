"""The counting model behind a seating: how many parties of each kind go to each class of rooms.

Every lawful roster gives a solution, so a question with no solution has no roster. The converse holds only when each
room is a class of its own, since a class's students may not deal out among its rooms.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import product
from time import monotonic
from typing import NamedTuple

from ...model.classes import grouped, numbered
from ...rosters.instance import Instance
from ...rules.rulebook import Rulebook
from .. import cp_sat
from ..budget import Budget
from ..cp_sat import Model, Sum, Variable, total
from .packing import Party, Share
from .undecided import Undecided

Colour = tuple[str | None, ...]  # a suite's value for each tag on which it must agree
ROUGHLY = 0.5  # how near the best a solution must be, where any will do and a better one only saves questions
MOST_CIRCLES_PER_CLASS = 10  # on average. Finely graded numbers under `within` make hundreds, which swamp the model.


class _Part(NamedTuple):
    """The rooms of one class that are given to one circle, and how many parties of each kind they take."""

    room_class: int
    rooms: Variable
    parties: dict[int, Variable]  # by kind


class _Colouring(NamedTuple):
    """The suites of one class that are given one colour. A room outside any suite counts as a suite with no colour."""

    suites: Variable
    parts: list[_Part]


class _Circles(NamedTuple):
    """A circle is a largest set of mate classes that may all share. Those who share a room are all in one circle."""

    classes: list[set[int]]
    are_merged: bool  # those that overlap are taken as one, so not all in a circle may share


class Solution(NamedTuple):
    answer: cp_sat.Answer
    placed: Counter[int]  # parties of each kind


class Counting:
    """Parties that no rule tells apart are of one *kind*, and are counted together."""

    def __init__(
        self, instance: Instance, everyone: Sequence[Party], budget: Budget, seed: int, deadline: float, *, singly: bool
    ) -> None:
        """Of each kind, those who come first in `everyone` are the ones placed."""
        self.instance, self.rules = instance, instance.rules
        self.budget, self.seed, self.deadline = budget, seed, deadline
        self.model = Model()
        self._circles = _circles(self.rules, may_merge=not singly)
        self.kind_of = dict(zip(everyone, numbered(map(self._look, everyone)), strict=True))
        self.alike = list(grouped(range(len(everyone)), self.kind_of.values()).values())
        self._everyone = everyone
        self._examples = [everyone[positions[0]] for positions in self.alike]
        self._circles_of = list(map(self._circles_holding, self._examples))
        self._counts: list[list[Variable]] = [[] for _ in self.alike]

        rooms = range(len(instance.capacity))
        self._room_class = numbered((instance.capacity[room], self.rules.room_traits(room)) for room in rooms)
        suites = list(dict.fromkeys(self.rules.suite_of.get(room, (room,)) for room in rooms))
        looks = suites if singly else map(self._suite_look, suites)
        classes = [[suites[number] for number in alike] for alike in grouped(range(len(suites)), looks).values()]
        self._suite_classes = [(alike, self._colourings(alike)) for alike in classes]
        for kind, alike in enumerate(self.alike):
            self.model.add(self._placed(kind) <= len(alike))

    # Questions. Each gives None if it is proved that there is no solution, and raises Undecided if time runs out.

    def placing(self, least: Mapping[int, int]) -> Solution | None:
        """At least this many parties of each kind."""
        return self._solved(self._asking(least))

    def placing_more(self, least: Mapping[int, int], kinds: Collection[int]) -> Solution | None:
        """And one more of some of these kinds: of many, if it can."""
        model = self._asking(least)
        extras = [model.new_bool_var("") for _ in kinds]
        for kind, extra in zip(kinds, extras, strict=True):
            model.add(self._placed(kind) >= least.get(kind, 0) + extra)
        model.add_bool_or(extras)
        model.maximize(total(extras))
        return self._solved(model, relative_gap_limit=ROUGHLY)

    def shares(self, solution: Solution) -> list[Share]:
        value = solution.answer.solver.value
        unplaced = [[self._everyone[position] for position in reversed(alike)] for alike in self.alike]
        shares = []
        for alike, colourings in self._suite_classes:
            unused_suites = list(alike)
            for colouring in colourings:
                rooms = [room for _ in range(value(colouring.suites)) for room in unused_suites.pop()]
                unused = grouped(rooms, map(self._room_class.__getitem__, rooms))
                for part in colouring.parts:
                    share = Share([unused[part.room_class].pop() for _ in range(value(part.rooms))], [])
                    for kind, count in part.parties.items():
                        share.parties.extend(unplaced[kind].pop() for _ in range(value(count)))
                    shares.append(share)
        return shares

    def _asking(self, least: Mapping[int, int]) -> Model:
        model = self.model.clone()
        for kind, count in least.items():
            model.add(self._placed(kind) >= count)
        return model

    def _solved(self, model: Model, **tuning: object) -> Solution | None:
        answer = cp_sat.run(model, self.budget, self.seed, None, max(0.0, self.deadline - monotonic()), **tuning)
        if answer.is_infeasible:
            return None
        if not answer.found:
            raise Undecided
        placed = {kind: sum(map(answer.solver.value, counts)) for kind, counts in enumerate(self._counts)}
        return Solution(answer, Counter(placed))

    # The model.

    def _look(self, party: Party) -> Hashable:
        rules = self.rules
        members = Counter(
            (self._kind(one), rules.pins.get(one), one if one in rules.avoided else None) for one in party
        )
        return rules.may_share(party), frozenset(members.items())

    def _kind(self, student: int) -> Hashable:
        """Equal for students whom this model cannot tell apart."""
        rules, mate_class = self.rules, self.rules.mate_class[student]
        if not self._circles.are_merged or mate_class not in rules.compatible[mate_class]:
            return rules.kind[student]
        in_quotas = (student in quota for quota in rules.quotas)
        return rules.student_access[student], rules.suite_class[student], *in_quotas, *self._circles_holding((student,))

    def _circles_holding(self, party: Party) -> list[int]:
        needed = {self.rules.mate_class[student] for student in party}
        return [number for number, circle in enumerate(self._circles.classes) if needed <= circle]

    def _suite_look(self, suite: tuple[int, ...]) -> tuple[object, ...]:
        return suite[0] in self.rules.suite_of, *sorted(map(self._room_class.__getitem__, suite))

    def _placed(self, kind: int) -> Sum:
        return total(self._counts[kind])

    def _colourings(self, suites: list[tuple[int, ...]]) -> list[_Colouring]:
        if monotonic() > self.deadline or self.budget.is_stopped:
            self.budget.note_cut_short()
            raise Undecided
        example = suites[0]
        colourings = []
        for colour in _colours(self.rules) if example[0] in self.rules.suite_of else [()]:
            kinds = [kind for kind, party in enumerate(self._examples) if self._suits(party, colour)]
            colouring = _Colouring(self.model.new_int_var(0, len(suites), ""), [])
            for rooms in grouped(example, map(self._room_class.__getitem__, example)).values():
                parts = list(self._parts(rooms[0], len(rooms) * len(suites), kinds))
                self.model.add(total([part.rooms for part in parts]) <= len(rooms) * colouring.suites)
                colouring.parts.extend(parts)
            colourings.append(colouring)
        self.model.add(total([colouring.suites for colouring in colourings]) <= len(suites))
        return colourings

    def _suits(self, party: Party, colour: Colour) -> bool:
        if not colour:
            return True
        answers = (self.rules.suite_answers[self.rules.suite_class[student]] for student in party)
        return all(answer in (None, wanted) for own in answers for answer, wanted in zip(own, colour, strict=True))

    def _parts(self, room: int, rooms: int, kinds: list[int]) -> Iterator[_Part]:
        """For this many rooms like this one."""
        capacity = self.instance.capacity[room]
        by_circle: dict[int, dict[int, Variable]] = {}
        for kind in kinds:
            party = self._examples[kind]
            if len(party) <= capacity and self.rules.allows_so_far(room, party):
                for circle in self._circles_of[kind]:
                    count = self.model.new_int_var(0, min(len(self.alike[kind]), capacity * rooms), "")
                    self._counts[kind].append(count)
                    by_circle.setdefault(circle, {})[kind] = count
        for counts in by_circle.values():
            part = _Part(self._room_class[room], self.model.new_int_var(0, rooms, ""), counts)
            self._keep_the_rules(part, room)
            yield part

    def _keep_the_rules(self, part: _Part, room: int) -> None:
        rules, capacity = self.rules, self.instance.capacity[room]
        parties = {kind: self._examples[kind] for kind in part.parties}

        def weighed(weights: Mapping[int, int]) -> Sum:
            return total([weight * part.parties[kind] for kind, weight in weights.items() if weight])

        for block in sorted({1, *map(len, parties.values())}):  # a triple holds one pair, not one and a half
            blocks = weighed({kind: len(party) // block for kind, party in parties.items()})
            self.model.add(blocks <= capacity // block * part.rooms)
        if room in rules.minimum:
            students = weighed({kind: len(party) for kind, party in parties.items()})
            self.model.add(students >= rules.minimum[room] * part.rooms)
        for quota, most in rules.limits.get(room, {}).items():
            such = weighed({kind: len(rules.quotas[quota].intersection(party)) for kind, party in parties.items()})
            self.model.add(such <= most * part.rooms)
        for parted in _parted(rules, parties):
            self.model.add(weighed(dict.fromkeys(parted, 1)) <= part.rooms)


def _parted(rules: Rulebook, parties: Mapping[int, Party]) -> Iterator[list[int]]:
    """Sets of kinds within a circle whose parties each need a room of their own."""
    members = [(student, kind) for kind, party in parties.items() for student in party]
    named = {student: kind for student, kind in members if student in rules.avoided}
    for student, kind in named.items():
        yield from (
            [kind, named[other]] for other in sorted(rules.avoided[student]) if other > student and other in named
        )
    by_class = grouped((kind for _, kind in members), (rules.mate_class[student] for student, _ in members))
    yield from (kinds for mate_class, kinds in by_class.items() if mate_class not in rules.compatible[mate_class])


def _colours(rules: Rulebook) -> list[Colour]:
    by_tag = zip(*rules.suite_answers, strict=True)
    return list(
        product(*([answer for answer in dict.fromkeys(given) if answer is not None] or [None] for given in by_tag))
    )


def _circles(rules: Rulebook, *, may_merge: bool) -> _Circles:
    if len(rules.compatible) <= 1:
        return _Circles([{0}], are_merged=False)
    import networkx as nx

    graph = nx.Graph(dict(enumerate(map(sorted, rules.compatible))))
    cliques, memberships = [], 0
    for clique in nx.find_cliques(graph):
        cliques.append(sorted(clique))
        memberships += len(clique)
        if may_merge and memberships > MOST_CIRCLES_PER_CLASS * len(graph):
            return _Circles(list(nx.connected_components(graph)), are_merged=True)
    return _Circles(list(map(set, sorted(cliques))), are_merged=False)
