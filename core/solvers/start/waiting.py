"""Who waits. It is settled before welfare or envy, by the queue and the rules alone.

The best choice under *fewer* rules is at least as good as the true one. So once such a choice is seen to fit under all
the rules, it is proved to be the true one. Counting the beds is nearly always enough; then come the counting models.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from ...engines import EngineMissing
from ...errors import InputError
from ...model.scenario import Scenario
from ...rosters.instance import instance_of
from ...rosters.queue import housing, queue
from ...rosters.roster import Roster
from ...rules.kinds import has_rules
from ..budget import Budget
from ..request import NO_ROOM
from .conflicts import conflict
from .packing import Packing, Party, parties
from .seating import bed_by_bed, counting_models, dealt, packed, seat_at_least
from .undecided import Undecided

if TYPE_CHECKING:
    from .sharing_out import Counting, Solution

TIME_SHARE = 0.5  # of the time left. The rest is for the roster.
MOST_SWEEPS = 4  # questions spent at once on finding which kinds of party can no longer be placed


class Settled(NamedTuple):
    roster: Roster  # a seating of those who get a bed
    is_proved: bool  # no lawful roster serves the queue better


def who_waits(scenario: Scenario, budget: Budget, seed: int, published: Mapping[int, int] | None = None) -> Settled:
    """Raises RulesConflict if the pins cannot be kept.

    Those whose `published` room is still there come first, then those whose room is gone, and then the rest.
    """
    if not published and not has_rules(scenario):
        waiting = [scenario.students[place.student].id for place in queue(scenario)[scenario.beds :]]
        return Settled(bed_by_bed(housing(scenario, waiting)), is_proved=True)

    instance = instance_of(scenario)
    line = _line(scenario, published or {})
    chosen = _by_counting_beds(scenario, line)
    if packing := packed(instance, chosen, seed, published):
        return Settled(_roster(scenario, packing), is_proved=True)

    budget.progress.say("Working out who waits")
    pinned = [party for party in line if not instance.pins.keys().isdisjoint(party)]
    least = seat_at_least(scenario, pinned, budget, seed)
    if least is None:
        raise conflict(scenario, budget, seed)
    with suppress(Undecided, EngineMissing):
        for counting in counting_models(scenario, line, budget, seed, TIME_SHARE * budget.seconds_left):
            shares = counting.shares(_best_for_the_queue(counting, pinned, line[len(pinned) :]))
            placed = {party for share in shares for party in share.parties}
            chosen = [party for party in line if party in placed]
            if packing := packed(instance, chosen, seed, published) or dealt(instance, shares, seed):
                return Settled(_roster(scenario, packing), is_proved=True)

    packing = Packing(instance, seed)
    packing.keep(chosen, published or {})
    packing.place(chosen)
    packing.empty_rooms_below_minimum()
    packing = packing if all(map(packing.is_placed, pinned)) else least
    _serve_the_queue(packing, line)
    return Settled(_roster(scenario, packing), is_proved=False)


def with_nobody_moved(scenario: Scenario, seed: int, published: Mapping[int, int]) -> Roster | None:
    """Each free bed goes to the first in the queue who may take it as it is. None if that breaks a rule."""
    packing, line = Packing(instance_of(scenario), seed), _line(scenario, published)
    packing.keep(line, published)
    for party in (party for party in line if not packing.is_placed(party)):
        rooms = [room for room in packing.rooms_open_to(party) if packing.fits(party, room)]
        if rooms:  # an empty room suits anyone, so it is saved for last
            packing.put(party, min(rooms, key=lambda room: not packing.living[room]))
    if not all(packing.is_placed(party) for party in line if packing.is_pinned(party)):
        return None
    roster = _roster(scenario, packing)
    return roster if roster.is_lawful else None


def those_housed(scenario: Scenario) -> Scenario:
    """The scenario of those who get a bed."""
    if not scenario.has_waiting_list:
        return scenario
    return who_waits(scenario, Budget(time_limit=0), seed=0).roster.scenario


def is_settled_who_waits(scenario: Scenario) -> bool:
    """Say whether `those_housed` is proved to serve the queue best."""
    return who_waits(scenario, Budget(time_limit=0), seed=0).is_proved


def first_wronged(roster: Roster) -> int | None:
    """The first in the queue who waits in this roster, but not in a lawful one that is as good to all before her."""
    whole = roster.scenario.cut_from
    if whole is None:
        return None
    try:
        better = those_housed(whole).student_index
    except InputError:  # the pins conflict, so no roster is lawful
        return None
    for place in queue(whole):
        student = whole.students[place.student].id
        if (student in better) != (student in roster.scenario.student_index):
            return place.student if student in better else None
    return None


def with_queue_served(roster: Roster) -> Roster | None:
    """After letting in whoever could take an empty bed, or that of someone behind her. None if nobody could."""
    whole = roster.scenario.whole
    packing = Packing(instance_of(whole), seed=0)
    for room, students in enumerate(roster.rooms.values()):
        packing.put(tuple(map(whole.student_index.__getitem__, students)), room)
    return _roster(whole, packing) if _serve_the_queue(packing, _line(whole, {})) else None


def _line(scenario: Scenario, published: Mapping[int, int]) -> list[Party]:
    """The queue as parties, with the pinned at its head."""
    instance = instance_of(scenario)
    line = parties(instance, (place.student for place in queue(scenario)))

    def standing(party: Party) -> tuple[bool, bool, bool]:
        rooms = {published[one] for one in party if one in published}
        return instance.pins.keys().isdisjoint(party), rooms <= {NO_ROOM}, not rooms

    return sorted(line, key=standing)


def _by_counting_beds(scenario: Scenario, line: list[Party]) -> list[Party]:
    empty = Packing(instance_of(scenario), seed=0)
    chosen, beds_left = [], scenario.beds
    for party in line:
        if empty.is_pinned(party) or (len(party) <= beds_left and empty.rooms_open_to(party)):
            chosen.append(party)
            beds_left -= len(party)
    return chosen


def _best_for_the_queue(counting: Counting, pinned: list[Party], line: list[Party]) -> Solution:
    """Go down the queue, and accept each party that can be placed with those accepted so far.

    Once one is turned down, so is every later one of its kind: it could have changed places with that one.
    """
    accepted = Counter(map(counting.kind_of.__getitem__, pinned))
    rest = list(map(counting.kind_of.__getitem__, line))
    solution = counting.placing(accepted)
    if solution is None:
        raise AssertionError("The counting model has no place for the pinned, who were seated.")
    while rest:
        possible, impossible = 0, len(rest) + 1  # lengths of a head of the rest
        while impossible - possible > 1:
            length = (possible + impossible) // 2
            asked = accepted + Counter(rest[:length])
            if found := solution if asked <= solution.placed else counting.placing(asked):
                solution, possible = found, length
            else:
                impossible = length
        accepted.update(rest[:possible])
        turned_down = set(rest[possible:impossible])
        turned_down |= _hopeless(counting, accepted, set(rest[possible:]) - turned_down)
        rest = [kind for kind in rest[possible:] if kind not in turned_down]
    return solution


def _hopeless(counting: Counting, accepted: Counter[int], kinds: set[int]) -> set[int]:
    """Kinds of which no more can be placed. It may miss them, which only costs time."""
    for _ in range(MOST_SWEEPS):
        solution = counting.placing_more(accepted, sorted(kinds)) if kinds else None
        if solution is None:
            return kinds
        kinds = {kind for kind in kinds if solution.placed[kind] == accepted[kind]}
    return set()


def _serve_the_queue(packing: Packing, line: list[Party]) -> bool:
    """Let in each party that only later ones keep out, until there is none. Gives whether there was any."""
    turn = {party: number for number, party in enumerate(line)}
    passes = 0
    while _serve_once(packing, turn):
        passes += 1
    return passes > 0


def _serve_once(packing: Packing, turn: dict[Party, int]) -> bool:
    def loss(option: tuple[int, list[Party]]) -> int:
        return len(turn) - min(map(turn.__getitem__, option[1]), default=len(turn))

    served, turned_down = False, set[Hashable]()
    for party in turn:
        look = tuple(map(packing.rules.traits, party))
        if packing.is_placed(party) or look in turned_down:
            continue
        if option := min(_ways_in(packing, party, turn), key=loss, default=None):
            room, out = option
            for other in out:
                packing.take_out(other)
            packing.put(party, room)
            served = True
        else:
            turned_down.add(look)
    return served


def _ways_in(packing: Packing, party: Party, turn: dict[Party, int]) -> Iterator[tuple[int, list[Party]]]:
    """Each a room, and the later parties who would leave it: none, any one, or the last few."""
    instance = packing.instance
    for room in packing.rooms_open_to(party):
        residents = sorted(parties(instance, packing.living[room]), key=turn.__getitem__)
        later = [other for other in residents if turn[other] > turn[party] and not packing.is_pinned(other)]
        for out in [[], *([other] for other in later), *(later[first:] for first in range(len(later) - 1))]:
            members = [*party, *(one for other in residents if other not in out for one in other)]
            if len(members) <= instance.capacity[room] and instance.rules.keeps(packing.living, {room: members}):
                yield room, out


def _roster(scenario: Scenario, packing: Packing) -> Roster:
    waiting = [student.id for position, student in enumerate(scenario.students) if position not in packing.room_of]
    return Roster(housing(scenario, waiting), tuple(room for _, room in sorted(packing.room_of.items())))
