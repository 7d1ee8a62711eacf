"""Algorithm 1: a Pareto-envy-free roster for double rooms. Step and case numbers are the paper's."""

from collections.abc import Collection, Sequence

from ..model.scenario import Scenario
from .bipartite import Bipartite
from .choices import Choices, Mistake, Option
from .decomposition import decompose
from .free_rooms import FreeRooms
from .out_of_turn import out_of_turn
from .pools import Pool, pools
from .strangers import Strangers
from .trace import Kind, Placement, Run, Step, Trace


def trace_everyone(scenario: Scenario) -> Trace:
    return Trace(scenario, [run(pool) for pool in pools(scenario)])


def run(
    pool: Pool, tutte_set: Collection[int] | None = None, choices: Choices | None = None, mistake: Mistake | None = None
) -> Run:
    """A `mistake` breaks one of the algorithm's rules on purpose, to show a class what the rule is for."""
    choices = choices or Choices()
    steps: list[Step] = []
    give_best = mistake == "give-best"

    def record(kind: Kind, placed: list[Placement], group: Sequence[int] = (), spared: int | None = None) -> None:
        steps.append(Step(kind, placed, group, spared, choices.taken()))

    # Step 0. Every room is free.
    rooms = FreeRooms(pool, choices)

    # Step 1. A Tutte set A and a maximum matching.
    parts = decompose(pool.friends, tutte_set, empty_beds=pool.empty_beds)

    # Step 2. Even components pair off, into any rooms.
    for component in parts.even:
        record("even", [rooms.give(pair) for pair in parts.pairs(component)], component)

    # Step 3. Odd components pair off but for one student, into the rooms she likes least. She joins L.
    lone = []
    for component in parts.odd:
        i = parts.left_over(component)
        lone.append(i)
        if len(component) > 1:
            record("odd", rooms.give_from_end(parts.pairs(component, without=i), i, best=give_best), component, i)

    # Step 4. Place A and L. While anyone of A is left so is her partner in L, so it is enough to watch L.
    star = Bipartite(pool.friends, parts, lone)
    strangers = Strangers(pool, star, rooms)
    pair: Option | None
    while star.lone:
        # Case 1. Two students of L have no friend in A: they share any room.
        if pair := strangers.without_friends():
            first, second = choices.pick("pair", pair, strangers.all_without_friends())
            record("case1", [rooms.give((first, second))])

        # Case 2. |S| = |N(S)|: they pair off, into any rooms.
        elif group := star.set_with_surplus(0):
            group = choices.pick("set", group, star.sets_with_surplus(0))
            record("case2", [rooms.give(friends) for friends in star.matching(group)], group)

        # Case 3. |S| = |N(S)| − 1: they pair off but for one student, into the rooms she likes least.
        elif group := star.set_with_surplus(1):
            group = choices.pick("set", group, star.sets_with_surplus(1))
            (i,) = choices.pick("spared", (star.left_over(group),), star.all_to_spare(group))
            star.release(i)
            record("case3", rooms.give_from_end(star.matching(group), i, best=give_best), group, i)

        # Case 4. L outnumbers the free rooms, so two of L have the same favourite: they get it.
        else:
            first, second = choices.pick("pair", strangers.with_one_favourite(), strangers.all_with_one_favourite())
            if mistake == "ignore-favourite":
                record("case4", rooms.give_from_end([(first, second)], first))
            else:
                record("case4", [rooms.give_favourite((first, second))])

        star.remove(steps[-1].students)

    done = Run(pool, parts, lone, steps)
    if mistake == "case4-first":
        return out_of_turn(done) or done
    return done
