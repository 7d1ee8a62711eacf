"""What of a work may leave its owner's hands: nothing of anyone who is not among its students."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import count

from ..editing.edits import without_students
from ..editing.forgetting import without_mentions_of_others
from ..model.scenario import Scenario, Student
from ..rosters.roster import Roster
from ..solvers.result import Result
from .work import Work

_WITHDRAWALS_IN_A_NAME = r": without .*"  # as earlier releases named the copy for a what-if


def for_sharing(work: Work) -> Work:
    """Return the work without its history, and with a blank stand-in in the bed of each student who has left.

    So a roster that was out of date still is, and a repair still shows who has other roommates.
    """
    result, enrolled = work.result, work.scenario.student_index
    stand_ins = _stand_ins(work)

    def clean(roster: Roster) -> Roster:
        return _with_stand_ins(roster, roster.scenario.whole.student_index.keys() - enrolled.keys(), stand_ins)

    if result:
        roster = clean(result.roster)
        by_hand = tuple(student for student in result.by_hand if student in enrolled)
        if not result.roster.scenario.whole.student_index.keys() <= enrolled.keys():
            result = Result.of(roster, result.method, result.notion)  # its proofs and notes spoke of other students
        result = replace(result, roster=roster, by_hand=by_hand)
    published = work.published and clean(work.published)
    return Work(_without_outsiders(work.scenario), result, published).with_shared_tables()


def _stand_ins(work: Work) -> dict[str, Student]:
    """Return one for each former student who had a bed, by her id."""
    enrolled = work.scenario.student_index
    rosters = [roster for roster in (work.result and work.result.roster, work.published) if roster]
    housed = dict.fromkeys(student for roster in rosters for student in roster.scenario.student_index)
    former = [student for student in housed if student not in enrolled]
    blanks = (Student(f"former-{number}", f"Former student {number}") for number in count(1))
    return dict(zip(former, (blank for blank in blanks if blank.id not in enrolled), strict=False))


def _with_stand_ins(roster: Roster, gone: set[str], stand_ins: Mapping[str, Student]) -> Roster:
    scenario = roster.scenario.whole
    own = {student: stand_ins[student] for student in roster.scenario.student_index if student in gone}
    if gone:
        scenario = without_students(scenario, gone)
        scenario = replace(scenario, students=(*scenario.students, *own.values()))

    def new_id(student: str) -> str:
        return own[student].id if student in own else student

    rooms = {room: list(map(new_id, students)) for room, students in roster.rooms.items()}
    beds = {new_id(student): bed for student, bed in roster.beds.items()}
    return Roster.from_rooms(_without_outsiders(scenario), rooms).keeping_beds(beds)


def _without_outsiders(scenario: Scenario) -> Scenario:
    """Return the scenario without each record in it that can name someone who is not among its students."""
    name = re.sub(_WITHDRAWALS_IN_A_NAME, ": after withdrawals", scenario.name)
    return replace(without_mentions_of_others(scenario), name=name)
