"""Asking which holds, where both the files and a person have changed one thing."""

from collections.abc import Iterable, Iterator

from ..editing.derived import valued_by_hand
from ..editing.facts import TIES, Fact
from ..editing.merging import Dispute, Merge
from ..model.scenario import Scenario
from ..words import counted, listed
from .recipe import THIS_UPDATE
from .report import Intake

DISPUTES = f"{THIS_UPDATE}disputes"
FEW_DISPUTES = 5  # more are first asked about all at once
_SIDES_OF_A_DISPUTE = {"hand": "Keep the change by hand", "files": "Take what the files say"}


def won_by_files(merge: Merge, intake: Intake) -> Iterator[Dispute]:
    """Ask about each dispute, and yield those in which the files are to be followed."""
    for_all = intake.recipe.reply("answer", DISPUTES)
    if merge.disputes and (for_all or len(merge.disputes) > FEW_DISPUTES):
        places = counted(len(merge.disputes), "place")
        text = f"In {places}, both the files and a person have made a change. Which holds?"
        samples = (_subject(dispute, merge) for dispute in merge.disputes)
        for_all = intake.ask(DISPUTES, "", text, _SIDES_OF_A_DISPUTE | {"each": "Ask about each"}, samples)
        if for_all is None:
            return
    for dispute in merge.disputes:
        told = _as_told(dispute)
        mine, theirs = _change(told.by_hand, merge.mine), _change(told.in_files, merge.theirs)
        text = f"{_subject(dispute, merge)} was {mine} by hand, and {theirs} in the files."
        if _do_files_win(_address(dispute, merge), text, for_all, intake):
            yield dispute


def _do_files_win(subject: str, text: str, for_all: str | None, intake: Intake) -> bool:
    assumed = for_all if for_all in _SIDES_OF_A_DISPUTE else None
    answer = intake.ask(THIS_UPDATE + subject, "", f"{text} Which holds?", _SIDES_OF_A_DISPUTE, assumed=assumed)
    return answer == "files"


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
    return " ".join([*about, fact.label(merge.mine)])


def _change(facts: Iterable[Fact], scenario: Scenario) -> str:
    words = listed(f"“{fact.words(scenario)}”" for fact in facts)
    return f"changed to {words}" if words else "removed"


def values_overruled(mine: Scenario, updated: Scenario, intake: Intake) -> set[str]:
    """Return those whose new choices replace values that were typed here. With no earlier form, the files win."""
    overruled, for_all = set(), "files" if mine.answers is None else intake.recipe.reply("answer", DISPUTES)
    for student in (one for one in mine.students if one.id in updated.student_index):
        old, new = mine.forms.of(student.id), updated.forms.of(student.id)
        if old.has_choices_of(new) or not valued_by_hand(mine, student):
            continue
        text = f"The room values of {mine.in_words([student.id])} were changed by hand, and the files have new choices."
        if _do_files_win(f"{student.id} values", text, for_all, intake):
            overruled.add(student.id)
    return overruled
