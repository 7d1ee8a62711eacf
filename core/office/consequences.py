"""What a move by hand would do, in an office's words."""

from collections.abc import Iterable, Iterator
from itertools import combinations, permutations
from typing import Literal, NamedTuple

from ..fairness.envy import MEANING, Envy, Notion
from ..model.numbers import shown
from ..rosters.roster import Roster
from ..words import counted, listed
from .board import Board, Move
from .clashes import Clashes

Tone = Literal["better", "worse"]


class Effect(NamedTuple):
    tone: Tone
    text: str


def title(board: Board, move: Move) -> str:
    labels, bed = board.scenario.labels, board.bed_taken(move)
    if move.room is None:
        return f"Put {labels[move.student]} on the waiting list"
    room = board.scenario.rooms[move.room].id
    if move.other is None:
        return f"Give {labels[move.student]} the empty bed {f'{bed} ' if bed else ''}in {room}"
    if board.is_within_room(move):
        return f"Exchange the beds of {labels[move.student]} and {labels[move.other]} in {room}"
    return f"Swap {labels[move.student]} with {labels[move.other]} in {room}{f', bed {bed}' if bed else ''}"


def points(board: Board, gain: int, places: int = 2) -> str:
    """`+1.5`, `−2` or `0`"""
    amount = shown(round(abs(board.instance.real(gain)), places))
    return amount if amount == "0" else f"{'+' if gain > 0 else '−'}{amount}"


def effects(board: Board, move: Move, after: Roster, notion: Notion) -> list[Effect]:
    changed = board.changes(move)
    old, new = _pairs_in(board.living[room] for room in changed), _pairs_in(changed.values())
    found = list(_of_room(board, move.student, move.room))
    if move.other is not None:
        found += _of_room(board, move.other, board.room_of.get(move.student))
    found += _of_pairs(board, new - old, joined=True)
    found += _of_pairs(board, old - new, joined=False)
    return [*found, *_of_the_queue(board, move), *_of_fairness(board.roster, after, notion)]


def _pairs_in(rooms: Iterable[list[int]]) -> set[tuple[int, int]]:
    return {pair for members in rooms for pair in combinations(sorted(members), 2)}


def _of_room(board: Board, student: int, room: int | None) -> Iterator[Effect]:
    scenario, home = board.scenario, board.room_of.get(student)
    name, student_id = scenario.labels[student], scenario.students[student].id
    if room is None:
        yield Effect("worse", f"{name} loses a bed, and waits.")
        return
    then = board.wishes.outcomes(student_id, scenario.rooms[room])
    if home is None:
        yield Effect("better", f"{name} gets a bed{''.join(f'; {outcome.briefly()}' for outcome in then)}.")
        return
    for old, new in zip(board.wishes.outcomes(student_id, scenario.rooms[home]), then, strict=True):
        if old.rank != new.rank:
            is_better = old.rank is None or (new.rank is not None and new.rank < old.rank)
            yield Effect("better" if is_better else "worse", f"{name}: {old.briefly()} → {new.briefly()}.")
    if not then and (gain := board.instance.value(student, room) - board.instance.value(student, home)):
        yield Effect("better" if gain > 0 else "worse", f"{name} gets a room that they value {points(board, gain)}.")


def _of_pairs(board: Board, pairs: set[tuple[int, int]], *, joined: bool) -> Iterator[Effect]:
    scenario, clashes = board.scenario, Clashes(board.scenario)
    for pair in sorted(pairs):
        both = listed(scenario.labels[one] for one in pair)
        if how := _tie_between(board, *pair):
            verb = "share:" if joined else "part, though"
            yield Effect("better" if joined else "worse", f"{both} {verb} {how}.")
        if habits := clashes.between(*pair):
            verb = "clash" if joined else "no longer clash"
            yield Effect("worse" if joined else "better", f"{both} {verb} on {listed(habits)}.")


def _tie_between(board: Board, first: int, second: int) -> str | None:
    ids, wishes = {one: board.scenario.students[one].id for one in (first, second)}, board.wishes
    askers = [one for one, other in permutations(ids) if ids[other] in wishes.asked_for.get(ids[one], ())]
    if askers:
        return "they asked for each other" if askers[1:] else f"{board.scenario.labels[askers[0]]} asked for this"
    return "they are friends" if ids[second] in wishes.friends_of.get(ids[first], ()) else None


def _of_the_queue(board: Board, move: Move) -> Iterator[Effect]:
    if move.student in board.room_of:
        return
    ahead = board.waiting[: board.waiting.index(move.student)]
    if passed := [one for one in ahead if board.is_lawful(move._replace(student=one))]:
        text = f"It passes over {counted(len(passed), 'student')} ahead on the list who could have this bed."
        yield Effect("worse", text)


def _of_fairness(before: Roster, after: Roster, notion: Notion) -> Iterator[Effect]:
    old, new = (len(Envy(roster).envious(notion)) for roster in (before, after))
    if old != new:
        text = f"Students who could get {MEANING[notion]} by a swap: {old:,} → {new:,}."
        yield Effect("better" if new < old else "worse", text)
