"""The recognisers for columns about other students. Whether they are friends or foes needs positive evidence."""

import re
from collections.abc import Iterator

from ...text import vocabulary as v
from .. import topics
from ..evidence import doubt
from ..legend import has_legend
from ..looks import form, is_full_name, is_prose, whole_number
from ..shares import MOST, NEARLY_ALL, SOME
from ..stance import Stance, stance
from ..table import BOTH, CELLS, HEADING, Column, Confidence, Reading
from .context import Context
from .groups import GROUP

MOSTLY_RETURNED = 0.5  # of requests. Dislikes are seldom returned.
LONG_HEADING = 5  # words. In a shorter heading, one unknown word may well be the point.
LARGEST_USUAL_ANSWER = 10  # numbers up to this are more likely ratings than the ids of students
_OF_A_ROOMMATE = rf"{v.GENDER}|age|smok\w*|status|confirmed|mutual\w*|strength|how many|number of|count|importan\w+"
_OF_A_ROOMMATE += r"|quali\w+|traits?"
_OF_A_TIE = "rank|ranking|weight|score|rating|priority"


def named_students(column: Column, context: Context) -> Iterator[Reading]:
    """A column whose cells are other students is about people, whatever its heading's language."""
    share, is_headed = context.naming_people(column), _is_headed_as_people(column)
    is_a_remark = column.says(topics.REMARK) and not column.says("who|whom|names?") and share < NEARLY_ALL
    if share <= (0 if is_headed else SOME) or is_a_remark:
        return
    if context.naming_themselves(column) > MOST:
        yield Reading("alias", CELLS, "It names the row's own student again.")
    elif not _is_a_coincidence(column, context):
        is_wished = column.stance is Stance.WISH and not column.says(v.BUILDING, v.FLOOR)
        yield from _friend_or_foe(column, context, BOTH if is_headed or is_wished else CELLS, "Its cells name students")


def strangers(column: Column, context: Context) -> Iterator[Reading]:
    """People who are not in the list: absent, or misspelt, or the rest of a group."""
    if not _looks_like_people(column, context):
        return
    is_in_a_list_of_ties = context.table.role != "students" and not column.says(GROUP, v.SCORES, "weight")
    is_requested = column.says(v.ASKING) and column.says(v.ID, v.NAME, v.EMAIL, v.PERSON)
    is_headed = _is_headed_as_people(column) and (column.says(v.MATE, "who|whom") or not column.says(v.ROOM))
    if is_headed or is_requested or (is_in_a_list_of_ties and not column.has_known_topic):
        yield from _friend_or_foe(column, context, HEADING, "Its cells look like people")
    elif column.nearly_all(is_full_name) and column.variety > NEARLY_ALL and not _is_explained(column):
        reason = "Its cells look like people's names, but they are not in the list of students."
        yield from doubt(HEADING, reason, "member", "others", "request", "tag")


def column_for_each_student(column: Column, context: Context) -> Iterator[Reading]:
    person, table = context.person_in_heading(column), context.table
    if not person or not context.is_for_one_student(column):
        return
    question = v.without(column.words, *(re.escape(v.plain(text)) for text in (person.name, person.id) if text))
    side, seen = stance(question), "There is a column for each student"
    cells_explain_themselves = not context.holds_amounts(column) or (column.is_numeric and has_legend(question))
    if context.place_in_heading(column) and not v.has(v.plain(table.title), v.MATE):
        yield from doubt(BOTH, "The headings fit both the students and the rooms.", "tick", "grid")
    elif table.role == "avoid" or (side is Stance.AGAINST and not has_legend(question)):
        yield Reading("cross", BOTH, f"{seen}, and the heading is against them.")
    elif side is Stance.WISH or cells_explain_themselves or (side is Stance.NEUTRAL and not table.is_titled_against):
        yield Reading("tick", BOTH, f"{seen}, in which to mark a wish.")
    else:
        yield from doubt(BOTH, f"{seen}, but nothing shows whether a mark is for or against.", "tick", "cross")


def kind_of_tie(column: Column, context: Context) -> Iterator[Reading]:
    """With a row for each tie, a column may say that some rows are the opposite of a wish."""
    names_things = max(context.naming_people(column), context.naming_places(column)) > SOME
    if not _sorts_ties(column) or names_things or column.share(is_prose):
        return
    has_people = any(context.naming_people(other) > MOST for other in context.table.unexplained())
    has_foes = column.share(lambda cell: stance(v.plain(cell)) is Stance.AGAINST) > 0
    is_headed = column.says(v.TYPE, r"relation\w*|request|preference")
    if has_people and (context.has_rows_for_ties or (is_headed and has_foes)):
        yield Reading("kind", BOTH, "Its cells say whether each row's tie is a wish.")


