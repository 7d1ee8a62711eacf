"""In the exact model: the ways in which a rule may forbid a swap. Each variable implies its reason, and no more."""

from collections.abc import Callable, Iterator
from functools import cache

from ..cp_sat import Sum, Variable, total
from .room_model import RoomModel


class Forbidden:
    """The roster is lawful before the swap, so only what the two newcomers bring can break a rule."""

    def __init__(self, model: RoomModel) -> None:
        self.model, self.cp, self.rules = model, model.cp, model.instance.rules
        # Many beds share a reason, so each is made once.
        self.holds = cache(self._holds)
        self.is_empty = cache(self._is_empty)
        self.is_needed_at_home = cache(self._is_needed_at_home)
        self.has_no_way_back = cache(self._has_no_way_back)
        self.clashes = cache(self._clashes)
        self.suite_clashes = cache(self._suite_clashes)

    def reasons(self, student: int, room: int, other: int | None) -> Iterator[Variable]:
        """Why she may not take the bed of `other` in this room, or an empty one."""
        yield from self._keep_out(student, room, other)
        if other is None:
            if room in self.rules.minimum:
                yield self.is_empty(room)
            if self.rules.minimum:
                yield self.is_needed_at_home(student)
        elif other in self.rules.group_of:
            yield self.cp.new_constant(1)
        elif self.rules.in_use:
            yield self.has_no_way_back(student, other)

    def _keep_out(self, student: int, room: int, leaving: int | None) -> Iterator[Variable]:
        """Those who stay in the room, or in its suite, are too many or the wrong ones for her."""
        for rooms, clashes in (((room,), self.clashes(student)), (self.model.suite(room), self.suite_clashes(student))):
            if rooms and clashes:
                yield self.holds(rooms, clashes, 2 if leaving in clashes else 1)
        for number, most in self.rules.limits.get(room, {}).items():
            quota = self.rules.quotas[number]
            if student in quota and leaving not in quota:
                yield self.holds((room,), tuple(sorted(quota)), most)

    def _has_no_way_back(self, student: int, other: int) -> Variable:
        """Wherever she lives, it is closed to `other`, or those who stay keep `other` out."""
        reason = self.cp.new_bool_var("")
        for home, lives in self.model.lives[student].items():
            if home in self.model.lives[other]:
                self.cp.add_bool_or([~reason, ~lives, *self._keep_out(other, home, student)])
        return reason

    def _is_needed_at_home(self, student: int) -> Variable:
        """Her room would fall below its minimum."""
        reason = self.cp.new_bool_var("")
        for home, lives in self.model.lives[student].items():
            self.cp.add(self._residents(home) <= self.rules.minimum.get(home, 0)).only_enforce_if([reason, lives])
        return reason

    def _is_empty(self, room: int) -> Variable:
        reason = self.cp.new_bool_var("")
        self.cp.add(self._residents(room) == 0).only_enforce_if(reason)
        return reason

    def _holds(self, rooms: tuple[int, ...], students: tuple[int, ...], least: int) -> Variable:
        reason = self.cp.new_bool_var("")
        inside = [lives for room in rooms for lives in self.model.inside(room, students)]
        self.cp.add(total(inside) >= least).only_enforce_if(reason)
        return reason

    def _residents(self, room: int) -> Sum:
        return total(self.model.inside(room, self.model.students))

    def _clashes(self, student: int) -> tuple[int, ...]:
        return self._those_who_fail(self.rules.may_share, student)

    def _suite_clashes(self, student: int) -> tuple[int, ...]:
        return self._those_who_fail(self.rules.may_share_a_suite, student)

    def _those_who_fail(self, may_share: Callable[[tuple[int, int]], bool], student: int) -> tuple[int, ...]:
        return tuple(other for other in self.model.students if other != student and not may_share((student, other)))
