"""What an update must ask before it changes a scenario that is in use, and what it must tell afterwards."""

from collections import Counter
from collections.abc import Collection, Container, Iterable, Iterator
from dataclasses import replace

from ..editing.by_hand import possible_renamings
from ..editing.derived import valued_by_hand
from ..editing.edits import with_people
from ..editing.facts import TIES, Fact
from ..editing.late import deciding_tags
from ..editing.merging import Dispute, Merge
from ..editing.tags import retagged
from ..model.forms import SIDES
from ..model.scenario import Scenario
from ..model.tags import tag_counts
from ..rules.kinds import mentions
from ..rules.policies import Policies
from ..words import counted, listed
from .codes import Code
from .earlier_release import rules_made_on_members
from .known import Known
from .lookup import likeness, loose
from .recipe import ABSENT, THIS_UPDATE
from .report import Intake
from .students.directory import Person
from .students.rows import SAME_PERSON

RENAMED, LATE, DISPUTES = (THIS_UPDATE + subject for subject in ("renamed", "newcomers", "disputes"))
USUAL_LOSS = 0.1  # of the students or rooms. If more are missing, the file may list only the new ones.
FEW_DISPUTES = 5  # more are first asked about all at once
_SIDES_OF_A_DISPUTE = {"hand": "Keep the change by hand", "files": "Take what the files say"}


def doubt_new_names(said: Scenario, newer: Scenario, intake: Intake) -> None:
    """If the ids are only row numbers, one student's room would pass to another."""
    names = {student.id: student.name for student in said.students if student.name}
    pairs = ((names[one.id], one.name) for one in newer.students if one.name and one.id in names)
    if renamed := [f"{old} → {new}" for old, new in pairs if likeness(loose(old), loose(new)) < SAME_PERSON]:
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


def with_namesakes_settled(known: Known, people: Iterable[Person], intake: Intake) -> Known:
    """A newcomer in the files may be one whom the office has already added by hand."""
    scenario, people = known.scenario, [person for person in people if person.rows]
    listed_ids = {known.id_here("students", person.id) for person in people}
    by_hand = (one for one in scenario.students if one.id not in known.answers.listed and one.id not in listed_ids)
    by_name = {loose(one.name): one.id for one in by_hand if one.name}
    aliases, new_ids = dict[str, str](), dict[str, str]()
    for person in (one for one in people if known.id_here("students", one.id) not in scenario.student_index):
        if by_name and (twin := by_name.pop(loose(person.name), None)):
            text = f"{person.label_with_id} is new in the files, and a namesake was added by hand. Is it one student?"
            options = {
                "new-id": f"One student, who takes the id {person.id} and must be placed again",
                "same": f"One student, who keeps the id {twin} and any bed",
                "other": "Two students",
            }
            answer = intake.ask(f"{THIS_UPDATE}namesake {person.id}", "", text, options)
            aliases |= {person.id: twin} if answer == "same" else {}
            new_ids |= {twin: person.id} if answer == "new-id" else {}
    if not aliases and not new_ids:
        return known
    students = (replace(one, id=new_ids.get(one.id, one.id)) for one in scenario.students)
    settled = Known(with_people(scenario, students, new_ids))
    earlier = settled.answers.aliases
    settled.answers = replace(
        settled.answers, aliases={**earlier, "students": {**earlier.get("students", {}), **aliases}}
    )
    return settled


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
    if not students and not rooms:
        return intake.recipe.reply("answer", ABSENT) != "stay"
    is_usual = len(students) <= USUAL_LOSS * len(mine.students) + 1 and len(rooms) <= USUAL_LOSS * len(mine.rooms) + 1
    missing = listed(counted(len(some), noun) for some, noun in ((students, "student"), (rooms, "room")) if some)
    options = {"leave": "They are gone", "stay": "They stay: the files list only what is new or changed"}
    samples = [*(mine.labels[mine.student_index[one]] for one in students), *rooms]
    text = f"The newer files lack {missing}. Why?"
    return intake.ask(ABSENT, "", text, options, samples, assumed="leave" if is_usual else None) == "leave"


