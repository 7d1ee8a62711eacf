"""The exact model: who lives in which room, with capacities, rules and utilities. `excuses.py` adds envy to it."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise

from ...model.classes import grouped
from ...rosters.instance import instance_of
from ...rosters.roster import Roster
from .. import cp_sat
from ..budget import Budget
from ..cp_sat import Sum, Variable, total
from ..request import NO_ROOM, Goal, Request

FEW_ROOMS = 3  # with so few, stating each student's company room by room makes proofs much shorter


class OutOfTime(Exception):
    """The model could not even be built in the time left."""


class RoomModel:
    """`lives[student][room]` exists for each room that she may take.

    A question about only some students must name them in `singled_out`, so that none is taken for a twin of the rest.
    """

    def __init__(self, request: Request, budget: Budget, singled_out: Collection[int] = ()) -> None:
        self.request, self.budget = request, budget
        self.singled_out = singled_out
        self.instance = instance = instance_of(request.scenario)
        self.cp = cp_sat.Model()
        self.students = range(instance.n)
        self.promised = set(request.published_rooms) - {NO_ROOM}
        self.rooms = self._useful_rooms()
        self.greatest_utility = max(instance.best_utilities)
        self.lives = [
            {room: self.cp.new_bool_var("") for room in self.rooms if instance.rules.may_take(student, room)}
            for student in self.students
        ]
        self._keep_capacities_and_rules()
        self._order_twins()
        self._order_rooms()
        self.value = [self._amount(self._room_value(student)) for student in self.students]
        self.company = self._company()
        self.utility = [value + company for value, company in zip(self.value, self.company, strict=True)]

    def check_clock(self) -> None:
        if self.budget.is_spent:
            raise OutOfTime

    def suite(self, room: int) -> tuple[int, ...]:
        """The rooms that `same_in_suite` binds to this one, with itself. Empty if it does not apply."""
        return self.instance.rules.suite_of.get(room, ())

    def inside(self, room: int, students: Iterable[int]) -> list[Variable]:
        return [self.lives[student][room] for student in students if room in self.lives[student]]

    def company_in(self, student: int, room: int) -> Sum:
        """What those who live in this room are worth to her."""
        likes = self.instance.likes[student]
        return total([e * self.lives[friend][room] for friend, e in likes.items() if room in self.lives[friend]])

    def objective(self, goal: Goal) -> Sum:
        """For any goal but those that count complaints."""
        if goal == "moves":
            placed = [(student, room) for student, room in enumerate(self.request.published_rooms) if room != NO_ROOM]
            return total([self.lives[student].get(room, 0) for student, room in placed]) - len(placed)
        if goal == "worst-off":
            least = self.cp.new_int_var(0, self.greatest_utility, "")
            for utility in self.utility:
                self.cp.add(utility >= least)
            return least
        return total(self.utility) - self._friction

    def hint(self, roster: Roster) -> None:
        """Suggest the roster, with its interchangeable rooms put in the model's order."""
        room_of = list(roster.room_of)
        for rooms in self._interchangeable():
            groups = sorted(roster.members[room] for room in rooms if roster.members[room])
            for room, members in zip(rooms, groups, strict=False):
                for student in members:
                    room_of[student] = room
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        for choices, home in zip(self.lives, room_of, strict=True):
            for room, lives in choices.items():
                self.cp.add_hint(lives, room == home)

    def roster(self, answer: cp_sat.Answer) -> Roster:
        homes = (room for choices in self.lives for room, lives in choices.items() if answer.solver.value(lives))
        return Roster(self.request.scenario, tuple(homes))

    def _interchangeable(self) -> list[list[int]]:
        """In a repair, a room that somebody was promised is like no other. Nor are two rooms of different suites."""
        instance = self.instance
        rooms = [room for room in range(len(instance.capacity)) if room not in self.promised]
        looks = ((instance.room_class[room], instance.rules.suite_of.get(room)) for room in rooms)
        return list(grouped(rooms, looks).values())

    def _useful_rooms(self) -> list[int]:
        """n + 1 rooms of a class hold everyone and leave one empty to be envied. More change nothing."""
        return sorted(self.promised.union(*(rooms[: self.instance.n + 1] for rooms in self._interchangeable())))

    def _keep_capacities_and_rules(self) -> None:
        for choices in self.lives:
            self.cp.add_exactly_one(choices.values())
        for room in self.rooms:
            self.check_clock()
            self.cp.add(total(self.inside(room, self.students)) <= self.instance.capacity[room])
        for rule in self.instance.rules.in_use:
            rule.constrain(_Room(self, (room,)) for room in self.rooms)

    # Among rosters that differ only by trading twins or interchangeable rooms, the one whose list of room numbers
    # comes first in dictionary order keeps both of the next two orders. So neither loses a roster that matters.

    def _order_twins(self) -> None:
        """The earlier of two twins lives in a room no later than the other's."""
        for earlier, later in self._twins():
            rooms = list(self.lives[later])
            for position, room in enumerate(rooms[:-1]):
                no_later = [self.lives[earlier][other] for other in rooms[: position + 1]]
                self.cp.add_bool_or([~self.lives[later][room], *no_later])

    def _order_rooms(self) -> None:
        """Interchangeable rooms are in the order of their first students."""
        for rooms in self._interchangeable():
            for earlier, later in pairwise(rooms[: self.instance.n + 1]):
                self.check_clock()
                ahead: list[Variable] = []
                for choices in self.lives:
                    if later in choices:
                        self.cp.add_bool_or([~choices[later], *ahead])
                        ahead.append(choices[earlier])

    def _twins(self) -> Iterator[tuple[int, int]]:
        """Chains of students who could trade identities without changing the scenario."""
        instance = self.instance
        chain_ends: dict[Hashable, list[int]] = {}
        for student in self.students:
            published = self.request.published_rooms[student] if self.request.is_repair else None
            traits: tuple[Hashable, ...]
            traits = (*instance.values[student], instance.rules.traits(student), len(instance.ties[student]), published)
            traits += (instance.priority[student], instance.habits.answers(student))
            ends = chain_ends.setdefault((traits, student in self.singled_out), [])
            twin = next((other for other in ends if self._have_the_same_ties(other, student)), None)
            if twin is not None:
                ends.remove(twin)
                yield twin, student
            ends.append(student)

    def _have_the_same_ties(self, first: int, second: int) -> bool:
        traded, at_ease = {first: second, second: first}, self.instance.habits.at_ease
        if {traded.get(other, other) for other in at_ease.get(first, ())} != at_ease.get(second, set()):
            return False
        return all(
            {traded.get(other, other): e for other, e in table[first].items()} == table[second]
            for table in (self.instance.likes, self.instance.ties)
        )

    def _amount(self, expression: Sum) -> Variable:
        variable = self.cp.new_int_var(0, self.greatest_utility, "")
        self.cp.add(variable == expression)
        return variable

    def _room_value(self, student: int) -> Sum:
        return total([self.instance.value(student, room) * lives for room, lives in self.lives[student].items()])

    def _company(self) -> list[Variable]:
        instance, cp = self.instance, self.cp
        gains: list[list[Sum]] = [[] for _ in self.students]
        for room in self.rooms:
            self.check_clock()
            for student, together in self._sharing(room).items():
                gains[student] += [instance.likes[student].get(other, 0) * both for other, both in together.items()]
                # Implied by the rest, but it tightens the linear relaxation a great deal.
                cp.add(total(list(together.values())) <= (instance.capacity[room] - 1) * self.lives[student][room])
        company = [self._amount(total(terms)) for terms in gains]
        if len(self.rooms) <= FEW_ROOMS:
            for student in self.students:
                for room, lives in self.lives[student].items():
                    cp.add(company[student] == self.company_in(student, room)).only_enforce_if(lives)
        return company

    @cached_property
    def _friction(self) -> cp_sat.Expression:
        """At least the friction of all roommates, and free to be exactly that."""
        habits, rules = self.instance.habits, self.instance.rules
        shared_rooms = [room for room in self.rooms if self.instance.capacity[room] > 1]
        costs = []
        for pair in combinations(self.students, 2) if habits.questions else ():
            if (friction := habits.between(*pair)) and rules.may_share(pair):
                share = self.cp.new_bool_var("")
                costs.append(friction * share)
                for room in shared_rooms:
                    if len(each := self.inside(room, pair)) == len(pair):
                        self.cp.add_bool_or([share, *(~lives for lives in each)])
        if unavoidable := habits.unavoidable(self.instance.capacity):
            self.cp.add(total(costs) >= unavoidable)  # implied, but the linear relaxation cannot see it
        return total(costs)

    def _sharing(self, room: int) -> dict[int, dict[int, Variable]]:
        """For each two who are tied and may both take this room, a variable that is true when both do."""
        sharing: dict[int, dict[int, Variable]] = {}
        if self.instance.capacity[room] == 1:
            return sharing
        pairs = ((first, second) for first, tied in enumerate(self.instance.ties) for second in tied if first < second)
        for first, second in pairs:
            if room in self.lives[first] and room in self.lives[second]:
                each = self.inside(room, (first, second))
                both = self.cp.new_bool_var("")
                self.cp.add_bool_and(each).only_enforce_if(both)
                self.cp.add_bool_or([both, ~each[0], ~each[1]])
                sharing.setdefault(first, {})[second] = both
                sharing.setdefault(second, {})[first] = both
        return sharing


