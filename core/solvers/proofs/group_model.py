"""The integer program over friend groups and room classes. It proves far larger cases than the model of rooms can.

It forbids only the envy that one group alone is sure to cause, and only counts beds by class. Every fair roster
is therefore one of its solutions, and its bound holds. Its own solution is packed into rooms and audited.
"""

from collections.abc import Iterable
from math import comb, sqrt
from typing import NamedTuple

import numpy as np

from ...fairness.envy import WANTS
from ...rosters.instance import Instance, instance_of
from ...rosters.roster import Roster
from .. import cp_sat
from ..bounds.groups import Groups
from ..bounds.linear_program import Relaxation
from ..budget import Budget
from ..cp_sat import Variable, total
from ..findings import FAIR, Claim, Findings
from ..request import Request

# CP-SAT can make headway with this many columns in one second of effort. Its time grows about as their square.
COLUMNS_IN_ONE_SECOND = 3_800
_TUNING = {"cp_model_probing_level": 0, "symmetry_level": 0}  # both are slow here, and find next to nothing


class _Column(NamedTuple):
    members: tuple[int, ...]
    room_class: int
    room: int  # any room of the class
    worth: int
    used: Variable


class _Bed(NamedTuple):
    """What a bed gives one student."""

    room_access: int
    value: int
    company: int

    def is_at_least(self, other: "_Bed") -> bool:
        return self.room_access == other.room_access and self.value >= other.value and self.company >= other.company


def prove_over_groups(
    request: Request, budget: Budget, findings: Findings, relaxation: Relaxation, effort: float
) -> None:
    """Asks for a fair roster that beats the best so far, using only the columns that such a roster could use."""
    groups, instance = relaxation.groups, instance_of(request.scenario)
    had_fair_roster = findings.is_fair
    wanted = findings.score("score") + 1 if had_fair_roster else _least_score(instance)
    hopeful = np.isfinite(groups.worth) & (relaxation.bound - relaxation.shortfall >= wanted)
    if not groups.is_exact or hopeful.sum() > COLUMNS_IN_ONE_SECOND * sqrt(budget.effort):
        return
    model = _GroupModel(request, groups, np.argwhere(hopeful).tolist())
    if request.counts_envy and instance.rules.is_access_only:  # any other rule might excuse the envy
        for student in range(instance.n):
            if budget.is_spent:
                budget.note_cut_short()
                return
            model.forbid_envy(student)
    worth = total([column.worth * column.used for column in model.columns])
    model.cp.add(worth >= wanted)
    model.cp.maximize(worth)

    answer = cp_sat.run(model.cp, budget, request.seed, effort, None, **_TUNING)
    if answer.found:
        findings.claim(Claim("score", answer.bound, FAIR))
        if roster := model.packed(column for column in model.columns if answer.solver.value(column.used)):
            findings.offer(roster)
    elif answer.is_infeasible:
        findings.claim(Claim("score", wanted - 1, FAIR) if had_fair_roster else Claim("envy", -1, {}))


def _least_score(instance: Instance) -> int:
    return -instance.habits.most_for_a_pair * comb(instance.n, 2)


class _GroupModel:
    def __init__(self, request: Request, groups: Groups, cells: list[list[int]]) -> None:
        self.request, self.instance = request, instance_of(request.scenario)
        self.cp = cp_sat.Model()
        self.columns = [self._column(groups, group, room_class) for group, room_class in cells]
        self.of_student: list[list[_Column]] = [[] for _ in range(self.instance.n)]
        of_class: list[list[_Column]] = [[] for _ in groups.places.rooms]
        for column in self.columns:
            of_class[column.room_class].append(column)
            for student in column.members:
                self.of_student[student].append(column)
        for own in self.of_student:
            self.cp.add_exactly_one(column.used for column in own)
        places = groups.places
        for held, capacity, rooms in zip(of_class, places.capacity.tolist(), places.rooms.tolist(), strict=True):
            for block in range(1, min(capacity, groups.size[-1]) + 1):
                blocks = total([len(column.members) // block * column.used for column in held])
                self.cp.add(blocks <= rooms * (capacity // block))

    def _column(self, groups: Groups, group: int, room_class: int) -> _Column:
        room = self.instance.room_classes[room_class][0]
        worth = int(groups.worth[group, room_class])
        return _Column(groups.members[group], room_class, room, worth, self.cp.new_bool_var(""))

    def forbid_envy(self, student: int) -> None:
        """Only between rooms of one access class, where the rules allow every swap."""
        instance, wants = self.instance, WANTS[self.request.notion]
        own = self.of_student[student]
        own_beds = [self._bed(student, column.room, instance.company(student, column.members)) for column in own]

        def envying(bed: _Bed) -> list[Variable]:
            return [
                column.used
                for column, has in zip(own, own_beds, strict=True)
                if has.room_access == bed.room_access and wants(bed.value - has.value, bed.company - has.company)
            ]

        if self.request.notion != "pef":  # she could want a room even among strangers
            for rooms in instance.room_classes:
                self.cp.add_bool_and(~used for used in envying(self._bed(student, rooms[0], 0)))
        for friend in instance.likes[student]:
            beside_friend = self._beds_beside(student, friend)
            # Her columns that hold this friend exclude all the friend's others, so they can join each constraint.
            together = [column.used for column in own if friend in column.members]
            for bed in beside_friend:
                if envious := envying(bed):
                    as_good = [used for other, uses in beside_friend.items() if other.is_at_least(bed) for used in uses]
                    self.cp.add_at_most_one({used.index: used for used in (*as_good, *envious, *together)}.values())

    def _beds_beside(self, student: int, friend: int) -> dict[_Bed, list[Variable]]:
        """The friend's columns without her, by the least that she is sure to be offered there."""
        likes, beds = self.instance.likes[student], dict[_Bed, list[Variable]]()
        for column in self.of_student[friend]:
            if student in column.members:
                continue
            felt = [likes.get(member, 0) for member in column.members]
            if self.request.notion == "wef":
                leaving = max(felt)  # she must want even the worst bed
            elif len(column.members) == self.instance.capacity[column.room]:
                leaving = min(felt)
            else:
                leaving = 0  # there is a bed outside the group
            beds.setdefault(self._bed(student, column.room, sum(felt) - leaving), []).append(column.used)
        return beds

    def _bed(self, student: int, room: int, company: int) -> _Bed:
        return _Bed(self.instance.rules.room_access[room], self.instance.value(student, room), company)

    def packed(self, columns: Iterable[_Column]) -> Roster | None:
        """Largest group first, each into the first room of its class that can take it. None if that breaks a rule."""
        instance = self.instance
        living: list[list[int]] = [[] for _ in instance.capacity]
        room_of = [0] * instance.n

        def has_place(room: int, members: list[int]) -> bool:
            return len(members) <= instance.capacity[room] and instance.rules.allows_so_far(room, members)

        for column in sorted(columns, key=lambda column: -len(column.members)):
            rooms = instance.room_classes[column.room_class]
            room = next((room for room in rooms if has_place(room, [*living[room], *column.members])), None)
            if room is None:
                return None
            living[room] += column.members
            for student in column.members:
                room_of[student] = room
        roster = Roster(self.request.scenario, tuple(room_of))
        return roster if roster.is_lawful else None
