"""How a run ends: for everyone, and for each student."""

from collections.abc import Sequence

from ...fairness.audit import described
from ...fairness.envy import Envy, Swap
from ...words import counted, listed
from ..pools import Pool
from .names import Names, Told

MOST_SWAPS = 3  # that are told of

_MOST_FRIENDS = 4


def verdict(pool: Pool, envy: Envy, swaps: Sequence[Swap], *, has_mistake: bool) -> Told:
    """`swaps` holds one for each envious student."""
    if swaps:
        return Told(
            f"Done, but {counted(len(swaps), 'student has', 'students have')} Pareto envy",
            " ".join(described(pool.scenario, swap) for swap in swaps[:MOST_SWAPS]),
            no_envy="There is. This is what the broken rule was there to prevent.",
        )
    with_a_friend = sum(envy.roster.company_values[student] > 0 for student in pool.students)
    return Told(
        "Done: nobody has Pareto envy",
        "A separate check tried every swap that could bring better company, and none also brings a better room. "
        f"With a friend: {with_a_friend:,} of {counted(len(pool.students), 'student')}.",
        "The broken rule happened to hurt nobody here." if has_mistake else "",
        "Click a student to see why they are content.",
    )


def reason(names: Names, envy: Envy, vertex: int, vertex_of: dict[int, int]) -> str:
    """Why this student has no Pareto envy, or else the bed that she envies."""
    pool, roster = names.pool, envy.roster
    student, name = pool.students[vertex], names.one(vertex)
    if roster.company_values[student]:
        (mate,) = roster.mates(student)
        return f"{name} rooms with a friend, {names.one(vertex_of[mate])}. No bed in a double offers better company."
    if swap := envy.witness(student, "pef"):
        return described(pool.scenario, swap)
    if not pool.friends[vertex]:
        return f"{name} has no friend here, so no bed offers better company."
    room_of = {friend: roster.room_of[pool.students[friend]] for friend in pool.friends[vertex]}
    best_first = sorted(room_of, key=lambda friend: -pool.worth(vertex, room_of[friend]))
    homes = listed(
        (f"{names.one(friend)} in {names.worth(vertex, room_of[friend])}" for friend in best_first), _MOST_FRIENDS
    )
    own = names.worth(vertex, roster.room_of[student])
    return f"{name} has {own}, and no friend{names.here} has a better room: {homes}."
