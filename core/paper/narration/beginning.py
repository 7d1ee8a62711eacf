"""The problem, step 1 in four stages, and the start of the loop."""

from ...words import counted, listed
from ..trace import Run
from .names import Names, Told

_MOST_LONE_NAMES = 8
_MOST_ROOM_NAMES = 3
_TUTTE_SET = "A Tutte set is a set A whose odd components outnumber it by exactly the number left unpaired."
_COMPONENT = "A component is a group joined by friendships. It is odd or even by its size."


def opening(run: Run) -> Told:
    pool = run.pool
    students = counted(len(pool.students), "student needs a bed", "students need beds")
    happens = f"{students} in {counted(len(pool.rooms), 'double room')}."
    if empty := len(pool.friends) - len(pool.students):
        happens += f" {counted(empty, 'empty bed joins', 'empty beds join')} in, with no friends or wishes."
    pooling = ""
    if not pool.is_everyone:
        rooms = listed(map(Names(pool).room, pool.rooms), _MOST_ROOM_NAMES)
        pooling = (
            f"The rules set these apart from the other {len(pool.scenario.students) - len(pool.students):,}, in a pool "
            f"with {rooms}. Friendships that leave the pool can never be met, and are left out."
        )
    return Told(
        "Who is friends with whom",
        happens,
        pooling,
        no_envy="Whoever rooms with a friend cannot get better company. So we pair all the friends we can, and see "
        "that nobody else prefers a friend’s room to their own.",
        terms="Pareto envy is wanting a bed that has both a better room and better company.",
    )


def matching(run: Run) -> Told:
    pairs, unmatched = len(run.parts.matching), run.parts.unmatched
    if pairs:
        happens = f"{counted(pairs, 'pair')} of friends can room together, and no more."
    else:
        happens = "Nobody here has a friend, so there are no pairs to make."
    if unmatched:
        happens += f" That leaves {len(unmatched):,} unpaired: {Names(run.pool).some(unmatched)}."
    else:
        happens += " That is everyone."
    return Told(
        "Step 1: pair up as many friends as possible",
        happens,
        terms="A matching is a set of pairs of friends with nobody in two. A maximum one has as many pairs as any.",
    )


def bottleneck(run: Run) -> Told:
    """Where A is not empty."""
    who = Names(run.pool).some(run.parts.tutte_set)
    return Told(
        "Step 1: find the bottleneck",
        f"Why can no more be paired? Set aside {who}, the Tutte set A, and see what is left without their friendships.",
        terms=f"A Tutte set is the bottleneck: without it, so many groups of odd size are left that they explain "
        f"all {len(run.parts.unmatched):,} unpaired.",
    )


def pieces(run: Run) -> Told:
    parts = run.parts
    sizes = {"even component": len(parts.even), "odd component": len(parts.odd)}
    split = " and ".join(counted(number, noun) for noun, number in sizes.items() if number)
    if parts.tutte_set:
        who = Names(run.pool).some(parts.tutte_set)
        happens = f"Set aside {who}, the Tutte set A, and the others form {split}."
    else:
        happens = f"Nobody needs setting aside: the Tutte set A is empty. The students form {split}."
    if len(run.pool.friends) > len(run.pool.students):
        happens += " An empty bed counts as an odd one."
    return Told("Step 1: split the others into components", happens, terms=f"{_COMPONENT} {_TUTTE_SET}")


def count(run: Run) -> Told:
    parts = run.parts
    odd = counted(len(parts.odd), "odd component")
    sum_up = f"{odd} − {len(parts.tutte_set):,} in A = {len(parts.unmatched):,} unpaired"
    if parts.tutte_set:
        happens = "Each odd component has one left over, and only someone in A can pair with that one."
        why_now = "The matching leaves out exactly that many, so no matching does better."
    elif parts.odd:
        happens = "Each odd component has one left over, and A has nobody to offer them."
        why_now = "With A empty, the loop of step 4 has no friends to share out: those left over room together."
    else:
        happens = "Every component is even, so everyone can room with a friend."
        why_now = "Nobody is left over, so the loop of step 4 has nothing to do."
    return Told(f"Step 1: {sum_up}", happens, why_now)


def loop(run: Run) -> Told:
    names = Names(run.pool)
    lone = f"L holds the one left over from each odd component: {names.some(run.lone, _MOST_LONE_NAMES)}."
    if not run.parts.tutte_set:
        return Told("Step 4: only L is left", f"{lone} A is empty, so none of them can room with a friend.")
    return Told(
        "Step 4: only A and L are left",
        f"{lone} The graph G* keeps only the friendships between A and L.",
        no_envy="Every S has at least as many in N(S) as in S (Hall’s condition). While that holds, everyone in A can "
        "room with a friend.",
        terms="S is any set of students from A. N(S) is all their friends who are still in L.",
    )
