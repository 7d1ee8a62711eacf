"""The ties as they stand once the user's corrections are taken in."""

from collections import Counter
from collections.abc import Callable

from ...text import vocabulary as v
from ...words import counted, listed, shortened
from ..codes import Code
from ..evidence import ask_meaning
from ..report import Intake
from ..shares import MOST
from ..stance import Stance, is_negative, stance
from ..students.directory import Person
from ..students.near_misses import NearMisses, correction_of
from ..table import Column
from .collecting import Remark, Ties

FEW_MISSES = 2  # so many in one column are slips, even if they are all that it holds
LONGEST_REMARK = 120  # characters that are quoted
_REMARKS = {"request": "A wish to share", "avoid": "Keep them apart", "ignore": "Neither"}
_COUNTED = {"ignore": "They are ignored", "count": "They count for the asker only", "mutual": "They count for both"}


def corrected(read: Ties, near_misses: NearMisses, intake: Intake, has_left: Callable[[str], bool]) -> Ties:
    """`read` is left as it is, since the next correction starts from it again."""
    ties = Ties(read.friends, dict(read.requests), dict(read.avoided), read.groups, matched=read.matched.copy())
    for miss in read.misses:
        if has_left(miss.text) or has_left(correction_of(miss.text, miss.asker, intake) or ""):
            ties.absent.append(miss)
            intake.note(Code.UPDATE, miss.place, f"“{miss.text}” is not in these files, and is taken to have left.")
        elif (other := near_misses.corrected(miss.text, miss.place, intake, miss.asker)) is None:
            ties.misses.append(miss)
        elif other is not miss.asker:
            ties.matched[miss.column] += 1
            ties.add(miss.asker, other, is_wish=miss.is_wish)
    for asker, text, place, is_wish, _ in ties.misses:
        intake.problems.append(near_misses.problem(text, place, asker, ties.requests if is_wish else ()))
    for remark in read.remarks:
        _take_remark(remark, ties, intake)
    _doubt_columns(ties, intake)
    _drop_contradictions(ties, near_misses.directory.people, intake)
    _report_one_way(ties, near_misses.directory.people, intake)
    return ties


def _take_remark(remark: Remark, ties: Ties, intake: Intake) -> None:
    """It is never applied unasked. It is a question if it reads as a wish, or as a warning when rules are wanted."""
    writer, named, text, place = remark
    settled = (ties.requests, ties.avoided)
    named = [other for other in named if not any((writer.id, other.id) in pairs for pairs in settled)]
    if not named:
        return
    words = v.plain(text)
    asks_to_be_with = v.has(words, r"(put|place|room|share|pair|keep)\w* (\w+ )?with") and not is_negative(text)
    is_a_wish = asks_to_be_with or stance(words) is Stance.WISH
    is_pressing = is_a_wish or (is_negative(text) and bool(intake.recipe.decision("avoid")))
    about = f"{writer.label} mentions {listed(other.label for other in named)}: “{shortened(text, LONGEST_REMARK)}”"
    assumed = None if is_pressing else "ignore"
    answer = intake.ask(f"remark: {writer.id}", place, f"{about}. What is meant?", _REMARKS, assumed=assumed)
    if answer == "ignore":
        intake.warn(Code.NAMED_IN_REMARK, place, f"{about}. The remark is not applied.")
    for other in named if answer in ("request", "avoid") else ():
        ties.add(writer, other, is_wish=answer == "request")


def _doubt_columns(ties: Ties, intake: Intake) -> None:
    missed: Counter[Column] = Counter(miss.column for miss in ties.misses)
    doubtful = {column for column in missed if missed[column] > MOST * (missed[column] + ties.matched[column])}
    for table in intake.tables:
        columns = [column for column in table.columns if column in doubtful]
        if (count := sum(missed[column] for column in columns)) > FEW_MISSES:
            reason = f"{counted(count, 'name')} here, more than half, match no student."
            ask_meaning(table, columns, reason, (columns[0].meaning, "member", "tag"), intake)


def _drop_contradictions(ties: Ties, people: dict[str, Person], intake: Intake) -> None:
    for a, b in ties.avoided:
        if ties.requests.pop((a, b), None) is not None:
            text = f"{people[a].label} both asks for and avoids {people[b].label}. The request was dropped."
            intake.warn(Code.ASKED_AND_AVOIDED, "", text)


def _report_one_way(ties: Ties, people: dict[str, Person], intake: Intake) -> None:
    returned = ties.requests.keys() | ties.friends.keys() | {(b, a) for a, b in ties.friends}
    if one_way := [(a, b) for a, b in ties.requests if (b, a) not in returned]:
        examples = listed((f"{people[a].label} → {people[b].label}" for a, b in one_way), most=4)
        intake.asks.add("one_way")
        text = f"{counted(len(one_way), 'one-way request')}, not returned: {examples}."
        intake.warn(Code.ONE_WAY_REQUESTS, "", f"{text} {_COUNTED[intake.recipe.one_way]}.")