def won_by_files(merge: Merge, intake: Intake) -> Iterator[Dispute]:
    """Ask about each dispute, and yield those in which the files are to be followed."""
    for_all = intake.recipe.reply("answer", DISPUTES)
    if merge.disputes and (for_all or len(merge.disputes) > FEW_DISPUTES):
        text = (
            f"In {counted(len(merge.disputes), 'place')}, both the files and a person have made a change. Which holds?"
        )
        samples = (_subject(dispute, merge) for dispute in merge.disputes)
        for_all = intake.ask(DISPUTES, "", text, _SIDES_OF_A_DISPUTE | {"each": "Ask about each"}, samples)
        if for_all is None:
            return
    for dispute in merge.disputes:
        told = _as_told(dispute)
        mine, theirs = _change(told.by_hand, merge.mine), _change(told.in_files, merge.theirs)
        text = f"{_subject(dispute, merge)} was {mine} by hand, and {theirs} in the files. Which holds?"
        assumed = for_all if for_all in _SIDES_OF_A_DISPUTE else None
        if intake.ask(_address(dispute, merge), "", text, _SIDES_OF_A_DISPUTE, assumed=assumed) == "files":
            yield dispute


def _as_told(dispute: Dispute) -> Dispute:
    """The parts of a name are told only if the whole name is the same on both sides."""
    whole = Dispute(*(tuple(fact for fact in side if fact.part not in ("given", "family")) for side in dispute))
    return dispute if whole.by_hand == whole.in_files else whole


def _main_fact(dispute: Dispute) -> Fact:
    told = _as_told(dispute)
    return (*told.in_files, *told.by_hand)[0]


def _subject(dispute: Dispute, merge: Merge) -> str:
    fact = _main_fact(dispute)
    if fact.side is None:
        return f"A {'tie' if fact.part in TIES else 'bed' if fact.part == 'offline' else 'rule'}"
    whose = merge.mine.in_words([fact.id]) if fact.side == "students" else fact.id
    return f"For {whose}, “{fact.label(merge.mine)}”"


def _address(dispute: Dispute, merge: Merge) -> str:
    """Return the few words by which the command line answers it."""
    fact = _main_fact(dispute)
    if fact.id or fact.part in TIES:
        about = [fact.id] if fact.id else list(fact.value[:2])
    elif isinstance(fact.part, str):
        about = [fact.value.id]
    else:
        about = list(fact.students()) or [mention.tag for mention in fact.part.mentions(fact.value)]
    return THIS_UPDATE + " ".join([*about, fact.label(merge.mine)])


def _change(facts: Iterable[Fact], scenario: Scenario) -> str:
    words = listed(f"“{fact.words(scenario)}”" for fact in facts)
    return f"changed to {words}" if words else "removed"


def values_overruled(mine: Scenario, updated: Scenario, intake: Intake) -> set[str]:
    """Return those whose new choices replace values that were typed here. With no earlier form, the files win."""
    overruled = set()
    for student in (one for one in mine.students if one.id in updated.student_index):
        old, new = mine.forms.of(student.id), updated.forms.of(student.id)
        if old.has_choices_of(new) or not valued_by_hand(mine, student):
            continue
        text = f"The room values of {mine.in_words([student.id])} were changed by hand, and the files have new choices."
        assumed = "files" if mine.answers is None else intake.recipe.reply("answer", DISPUTES)
        subject, assumed = f"{THIS_UPDATE}{student.id} values", assumed if assumed in _SIDES_OF_A_DISPUTE else None
        if intake.ask(subject, "", f"{text} Which holds?", _SIDES_OF_A_DISPUTE, assumed=assumed) == "files":
            overruled.add(student.id)
    return overruled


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


def report_update(mine: Scenario, updated: Scenario, room_tags: Container[str], intake: Intake) -> None:
    """`room_tags` are those for which these files have a column."""
    for text in _what_no_rule_reaches(mine, updated):
        intake.warn(Code.UPDATE, "", text)
    new_rooms = [room for room in updated.rooms if room.id not in mine.room_index]
    read = dict.fromkeys(one.tag for one in mentions(mine) if one.side == "rooms" and one.tag not in room_tags)
    for tag in (tag for tag in read if tag in tag_counts(mine.rooms)):
        if lacking := [room.id for room in new_rooms if tag not in room.tags]:
            intake.warn(Code.UPDATE, "", f"A rule reads “{tag}”, which the files do not give for {listed(lacking)}.")
    unvalued = [room.id for room in new_rooms if updated.valued_keys.isdisjoint((room.id, room.type))]
    if unvalued and updated.valued_keys and mine.rooms:
        intake.warn(Code.UPDATE, "", f"No student’s choices cover these new rooms: {listed(unvalued)}.")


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
