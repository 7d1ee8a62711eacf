"""After a late change: a fair roster that moves as few students as possible from the published one."""

from dataclasses import replace

from ..fairness.envy import Notion
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..progress import Progress
from ..words import counted
from .budget import Budget
from .findings import Findings
from .request import NO_ROOM, Request
from .result import Result
from .solve import TIME_LIMIT, with_waiting_unproved
from .stages import improve
from .start.first_roster import any_roster
from .start.waiting import who_waits


def repair(
    scenario: Scenario,
    published: Roster,
    *,
    notion: Notion = "pef",
    allow_envy: bool = False,
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    progress: Progress | None = None,
) -> Result:
    """First no envy (unless it is allowed), then the fewest moves, then the greatest score.

    With a waiting list, those who have a published bed come before the rest of the queue.
    """
    was_in = {student: room for room, students in published.rooms.items() for student in students}
    budget = Budget(time_limit, progress=progress)
    seating, is_proved = None, True
    if scenario.has_waiting_list:
        promised = {
            position: scenario.room_index.get(was_in[student.id], NO_ROOM)
            for position, student in enumerate(scenario.students)
            if student.id in was_in
        }
        seating, is_proved = who_waits(scenario, budget, seed, promised)
        scenario = seating.scenario

    old_rooms = [was_in.get(student.id) for student in scenario.students]
    rooms = tuple(NO_ROOM if room is None else scenario.room_index.get(room, NO_ROOM) for room in old_rooms)
    request = Request(scenario, notion, seed=seed, published_rooms=rooms, counts_envy=not allow_envy)
    findings = Findings(request, seating or any_roster(request, budget), budget.progress)
    improved = improve(request, budget, findings, "auto")

    evicted = sum(room is not None and room not in scenario.room_index for room in old_rooms)
    moved = counted(request.moves(findings.best) + evicted, "student")
    if lost := [student for student in findings.best.waiting if student in was_in]:
        findings.note(f"{counted(len(lost), 'student')} who had a published bed must now wait.")
        moved += " of those who keep one"
    findings.note(f"The repair moves {moved}. {_standing(findings, allow_envy)}")
    result = replace(findings.result("repair"), cut_short=budget.was_cut_short, sought=improved and not allow_envy)
    return replace(result, waiting_proved=True) if is_proved else with_waiting_unproved(result)


def _standing(findings: Findings, allow_envy: bool) -> str:
    if not findings.is_optimal:
        return "That is the fewest found; it is not proved to be the least."
    if allow_envy or findings.score("moves") == 0:
        return "No repair moves fewer."
    return "No repair that is as fair moves fewer."
