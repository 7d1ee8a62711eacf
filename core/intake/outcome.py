"""What the user must be told of the scenario that an import has made."""

from collections import Counter
from collections.abc import Container, Iterator

from ..editing.derived import with_values_derived
from ..editing.facts import Fact, facts_in
from ..editing.late import deciding_tags
from ..editing.merging import without
from ..model.scenario import MOST_NAMES, Scenario
from ..model.tags import tag_counts, tag_names
from ..rules.kinds import mentions
from ..rules.policies import Policies
from ..rules.refuses import Refuses
from ..words import counted, listed
from .codes import Code
from .columns_kept import STATUSES, KeptColumns
from .earlier_release import rules_made_on_members
from .report import Intake

_MOST_LOSSES = 20
_DERIVED = ("values", Refuses)


def report_outcome(
    mine: Scenario, updated: Scenario, columns: KeptColumns, intake: Intake, *, are_rooms_asked: bool
) -> None:
    """`mine` is the scenario before the import."""
    for policy in Policies(updated).clauses():
        for warning in (*Policies(updated).doubts(policy), *policy.warnings(updated)):
            intake.warn(Code.RULE_CANNOT_BE_MET, "", f"{policy.statement(updated)} {warning}")
    unsaid = (*_what_new_rooms_lack(mine, updated, columns.tags("rooms")), *_lack_of_status(mine, updated, columns))
    for text in (*_what_no_rule_reaches(mine, updated), *unsaid):
        intake.warn(Code.UPDATE, "", text)
    if updated.rooms:
        _report_shortage(updated, mine, intake)
    else:
        intake.warn(Code.NO_ROOMS, "", "No rooms were given. Add some before solving.")
    if silent := [one.label for one in updated.students if not one.values and one.id not in mine.student_index]:
        who = listed(silent, MOST_NAMES) if are_rooms_asked or updated.valued_keys else "anyone"
        text = f"No room preferences were found for {who}, so all rooms count as equal for them."
        intake.warn(Code.NO_PREFERENCES, "", text)


def report_losses(said_before: Scenario, mine: Scenario, updated: Scenario, intake: Intake) -> None:
    """Warn of changes by hand that go with a student who has left, or with a room that is no longer in use."""
    students = mine.student_index.keys() - updated.student_index.keys()
    rooms = mine.room_index.keys() - updated.room_index.keys()
    if not students and not rooms:
        return
    as_derived = with_values_derived(mine, Scenario()) if rooms else mine
    derived = (fact for fact in facts_in(as_derived) if fact.part in _DERIVED)
    harmless = {
        fact.canonical() for fact in (*facts_in(said_before), *facts_in(without(mine, students, rooms)), *derived)
    }
    lost = (fact for fact in facts_in(mine) if fact.canonical() not in harmless and fact.part != "type")
    if told := [_in_words(fact, mine) for fact in lost if fact.side != "students" or fact.id not in students]:
        text = "These changes by hand go with the students who left and the rooms no longer in use, and will not return"
        intake.warn(Code.UPDATE, "", f"{text}: {listed(told, _MOST_LOSSES)}.")


def _in_words(fact: Fact, scenario: Scenario) -> str:
    if fact.side is None:
        return fact.words(scenario).removesuffix(".")
    whose = scenario.in_words([fact.id]) if fact.side == "students" else fact.id
    return f"{whose}’s {fact.label(scenario)} ({fact.words(scenario)})"


def _report_shortage(scenario: Scenario, before: Scenario, intake: Intake) -> None:
    is_new = not before.students
    if scenario.has_waiting_list and (is_new or intake.recipe.waitlist is not None):
        tell = intake.warn if is_new and scenario.draw == before.draw else intake.note
        text = f"The waiting list’s draw is “{scenario.draw}”. A new intake needs a new one, or the tickets repeat."
        tell(Code.TOO_FEW_BEDS, "", text)
    if (short := len(scenario.students) - scenario.beds) > 0:
        text = f"{counted(short, 'bed')} too few for {counted(len(scenario.students), 'student')}."
        then = "Those last in the queue will wait" if scenario.has_waiting_list else "Add rooms, or keep a waiting list"
        intake.warn(Code.TOO_FEW_BEDS, "", f"{text} {then}.")


def _what_new_rooms_lack(mine: Scenario, updated: Scenario, room_tags: Container[str]) -> Iterator[str]:
    new_rooms = [room for room in updated.rooms if room.id not in mine.room_index]
    for tag in dict.fromkeys(one.tag for one in mentions(mine) if one.side == "rooms" and one.tag not in room_tags):
        if tag in tag_names(mine.rooms) and (lacking := [room.id for room in new_rooms if tag not in room.tags]):
            yield f"A rule reads “{tag}”, which the files do not give for {listed(lacking)}."
    unvalued = [room.id for room in new_rooms if updated.valued_keys.isdisjoint((room.id, room.type))]
    if unvalued and updated.valued_keys and mine.rooms:
        yield f"No student’s choices cover these new rooms: {listed(unvalued)}."


def _lack_of_status(mine: Scenario, updated: Scenario, columns: KeptColumns) -> Iterator[str]:
    """Nothing is kept of a student whom the files marked as needing no bed, so she cannot be known again."""
    newcomers = updated.student_index.keys() - mine.student_index.keys()
    if mine.students and newcomers and columns.lack("staying"):
        yield (
            "Earlier files marked who had withdrawn or needed no bed, and these have no such column. "
            f"Check that this is not so of {updated.in_words(newcomers)}."
        )
    has_closed = updated.offline or (updated.answers and updated.answers.offline_rooms)
    if has_closed and columns.tags("rooms") and columns.lack(*STATUSES):
        yield "These files give no status for rooms, so the rooms and beds that were offline stay so."


def _what_no_rule_reaches(mine: Scenario, updated: Scenario) -> Iterator[str]:
    newcomers = [one for one in updated.students if one.id not in mine.student_index]
    if newcomers and mine.students and (stated := rules_made_on_members(updated)):
        yield (
            f"{counted(len(stated), 'rule is', 'rules are')} stated on single students or rooms, and will not change "
            f"for newcomers, such as “{stated[0].statement(updated)}” On Policies, Change can make one a policy."
        )
    answers_before, answers_now = tag_counts(mine.students), tag_counts(updated.students)
    for tag in deciding_tags(mine):
        is_usual = not mine.students or 2 * answers_before.get(tag, Counter()).total() > len(mine.students)
        if newcomers and is_usual and not any(tag in one.tags for one in newcomers):
            yield f"A rule reads “{tag}”, and the files give it for no {'newcomer' if mine.students else 'student'}."
    for policy in (policy for policy in Policies(updated).clauses() if not policy.offer):
        for side, tag, values in policy.mentions():
            known = {one.casefold() for one in (*values, *answers_before.get(tag, ()))}
            new = [f"“{one}”" for one in answers_now.get(tag, ()) if one.casefold() not in known]
            is_idle = not any(one.casefold() in map(str.casefold, values) for one in answers_now.get(tag, ()))
            if side == "students" and values and new and (mine.students or is_idle):
                yield f"“{policy.statement(updated)}” It does not name the new answer {listed(new, last='or')}."
