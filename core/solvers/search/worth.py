"""Compiled: what a room and its company are worth. `c` is the campus and `s` the state."""

from .arrays import NONE, WORK, Campus, State, Values
from .compiling import inlined, int64

# Units of work, each a few nanoseconds. They are counted in place of time, so that results repeat.
WORK_FOR_A_HABIT = 1


@inlined
def value_of(values: Values, student: int, room: int) -> float:
    value: float = values.table[student, values.column[room]]
    if values.has_lists:
        first = int64(values.list_start[student])
        length = values.list_start[student + 1] - first
        while length > 1:  # bisection, by arithmetic on truth values, since such a branch cannot be predicted
            half = length // 2
            first += half * (values.listed_shelf[first + half] <= values.shelf[room])
            length -= half
        if length:
            value += values.departure[first] * (values.listed_shelf[first] == values.shelf[room])
    return value


@inlined
def note_utility(c: Campus, s: State, student: int) -> None:
    s.value[student] = value_of(c.values, student, s.room[student])
    company = 0.0
    for tie in range(c.tie_start[student], c.tie_start[student + 1]):
        company += c.tie_own[tie] * (s.room[c.tie_with[tie]] == s.room[student])
    s.company[student] = company


@inlined
def friction_in(c: Campus, s: State, room: int) -> float:
    """As if all were strangers. What friends are spared is part of their tie."""
    habits, friction = c.habits, 0.0
    for bed in range(c.bed_start[room], c.bed_start[room + 1]):
        for earlier_bed in range(c.bed_start[room], bed):
            first, second = s.occupant[bed], s.occupant[earlier_bed]
            if first != NONE and second != NONE:
                s.counts[WORK] += WORK_FOR_A_HABIT * len(habits.weight)
                for habit in range(len(habits.weight)):
                    own, other = habits.answer[first, habit], habits.answer[second, habit]
                    steps = min(abs(own - other), habits.most_steps[habit])
                    missed = abs(steps - habits.ideal_steps[habit]) * (min(own, other) != NONE)
                    friction += habits.weight[habit] * missed
    return friction
