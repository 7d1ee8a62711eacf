"""Compiled: after a move, who may change her mind, and what the new complaints cost."""

import numpy as np

from .arrays import CHANGED, LEVELS, NO_NOTION, NONE, WATCHERS, WORK, Campus, State
from .compiling import inlined
from .complaints import complaint_of, record_complaint
from .worth import note_utility, value_of

STUDENTS_PER_UNIT = 1  # of work, as in worth.py, when everyone is glanced at


@inlined
def watch(s: State, student: int) -> None:
    s.watchers[s.counts[WATCHERS]] = student  # written in any case, to spare a branch
    s.counts[WATCHERS] += not s.is_watching[student]
    s.is_watching[student] = True


@inlined
def gather_watchers(c: Campus, s: State) -> None:
    """Without rules, only the movers and those tied to them can change their minds.

    With rules, a new roommate may also open or close a swap for those who stay, and for anyone tied to them. A
    stranger to these rooms may be touched too. Unless everyone is watched, that is seen only at the next recount.
    """
    s.counts[WATCHERS] = 0
    for position in range(s.counts[CHANGED]):
        room = s.changed[position]
        for bed in range(c.bed_start[room], c.bed_start[room + 1]):
            student = s.occupant[bed]
            if student != NONE and (c.has_rules or c.watches_everyone or s.has_moved[student]):
                watch(s, student)
                s.counts[WORK] += 2 + c.tie_start[student + 1] - c.tie_start[student]
                for tie in range(c.tie_start[student], c.tie_start[student + 1]):
                    watch(s, c.tie_with[tie])
    n = len(s.room)
    if c.watches_everyone:
        s.counts[WORK] += n // STUDENTS_PER_UNIT
        for student in range(np.uint32(n)):
            utility = s.value[student] + s.company[student]
            if c.values.best[student] > utility:
                for position in range(s.counts[CHANGED]):
                    if value_of(c.values, student, s.changed[position]) > utility:
                        watch(s, student)
    for position in range(s.counts[WATCHERS]):
        s.is_watching[s.watchers[position]] = False


@inlined
def note_utilities(c: Campus, s: State) -> None:
    """Of the watchers who live in the changed rooms. Nobody else's has changed."""
    for position in range(s.counts[WATCHERS]):
        if s.is_changed[s.room[s.watchers[position]]]:
            note_utility(c, s, s.watchers[position])


@inlined
def try_to_record(c: Campus, s: State, allowance: float) -> bool:
    """Record the watchers' complaints, unless they add more than `allowance` in penalties."""
    n, levels = len(s.room), 1 if c.second_notion == NO_NOTION else LEVELS
    for position in range(s.counts[WATCHERS]):
        for level in range(levels):
            slot = level * n + s.watchers[position]
            if must_think_again(s, slot, s.watchers[position]) and s.complaint[slot] != NONE:
                allowance += s.penalty[slot]  # it may yet go

    for position in range(s.counts[WATCHERS]):
        student = s.watchers[position]
        for level in range(levels):
            if allowance < 0:
                return False
            slot, notion = level * n + student, c.second_notion if level else c.notion
            afresh, complaint = must_think_again(s, slot, student), s.complaint[slot]
            if afresh or complaint == NONE:
                complaint = NONE
                if level == 0 and s.value[student] + s.company[student] < c.floor:
                    complaint = s.room[student]
                elif notion != NO_NOTION:
                    complaint = complaint_of(c, s, student, notion, not afresh)
                allowance -= s.penalty[slot] * (complaint != NONE)
            s.new_complaint[position * LEVELS + level] = complaint
    if allowance < 0:
        return False

    for position in range(s.counts[WATCHERS]):
        student = s.watchers[position]
        for level in range(levels):
            slot, complaint = level * n + student, s.new_complaint[position * LEVELS + level]
            if complaint != NONE or s.complaint[slot] != NONE:
                record_complaint(s, slot, complaint, s.room[student])
    return True


@inlined
def must_think_again(s: State, slot: int, student: int) -> bool:
    """Whether her own room changed, or the one that she envied."""
    return bool(s.is_changed[s.room[student]] or (s.complaint[slot] != NONE and s.is_changed[s.complaint[slot]]))
