"""One student's case, for the office's eyes: it speaks of other students' answers, as a letter must not."""

from collections.abc import Iterator, Sequence

from ..fairness.envy import Envy
from ..model.numbers import shown
from ..rosters.instance import instance_of
from ..rosters.objections import objections
from ..rosters.wishes import in_order, type_of
from ..rules.policies import Policies
from ..solvers.result import Result
from ..words import condition, listed, ordinal
from .board import Board, Move
from .clashes import Clashes
from .consequences import points
from .layout import offline_beds, offline_by_room, with_reason
from .news import News

MOST_NAMED = 8


def asked(board: Board, student: int) -> Iterator[str]:
    scenario = board.scenario
    own, form = scenario.students[student], scenario.forms.of(scenario.students[student].id)
    yield from (f"{ranking.subject.capitalize()}: {in_order(ranking)}" for ranking in form.rankings)
    if not form.rankings and own.values:
        best_first = sorted(own.values.items(), key=lambda item: item[1], reverse=True)
        yield f"Values: {listed(f'{key} {shown(value)}' for key, value in best_first)}"
    if own.refuses:
        yield f"Refuses: {listed(form.refused or own.refuses)}"
    wanted = [scenario.labels[other] for other in board.positions(board.wishes.asked_for.get(own.id, ()))]
    wanted += [f"{name}, who has left" for name in form.absent]
    wanted += [f"“{typed}” (no match)" for typed in form.unmatched]
    if wanted:
        yield f"Roommates: {listed(wanted, MOST_NAMED)}"
    if avoided := board.instance.rules.avoided.get(student):
        yield f"Kept apart from: {listed(scenario.labels[other] for other in sorted(avoided))}"
    for tag, values in own.requires.items():
        yield f"Needs a room {condition(scenario.tag_label(tag), values)}"
    yield from filter(None, (policy.for_one(scenario, own) for policy in Policies(scenario).clauses()))


def friends(board: Board, student: int) -> list[str]:
    """Name the student's friends, who are kept apart from what the student asked for."""
    ids = board.wishes.friends_of.get(board.scenario.students[student].id, ())
    return [board.scenario.labels[friend] for friend in board.positions(ids)]


def got(board: Board, student: int) -> Iterator[str]:
    scenario = board.scenario
    if student not in board.room_of:
        yield f"No bed: {ordinal(board.waiting.index(student) + 1)} of {len(board.waiting):,} on the waiting list"
        return
    room, mates = scenario.rooms[board.room_of[student]], board.mates(student)
    outcomes = board.wishes.outcomes(scenario.students[student].id, room)
    yield "; ".join([f"{room.id} ({type_of(room)})", *(outcome.briefly() for outcome in outcomes)])
    if bed := board.bed_of(student):
        yield f"Bed {bed}"
    if offline := offline_by_room(scenario).get(room.id):
        yield f"Offline in this room: {listed(map(with_reason, offline))}"
    yield f"With {listed((scenario.labels[mate] for mate in mates), MOST_NAMED)}" if mates else "With no roommate"
    clashes = Clashes(scenario)
    for mate in mates[:MOST_NAMED]:
        if habits := clashes.between(student, mate):
            yield f"Clashes with {scenario.labels[mate]} on {listed(habits)}"


def why(board: Board, student: int, lawful: Sequence[Move]) -> Iterator[str]:
    """`lawful` are all the moves that are open to the student."""
    scenario, rules = board.scenario, board.instance.rules
    if student in rules.pins:
        yield f"Pinned to {scenario.rooms[rules.pins[student]].id}."
    if group := [scenario.labels[other] for other in rules.party(student) if other != student]:
        yield f"Must stay with {listed(group)}."
    if student not in board.room_of:
        is_free = any(move.other is None for move in lawful)
        yield "An empty bed is open to them." if is_free else "No empty bed is open to them under the rules."
        return
    for other in _wanted_by(board, student)[:MOST_NAMED]:
        if other not in board.mates(student):
            yield f"Not with {scenario.labels[other]}: {_why_parted(board, student, other, lawful)}"
    yield from _why_no_better_room(board, student, lawful)
    housed = board.roster.scenario.student_index[scenario.students[student].id]
    if swap := Envy(board.roster).witness(housed, "pef"):
        yield f"A fair complaint: a bed in {scenario.rooms[swap.room].id} has both a better room and better company."
    else:
        yield "No swap that the rules allow gives them both a better room and better company."


def why_moved(result: Result, student_id: str, news: News) -> str | None:
    """Say why a student no longer has her published room or bed, or return None if she has not lost either."""
    scenario, was = result.roster.scenario.whole, news.was
    if news.kind not in ("moved", "lost a bed", "changed bed") or was is None or was.room is None:
        return None
    if offline := offline_beds(scenario).get(was.bed or ""):
        return f"Bed {with_reason(offline)} is offline."
    if was.room not in scenario.room_index:
        return "The room has closed."
    if student_id in result.by_hand:
        return "Moved by hand."
    room = scenario.room_index[was.room]
    if was.bed and scenario.rooms[room].bed_ids and was.bed not in scenario.rooms[room].bed_ids:
        return "The bed is no longer listed."
    if not instance_of(scenario).rules.may_take(scenario.student_index[student_id], room):
        return "A rule or a pin no longer allows them that room."
    if result.method in ("repair", "by hand"):
        return "A repair moved them, to fit others in under the rules or to keep the roster fair."
    return "The roster was made afresh."


def _wanted_by(board: Board, student: int) -> list[int]:
    return board.positions(board.wishes.wanted_by(board.scenario.students[student].id))


def _why_parted(board: Board, student: int, other: int, lawful: Sequence[Move]) -> str:
    if not board.instance.rules.may_share([student, other]):
        return " ".join(objections(board.scenario, board.room_of[student], [student, other])[:1])
    if other not in board.room_of:
        return f"{board.scenario.labels[other]} has no bed."
    if other not in board.instance.likes[student] and student not in _wanted_by(board, other):
        return "the request is not returned, and so does not count."
    joining = [move for move in lawful if move.room == board.room_of[other] and move.other != other]
    if not joining:
        return "the rules allow no swap into that room."
    return f"the best swap into that room is worth {points(board, max(map(board.gain, joining)))} points."


def _why_no_better_room(board: Board, student: int, lawful: Sequence[Move]) -> Iterator[str]:
    instance = board.instance
    value = instance.value(student, board.room_of[student])
    if value == instance.best_values[student]:
        yield "By their answers, no room is better."
    elif better := list(filter(board.is_preferred, lawful)):
        best = max(map(board.gain, better))
        cost = ", through what it costs others or in company" if best < 0 else ""
        yield f"The best move to a room that they prefer is worth {points(board, best)} points in all{cost}."
    else:
        yield "The rules allow no single move to a room that they prefer."
