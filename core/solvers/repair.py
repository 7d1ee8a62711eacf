"""After a late change: a fair roster that moves as few students as possible from the published one."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..editing.edits import with_pins, without_students
from ..fairness.envy import Envy, Notion
from ..model.classes import grouped
from ..model.scenario import Scenario
from ..progress import Progress
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..words import counted, listed
from .budget import Budget
from .easing import reduce_envy
from .findings import Findings
from .request import NO_ROOM, Request
from .result import Result
from .solve import TIME_LIMIT, with_waiting_unproved
from .stages import improve
from .start.conflicts import RulesConflict
from .start.first_roster import any_roster
from .start.waiting import who_waits, with_nobody_moved

SMALLEST_SHARE = 0.4  # of the effort, for the repair that moves the fewest whatever the envy


class _OldPlaces(NamedTuple):
    """These are the rooms that students were given, by id. The displaced must leave theirs, at no cost in moves."""

    rooms: Mapping[str, str]
    displaced: set[str]

    def by_position(self, scenario: Scenario) -> dict[int, int]:
        return {
            position: NO_ROOM if student.id in self.displaced else scenario.room_index[self.rooms[student.id]]
            for position, student in enumerate(scenario.students)
            if student.id in self.rooms
        }


def repair(
    scenario: Scenario,
    published: Roster,
    *,
    by_hand: Mapping[str, str | None] | None = None,
    notion: Notion = "pef",
    allow_envy: bool = False,
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    progress: Progress | None = None,
) -> Result:
    """Seek first no envy (unless it is allowed), then the fewest moves, then the greatest score.

    Whoever stays in her room keeps her bed. With a waiting list, those who have a published bed come before the rest
    of the queue; and they are not moved to let in one student in place of another.
    `by_hand` has the rooms given by hand, or None for one sent to wait. These are kept if the rules allow.
    """
    placed = {student: room for student, room in (by_hand or {}).items() if student in scenario.student_index}
    was_in = {student: room for student, room in (published.room_ids | placed).items() if room is not None}
    old_beds = {student: bed for student, bed in published.beds.items() if student not in placed}
    old = _OldPlaces(was_in, _displaced(scenario, was_in, old_beds))
    request = Request(scenario, notion, seed=seed, counts_envy=not allow_envy)
    held = _lawful_holds(scenario, {student: room for student, room in placed.items() if room is not None})
    sent_to_wait = {student for student, room in placed.items() if room is None and _may_wait(scenario, student)}
    budget = Budget(time_limit, progress=progress)
    try:
        result = _repair_around(held, sent_to_wait, request, old, budget)
    except RulesConflict:
        if not held and not sent_to_wait:
            raise
        result = _repair_freely(request, old, budget)
    now_in = result.roster.room_ids
    kept = tuple(student for student, room in placed.items() if now_in.get(student) == room)
    notes = (*result.notes, *_notes_on_moves_by_hand(scenario, placed, kept))
    return replace(result, by_hand=kept, notes=notes).keeping_beds(published.beds)


def _displaced(scenario: Scenario, was_in: Mapping[str, str], beds: Mapping[str, str]) -> set[str]:
    """Return those whose room has closed, and those whose bed is gone from a room that has no other for them."""
    enrolled = [student for student in was_in if student in scenario.student_index]
    displaced = {student for student in enrolled if was_in[student] not in scenario.room_index}
    beds_short = Counter(map(was_in.__getitem__, enrolled))
    beds_short.subtract({room.id: room.capacity for room in scenario.rooms})
    for student in (one for one in enrolled if one in beds and one not in displaced):
        room = scenario.rooms[scenario.room_index[was_in[student]]]
        if room.bed_ids and beds[student] not in room.bed_ids and beds_short[room.id] > 0:
            displaced.add(student)
            beds_short[room.id] -= 1
    return displaced


def _may_wait(scenario: Scenario, student: str) -> bool:
    return scenario.has_waiting_list and not instance_of(scenario).rules.is_fixed(scenario.student_index[student])


def _notes_on_moves_by_hand(
    scenario: Scenario, placed: Mapping[str, str | None], kept: Collection[str]
) -> Iterator[str]:
    def names(students: list[str]) -> str:
        return listed(scenario.labels[scenario.student_index[student]] for student in students)

    if housed := [student for student in kept if placed[student]]:
        yield f"It keeps {counted(len(housed), 'student')} where you put them by hand."
    if waiting := [student for student in kept if not placed[student]]:
        yield f"It keeps {names(waiting)} on the waiting list, where you put them by hand."
    if undone := [student for student in placed if student not in kept]:
        yield f"It could not keep {names(undone)} where you put them, because of a rule or a closed room."


def _lawful_holds(scenario: Scenario, placed: Mapping[str, str]) -> dict[str, str]:
    instance, held, students = instance_of(scenario), dict[str, str](), scenario.students
    for room_id, members in grouped(map(scenario.student_index.__getitem__, placed), placed.values()).items():
        room = scenario.room_index.get(room_id)
        if room is not None and len(members) <= instance.capacity[room] and instance.rules.allows_so_far(room, members):
            held |= {students[member].id: room_id for member in members}
    return held


def _repair_around(
    held: Mapping[str, str], sent_to_wait: set[str], request: Request, old: _OldPlaces, budget: Budget
) -> Result:
    """Pin the held and leave out those sent to wait, but judge the result in the scenario as it is."""
    scenario = request.scenario
    if not held and not sent_to_wait:
        return _repair_freely(request, old, budget)
    narrowed = with_pins(without_students(scenario, sent_to_wait), {**scenario.rules.pins, **held})
    found = _repair_freely(replace(request, scenario=narrowed), old, budget)
    judged = Result.of(Roster.from_rooms(scenario, found.roster.rooms), "repair", request.notion)
    is_by_hand = len(judged.envious) > len(found.envious)
    return replace(
        judged,
        notes=(*found.notes, "Some envy is left by moves that were made by hand.") if is_by_hand else found.notes,
        sought=found.sought and not is_by_hand,
        cut_short=found.cut_short,
        waiting_proved=found.waiting_proved and not sent_to_wait,
    )


def _repair_freely(request: Request, old: _OldPlaces, budget: Budget) -> Result:
    scenario, seating, is_proved = request.scenario, None, True
    if scenario.has_waiting_list:
        promised = old.by_position(scenario)
        seating, is_proved = who_waits(scenario, budget, request.seed, promised)
        if seating.waiting and (still := with_nobody_moved(scenario, request.seed, promised)):
            passed = set(still.waiting).difference(seating.waiting)
            if passed and passed.isdisjoint(old.rooms) and len(still.waiting) <= len(seating.waiting):
                seating, is_proved = still, False
        scenario = seating.scenario

    promised = old.by_position(scenario)
    rooms = tuple(promised.get(student, NO_ROOM) for student in range(len(scenario.students)))
    request = replace(request, scenario=scenario, published_rooms=rooms)
    findings, improved = _smallest_first(request, seating or any_roster(request, budget), budget)
    for note in _notes_on_moves(findings, request, old):
        findings.note(note)
    sought = improved and request.counts_envy
    result = replace(findings.result("repair"), cut_short=budget.was_cut_short, sought=sought)
    return replace(result, waiting_proved=True) if is_proved else with_waiting_unproved(result)


def _smallest_first(request: Request, first: Roster, budget: Budget) -> tuple[Findings, bool]:
    """The repair with the fewest moves is often fair, or nearly. A search for fairness from nothing strays far."""
    smallest = replace(request, counts_envy=False)
    findings = Findings(smallest, first, budget.progress)
    if not request.counts_envy:
        return findings, improve(smallest, budget, findings, "auto")
    with budget.part(SMALLEST_SHARE):
        improved = improve(smallest, budget, findings, "auto")
    if findings.is_optimal and not Envy(findings.best).envious(request.notion):
        return findings, improved
    findings = Findings(request, reduce_envy(request, findings.best, budget), budget.progress)
    return findings, improve(request, budget, findings, "auto")


def _notes_on_moves(findings: Findings, request: Request, old: _OldPlaces) -> Iterator[str]:
    now_in = findings.best.room_ids
    if lost := [student for student in findings.best.waiting if student in old.rooms]:
        yield f"{counted(len(lost), 'student')} who had a published bed must now wait."
    moved = [student for student, room in now_in.items() if old.rooms.get(student, room) != room]
    forced = len(old.displaced.intersection(moved))
    of_them = f", {forced:,} of them because their room or bed has closed" if forced else ""
    fewer = "fewer of the others" if forced else "fewer"
    if findings.score("moves") == 0 or (findings.is_optimal and not request.counts_envy):
        standing = f"No repair moves {fewer}."
    elif findings.is_optimal:
        standing = f"No repair that is as fair moves {fewer}."
    else:
        standing = "That is the fewest found; it is not proved to be the least."
    yield f"The repair moves {counted(len(moved), 'student')} to another room{of_them}. {standing}"
    if newly_housed := now_in.keys() - old.rooms.keys():
        yield f"It gives a bed to {counted(len(newly_housed), 'student')} who had none."
