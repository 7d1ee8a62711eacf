"""After a late change: a fair roster that moves as few students as possible from the published one."""

from ..fairness.envy import Notion
from ..model.roster import Roster
from ..model.scenario import Scenario
from ..progress import Progress
from ..words import counted
from .result import Result
from .solve import TIME_LIMIT, any_roster, improve, new_task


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
    """First no envy (unless it is allowed), then the fewest moves, then the greatest welfare."""
    task = new_task(scenario, notion, "welfare", time_limit, seed, None, progress)
    was_in = {student: room for room, students in published.rooms.items() for student in students}
    task.home = [scenario.room_index.get(was_in.get(student.id, ""), -1) for student in scenario.students]
    task.insist = not allow_envy
    task.offer(_patched(scenario, task.home) or any_roster(task))
    task.tighten(sum(scenario.instance.ceilings))
    improve(task, search=True, prove=True)
    evicted = sum(s.id in was_in and home < 0 for s, home in zip(scenario.students, task.home, strict=True))
    moves = task.moves(task.best)
    task.optimal |= not moves and not task.envious
    claim = "No repair moves fewer." if task.optimal else "That is the fewest found; it is not proved to be the least."
    task.notes.append(f"The repair moves {counted(moves + evicted, 'student')}. {claim}")
    return task.result("repair")


def _patched(scenario: Scenario, home: list[int]) -> Roster | None:
    """Everyone who still can stays put, and the others take the first lawful empty bed. None if one has none."""
    instance = scenario.instance
    members: list[list[int]] = [[] for _ in scenario.rooms]
    room_of = [-1] * instance.n

    def enter(student: int, room: int) -> bool:
        if (
            room >= 0
            and len(members[room]) < instance.capacity[room]
            and instance.allows(room, [*members[room], student])
        ):
            members[room].append(student)
            room_of[student] = room
        return room_of[student] >= 0

    for student, room in instance.pins.items():
        enter(student, room)
    homeless = [i for i in range(instance.n) if room_of[i] < 0 and not enter(i, home[i])]
    with_space = [room for room, living in enumerate(members) if len(living) < instance.capacity[room]]
    with_space.sort(key=lambda room: not members[room])
    if all(any(enter(student, room) for room in with_space) for student in homeless):
        return Roster(scenario, tuple(room_of))
    return None
