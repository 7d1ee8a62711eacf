"""Taking the envy out of a repair a swap at a time, each chosen to move as few more as it can."""

from collections.abc import Iterator
from itertools import islice

from ..fairness.envy import Envy, Swap
from ..rosters.roster import Roster
from .budget import Budget
from .request import Request

# Each try is an audit of the whole roster, so a round has this many, divided by the number of students.
TRIES_TIMES_STUDENTS = 150_000
FEWEST_TRIES = 10
MOST_ROUNDS = 60


def reduce_envy(request: Request, roster: Roster, budget: Budget) -> Roster:
    """Return a roster a few swaps from this one, with no more envy than it has."""
    envious = Envy(roster).envious(request.notion)
    tries = max(FEWEST_TRIES, TRIES_TIMES_STUDENTS // max(1, len(roster.room_of)))

    def rank(option: tuple[list[int], Roster]) -> tuple[bool, int, int, float]:
        left, tried = option
        return len(left) >= len(envious), request.moves(tried), len(left), -float(tried.score)

    for round_number in range(MOST_ROUNDS if request.notion == "pef" else 0):
        if not envious:
            break
        if budget.is_spent:
            budget.note_cut_short()
            break
        student = envious[round_number % len(envious)]
        options = [(Envy(one).envious("pef"), one) for one in islice(_nearby(request, roster, student), tries)]
        if options and len((best := min(options, key=rank))[0]) < len(envious):
            envious, roster = best
    return roster


def _nearby(request: Request, roster: Roster, student: int) -> Iterator[Roster]:
    """The swaps that the student wants; then those of the student or a friend with one who is on the move anyway."""
    envy, published = Envy(roster), request.published_rooms
    unsettled = [one for one, room in enumerate(roster.room_of) if published[one] != room]
    movers = sorted([student, *envy.instance.likes[student]], key=lambda one: one not in unsettled)
    rooms = dict.fromkeys([roster.room_of[one] for one in (*movers, *unsettled)])
    rooms |= dict.fromkeys(filter(roster.has_empty_bed, range(len(roster.members))))

    def swaps() -> Iterator[Swap]:
        yield from envy.swaps(student, "pef")
        for mover in movers:
            beds = (swap for room in rooms if room != roster.room_of[mover] for swap in envy.beds(mover, room))
            yield from filter(envy.allowed, beds)

    for swap in swaps():
        yield roster.moved(swap.student, swap.room) if swap.other is None else roster.swapped(swap.student, swap.other)
