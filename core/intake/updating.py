"""What an update must ask before it changes a scenario that is in use: who is the same, and who is gone."""

from collections.abc import Collection
from dataclasses import replace

from ..editing.by_hand import possible_renamings
from ..editing.tags import retagged
from ..model.forms import SIDES
from ..model.numbers import exact, shown
from ..model.scenario import Scenario
from ..policies.order import PriorityByTag
from ..policies.policy import each_student
from ..words import counted, listed
from .codes import Code
from .earlier_release import LAST
from .lookup import likeness, loose
from .recipe import ABSENT, THIS_UPDATE
from .report import Intake
from .students.rows import SAME_PERSON

RENAMED, LATE = f"{THIS_UPDATE}renamed", f"{THIS_UPDATE}newcomers"
USUAL_LOSS = 0.1  # of the students or rooms. If more are missing, the file may list only the new ones.


def doubt_new_names(said: Scenario, newer: Scenario, intake: Intake) -> None:
    """If the ids are only row numbers, one student's room would pass to another."""
    names = {student.id: student.name for student in said.students if student.name}
    pairs = ((names[one.id], one.name) for one in newer.students if one.name and one.id in names)
    newcomers = {one.name for one in newer.students if one.id not in said.student_index}  # one may have her old name
    changed = ((old, new) for old, new in pairs if old != new)
    doubtful = (
        (old, new) for old, new in changed if old in newcomers or likeness(loose(old), loose(new)) < SAME_PERSON
    )
    if renamed := [f"{old} → {new}" for old, new in doubtful]:
        text = (
            f"{counted(len(renamed), 'id has', 'ids have')} quite another name than before. If those are other people, "
            "give them new ids in the file, since a room goes with its id."
        )
        intake.ask(RENAMED, "", text, {"same": "They are the same students"}, renamed)


def with_renamings_settled(scenario: Scenario, intake: Intake) -> Scenario:
    """An editor of the file may have renamed a tag and changed some answers too. Only she can say."""
    for side in SIDES:
        for old, new, _ in list(possible_renamings(scenario, side)):
            text = f"The tag “{old}” was taken from all {side} by hand, and “{new}” was added. Was it renamed?"
            if intake.ask(f"tag {old} is {new}", "", text, {"yes": "Renamed", "no": "Another tag"}) == "yes":
                scenario = retagged(scenario, side, {old: new})
    return scenario


def do_they_come_back(noun: str, removed: Collection[str], intake: Intake) -> bool:
    """`removed` names the students or rooms that these files list, and that were removed by hand."""
    if not removed:
        return False
    options = {"out": "They stay out", "back": "Bring them back"}
    text = f"The files list {counted(len(removed), noun)} that you removed by hand. What is meant?"
    if intake.ask(f"{THIS_UPDATE}removed {noun}s", "", text, options, removed, assumed="out") == "back":
        return True
    text = f"Still in the files, but left out because they were removed here by hand: {listed(removed)}."
    advice = f"To bring them back, see “How it was read”, or answer “{THIS_UPDATE}removed {noun}s=back”."
    intake.warn(Code.UPDATE, "", f"{text} {advice}")
    return False


def do_the_absent_leave(mine: Scenario, students: list[str], rooms: list[str], intake: Intake) -> bool:
    if not students and not rooms and not intake.recipe.reply("answer", ABSENT):
        return True
    is_usual = len(students) <= USUAL_LOSS * len(mine.students) + 1 and len(rooms) <= USUAL_LOSS * len(mine.rooms) + 1
    missing = listed(counted(len(some), noun) for some, noun in ((students, "student"), (rooms, "room")) if some)
    options = {"leave": "They are gone", "stay": "They stay: the files list only what is new or changed"}
    samples = [*(mine.labels[mine.student_index[one]] for one in students), *rooms]
    text = f"The newer files lack {missing or 'nobody, but perhaps some beds'}. Why?"
    return intake.ask(ABSENT, "", text, options, samples, assumed="leave" if is_usual else None) == "leave"


def do_newcomers_go_last(mine: Scenario, updated: Scenario, intake: Intake, assumed: str) -> bool:
    has_newcomers = bool(mine.students and updated.student_index.keys() - mine.student_index.keys())
    if not (mine.has_waiting_list and has_newcomers):
        return False
    options = {"last": "At the back, behind everyone", "draw": "By the draw, perhaps ahead of others"}
    answer = intake.ask(LATE, "", "Where do newcomers join the waiting list?", options, assumed=assumed)
    if answer == "draw":
        text = f"Newcomers may pass those who already wait. To put them last, answer “{LATE}=last”."
        intake.warn(Code.UPDATE, "", text)
    elif answer:
        intake.note(Code.UPDATE, "", "Newcomers join the back of the waiting list. “How it was read” can change that.")
    return answer == "last"


def with_own_priorities_in_step(updated: Scenario, mine: Scenario, intake: Intake) -> Scenario:
    """Turns are counted back from the last. When that changes, a priority that was typed keeps its place among them."""
    by_turn = (one for one in mine.policies if isinstance(one, PriorityByTag) and one in updated.policies)
    shift = next((one.last_turn(updated) - one.last_turn(mine) for one in by_turn if one.first == "lower"), 0)
    typed = [one.id for one in updated.students if one.priority > 0]
    if not shift or not typed:
        return updated
    text = f"The last turn has changed, so {shown(shift)} is added to the priority of {updated.in_words(typed)}."
    intake.note(Code.UPDATE, "", f"{text} That keeps their places in the queue.")
    return each_student(
        updated, typed, lambda one: replace(one, priority=exact(one.priority + shift, signed=True) or LAST)
    )
