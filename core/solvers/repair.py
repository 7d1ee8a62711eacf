"""After a late change: a fair roster that moves as few students as possible from the published one."""

from collections.abc import Mapping
from dataclasses import replace

from ..editing.edits import with_pins
from ..fairness.envy import Envy, Notion
from ..model.classes import grouped
from ..model.scenario import Scenario
from ..progress import Progress
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..words import counted, listed
from .budget import Budget
from .easing import eased
from .findings import Findings
from .request import NO_ROOM, Request
from .result import Result
from .solve import TIME_LIMIT, with_waiting_unproved
from .stages import improve
from .start.conflicts import RulesConflict
from .start.first_roster import any_roster
from .start.waiting import who_waits, with_nobody_moved

SMALLEST_SHARE = 0.4  # of the effort, for the repair that moves the fewest whatever the envy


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
    """First no envy (unless it is allowed), then the fewest moves, then the greatest score.

    With a waiting list, those who have a published bed come before the rest of the queue; and they are not moved
    to let in one student in place of another.
    `by_hand` has the rooms given by hand, or None for one sent to wait. Those rooms are kept if the rules allow.
    """
    placed = {student: room for student, room in (by_hand or {}).items() if student in scenario.student_index}
    was_in = {student: room for student, room in (published.room_ids | placed).items() if room is not None}
    request = Request(scenario, notion, seed=seed, counts_envy=not allow_envy)
    held = _lawful_holds(scenario, {student: room for student, room in placed.items() if room is not None})
    budget = Budget(time_limit, progress=progress)
    try:
        result = _around(held, request, was_in, budget)
    except RulesConflict:
        if not held:
            raise
        result = _around({}, request, was_in, budget)
    now_in = result.roster.room_ids
    kept = tuple(student for student, room in placed.items() if room and now_in.get(student) == room)
    notes = [f"It keeps {counted(len(kept), 'student')} where you put them by hand."] if kept else []
    if undone := [student for student, room in placed.items() if room and student not in kept]:
        names = listed(scenario.labels[scenario.student_index[student]] for student in undone)
        notes.append(f"It could not keep {names} where you put them, because of a rule or a closed room.")
    return replace(result, by_hand=kept, notes=(*result.notes, *notes))


def _lawful_holds(scenario: Scenario, placed: Mapping[str, str]) -> dict[str, str]:
    instance, held, students = instance_of(scenario), dict[str, str](), scenario.students
    for room_id, members in grouped(map(scenario.student_index.__getitem__, placed), placed.values()).items():
        room = scenario.room_index.get(room_id)
        if room is not None and len(members) <= instance.capacity[room] and instance.rules.allows_so_far(room, members):
            held |= {students[member].id: room_id for member in members}
    return held


def _around(held: Mapping[str, str], request: Request, was_in: Mapping[str, str], budget: Budget) -> Result:
    """They are pinned for the solver, but the result is judged without those pins."""
    scenario = request.scenario
    if not held:
        return _repaired(request, was_in, budget)
    found = _repaired(replace(request, scenario=with_pins(scenario, {**scenario.rules.pins, **held})), was_in, budget)
    judged = Result.of(Roster.from_rooms(scenario, found.roster.rooms), "repair", request.notion)
    is_by_hand = len(judged.envious) > len(found.envious)
    notes = (*found.notes, "Some envy is left by moves that were made by hand.") if is_by_hand else found.notes
    sought = found.sought and not is_by_hand
    return replace(judged, notes=notes, sought=sought, cut_short=found.cut_short, waiting_proved=found.waiting_proved)


def _repaired(request: Request, was_in: Mapping[str, str], budget: Budget) -> Result:
    scenario, seating, is_proved = request.scenario, None, True
    if scenario.has_waiting_list:
        promised = {
            position: scenario.room_index.get(was_in[student.id], NO_ROOM)
            for position, student in enumerate(scenario.students)
            if student.id in was_in
        }
        seating, is_proved = who_waits(scenario, budget, request.seed, promised)
        if seating.waiting and (still := with_nobody_moved(scenario, request.seed, promised)):
            passed = set(still.waiting).difference(seating.waiting)
            if passed and passed.isdisjoint(was_in) and len(still.waiting) <= len(seating.waiting):
                seating, is_proved = still, False
        scenario = seating.scenario

    old_rooms = [was_in.get(student.id) for student in scenario.students]
    rooms = tuple(NO_ROOM if room is None else scenario.room_index.get(room, NO_ROOM) for room in old_rooms)
    request = replace(request, scenario=scenario, published_rooms=rooms)
    findings, improved = _smallest_first(request, seating or any_roster(request, budget), budget)

    evicted = sum(room is not None and room not in scenario.room_index for room in old_rooms)
    moved = counted(request.moves(findings.best) + evicted, "student")
    if lost := [student for student in findings.best.waiting if student in was_in]:
        findings.note(f"{counted(len(lost), 'student')} who had a published bed must now wait.")
    of_them = f", {evicted:,} of them because theirs has closed" if evicted else ""
    findings.note(f"The repair moves {moved} to another room{of_them}. {_standing(findings, request)}")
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
    findings = Findings(request, eased(request, findings.best, budget), budget.progress)
    return findings, improve(request, budget, findings, "auto")


def _standing(findings: Findings, request: Request) -> str:
    if findings.score("moves") == 0 or (findings.is_optimal and not request.counts_envy):
        return "No repair moves fewer."
    if not findings.is_optimal:
        return "That is the fewest found; it is not proved to be the least."
    return "No repair that is as fair moves fewer."
