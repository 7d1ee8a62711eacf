"""Envy in the exact model.

A student is counted as envious unless each bed that she could want has an *excuse*: she lives in that room, the room
has no such bed, the swap gains her nothing, or a rule forbids it. An excuse implies its reason but need not follow
from it, so every constraint runs one way only.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ...fairness.envy import Notion
from ...model.classes import grouped
from ..cp_sat import Sum, Variable, total
from .forbidden import Forbidden
from .room_model import RoomModel


class _Bed(NamedTuple):
    """The beds of one room that offer her the same swap."""

    is_absent: Variable
    excuses: list[Variable]


def count_envious(model: RoomModel, notion: Notion, *, of_lower_priority: bool = False) -> Sum:
    """At least the number of envious students, and free to be exactly that.

    One who is passed over has EF envy `of_lower_priority`.
    """
    excuses = _Excuses(model, notion, of_lower_priority)
    for student in model.students:
        model.check_clock()
        excuses.excuse_every_bed(student)
    return total(excuses.envious)


def keep_content(model: RoomModel, students: Iterable[int]) -> None:
    """None of these may be envious. The others may."""
    excuses = _Excuses(model, model.request.notion, of_lower_priority=False)
    for student in sorted(students):
        model.check_clock()
        excuses.excuse_every_bed(student)
        model.cp.add(excuses.envious[student] == 0)


class _Excuses:
    def __init__(self, model: RoomModel, notion: Notion, of_lower_priority: bool) -> None:
        self.model, self.cp, self.instance = model, model.cp, model.instance
        self.notion, self.of_lower_priority = notion, of_lower_priority
        self.forbidden = Forbidden(model)
        self.envious = [self.cp.new_bool_var("") for _ in model.students]
        self.has_spare_beds = sum(self.instance.capacity[room] for room in model.rooms) > self.instance.n
        # Many beds share an excuse, so each is made once.
        self.none_of = cache(self._none_of)
        self.is_full = cache(self._is_full)
        self.has_value = cache(self._has_value)
        self.has_company = cache(self._has_company)
        self.has_utility = cache(self._has_utility)

    def excuse_every_bed(self, student: int) -> None:
        instance, likes, homes = self.instance, self.instance.likes[student], self.model.lives[student]
        if instance.rules.is_fixed(student) or (self.notion == "pef" and not likes):
            return
        # Occupants whom she likes equally and the rules treat alike offer the same swap.
        others = [other for other in self.model.students if other != student]
        if self.of_lower_priority:
            others = [other for other in others if instance.priority[other] < instance.priority[student]]
        alike = grouped(others, ((likes.get(other, 0), instance.rules.traits(other)) for other in others)).values()
        least_value = min(instance.value(student, room) for room in homes)
        for room, lives in homes.items():
            if self.notion == "pef" and instance.value(student, room) == least_value:
                continue
            beds = [
                _Bed(self.none_of(room, tuple(group)), list(self.excuses(student, room, group[0])))
                for group in alike
                if room in self.model.lives[group[0]]
            ]
            if self.has_spare_beds and not self.of_lower_priority:
                beds.append(_Bed(self.is_full(room), list(self.excuses(student, room, None))))
            regardless = [self.envious[student], lives]
            if self.notion == "wef":  # one bed of the room is enough, but it must be there
                self.cp.add_bool_or([*regardless, *map(self.is_there_and_excused, beds)])
            else:
                for bed in beds:
                    self.cp.add_bool_or([*regardless, bed.is_absent, *bed.excuses])

    def is_there_and_excused(self, bed: _Bed) -> Variable:
        excused = self.cp.new_bool_var("")
        self.cp.add_implication(excused, ~bed.is_absent)
        self.cp.add_bool_or(bed.excuses).only_enforce_if(excused)
        return excused

    def excuses(self, student: int, room: int, other: int | None) -> Iterator[Variable]:
        """For the bed of `other` in this room, or for an empty one."""
        value = self.instance.value(student, room)
        leaving = 0 if other is None else self.instance.likes[student].get(other, 0)
        if self.notion in ("pef", "spef"):
            margin = 1 if self.notion == "spef" else 0  # under sPEF she must lose something; under PEF a tie will do
            yield self.has_value(student, value + margin)
            yield self.has_company(student, room, margin - leaving)
        if self.notion != "pef":
            yield self.has_utility(student, room, value - leaving)
        yield from self.forbidden.reasons(student, room, other)

    def _has_value(self, student: int, least: int) -> Variable:
        """Her own room is worth at least this."""
        homes = self.model.lives[student].items()
        excuse = self.cp.new_bool_var("")
        self.cp.add(excuse == total([lives for room, lives in homes if self.instance.value(student, room) >= least]))
        return excuse

    def _has_company(self, student: int, room: int, extra: int) -> Variable:
        return self._at_least(self.model.company[student], self.model.company_in(student, room) + extra)

    def _has_utility(self, student: int, room: int, extra: int) -> Variable:
        return self._at_least(self.model.utility[student], self.model.company_in(student, room) + extra)

    def _at_least(self, amount: Sum, least: Sum) -> Variable:
        excuse = self.cp.new_bool_var("")
        self.cp.add(amount >= least).only_enforce_if(excuse)
        return excuse

    def _none_of(self, room: int, students: tuple[int, ...]) -> Variable:
        """True exactly when none of these students lives in the room."""
        present, is_none = total(self.model.inside(room, students)), self.cp.new_bool_var("")
        self.cp.add(present == 0).only_enforce_if(is_none)
        self.cp.add(present >= 1).only_enforce_if(~is_none)
        return is_none

    def _is_full(self, room: int) -> Variable:
        """True exactly when the room has no empty bed."""
        present, is_full = total(self.model.inside(room, self.model.students)), self.cp.new_bool_var("")
        self.cp.add(present == self.instance.capacity[room]).only_enforce_if(is_full)
        self.cp.add(present < self.instance.capacity[room]).only_enforce_if(~is_full)
        return is_full