class _Room:
    """What a rule sees of the model: see `ModelRoom`."""

    def __init__(self, model: RoomModel, rooms: tuple[int, ...]) -> None:
        model.check_clock()
        self.model, self.rooms, self.position = model, rooms, rooms[0]

    def with_its_suite(self) -> "_Room":
        return _Room(self.model, self.model.suite(self.position))

    def holds_all_or_none(self, students: Sequence[int]) -> None:
        for first, second in pairwise(students):
            self.model.cp.add(total(self._inside([first])) == total(self._inside([second])))

    def holds_none_or_at_least(self, least: int) -> None:
        everyone = self.model.students
        self.model.cp.add(total(self._inside(everyone)) >= least * self._holds_any(everyone))

    def holds_at_most(self, most: int, students: Iterable[int]) -> None:
        self.model.cp.add(total(self._inside(students)) <= most)

    def holds_at_most_one_group(self, groups: Iterable[Sequence[int]]) -> None:
        self.model.cp.add_at_most_one([self._holds_any(group) for group in groups])

    def _holds_any(self, students: Sequence[int]) -> Variable:
        cp, each = self.model.cp, self._inside(students)
        holds = cp.new_bool_var("")
        cp.add(total(each) <= sum(self.model.instance.capacity[room] for room in self.rooms) * holds)
        for lives in each:
            cp.add_implication(lives, holds)
        return holds

    def _inside(self, students: Iterable[int]) -> list[Variable]:
        return [lives for student in students for room in self.rooms for lives in self.model.inside(room, [student])]