def _friend_or_foe(column: Column, context: Context, confidence: Confidence, seen: str) -> Iterator[Reading]:
    table, side = context.table, column.stance
    if side is Stance.PAST:
        yield Reading("tag", confidence, f"{seen}, but the heading speaks of how things were, and not of a wish.")
    elif side is Stance.AGAINST:
        yield Reading("avoid", confidence, f"{seen}, and the heading is against them.")
    elif table.role == "avoid":
        yield Reading("avoid", confidence, f"{seen}, in a table of pairs to keep apart.")
    elif why := _evidence_of_a_wish(column, context):
        yield Reading("request", confidence, f"{seen}, {why}.")
    else:
        reason = f"{seen}, but nothing shows whether they are wanted or avoided."
        yield from doubt(confidence, reason, "request", "avoid", "tag")


def _evidence_of_a_wish(column: Column, context: Context) -> str | None:
    table, side = context.table, column.stance
    if _is_outdone(column, context):
        return None
    if side is Stance.WISH:
        return "and the heading asks for a wish"
    if side is Stance.NEUTRAL and any(map(_sorts_ties, table.columns)):
        return "and another column says of each whether it is a wish"
    if table.is_titled_against:
        return None
    if side is Stance.NEUTRAL and (table.role == "friends" or v.has(v.plain(table.title), v.MATE, v.CHOICE)):
        return "in a table of friendships"
    is_long_and_leaning = side is Stance.LEANING and len(column.words.split()) >= LONG_HEADING
    if (side is Stance.NEUTRAL or is_long_and_leaning) and _share_returned(column, context) >= MOSTLY_RETURNED:
        return "most of whom name them back"
    return None


def _is_outdone(column: Column, context: Context) -> bool:
    """Beside “Roommate requested”, a plain “Roommate” may be the one that they have now."""
    if column.says(v.ASKING, v.CHOICE, "who|whom", r"\d") or not column.says(v.MATE):
        return False
    others = (other for other in context.table.columns if other.says(v.ASKING) and other.says(v.MATE))
    return any(other.stance is Stance.WISH and context.naming_people(other) > MOST for other in others)


def _is_headed_as_people(column: Column) -> bool:
    is_against_someone = column.stance is Stance.AGAINST and not column.says(v.BUILDING, v.FLOOR)
    return column.says(v.MATE, "who|whom") or is_against_someone


def _is_a_coincidence(column: Column, context: Context) -> bool:
    """Ratings look like small ids, and M and F like the names of students in an example."""
    is_headed = _is_headed_as_people(column)
    if not column.is_short:
        return column.says(topics.RELATION) and not is_headed
    is_a_measure = column.says(_OF_A_ROOMMATE, _OF_A_TIE) and not v.ordinals(column.words)
    if is_a_measure or context.is_for_one_student(column):
        return True
    if is_headed:
        return column.is_yes_or_no and not column.is_numeric
    rates_a_place = context.place_in_heading(column) and not context.has_rows_for_items
    if rates_a_place or column.has_known_topic or column.says(v.BUILDING, v.FLOOR, v.ROOM, GROUP):
        return True
    if column.share(lambda cell: (whole_number(cell) or 0) > LARGEST_USUAL_ANSWER):
        return False
    named = {cell for one in _series(column, context) for cell in one.sample}
    is_asked_of_all = column.counts.total() > MOST * len(column.cells)  # as a rating is
    is_narrow = is_asked_of_all and len(named) < MOST * len(context.directory.people)
    return is_narrow or context.naming_themselves(column) > 0 or context.naming_people(column) < NEARLY_ALL


def _series(column: Column, context: Context) -> list[Column]:
    """The columns of people that differ from this one only by their number."""

    def stem(one: Column) -> list[str]:
        return [] if one.is_unnamed else [word for word in one.words.split() if not v.ordinals(word)]

    alike = (one for one in context.table.columns if one.meaning not in ("id", "name") and stem(one) == stem(column))
    return [one for one in alike if context.naming_people(one) > SOME]


def _share_returned(column: Column, context: Context) -> float:
    pairs = context.pairs(_series(column, context))
    return sum((b, a) in pairs for a, b in pairs) / (len(pairs) or 1)


def _sorts_ties(column: Column) -> bool:
    def takes_a_side(cell: str) -> bool:
        return stance(v.plain(cell)) in (Stance.WISH, Stance.AGAINST) and not v.rank_in(cell)

    return not column.is_numeric and column.variety < 1 and column.mostly(takes_a_side)


def _looks_like_people(column: Column, context: Context) -> bool:
    if column.is_yes_or_no or column.says(_OF_A_ROOMMATE, topics.REMARK) or context.naming_places(column) > MOST:
        return False
    if column.variety <= MOST and context.table.role == "students":
        return False
    if column.says(v.MATE) and column.says(v.ID, v.NAME, v.EMAIL):
        return True
    forms = {"name"} | {form(cell) for one in context.table.having("id", "name", "email") for cell in one.sample}
    return column.mostly(lambda cell: forms.intersection(map(form, context.directory.named_in(cell))))


def _is_explained(column: Column) -> bool:
    is_of_places = column.says(v.CHOICE, v.BUILDING, v.ROOM, v.FLOOR) and not column.says(v.PERSON)
    return is_of_places or column.has_known_topic or column.says(v.NICKNAME, GROUP, v.COMMUNITY, "^your")


RECOGNISERS = (named_students, strangers, column_for_each_student, kind_of_tie)
